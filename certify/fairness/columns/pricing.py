"""Finding solutions that the master would use: greedily, by diving in the LP, or by HiGHS's MIP."""

from collections.abc import Callable
from functools import cached_property
from random import Random
from typing import Any

import numpy as np

from certify.core.local_search import fill, improve, worth
from certify.core.model import Model, Solution
from certify.core.subproblem import Subproblem
from certify.lp import floats
from certify.lp.inequalities import RowPool
from certify.lp.limit import Limit

_GREEDY_TRIES = 3, 10
"""How many greedy solutions are always tried, and how many before turning to HiGHS."""
_GREEDY_EDGES = 500
_DIVES = 3
_MIP_NODES = 2000


class Pricer:
    """Weights are whole, at least 0, and listed like `edges`. Solutions go by the model's edges."""

    def __init__(self, model: Model, edges: list[int], limit: Limit) -> None:
        self.problem, self.limit = Subproblem(model, edges), limit
        self.sizes = [model.size(edge) + 1e-9 for edge in edges]
        self.random = Random(0).random

    def better(
        self, weights: list[int], enough: int, spare: Callable[[], list[int]]
    ) -> list[Solution]:
        """Some solutions worth more than `enough`, filled up with the places that `spare` lists."""
        problem, tried = self.problem, list[Solution]()
        if not any(weights):
            tried.append({})
        elif len(weights) <= _GREEDY_EDGES:
            self._try(lambda n: self._greedy(weights, n), _GREEDY_TRIES, tried, weights, enough)
        elif max(problem.copies) <= floats.MOST_COPIES:
            self._try(lambda n: self._dive(weights, n), (1, _DIVES), tried, weights, enough)
        start = max(tried, key=lambda solution: worth(solution, weights), default={})
        if any(weights) and worth(start, weights) <= enough:
            floats.search_mip(
                problem, weights, start, tried.append, nodes=_MIP_NODES, deadline=self.limit
            )
        return [
            {problem.edges[place]: count for place, count in fill(problem, s, spare()).items()}
            for s in tried
            if worth(s, weights) > enough
        ]

    def _try(
        self,
        means: Callable[[int], Solution],
        tries: tuple[int, int],
        tried: list[Solution],
        weights: list[int],
        enough: int,
    ) -> None:
        for attempt in range(tries[1]):
            self.limit.check()
            if attempt >= tries[0] and any(worth(s, weights) > enough for s in tried):
                return
            tried.append(means(attempt))

    def _greedy(self, weights: list[int], attempt: int) -> Solution:
        heaviest, noise = max(weights), min(attempt, 3) / 2
        keys = {
            edge: weight / heaviest / self.sizes[edge] ** 0.5 * (1 + noise * self.random())
            for edge, weight in enumerate(weights)
            if weight
        }
        order = sorted(keys, key=keys.__getitem__, reverse=True)
        return improve(
            self.problem, weights, fill(self.problem, {}, order), order, 300 * len(order)
        )

    @cached_property
    def _lp(self) -> Any:
        solver = floats.maximiser([1] * len(self.sizes), self.problem.copies, presolve="off")
        floats.add_rows(solver, RowPool(self.problem))
        return solver

    def _dive(self, weights: list[int], attempt: int) -> Solution:
        """Round up one edge of the LP's optimum after another."""
        problem, solver, heaviest = self.problem, self._lp, max(weights)
        size = len(weights)
        everyone = np.arange(size, dtype=np.int32)
        solver.changeColsCost(size, everyone, np.array([-w / heaviest for w in weights]))
        solver.changeColsBounds(size, everyone, np.zeros(size), np.array(problem.copies, float))
        held: Solution = {}
        values = np.zeros(size)
        while floats.solve(solver, self.limit):
            values = np.array(solver.getSolution().col_value)
            loose = np.flatnonzero(np.abs(values - np.rint(values)) > 1e-6).tolist()
            if not loose:
                break
            edge = max(loose, key=lambda e: values[e] % 1 + attempt * self.random())
            raised = fill(problem, held, [edge]).get(edge, 0) > int(values[edge])
            if raised:
                held[edge] = int(values[edge]) + 1
            ends = held.get(edge, 0), problem.copies[edge] if raised else int(values[edge])
            solver.changeColBounds(edge, *ends)
        used = np.flatnonzero(values > 1e-6).tolist()
        return fill(problem, held, sorted(used, key=lambda edge: -values[edge]))
