"""The dual simplex method in floats, on many small LPs at once.

A call of HiGHS costs more than the few pivots that a node needs. Here each step is one NumPy
operation on a stack of dense tableaus, all of one shape.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_FEASIBLE = 1e-9
_PIVOT = 1e-8


@dataclass(slots=True)
class Tableaus:
    """Each maximises c·x over A·x + s = b, s ≥ 0 and a box. The first axis numbers the LPs.

    An LP has m basic places and then n others. `names` holds the variable at each place, where
    the slacks follow the n columns. `slopes` holds how the basic variables, and last the
    objective, change with the others. Every basis is dual feasible, so `worth` is always a bound.
    """

    slopes: Array
    names: Array
    values: Array
    low: Array
    high: Array
    worth: Array

    @classmethod
    def at(
        cls, matrix: Array, room: Array, costs: Array, basic: Array, low: Array, high: Array
    ) -> "Tableaus":
        """At the bases that `basic` marks by variable. `room` is b."""
        count, m, n = matrix.shape
        names = np.tile(np.roll(np.arange(n + m), m), (count, 1))
        zeros = np.zeros((count, m))
        self = cls(
            np.concatenate([-matrix, costs[:, None]], axis=1),
            names,
            np.hstack([room - np.einsum("kij,kj->ki", matrix, low), low]),
            np.hstack([zeros, low]),
            np.hstack([zeros + np.inf, high]),
            np.einsum("kj,kj->k", costs, low),
        )
        # The LPs with the most columns to enter go first, so that those at work are a slice.
        order = np.argsort(-basic[:, :n].sum(axis=1), kind="stable")
        self, entering, leaving = self[order], basic[order, :n], ~basic[order, n:]
        while busy := int(entering.any(axis=1).sum()):
            each, columns = np.arange(busy), entering[:busy].argmax(axis=1)
            sizes = np.abs(self.slopes[each, :m, columns]) + 1e-300
            rows = (sizes * leaving[:busy]).argmax(axis=1)
            self[:busy]._pivot(rows, columns, np.zeros(busy))
            entering[each, columns] = leaving[each, rows] = False
        gaining = (self.slopes[:, m] > 0) & (self.names[:, m:] < n)
        self._move(np.where(gaining, self.high[:, m:], self.low[:, m:]))
        return self[np.argsort(order)]

    def __getitem__(self, which: Array | slice) -> "Tableaus":
        return Tableaus(*(getattr(self, name)[which] for name in self.__slots__))

    def narrow(self, low: Array, high: Array) -> None:
        """Move to smaller boxes."""
        m, zeros = self._rows, np.zeros((len(low), self._rows))
        self.low = np.take_along_axis(np.hstack([low, zeros]), self.names, axis=1)
        self.high = np.take_along_axis(np.hstack([high, zeros + np.inf]), self.names, axis=1)
        self._move(np.clip(self.values[:, m:], self.low[:, m:], self.high[:, m:]))

    def solve(self, enough: float, *, keep: bool = False) -> "Answers":
        """Pivot until each LP is optimal, is worth less than `enough`, or makes no headway.

        With `keep` the tableaus end at their last bases. Otherwise they are spoilt.
        """
        m, size = self._rows, self.names.shape[1]
        names, values, worth = self.names.copy(), self.values.copy(), self.worth.copy()
        costs = self.slopes[:, m].copy()
        work, numbers = self, np.arange(len(worth))
        for left in range(5 * size, -1, -1):
            rows, columns, targets, busy = work._next_pivots()
            busy &= (work.worth >= enough) & (left > 0)
            if not busy.all():
                done, ended = numbers[~busy], ~busy
                names[done], values[done] = work.names[ended], work.values[ended]
                worth[done], costs[done] = work.worth[ended], work.slopes[ended, m]
                if keep:
                    for name in self.__slots__:
                        getattr(self, name)[done] = getattr(work, name)[ended]
                if not busy.any():
                    break
                work, numbers = work[busy], numbers[busy]
                rows, columns, targets = rows[busy], columns[busy], targets[busy]
            work._pivot(rows, columns, targets)
        return Answers(names, values, costs, worth)

    @property
    def _rows(self) -> int:
        return int(self.slopes.shape[1]) - 1

    def _move(self, values: Array) -> None:
        """Give the variables outside the basis new values."""
        m = self._rows
        change = np.einsum("kij,kj->ki", self.slopes, values - self.values[:, m:])
        self.values[:, :m] += change[:, :m]
        self.values[:, m:] = values
        self.worth += change[:, m]

    def _next_pivots(self) -> tuple[Array, Array, Array, Array]:
        """The row by steepest edge, the column, the row's bound, and whether there is a pivot."""
        m, each = self._rows, np.arange(len(self.worth))
        inside = np.minimum(np.maximum(self.values[:, :m], self.low[:, :m]), self.high[:, :m])
        lack = inside - self.values[:, :m]
        lack[np.abs(lack) < _FEASIBLE] = 0
        lengths = np.einsum("kij,kij->ki", self.slopes[:, :m], self.slopes[:, :m])
        rows = (lack * lack / (lengths + 1e-12)).argmax(axis=1)
        free = self.values[:, m:]
        ways = (free < self.high[:, m:]).astype(float) - (free > self.low[:, m:])
        helps = self.slopes[each, rows] * ways * np.sign(lack[each, rows])[:, None]
        helps[helps < _PIVOT] = 0
        rates = helps / (np.abs(self.slopes[:, m]) + 1e-11)
        columns = rates.argmax(axis=1)
        return rows, columns, inside[each, rows], rates[each, columns] > 0

    def _pivot(self, rows: Array, columns: Array, targets: Array) -> None:
        """Exchange the variables at these places. The one that leaves stays at its target."""
        m, each, slopes = self._rows, np.arange(len(rows)), self.slopes
        column, pivots = slopes[each, :, columns], slopes[each, rows, columns]
        step = (targets - self.values[each, rows]) / pivots
        self.values[:, :m] += column[:, :m] * step[:, None]
        self.worth += column[:, m] * step
        places = columns + m
        self.values[each, rows] = self.values[each, places] + step
        self.values[each, places] = targets
        for array in self.names, self.low, self.high:
            array[each, rows], array[each, places] = array[each, places], array[each, rows]
        row = slopes[each, rows] / -pivots[:, None]
        row[each, columns] = 1 / pivots
        slopes[each, :, columns] = 0
        slopes += np.einsum("ki,kj->kij", column, row)
        slopes[each, rows] = row


@dataclass(slots=True)
class Answers:
    """The last bases, by place as in `Tableaus`."""

    names: Array
    values: Array
    costs: Array
    worth: Array

    def by_variable(self, which: Array | slice) -> tuple[Array, Array, Array]:
        """Of some of the LPs: the points, the prices of the rows, and the basic variables."""
        names, n = self.names[which], self.costs.shape[1]
        each, m = np.arange(len(names))[:, None], names.shape[1] - n
        values, prices = np.empty(names.shape), np.zeros(names.shape)
        basic = np.zeros(names.shape, bool)
        values[each, names] = self.values[which]
        prices[each, names[:, m:]] = -self.costs[which]
        basic[each, names[:, :m]] = True
        return values[:, :n], prices[:, n:], basic
