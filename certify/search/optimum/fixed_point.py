"""Exact bounds for many boxes at once, in 64-bit whole numbers."""

from collections.abc import Sequence

import numpy as np

from certify.lp.inequalities import RowPool
from certify.search.optimum.nodes import Dual
from certify.search.optimum.tableaus import Array

_ROW_DIGITS = 7
_ROOM = 2**62
_HEADROOM = 64
"""How far the prices may add up beyond the worth of all edges before they could overflow."""


class FixedPoint:
    """A relaxation with short numbers: weights and capacities are rounded up, and demands down.

    So whatever it proves holds for the true numbers. `rows` begin with all the vertices.
    """

    def __init__(self, pool: RowPool, rows: list[int], weights: Sequence[int]) -> None:
        problem, self.rows = pool.problem, rows
        shifts = [10 ** max(_digits(pool[row].capacity) - _ROW_DIGITS, 0) for row in rows]
        self.capacities = np.array(
            [-(-pool[row].capacity // shift) for row, shift in zip(rows, shifts, strict=True)]
        )
        self.demands = np.zeros((len(rows), len(weights)), np.int64)
        for line, row, shift in zip(self.demands, rows, shifts, strict=True):
            most = pool[row].capacity + shift  # an edge that asks more is no less excluded
            line[list(pool[row].demands)] = [
                min(demand, most) // shift for demand in pool[row].demands.values()
            ]
        copies = np.array(problem.copies)
        self._reach = self.demands @ copies + self.capacities
        crowding = int((self._reach // np.maximum(self.capacities, 1)).max()) + 1
        largest = _ROOM // (_HEADROOM * int(copies.sum()) * crowding)
        power = _digits(largest) - _digits(max(weights)) - 2
        up, down = 10 ** max(power, 0), 10 ** max(-power, 0)
        self.weights = np.array([-(-weight * up // down) for weight in weights], np.int64)
        self._scale, self._unit = up * max(shifts), down * max(shifts)
        self._factors = [self._unit // shift for shift in shifts]

        # Each edge's vertices, padded with its demand on a further row that is never full.
        vertices, depth = len(problem.vertices), max(map(len, problem.columns))
        padded = [[v for v, _ in own] + [vertices] * (depth - len(own)) for own in problem.columns]
        self._vertices = np.array(padded).T
        asked = np.vstack([self.demands[:vertices], np.ones(len(weights))])
        self._asked = np.maximum(np.take_along_axis(asked, self._vertices, axis=0), 1e-9)
        self._loads = self.demands[:vertices].T.copy()

    def fitting(self, low: Array) -> Array:
        """By box, vertex of an edge, and edge: the further copies that fit there, not rounded.

        Half a unit more of room changes no whole part, and keeps floats from changing one.
        """
        vertices = self._loads.shape[1]
        room = np.full((len(low), vertices + 1), np.inf)
        room[:, :vertices] = self.capacities[:vertices] - low @ self._loads
        return np.asarray((room[:, self._vertices] + 0.5) / self._asked)

    def tightest(self, low: Array, boxes: Array, edges: Array) -> Array:
        """For pairs of a box and an edge, the vertex at which the fewest further copies fit."""
        return np.asarray(self._vertices[self.fitting(low)[boxes, :, edges].argmin(axis=1), edges])

    def duals(self, shares: Array, low: Array, high: Array) -> list[Dual]:
        """What prices prove in their boxes. A share of 1 prices a whole row at the top weight."""
        wanted = np.rint(np.fmax(shares, 0) * (self.weights.max() / np.maximum(self.capacities, 1)))
        wanted[~((wanted * self._reach).sum(axis=1) < _ROOM)] = 0
        prices = wanted.astype(np.int64)
        gains = self.weights - prices @ self.demands
        totals = prices @ self.capacities + (gains * np.where(gains > 0, high, low)).sum(axis=1)
        named: list[dict[int, int]] = [{} for _ in totals]
        boxes, places = np.nonzero(prices)
        rows, factors = self.rows, self._factors
        for box, place, price in zip(
            boxes.tolist(), places.tolist(), prices[boxes, places].tolist(), strict=True
        ):
            named[box][rows[place]] = price * factors[place]
        masks = np.packbits(gains > 0, axis=1, bitorder="little")
        return [
            Dual(own, self._scale, total * self._unit, int.from_bytes(mask.tobytes(), "little"))
            for own, total, mask in zip(named, totals.tolist(), masks, strict=True)
        ]


def _digits(number: int) -> int:
    """The decimal digits of a number, or one fewer."""
    return number.bit_length() * 30103 // 100_000
