"""Local search on a whole lottery, in which edges bid against each other for narrow slots.

An edge that lacks probability takes the slots that have room for it. If that is not enough, it
raises its price, and takes the slots where those whom it must evict are cheaper. The prices
climb without end only where the α aimed at is out of reach, so they point to the obstruction.
"""

from collections import deque
from collections.abc import Collection
from math import log

import numpy as np
from flint import fmpq

from certify.core.model import Point
from certify.core.packer import Layout
from certify.core.subproblem import Subproblem
from certify.lp.limit import Limit
from certify.search.alpha.grid import Grid, Indices, Mask


class Slots:
    """`start` places some edges just as the one α that will be aimed at needs them.

    Those of them that are `pinned`, or have several copies, never move.
    """

    def __init__(
        self,
        problem: Subproblem,
        point: Point,
        deadline: Limit,
        start: Layout | None = None,
        pinned: Collection[int] = (),
        *,
        fine: bool = False,
    ) -> None:
        self.problem, self.deadline = problem, deadline
        self.grid = Grid(problem, point, deadline, start or {}, pinned, fine=fine)
        self.prices = np.ones(len(problem.edges))
        self.sizes = np.array([problem.model.size(edge) for edge in problem.edges])
        self._sharers: dict[int, Indices] = {}

    def reach(self, alpha: fmpq, patience: int) -> Layout | None:
        """A cover at α, or None once the prices pass `patience`. It goes on from the last call."""
        grid, edges = self.grid, self.problem.edges
        grid.aim(alpha)
        self.prices = 1 + (self.prices - 1) / 4
        order = np.lexsort((-self.sizes, -self.prices)).tolist()
        queue = deque(e for e in order if grid.lacks[e] > 0 and edges[e] not in grid.start)
        waiting = set(queue)
        bids = patience * (100 + len(edges) // 10)
        while queue:
            self.deadline.check()
            waiting.remove(edge := queue.popleft())
            grid.take(edge, grid.free_slots(edge))
            if grid.lacks[edge] > 0:
                if self.prices[edge] > patience or (bids := bids - 1) < 0:
                    return None
                for other in (*self._bid(edge), edge):
                    if grid.lacks[other] > 0 and other not in waiting:
                        queue.append(other)
                        waiting.add(other)
        return grid.layout()

    def troubled(self, least: int = 0) -> list[int]:
        """The model's edges that had to bid the most, and at least `least` of them."""
        high = int((self.prices > 1 + (self.prices.max() - 1) / 4).sum())
        order = (-self.prices).argsort(kind="stable")[: max(least, high)]
        return [self.problem.edges[edge] for edge in order.tolist()]

    def _bid(self, edge: int) -> list[int]:
        """Outbid others where they are cheapest, and return those who were evicted."""
        grid = self.grid
        self.prices[edge] += 1
        others, losses, possible = self._evictions(edge)
        costs = np.einsum("e,es->s", np.rint(64 * self.prices[others]), losses) / 64
        slots = (possible & (costs < self.prices[edge])).nonzero()[0]
        slots = grid.enough(slots[costs[slots].argsort(kind="stable")], grid.lacks[edge])
        taken = losses[:, slots]
        hit = np.flatnonzero(taken.any(axis=1))
        evicted: list[int] = others[hit].tolist()
        for other, lost in zip(evicted, taken[hit], strict=True):
            grid.move(other, slots[lost], -1)
        grid.move(edge, slots, 1)
        return evicted

    def _evictions(self, edge: int) -> tuple[Indices, Mask, Mask]:
        """Some neighbours, the slots that each would lose, and the slots that this would open."""
        grid = self.grid
        possible = grid.open_slots(edge)
        sharers = self._sharers_of(edge)
        losses: dict[int, Mask] = {}
        for vertex, demand in self.problem.columns[edge]:
            if self.problem.capacities[vertex] > 1:
                for other, lost in self._make_room(vertex, demand, possible):
                    losses[other] = lost | losses[other] if other in losses else lost
        if not losses:
            return sharers, grid.held[sharers], possible
        for other in sharers.tolist():
            losses[other] = grid.held[other]
        return np.array(list(losses)), np.array(list(losses.values())), possible

    def _sharers_of(self, edge: int) -> Indices:
        """The neighbours at vertices of capacity 1, which always have to make way."""
        if edge not in self._sharers:
            problem = self.problem
            rows = (problem.rows[v] for v, _ in problem.columns[edge] if problem.capacities[v] == 1)
            others = {other for row in rows for other, _ in row} - {edge}
            self._sharers[edge] = np.array(sorted(others), np.intp)
        return self._sharers[edge]

    def _make_room(self, vertex: int, demand: int, wanted: Mask) -> list[tuple[int, Mask]]:
        """Evict the cheapest for their demand, then spare any whom the later made needless."""
        room, leaving = self.grid.room[vertex] - demand, []
        if not (blocked := wanted & (room < 0)).any():
            return []
        row = sorted(self.problem.rows[vertex], key=lambda at: log(self.prices[at[0]]) - log(at[1]))
        for other, asked in row:
            if (lost := self.grid.held[other] & blocked).any():
                np.add(room, np.array(asked, room.dtype), out=room, where=lost)
                blocked &= room < 0
                leaving.append((other, asked, lost))
        for _, asked, lost in reversed(leaving):
            spared = lost & (room >= asked)
            np.subtract(room, np.array(asked, room.dtype), out=room, where=spared)
            lost ^= spared
        return [(other, lost) for other, _, lost in leaving]
