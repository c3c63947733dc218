"""Many good solutions of a small problem at once, by a beam search over the edges in turn.

A partial solution is ranked by its weight and by what its room is worth at the LP's prices. Room
that the remaining edges could not use counts for nothing.
"""

import numpy as np
from numpy.typing import NDArray

from certify.core.model import Solution
from certify.core.subproblem import Subproblem

_MOST_COPIES = 40
_LARGEST_CAPACITY = 2**30


class Beam:
    def __init__(self, problem: Subproblem) -> None:
        self.most = [problem.most(edge) for edge in range(len(problem.edges))]
        self.usable = max(self.most) <= _MOST_COPIES and all(
            capacity < _LARGEST_CAPACITY for capacity in problem.capacities
        )
        if self.usable:
            self.capacities = np.array(problem.capacities, np.int32)
            self.demands = np.zeros((len(self.most), len(self.capacities)), np.int32)
            for edge, column in enumerate(problem.columns):
                for vertex, demand in column:
                    self.demands[edge, vertex] = demand

    def best(
        self, weights: NDArray[np.float64], prices: NDArray[np.float64], width: int, count: int
    ) -> list[Solution]:
        """Up to `count` solutions, the best first. `prices` are for a unit of each vertex."""
        order = [e for e in np.argsort(-weights, kind="stable").tolist() if weights[e] > 0]
        wanted = np.array([self.most[e] for e in order], np.int64) @ self.demands[order]
        room = np.minimum(self.capacities, wanted).astype(np.int32)[None, :]
        scores, values, history = np.zeros(1), np.zeros(1), []
        for edge in order:
            (vertices,) = self.demands[edge].nonzero()
            asked, own = self.demands[edge, vertices], room[:, vertices]
            wanted[vertices] -= self.most[edge] * asked.astype(np.int64)
            fits = (own // asked).min(axis=1, initial=self.most[edge])
            parents, counts = (np.arange(self.most[edge] + 1) <= fits[:, None]).nonzero()
            before = own[parents]
            after = np.minimum(before - counts[:, None] * asked, wanted[vertices])
            scores = scores[parents] + counts * weights[edge] + (after - before) @ prices[vertices]
            kept = np.argpartition(-scores, width)[:width] if len(scores) > width else slice(None)
            parents, counts, scores = parents[kept], counts[kept], scores[kept]
            room, values = room[parents], values[parents] + counts * weights[edge]
            room[:, vertices] = after[kept]
            history.append((edge, parents, counts))
        found = []
        for state in np.argsort(-values, kind="stable")[:count].tolist():
            solution = {}
            for edge, parents, counts in reversed(history):
                if counts[state]:
                    solution[edge] = int(counts[state])
                state = parents[state]
            found.append(solution)
        return found
