"""The one form of program that the solver works on, and its bases."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import cast

from exact_lp.linear.rationals import Rational, rationals
from exact_lp.linear.sparse import Line, Sparse
from exact_lp.program import Number, Program
from float_lp.basis import Basis


@dataclass(frozen=True)
class Form:
    """Minimise cost·x with lower ≤ x ≤ upper, where x[width + i] = rows[i]·x.

    The first `width` variables are *structural*. Each row adds a *logical* variable, its activity,
    whose cost is 0. The matrix is integral: row i is the program's row times `row_scales[i]`.
    """

    rows: Sequence[Line]
    row_scales: Sequence[int]
    cost: Sequence[Rational]
    lower: Sequence[Rational | None]
    upper: Sequence[Rational | None]

    @cached_property
    def width(self) -> int:
        return len(self.cost) - len(self.rows)

    @cached_property
    def matrix(self) -> Sparse:
        return Sparse.from_rows(self.rows, self.width)


def logical_basis(form: Form) -> Basis:
    """Return the basis of all logical variables, which is never singular."""
    return Basis(frozenset(range(form.width, len(form.cost))), frozenset())


def standard_form(program: Program) -> Form:
    """Clear each row's denominators, drop zero entries and turn maximising into minimising."""
    variables, constraints = program.variables, program.constraints
    rows, scales = _integral([constraint.terms for constraint in constraints])
    sign = -1 if program.maximize else 1
    cost = [sign * value for value in rationals([variable.cost for variable in variables])]
    lower = [v.lower for v in variables] + _times([c.lower for c in constraints], scales)
    upper = [v.upper for v in variables] + _times([c.upper for c in constraints], scales)
    return Form(rows, scales, cost + [0] * len(rows), rationals(lower), rationals(upper))


def _times(bounds: list[Number | None], scales: list[int]) -> list[Number | None]:
    return [b if b is None or s == 1 else b * s for b, s in zip(bounds, scales, strict=True)]


def _integral(rows: list[Mapping[int, Number]]) -> tuple[list[Line], list[int]]:
    entries = [entry for row in rows for entry in row.values()]
    if {int}.issuperset(map(type, entries)) and all(entries):
        return cast(list[Line], rows), [1] * len(rows)
    scales = [math.lcm(*{entry.denominator for entry in row.values()}) for row in rows]
    return [
        {j: a.numerator * (scale // a.denominator) for j, a in row.items() if a}
        for row, scale in zip(rows, scales, strict=True)
    ], scales
