"""The insertions behind a layout, and packing in an order that the user gives."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from flint import fmpq

from certify.core.model import Model, Point, split_copies, to_fraction
from certify.core.packer import Blocked, Layout, Packer
from certify.core.replay import Insertion, Replay, by_copies, whole_edge
from certify.data.errors import InputError
from certify.data.lottery import Lottery
from certify.data.rationals import excerpt
from certify.data.trace import Trace


def given_order(model: Model, names: Iterable[str]) -> list[int]:
    """The numbers of the named edges. One that no solution can hold is passed over."""
    if isinstance(names, str | bytes | set | frozenset) or not isinstance(names, Iterable):
        raise InputError(f"the order is {excerpt(names)}, not a list of the edges' names")
    seen: dict[str, None] = {}
    for name in names:
        if not isinstance(name, str) or name not in model.instance.edges:
            raise InputError(f"the order names the unknown edge {excerpt(name)}")
        if name in seen:
            raise InputError(f"the order names edge {excerpt(name)} twice")
        seen[name] = None
    return [model.edge_numbers[name] for name in seen if name in model.edge_numbers]


def pack_as_ordered(model: Model, point: Point, alpha: fmpq, order: list[int]) -> Layout:
    """First fit, with each edge at its own turn: its fraction, and then its whole copies."""
    if missing := sorted(point.keys() - set(order)):
        more = f" and {len(missing) - 1:,} more" if missing[1:] else ""
        name = excerpt(model.edge_names[missing[0]])
        raise InputError(f"the order leaves out edge {name}{more}, which the point holds")
    whole, fractional = split_copies(point)
    packer = Packer(model)
    for edge in order:
        if edge in fractional:
            packer.insert(edge, alpha * fractional[edge])
        if edge in whole:
            packer.insert(edge, alpha, whole[edge])
    return packer.layout


def insertions_of(
    model: Model, point: Point, alpha: fmpq, layout: Layout, *, whole_last: bool
) -> list[Insertion]:
    """The insertions that a packer made, in their order.

    A layout lists its edges as they first came, and an edge's fraction before its whole copies.
    With `whole_last`, those all came at the end, in the order of the point.
    """
    whole, fractional = split_copies(point)
    steps, late = [], {}
    for edge, spans in layout.items():
        name, first, owed = model.edge_names[edge], 0, alpha * fractional.get(edge, 0)
        while owed > 0 and first < len(spans):
            owed -= spans[first][1] - spans[first][0]
            first += 1
        steps += by_copies(name, _exactly(spans[:first]))
        late[edge] = by_copies(name, _exactly(spans[first:]))
        if not whole_last:
            steps += late.pop(edge)
    return steps + [step for edge in whole for step in late.get(edge, ())]


def edge_by_edge(model: Model, layout: Layout, lottery: Lottery) -> list[Insertion]:
    """Any lottery as insertions, in the order of the layout that it came from."""
    return [step for edge in layout for step in whole_edge(lottery, model.edge_names[edge])]


def failed_trace(
    model: Model, alpha: fmpq, done: list[Insertion], failure: Blocked, *, replayed: bool
) -> Trace:
    """The insertions that were `done`, and last the one that did not fit."""
    replay = Replay(model, to_fraction(alpha))
    steps = [*map(replay.insert, done)]
    steps.append(replay.measure(Insertion(failure.edge, failure.count, ()), failure.needed))
    return Trace(steps=tuple(steps), replayed=replayed)


def _exactly(spans: list[tuple[fmpq, fmpq, int]]) -> Iterator[tuple[Fraction, Fraction, int]]:
    return ((to_fraction(start), to_fraction(end), count) for start, end, count in spans)
