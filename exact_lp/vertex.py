"""The exact primal and dual solution of one basis."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from exact_lp.form import Form
from exact_lp.linear.factor import Factor
from exact_lp.linear.rationals import Rational, divide, total
from exact_lp.linear.vectors import Exact, Scaled, difference, product, replaced, scaled, vector
from float_lp.basis import Basis
from float_lp.clock import Deadline


class Point(NamedTuple):
    """The structural variables in lowest terms, and all variables over one denominator."""

    structural: Exact
    full: Scaled


class Prices(NamedTuple):
    """A multiplier per row, and the reduced cost of every variable."""

    dual: Exact
    reduced: Scaled


class Vertex:
    """A basis, repaired if it was singular, and its solution, computed when first asked for."""

    def __init__(self, form: Form, basis: Basis, deadline: Deadline) -> None:
        self.form, self.basis, self.deadline = form, basis, deadline
        self._factorise()
        rows, columns = self._factor.dependent()
        if rows or columns:
            basic = basis.basic.copy()
            basic[self._columns[columns]], basic[form.width + self._tight[rows]] = False, True
            self.basis = Basis(basic, basis.at_upper)
            self._factorise()

    def _factorise(self) -> None:
        """A basic logical variable just follows its row, so only the other rows are factorised."""
        self.deadline.check()
        basic, width = self.basis.basic, self.form.width
        self._tight = np.flatnonzero(~basic[width:])
        self._columns = np.flatnonzero(basic[:width])
        self._factor = Factor(self.form.matrix.part(self._tight, self._columns), self.deadline)

    @cached_property
    def resting(self) -> Exact:
        """The value of each nonbasic variable, and 0 for each basic one."""
        lower, upper = self.form.lower, self.form.upper
        at_upper = upper.finite & (self.basis.at_upper | ~lower.finite)
        values = np.where(at_upper, upper.values, lower.values)
        values[self.basis.basic] = 0
        return values

    @cached_property
    def point(self) -> Point:
        return self.complete(self.resting)

    @cached_property
    def prices(self) -> Prices:
        return self.price(self.form.cost)

    @cached_property
    def value(self) -> Rational:
        values, denominator = self.point.full
        used = np.flatnonzero(values[: self.form.width])
        return divide(total(product(self.form.cost[used], values[used]).tolist()), denominator)

    def complete(self, nonbasic: Exact) -> Point:
        """Return the solution of the rows in which the nonbasic variables have these values."""
        matrix, width = self.form.matrix, self.form.width
        x = vector(nonbasic[:width].tolist()) if nonbasic.dtype == object else nonbasic[:width]
        right = difference(nonbasic[width + self._tight], matrix.times(x)[self._tight])
        solved = self._factor.solve(right.tolist())
        numerators, denominator = scaled(x, self._columns, solved)
        full = np.concatenate([numerators, matrix.times(numerators)])
        return Point(replaced(x, self._columns, vector(solved)), Scaled(full, denominator))

    def price(self, cost: Exact) -> Prices:
        """Return the multipliers that give every basic variable a reduced cost of 0."""
        matrix, width = self.form.matrix, self.form.width
        y = np.where(self.basis.basic[width:], product(cost[width:], -1), 0)
        paid = matrix.times(y, transposed=True)
        right = difference(cost[self._columns], paid[self._columns])
        solved = self._factor.solve(right.tolist(), transposed=True)
        both, denominator = scaled(np.concatenate([cost, y]), len(cost) + self._tight, solved)
        charges, multipliers = both[: len(cost)], both[len(cost) :]
        paid = np.concatenate(
            [matrix.times(multipliers, transposed=True), product(multipliers, -1)]
        )
        reduced = Scaled(difference(charges, paid), denominator)
        return Prices(replaced(y, self._tight, vector(solved)), reduced)

    @cached_property
    def violations(self) -> dict[int, Rational]:
        """How far variables are above (+) or below (−) their bounds, times the denominator."""
        values, denominator = self.point.full
        found: dict[int, Rational] = {}
        for bounds, beyond in (self.form.upper, np.greater), (self.form.lower, np.less):
            held = np.flatnonzero(self.basis.basic & bounds.finite)
            limits = product(bounds.values[held], denominator)
            wrong = beyond(values[held], limits)
            excess = difference(values[held[wrong]], limits[wrong])
            found.update(zip(held[wrong].tolist(), excess.tolist(), strict=True))
        return found

    def improving(self, prices: Prices) -> list[int]:
        """Return, in order, the nonbasic variables that can move so as to lower the cost."""
        at_lower, at_upper = (
            bounds.finite & (bounds.values == self.resting)
            for bounds in (self.form.lower, self.form.upper)
        )
        reduced = prices.reduced.numerators
        movable = ((reduced > 0) & ~at_lower) | ((reduced < 0) & ~at_upper)
        return list(np.flatnonzero(movable).tolist())

    @cached_property
    def optimal(self) -> bool:
        return not self.violations and not self.improving(self.prices)
