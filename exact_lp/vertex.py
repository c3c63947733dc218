"""The exact primal and dual solution of one basis."""

from collections.abc import Sequence
from functools import cached_property
from operator import add, mul, sub
from typing import NamedTuple

from exact_lp.form import Form
from exact_lp.linear.factor import Factor
from exact_lp.linear.rationals import Rational, Scaled, divide, scaled, total
from float_lp.basis import Basis
from float_lp.clock import Deadline


class Point(NamedTuple):
    """The structural variables in lowest terms, and all variables over one denominator."""

    structural: list[Rational]
    full: Scaled


class Prices(NamedTuple):
    """A multiplier per row, and the reduced cost of every variable."""

    dual: list[Rational]
    reduced: Scaled


class Vertex:
    """A basis, repaired if it was singular, and its solution, computed when first asked for."""

    def __init__(self, form: Form, basis: Basis, deadline: Deadline) -> None:
        self.form, self.basis, self.deadline = form, basis, deadline
        self._factorise()
        rows, columns = self._factor.dependent()
        if rows or columns:
            basic = basis.basic.difference(self._columns[place] for place in columns)
            basic = basic.union(form.width + self._tight[place] for place in rows)
            self.basis = Basis(basic, basis.at_upper - basic)
            self._factorise()

    def _factorise(self) -> None:
        """A basic logical variable just follows its row, so only the other rows are factorised."""
        self.deadline.check()
        basic, width = self.basis.basic, self.form.width
        self._tight = [i for i in range(len(self.form.rows)) if width + i not in basic]
        self._columns = [j for j in range(width) if j in basic]
        self._factor = Factor(self.form.matrix.part(self._tight, self._columns), self.deadline)

    @cached_property
    def resting(self) -> list[Rational]:
        """The value of each nonbasic variable, and 0 for each basic one."""
        lower, upper = self.form.lower, self.form.upper
        values = [(u or 0) if x is None else x for x, u in zip(lower, upper, strict=True)]
        for j in self.basis.at_upper:
            if (bound := upper[j]) is not None:
                values[j] = bound
        for j in self.basis.basic:
            values[j] = 0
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
        return divide(total(list(map(mul, self.form.cost, values))), denominator)

    def complete(self, nonbasic: Sequence[Rational]) -> Point:
        """Return the solution of the rows in which the nonbasic variables have these values."""
        matrix, width = self.form.matrix, self.form.width
        x = list(nonbasic[:width])
        used = matrix.times(x)
        right = [nonbasic[width + i] - used[i] for i in self._tight]
        for j, value in zip(self._columns, self._factor.solve(right), strict=True):
            x[j] = value
        numerators, denominator = scaled(x)
        return Point(x, Scaled(numerators + matrix.times(numerators), denominator))

    def price(self, cost: Sequence[Rational]) -> Prices:
        """Return the multipliers that give every basic variable a reduced cost of 0."""
        transposed, width = self.form.matrix.transposed, self.form.width
        y = [-charge for charge in cost[width:]]
        for i in self._tight:
            y[i] = 0
        paid = transposed.times(y)
        right = [cost[j] - paid[j] for j in self._columns]
        for i, value in zip(self._tight, self._factor.solve(right, transposed=True), strict=True):
            y[i] = value
        numerators, denominator = scaled([*cost, *y])
        multipliers = numerators[len(cost) :]
        reduced = list(map(sub, numerators, transposed.times(multipliers)))
        reduced += map(add, numerators[width:], multipliers)
        return Prices(y, Scaled(reduced, denominator))

    @cached_property
    def violations(self) -> dict[int, Rational]:
        """How far variables are above (+) or below (−) their bounds, times the denominator."""
        values, denominator = self.point.full
        found = {}
        lowers, uppers = self.form.lower, self.form.upper
        for j in self.basis.basic:
            lower, upper = lowers[j], uppers[j]
            if lower is not None and values[j] < lower * denominator:
                found[j] = values[j] - lower * denominator
            elif upper is not None and values[j] > upper * denominator:
                found[j] = values[j] - upper * denominator
        return found

    def improving(self, prices: Prices) -> list[int]:
        """Return, in order, the nonbasic variables that can move so as to lower the cost."""
        lower, upper, resting = self.form.lower, self.form.upper, self.resting
        return [
            j
            for j, reduced in enumerate(prices.reduced.numerators)
            if reduced and resting[j] != (lower[j] if reduced > 0 else upper[j])
        ]

    @cached_property
    def optimal(self) -> bool:
        return not self.violations and not self.improving(self.prices)
