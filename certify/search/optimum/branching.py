"""Choosing the edge to branch on. Every leaf costs the checker time, so a small tree is worth
some trial solves."""

from math import floor

from certify.core.subproblem import Subproblem
from certify.search.optimum.node_lp import FloatLP
from certify.search.optimum.nodes import Box

_RELIABLE = 3
"""After this many trials, an edge's record stands in for a trial."""
_TRIALS = 12
_EFFORT = 1_500_000
"""Once the trials at a node have cost this much, the best of them is taken."""
_TINY = 1e-9


def halves(problem: Subproblem, box: Box, edge: int, at: int) -> tuple[Box, Box]:
    low, high = box.get(edge, (0, problem.copies[edge]))
    return {**box, edge: (low, at)}, {**box, edge: (at + 1, high)}


def overfull_vertex(problem: Subproblem, box: Box) -> int | None:
    """A vertex that cannot hold even the fewest copies that the box allows."""
    loads = [0] * len(problem.capacities)
    for edge, (low, _) in box.items():
        for vertex, demand in problem.columns[edge] if low else ():
            loads[vertex] += low * demand
            if loads[vertex] > problem.capacities[vertex]:
                return vertex
    return None


class Brancher:
    """Reliability branching (Achterberg, Koch and Martin) on the product of the two falls."""

    def __init__(self, lp: FloatLP) -> None:
        self.lp, self.problem = lp, lp.pool.problem
        self._effort = 0
        self.records: dict[int, tuple[int, float, float]] = {}
        """By edge: its trials, and their mean falls for a unit, down and up."""

    def choose(self, box: Box, loose: dict[int, float], value: float, floor_value: float) -> int:
        """One of the `loose` edges. No fall counts below `floor_value`, where a leaf would be."""
        room = max(value - floor_value, _TINY)
        scores = {edge: self._score(edge, x, room) for edge, x in loose.items()}
        if len(loose) > 1:
            ranked = sorted(loose, key=lambda edge: -scores[edge])[:_TRIALS]
            guesses, scores, self._effort = scores, {}, 0
            for edge in ranked:
                if self._effort > _EFFORT:
                    break
                scores[edge] = guesses[edge]
                if self.records.get(edge, (0,))[0] < _RELIABLE:
                    down, up = self._trial(box, edge, loose[edge], value, room)
                    scores[edge] = _product(down, up, room)
                    if min(down, up) >= room:
                        return edge
        return max(scores, key=scores.__getitem__)

    def _score(self, edge: int, x: float, room: float) -> float:
        share = x % 1
        if not (record := self.records.get(edge)):  # untried edges go first, the heavy before all
            return room**2 * (2 + self.lp.weights[edge] / self.lp.heaviest * share * (1 - share))
        _, down, up = record
        return _product(down * share, up * (1 - share), room)

    def _trial(
        self, box: Box, edge: int, x: float, value: float, room: float
    ) -> tuple[float, float]:
        falls = []
        for half in halves(self.problem, box, edge, floor(x)):
            closed = overfull_vertex(self.problem, half) is not None
            optimum = None if closed else self.lp.solve(half)
            self._effort += 0 if closed else self.lp.effort
            falls.append(room if optimum is None else max(value - optimum, 0))
        down, up = falls
        n, *means = self.records.get(edge, (0, 0.0, 0.0))
        rates = down / (x % 1), up / (1 - x % 1)
        lower, upper = (
            (n * mean + rate) / (n + 1) for mean, rate in zip(means, rates, strict=True)
        )
        self.records[edge] = int(n) + 1, lower, upper
        return down, up


def _product(down: float, up: float, room: float) -> float:
    least = room / 1000
    return min(max(down, least), room) * min(max(up, least), room)
