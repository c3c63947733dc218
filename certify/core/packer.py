"""Iterative packing: put each edge into the leftmost solutions that have room for it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress

from flint import fmpq

from certify.core.grid import Grid, NoRoom
from certify.core.loads import END, START, Mark, Profile, mark
from certify.core.model import Model, Point, Solution, split_copies, to_fraction
from certify.core.units import CutMeter
from certify.data.errors import AlphaNotReached

Layout = dict[int, list[tuple[fmpq, fmpq, int]]]
"""A lottery under construction: each edge's (start, end, copies) ranges of [0, 1).

A packer lists the edges in the order of their first insertion, and the ranges as it placed them.
"""

Gate = tuple[Profile, int]
"""Admits the positions where the profile is at most the limit."""

Range = tuple[Mark, Mark]


def opening(gates: Sequence[Gate], start: Mark) -> Range | None:
    """The leftmost range from `start` on that every gate admits, as long as it can be."""
    before = None
    while start is not before:
        before = start
        for profile, limit in gates:
            start = profile.seek(start, limit, over=False)
            if start == END:
                return None
    return start, min([each.seek(start, limit, over=True) for each, limit in gates], default=END)


def first_fit(gates: Sequence[Gate], mass: fmpq) -> list[Range] | None:
    """The leftmost ranges of total width `mass` that every gate admits, if there is that much.

    Every end but the last is already a step of some profile, so this makes at most one new cut.
    """
    ranges: list[Range] = []
    end = START
    while end != END and (found := opening(gates, end)):
        start, end = found
        wanted = mark(start.position + mass)
        if wanted <= end:
            return [*ranges, (start, wanted)]
        ranges.append(found)
        mass = wanted.position - end.position
    return None


class Blocked(AlphaNotReached):
    """A packer's failure, with the lottery so far and the copies that did not fit."""

    layout: Layout
    count: int


class Packer:
    """A lottery that grows one edge at a time, with the load that it puts on each vertex."""

    def __init__(self, model: Model, layout: Layout | None = None) -> None:
        self.model = model
        self.layout: Layout = {}
        self.profiles: defaultdict[int, Profile] = defaultdict(Profile)
        self._meter = CutMeter()
        for edge, spans in (layout or {}).items():
            for start, end, count in spans:
                self._place(edge, [(mark(start), mark(end))], count)

    def insert(
        self,
        edge: int,
        mass: fmpq,
        count: int = 1,
        avoid: Sequence[Gate] = (),
        gates: Mapping[int, Gate] | None = None,
    ) -> None:
        """Put `count` copies of `edge` into solutions of total probability `mass` (Lemma 1).

        By default a vertex admits every solution with room. A caller may replace those `gates` by
        stricter ones, or add others to `avoid`.
        """
        model = self.model
        if gates is None:
            gates = {
                vertex: (self.profiles[vertex], model.capacities[vertex] - count * demand)
                for vertex, demand in model.columns[edge]
            }
        every_gate = [*gates.values(), *avoid]
        if edge in self.layout:
            held = Profile()
            for start, end, copies in self.layout[edge]:
                held.add(mark(start), mark(end), copies)
            every_gate.append((held, model.copies[edge] - count))
        ranges = first_fit(every_gate, mass)
        if ranges is None:
            error = self._failure(edge, mass, gates, every_gate)
            error.layout, error.count = self.layout, count
            raise error
        self._meter.count(mass, ranges[-1][1].position)
        self._place(edge, ranges, count)

    def insert_whole(self, whole: Solution, alpha: fmpq) -> None:
        """Pack each edge's whole copies as one bundle at value 1.

        The rest of the point puts an average of at most α(b − d) on a vertex of which the bundle
        asks d, and a solution that blocks it there has more than b − d. So each vertex blocks
        less than α, and any α ≤ 1/(k+1) succeeds in any order (Lemma 4's first case).
        """
        for edge, count in whole.items():
            self.insert(edge, alpha, count)

    def _place(self, edge: int, ranges: list[Range], count: int) -> None:
        spans = self.layout.setdefault(edge, [])
        for start, end in ranges:
            spans.append((start.position, end.position, count))
            for vertex, demand in self.model.columns[edge]:
                self.profiles[vertex].add(start, end, count * demand)

    def _failure(
        self, edge: int, mass: fmpq, gates: Mapping[int, Gate], every_gate: Sequence[Gate]
    ) -> Blocked:
        closed = Profile()
        for profile, limit in every_gate:
            for start, end in profile.above(limit):
                closed.add(start, end, 1)
        blockers = {
            self.model.vertex_names[vertex]: to_fraction(share)
            for vertex, gate in gates.items()
            if (share := _blocked(*gate))
        }
        room = to_fraction(1 - _blocked(closed, 0))
        return Blocked(self.model.edge_names[edge], to_fraction(mass), room, blockers)


def _blocked(profile: Profile, limit: int) -> fmpq:
    return sum((end.position - start.position for start, end in profile.above(limit)), fmpq(0))


def pack_in_order(model: Model, point: Point, alpha: fmpq, order: Iterable[int]) -> Layout:
    """The basic routine: the fractional parts of `point` in `order`, then the whole parts."""
    order = list(order)
    if grid := Grid.fitted(model, point, alpha):
        with suppress(NoRoom):
            grid.insert_in_order(order)
            grid.insert_whole()
            return grid.finish()
    whole, fractional = split_copies(point)
    packer = Packer(model)
    for edge in order:
        if edge in fractional:
            packer.insert(edge, alpha * fractional[edge])
    packer.insert_whole(whole, alpha)
    return packer.layout
