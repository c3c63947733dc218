"""The greedy solution of a large model: that of `good_solution`, with its passes in NumPy."""

import numpy as np

from certify.core.bulk.arrays import arrays, wholes
from certify.core.model import Model, Solution


class BulkGreedy:
    """Fills solutions with the useful edges, by `values` and then by weight for size."""

    def __init__(self, model: Model, values: dict[int, float]) -> None:
        self.model = model
        # A solution's loads are within the capacities; beyond 2^53, a quotient would round twice.
        self._largest = max(model.capacities + model.copies) << 10
        self._arrays = edges, vertices, demands, capacities = arrays(model, self._largest)
        guides = wholes(model.guides, max(map(abs, model.guides)) << 10)
        sizes = np.bincount(edges, (demands / capacities[vertices]).astype(float), len(guides))
        useful = np.flatnonzero(guides > 0)
        keys = (guides[useful] / guides.max()).astype(float) / (sizes[useful] + 1e-300)
        firsts = np.zeros(len(guides))
        firsts[list(values)] = list(values.values())
        self._order = useful[np.lexsort((-keys, -firsts[useful]))]

    @property
    def order(self) -> list[int]:
        return list(self._order.tolist())

    def fill(self, solution: Solution) -> Solution:
        """`solution` with as many more copies of each edge as fit."""
        edges, vertices, demands, capacities = self._arrays
        counts = np.zeros(len(self.model.copies), capacities.dtype)
        counts[list(solution)] = wholes(list(solution.values()), self._largest)
        left = capacities - self._arrays.loads(counts)
        shut = counts == wholes(self.model.copies, self._largest)
        shut[edges[demands > left[vertices]]] = True
        return self._take(dict(solution), left.tolist(), self._order[~shut[self._order]].tolist())

    def _take(self, filled: Solution, room: list[int], order: list[int]) -> Solution:
        (starts, vertices, demands), copies = self.model.flat, self.model.copies
        for edge in order:
            entries = range(starts[edge], starts[edge + 1])
            more = copies[edge] - (held := filled.get(edge, 0))
            for entry in entries:
                if (fit := room[vertices[entry]] // demands[entry]) < more and not (more := fit):
                    break
            else:
                filled[edge] = held + more
                for entry in entries:
                    room[vertices[entry]] -= more * demands[entry]
        return filled
