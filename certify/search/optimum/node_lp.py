"""The LP at a node of the tree, and the exact bound that a dual gives there."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import lcm

import numpy as np

import exact_lp
from certify.lp import floats
from certify.lp.inequalities import Multipliers, RowPool
from certify.lp.limit import Limit
from certify.search.optimum.nodes import Box, Dual

_TABLEAU_ROWS = 200
_LARGEST_DENOMINATOR = 24


def gains_at(
    pool: RowPool, weights: Sequence[int], prices: dict[int, int], scale: int
) -> list[int]:
    """What each edge is worth beyond its price, in units of 1/`scale`."""
    gains = [weight * scale for weight in weights]
    for row, price in prices.items():
        for edge, demand in pool[row].demands.items():
            gains[edge] -= price * demand
    return gains


def evaluate(
    pool: RowPool, weights: Sequence[int], prices: dict[int, int], scale: int, box: Box
) -> Dual:
    """The checker's bound B, in whole numbers."""
    gains = gains_at(pool, weights, prices, scale)
    total = sum([price * pool[row].capacity for row, price in prices.items()])
    for edge, (low, high) in box.items():
        total += gains[edge] * (high if gains[edge] > 0 else low)
        gains[edge] = 0
    total += sum([g * n for g, n in zip(gains, pool.problem.copies, strict=True) if g > 0])
    return Dual(prices, scale, total, -1 if box else 0)


def evaluate_exact(pool: RowPool, weights: Sequence[int], prices: Multipliers, box: Box) -> Dual:
    scale = lcm(*(y.denominator for y in prices.values()))
    whole = {row: y.numerator * (scale // y.denominator) for row, y in prices.items() if y > 0}
    return evaluate(pool, weights, whole, scale, box)


def solve_exactly(
    pool: RowPool, rows: list[int], weights: Sequence[int], box: Box, limit: Limit
) -> tuple[Sequence[Fraction], Dual]:
    """An optimal point and dual in a box that holds a solution, for when floats are too coarse."""
    ranges = (box.get(edge, (0, copies)) for edge, copies in enumerate(pool.problem.copies))
    program = exact_lp.Program(
        [exact_lp.Variable(w, lower=a, upper=b) for w, (a, b) in zip(weights, ranges, strict=True)],
        [exact_lp.Constraint(pool[row].demands, upper=pool[row].capacity) for row in rows],
        maximize=True,
    )
    result = limit.solve_exactly(program)
    prices = dict(zip(rows, result.dual or (), strict=True))
    return result.primal or (), evaluate_exact(pool, weights, prices, box)


class FloatLP:
    """One HiGHS model, moved from box to box. `rows` are the numbers of its rows in the pool."""

    def __init__(self, pool: RowPool, weights: Sequence[int], deadline: Limit) -> None:
        self.pool, self.weights, self.deadline = pool, weights, deadline
        self.heaviest = max(weights)
        copies = pool.problem.copies
        limit = 10_000 + 30 * (len(weights) + len(pool))
        self.solver = floats.maximiser(
            weights, copies, presolve="off", simplex_iteration_limit=limit
        )
        self.rows: list[int] = []
        self.box: Box = {}
        self.add(list(range(len(pool))))
        # On this grid, rounding the prices moves a bound by a small part of one step.
        asked = sum(d * copies[edge] for row in pool for edge, d in row.demands.items())
        self.scale = 10 ** (asked.bit_length() // 3 + 4)
        if len(pool) > 500 and pool.problem.model.k > 2:
            floats.configure(self.solver, solver="ipx", ipm_iteration_limit=300)
            floats.solve(self.solver, deadline)
        floats.configure(self.solver, solver="simplex")

    def add(self, rows: list[int]) -> None:
        floats.add_rows(self.solver, (self.pool[row] for row in rows))
        self.rows += rows

    def drop_slack_cuts(self) -> None:
        first, loads = len(self.pool.problem.vertices), self.solver.getSolution().row_value
        self.drop({r for r, x in zip(self.rows, loads, strict=True) if r >= first and x < 1 - 1e-6})

    def drop(self, rows: set[int]) -> None:
        places = [place for place, row in enumerate(self.rows) if row in rows]
        self.solver.deleteRows(len(places), np.array(places, np.int32))
        self.rows = [row for row in self.rows if row not in rows]

    def solve(self, box: Box) -> float | None:
        """The optimum in `box` with the largest weight as unit, or None if HiGHS fails."""
        for edge, _ in sorted(self.box.items() ^ box.items()):
            self.solver.changeColBounds(edge, *box.get(edge, (0, self.pool.problem.copies[edge])))
        self.box = box
        if floats.solve(self.solver, self.deadline):
            return -float(self.solver.getObjectiveValue())
        return None

    @property
    def effort(self) -> int:
        """A measure of the work of the last solve, which does not depend on the clock."""
        return int(self.solver.getInfoValue("simplex_iteration_count")[1]) * len(self.rows)

    def answer(self) -> tuple[list[float], Dual]:
        """The point of the last solve, and what its dual proves once it is rounded."""
        solution, prices = self.solver.getSolution(), {}
        for row, y in zip(self.rows, solution.row_dual, strict=True):
            if y < -1e-13:
                top, bottom = (-y).as_integer_ratio()
                bottom *= self.pool[row].capacity
                if price := (2 * top * self.heaviest * self.scale + bottom) // (2 * bottom):
                    prices[row] = price
        return solution.col_value, evaluate(self.pool, self.weights, prices, self.scale, self.box)

    def tableau(self, values: list[float]) -> Iterator[Multipliers]:
        """Gomory's multipliers for the fractional edges, where they are short fractions.

        On a graph they are halves, and give the odd sets.
        """
        _, basic = self.solver.getBasicVariables()
        loose = [(abs(values[e] % 1 - 0.5), i) for i, e in enumerate(basic.tolist()) if e >= 0]
        units = np.array([1 / self.pool[row].capacity for row in self.rows])
        for _, position in sorted(entry for entry in loose if entry[0] < 0.48)[:_TABLEAU_ROWS]:
            inverse = self.solver.getBasisInverseRow(position)[1] * units
            used = np.flatnonzero(np.abs(inverse - np.rint(inverse)) > 1e-7)
            scaled = np.outer(np.arange(2, _LARGEST_DENOMINATOR + 1), inverse[used])
            whole = (np.abs(scaled - np.rint(scaled)) < 1e-6).all(axis=1)
            if len(used) and whole.any():
                bottom = int(whole.argmax()) + 2
                tops = zip(used.tolist(), scaled[bottom - 2].tolist(), strict=True)
                shares = {self.rows[i]: Fraction(round(top) % bottom, bottom) for i, top in tops}
                yield shares
                if bottom > 2:
                    yield {row: 1 - share for row, share in shares.items()}
