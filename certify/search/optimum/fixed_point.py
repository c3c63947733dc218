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

    So whatever it proves holds for the true numbers.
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

        # Each edge's rows, padded with a further row that is never full. Most cuts are left out:
        # they are long, and exclude little that the vertices allow.
        vertices = len(problem.vertices)
        places = [i for i, row in enumerate(rows) if row < vertices or pool[row].capacity == 1]
        self._numbers, self._rooms = np.array(rows)[places], self.capacities[places]
        self._loads = self.demands[places].T.copy()
        depth = (self._loads > 0).sum(axis=1).max(initial=1)
        own = np.argsort(self._loads.T == 0, axis=0, kind="stable")[:depth]
        asked = np.take_along_axis(self._loads.T, own, axis=0)
        self._own, self._asked = np.where(asked, own, len(places)), np.maximum(asked, 1)

    def fitting(self, low: Array) -> Array:
        """By box, row of an edge, and edge: the further copies that fit there, not rounded.

        Half a unit more of room changes no whole part, and keeps floats from changing one.
        """
        room = np.full((len(low), len(self._rooms) + 1), np.inf)
        room[:, :-1] = self._rooms - low @ self._loads + 0.5
        return np.asarray(room[:, self._own] / self._asked)

    def tightest(self, low: Array, boxes: Array, edges: Array) -> Array:
        """For pairs of a box and an edge, the row in which the fewest further copies fit."""
        places = self._own[self.fitting(low)[boxes, :, edges].argmin(axis=1), edges]
        return np.asarray(self._numbers[places])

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
