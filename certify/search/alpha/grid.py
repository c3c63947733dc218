"""A lottery cut into narrow slots, as arrays of whole numbers."""

from collections.abc import Collection
from itertools import pairwise
from typing import Any

import numpy as np
from flint import fmpq
from numpy.typing import NDArray

from certify.core.model import Point
from certify.core.packer import Layout
from certify.core.subproblem import Subproblem
from certify.lp.limit import Limit

Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]

_SIZES = 3360, 840, 420, 120, 60
"""Numbers of slots, by which many short fractions come out even. Only a fine grid has the first."""
_CELLS = 20_000_000
_WHOLE = 840 << 40
"""The width of [0, 1). Slots are rounded down to whole units and needs up, so success is exact."""


class Grid:
    """A `fixed` layout, and one more copy of an edge in each slot that `held` marks.

    What is fixed are the pinned edges of `start`, and ⌊α·x⌋ copies everywhere of each edge outside
    it. `room` is what each vertex has left in each slot, and `lacks` the width that each edge
    still needs.
    """

    def __init__(
        self,
        problem: Subproblem,
        point: Point,
        deadline: Limit,
        start: Layout,
        pinned: Collection[int],
        *,
        fine: bool,
    ) -> None:
        self.problem, self.point, self.deadline, self.start = problem, point, deadline, start
        copies = problem.model.copies
        self.pinned = {e: spans for e, spans in start.items() if e in pinned or copies[e] > 1}
        affordable = _CELLS // (len(problem.edges) + len(problem.vertices))
        size = next((size for size in _SIZES[not fine :] if size <= affordable), _SIZES[-1])
        ends = {end for spans in start.values() for span in spans for end in span[:2]}
        self.cuts = sorted(ends | {fmpq(i, size) for i in range(size + 1)})
        self.widths = np.array([int(((b - a) * _WHOLE).floor()) for a, b in pairwise(self.cuts)])
        largest = 3 * max(problem.capacities, default=0)
        self.kind = next((k for k in (np.int16, np.int64) if largest < np.iinfo(k).max), object)
        self.columns: list[tuple[Indices, NDArray[Any]]] = []
        for column in problem.columns:
            deadline.check()
            demands = np.array([demand for _, demand in column], self.kind)
            self.columns.append((np.array([v for v, _ in column], np.intp), demands[:, None]))
        self.fixed: Layout | None = None
        self.lacks: list[int] = []

    def aim(self, alpha: fmpq) -> None:
        """Work out what each edge lacks at α, and give up what it holds beyond its need."""
        fixed, wanted = dict(self.pinned), []
        for edge in self.problem.edges:
            self.deadline.check()
            need = fmpq(0) if edge in self.pinned else alpha * self.point[edge]
            if edge not in self.start and (count := int(need.floor())):
                fixed[edge], need = [(fmpq(0), fmpq(1), count)], need - count
            wanted.append(int((need * _WHOLE).ceil()))
        if fixed != self.fixed:
            self._reset(fixed)
        widths = np.einsum("es,s->e", self.held, self.widths).tolist()
        self.lacks = [need - width for need, width in zip(wanted, widths, strict=True)]
        widest = int(self.widths.max())
        for edge, width in enumerate(wanted):
            if self.lacks[edge] < -widest:
                self.deadline.check()
                slots = self.held[edge].nonzero()[0]
                self.move(edge, slots[len(self.enough(slots, width)) :], -1)

    def _reset(self, fixed: Layout) -> None:
        problem, size = self.problem, len(self.widths)
        places = {cut: index for index, cut in enumerate(self.cuts)}
        self.fixed = fixed
        self.held: Mask = np.zeros((len(problem.edges), size), bool)
        self.room = np.repeat(np.array(problem.capacities, self.kind)[:, None], size, axis=1)
        for number, edge in enumerate(problem.edges):
            for start, end, count in fixed.get(edge, ()):
                vertices, demands = self.columns[number]
                if len(vertices):
                    self.room[vertices, places[start] : places[end]] -= count * demands
        self.most_room = self.room.copy()
        self.lacks = [0] * len(problem.edges)
        for number, edge in enumerate(problem.edges):
            for start, end, _ in () if edge in fixed else self.start.get(edge, ()):
                self.move(number, np.arange(places[start], places[end]), 1)

    def free_slots(self, edge: int) -> Indices:
        vertices, demands = self.columns[edge]
        free: Mask = (self.room[vertices] >= demands).all(axis=0) & ~self.held[edge]
        return free.nonzero()[0]

    def open_slots(self, edge: int) -> Mask:
        """Where one more copy would fit if all that can move made way."""
        vertices, demands = self.columns[edge]
        fits: Mask = (self.most_room[vertices] >= demands).all(axis=0) & ~self.held[edge]
        return fits

    def enough(self, slots: Indices, width: int) -> Indices:
        """The shortest head of `slots` that has a positive `width`, or all of them."""
        return slots[: self.widths[slots].cumsum().searchsorted(width) + 1]

    def take(self, edge: int, slots: Indices) -> None:
        """Put the edge into as many of `slots` as it needs, from the front."""
        if len(slots):
            self.move(edge, self.enough(slots, self.lacks[edge]), 1)

    def move(self, edge: int, slots: Indices, change: int) -> None:
        """Put one copy into `slots` (change 1), or take it out (−1)."""
        vertices, demands = self.columns[edge]
        self.held[edge][slots] = change > 0
        self.lacks[edge] -= change * int(self.widths[slots].sum())
        self.room[vertices[:, None], slots] -= change * demands

    def layout(self) -> Layout | None:
        """None if a vertex is overfull, as when the start clashes with the whole copies."""
        if (self.room < 0).any():
            return None
        cuts, layout, fixed = self.cuts, {}, self.fixed or {}
        changes = np.diff(self.held, axis=1, prepend=False, append=False)
        for number, edge in enumerate(self.problem.edges):
            self.deadline.check()
            ends = changes[number].nonzero()[0].tolist()
            held = [(cuts[a], cuts[b], 1) for a, b in zip(ends[::2], ends[1::2], strict=True)]
            layout[edge] = [*fixed.get(edge, ()), *held]
        return layout
