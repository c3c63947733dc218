"""First fit at an α above the guarantee, in several orders and with several placements."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

from flint import fmpq

from certify.core.covers import trimmed
from certify.core.loads import END, START, Profile, mark
from certify.core.model import Model, Point, split_copies, to_fmpq
from certify.core.packer import Gate, Layout, Packer, pack_in_order
from certify.core.subproblem import Subproblem
from certify.data.errors import AlphaNotReached
from certify.lp.limit import Limit
from certify.search.alpha.slots import Slots

_PATIENCE = 10

Attempt = Callable[[fmpq, Limit], Layout]
"""Packs a point at the given α, or raises AlphaNotReached."""


def try_alpha(model: Model, point: Point, alpha: fmpq) -> Layout:
    """A lottery for (point, alpha): by first fit, then with copies in bundles, then by slots.

    If every attempt fails, raises the first one's error.
    """
    failures = []
    for attempt in attempts(model, point):
        try:
            return attempt(alpha, Limit())
        except AlphaNotReached as failure:
            failures.append(failure)
    with suppress(AlphaNotReached):
        return pack_in_order(model, point, alpha, sorted(point, key=model.size, reverse=True))
    if cover := Slots(Subproblem(model, point), point, Limit()).reach(alpha, _PATIENCE):
        return trimmed(cover, point, alpha)
    raise failures[0]


def attempts(model: Model, point: Point) -> Iterator[Attempt]:
    """The portfolio, with the likeliest first."""
    by_size = sorted(point, key=model.size, reverse=True)
    yield partial(_leftmost, model, point, by_size)
    yield partial(_leftmost, model, point, sorted(by_size, key=lambda e: -mark(point[e]).digits))
    yield partial(_leftmost, model, point, sorted(by_size, key=lambda e: point[e].q == 1))
    yield partial(_around, model, point, _depth_first(model, by_size))


def _spread(model: Model, point: Point, alpha: fmpq) -> tuple[Packer, Point]:
    """Give every solution ⌊α·x⌋ copies of each edge. Also return the mass that is left to pack."""
    whole, rest = split_copies({edge: alpha * x for edge, x in point.items()})
    return Packer(model, {edge: [(fmpq(0), fmpq(1), n)] for edge, n in whole.items()}), rest


def _leftmost(model: Model, point: Point, order: list[int], alpha: fmpq, deadline: Limit) -> Layout:
    packer, rest = _spread(model, point, alpha)
    for edge in order:
        deadline.check()
        if edge in rest:
            packer.insert(edge, rest[edge])
    return packer.layout


def _around(model: Model, point: Point, order: list[int], alpha: fmpq, deadline: Limit) -> Layout:
    """Start each edge where its latest neighbour ended, and wrap around at 1.

    This spreads the load evenly, which suits cycles and vertices that hold many edges at once.
    """
    packer, rest = _spread(model, point, alpha)
    latest: dict[int, tuple[int, fmpq]] = {}  # by vertex: the last turn, and where it ended
    for turn, edge in enumerate(edge for edge in order if edge in rest):
        deadline.check()
        vertices = [vertex for vertex, _ in model.columns[edge]]
        _, start = max((latest[v] for v in vertices if v in latest), default=(0, fmpq(0)))
        _insert_from(packer, edge, rest[edge], start)
        latest.update(dict.fromkeys(vertices, (turn, packer.layout[edge][-1][1])))
    return packer.layout


def _insert_from(packer: Packer, edge: int, mass: fmpq, start: fmpq) -> None:
    if not 0 < start < 1:
        packer.insert(edge, mass)
        return
    later = Profile()
    later.add(mark(start), END, 1)
    earlier = Profile()
    earlier.add(START, mark(start), 1)
    only_later: list[Gate] = [(earlier, 0)]
    try:
        packer.insert(edge, mass, avoid=only_later)
    except AlphaNotReached as failure:
        if room := to_fmpq(failure.room):
            packer.insert(edge, room, avoid=only_later)
        packer.insert(edge, mass - room, avoid=[(later, 0)])


def _depth_first(model: Model, edges: list[int]) -> list[int]:
    """`edges` along walks through shared vertices, and otherwise in the given order."""
    rows = model.rows_of(reversed(edges))
    order: dict[int, None] = {}
    stack = edges[::-1]
    while stack:
        if (edge := stack.pop()) not in order:
            order[edge] = None
            for vertex, _ in model.columns[edge]:
                stack += [other for other, _ in rows.pop(vertex, ())]
    return list(order)
