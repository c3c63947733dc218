"""Finding solutions that the master would use: by a beam, a dive in the LP, or HiGHS's MIP."""

from collections.abc import Callable, Iterator
from random import Random

import numpy as np

from certify.core.local_search import fill, worth
from certify.core.model import Model, Solution
from certify.core.subproblem import Subproblem
from certify.fairness.columns.beam import Beam
from certify.lp import floats
from certify.lp.inequalities import RowPool
from certify.lp.limit import Limit

_BEAM_EDGES, _SMALL_EDGES = 250, 60
"""Up to so many edges the beam is used, and is good enough to spare the MIP."""
_WIDTHS = 300, 3000, 20_000
_COLUMNS = 12
_DIVES = 3
_MIP_NODES = 2000


class Pricer:
    """Weights are whole, at least 0, and listed like `edges`. Solutions go by the model's edges."""

    def __init__(self, model: Model, edges: list[int], limit: Limit) -> None:
        self.problem = problem = Subproblem(model, edges)
        self.limit, self.random = limit, Random(0).random
        self.most = [min(problem.most(edge), floats.MOST_COPIES) for edge in range(len(edges))]
        self.solver = floats.maximiser([1] * len(edges), self.most, presolve="off")
        floats.add_rows(self.solver, RowPool(problem))
        self.beam = Beam(problem) if len(edges) <= _BEAM_EDGES else None

    def better(
        self, weights: list[int], enough: int, spare: Callable[[], list[int]]
    ) -> list[Solution]:
        """Some solutions worth more than `enough`, filled up with the places that `spare` lists."""
        for tried in self._attempts(weights):
            if found := [solution for solution in tried if worth(solution, weights) > enough]:
                filled = (fill(self.problem, solution, spare()) for solution in found)
                return [{self.problem.edges[e]: n for e, n in s.items()} for s in filled]
        return []

    def _attempts(self, weights: list[int]) -> Iterator[list[Solution]]:
        """The cheapest means first."""
        size, heaviest = len(weights), max(weights)
        if not heaviest:
            yield [{}]
            return
        shares = np.array([weight / heaviest for weight in weights])
        everyone = np.arange(size, dtype=np.int32)
        self.solver.changeColsCost(size, everyone, -shares)
        best: list[Solution] = [{}]
        if self.beam and self.beam.usable:
            self._release()
            if floats.solve(self.solver, self.limit):
                prices = -np.array(self.solver.getSolution().row_dual) / self.beam.capacities
                for width in _WIDTHS:
                    self.limit.check()
                    yield (best := self.beam.best(shares, prices, width, _COLUMNS))
                if size <= _SMALL_EDGES:
                    return
        for attempt in range(_DIVES):
            yield [dived := self._dive(attempt)]
            best = [max(best[0], dived, key=lambda solution: worth(solution, weights))]
        found: list[Solution] = []
        floats.search_mip(
            self.problem, weights, best[0], found.append, nodes=_MIP_NODES, deadline=self.limit
        )
        yield found

    def _release(self) -> None:
        size = len(self.most)
        bounds = np.zeros(size), np.array(self.most, float)
        self.solver.changeColsBounds(size, np.arange(size, dtype=np.int32), *bounds)

    def _dive(self, noise: int) -> Solution:
        """Round up one edge of the LP's optimum after another."""
        problem, solver = self.problem, self.solver
        self._release()
        held: Solution = {}
        values = np.zeros(len(self.most))
        while floats.solve(solver, self.limit):
            values = np.array(solver.getSolution().col_value)
            loose = np.flatnonzero(np.abs(values - np.rint(values)) > 1e-6).tolist()
            if not loose:
                break
            edge = max(loose, key=lambda e: values[e] % 1 + noise * self.random())
            raised = fill(problem, held, [edge]).get(edge, 0) > int(values[edge])
            if raised:
                held[edge] = int(values[edge]) + 1
            ends = held.get(edge, 0), self.most[edge] if raised else int(values[edge])
            solver.changeColBounds(edge, *ends)
        used = np.flatnonzero(values > 1e-6).tolist()
        counts = {edge: count for edge in used if (count := int(values[edge] + 1e-6))}
        start = counts if floats.is_solution(problem, counts) else held
        return fill(problem, start, sorted(used, key=lambda edge: -values[edge]))
