"""Finding solutions that are worth more under the master's weights than any that it has."""

from random import Random

from certify.core.local_search import fill, improve, worth
from certify.core.model import Solution
from certify.core.subproblem import Subproblem
from certify.lp.floats import search_mip
from certify.lp.limit import Limit

_GREEDY_TRIES = 4, 20
"""How many greedy solutions are always tried, and how many before turning to HiGHS."""
_MIP_NODES = 2000


class Pricer:
    def __init__(self, problem: Subproblem, deadline: Limit) -> None:
        self.problem, self.deadline = problem, deadline
        self.sizes = [problem.model.size(edge) + 1e-9 for edge in problem.edges]
        self.random = Random(0).random

    def better(
        self, weights: list[int], enough: int, surplus: list[float], *, thorough: bool = True
    ) -> list[Solution]:
        """Some solutions worth more than `enough`, filled up with the edges of least surplus."""
        found: list[Solution] = []
        tried: list[Solution] = []
        for attempt in range(_GREEDY_TRIES[1]):
            self.deadline.check()
            if found and attempt >= _GREEDY_TRIES[0]:
                break
            tried.append(self._greedy(weights, noise=min(attempt, 3) / 2))
            if worth(tried[-1], weights) > enough:
                found.append(tried[-1])
        if thorough and not found:
            start = max(tried, key=lambda solution: worth(solution, weights))
            search_mip(
                self.problem, weights, start, found.append, nodes=_MIP_NODES, deadline=self.deadline
            )
        return [self.filled(s, surplus) for s in found if worth(s, weights) > enough]

    def filled(self, solution: Solution, surplus: list[float]) -> Solution:
        self.deadline.check()
        order = sorted(range(len(surplus)), key=lambda e: surplus[e] + self.random() / 100)
        return fill(self.problem, solution, order)

    def _greedy(self, weights: list[int], noise: float) -> Solution:
        heaviest = max(weights) or 1
        keys = {
            edge: weight / heaviest / self.sizes[edge] ** 0.5 * (1 + noise * self.random())
            for edge, weight in enumerate(weights)
            if weight
        }
        order = sorted(keys, key=keys.__getitem__, reverse=True)
        start = fill(self.problem, {}, order)
        return improve(self.problem, weights, start, order, 300 * len(order))
