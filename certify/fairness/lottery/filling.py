"""Wasting nothing: wanted edges go wherever a solution has room for them."""

from collections import defaultdict

from flint import fmpq

from certify.core.loads import START, Mark, Profile, mark
from certify.core.packer import Layout, opening
from certify.fairness.lottery.tracks import width
from certify.fairness.problem import Ideal, Problem


def filled(problem: Problem, edges: list[int], layout: Layout, ideal: Ideal) -> Layout:
    """First each edge is topped up to the ideal, then any is added; the worst served go first.

    Where a value must be kept, an edge of negative weight is left out.
    """
    model = problem.model
    room = _Room(problem, layout)
    marginals = {edge: width(spans) for edge, spans in layout.items()}
    served = {
        p: mark(problem.share(p, marginals) / t).digits if t else 0 for p, t in ideal.shares.items()
    }
    wanted = [
        e for e in edges if problem.owners[e] and (problem.value is None or model.weights[e] >= 0)
    ]
    heaviest = max([abs(model.weights[edge]) for edge in wanted], default=0) or 1
    wanted.sort(
        key=lambda e: (min([served[p] for p, _ in problem.owners[e]]), -model.weights[e] / heaviest)
    )
    for edge in wanted:
        if edge in ideal.point and (lack := ideal.point[edge] - marginals.get(edge, 0)) > 0:
            room.add(edge, 1, lack)
    for edge in wanted:
        for power in reversed(range(model.copies[edge].bit_length())):
            room.add(edge, 1 << power, fmpq(1))
    return room.layout


class _Room:
    def __init__(self, problem: Problem, layout: Layout) -> None:
        self.model = problem.model
        self.layout: Layout = {}
        self.loads: defaultdict[int, Profile] = defaultdict(Profile)  # an edge's own is at ~edge
        self._unused = Profile()
        for edge, spans in layout.items():
            for start, end, count in spans:
                self._place(edge, mark(start), mark(end), count)

    def add(self, edge: int, count: int, mass: fmpq) -> None:
        """Put `count` more copies into the leftmost solutions with room, up to `mass` of them."""
        model = self.model
        limits = [(v, model.capacities[v] - count * demand) for v, demand in model.columns[edge]]
        limits.append((~edge, model.copies[edge] - count))
        gates = [(self.loads.get(row, self._unused), limit) for row, limit in limits]
        end = START
        while mass and (found := opening(gates, end)):
            start = found[0]
            end = min(mark(start.position + mass), found[1])
            self._place(edge, start, end, count)
            mass -= end.position - start.position

    def _place(self, edge: int, start: Mark, end: Mark, count: int) -> None:
        if start != end:
            self.layout.setdefault(edge, []).append((start.position, end.position, count))
            for row, demand in (*self.model.columns[edge], (~edge, 1)):
                self.loads[row].add(start, end, count * demand)
