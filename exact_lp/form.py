"""The one form of program that the solver works on, and its bases."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from exact_lp.linear.rationals import Rational, common_denominator, rationals
from exact_lp.linear.sparse import Sparse, flattened
from exact_lp.linear.vectors import WORD, Exact, product, size, vector, words
from exact_lp.program import Number, Program
from float_lp.basis import Basis, Mask


class Bounds(NamedTuple):
    """A bound for each variable that `finite` marks. The other values are 0."""

    values: Exact
    finite: Mask

    def at(self, j: int) -> Rational | None:
        return self.values.item(j) if self.finite[j] else None

    def times(self, factors: Exact) -> "Bounds":
        return Bounds(product(self.values, factors), self.finite)


@dataclass(frozen=True)
class Form:
    """Minimise cost·x with lower ≤ x ≤ upper, where x[width + i] = matrix[i]·x.

    The first `width` variables are *structural*. Each row adds a *logical* variable, its activity,
    whose cost is 0. The matrix is integral. Variable j is the program's own times `scales[j]`, and
    the objective is the program's times ±`cost_scale`.
    """

    matrix: Sparse
    scales: Exact
    cost: Exact
    lower: Bounds
    upper: Bounds
    cost_scale: int = 1

    @property
    def width(self) -> int:
        return self.matrix.width

    @property
    def row_scales(self) -> Exact:
        return self.scales[self.width :]


def logical_basis(form: Form) -> Basis:
    """Return the basis of all logical variables, which is never singular."""
    return Basis(np.arange(len(form.cost)) >= form.width, np.zeros(len(form.cost), bool))


def standard_form(program: Program) -> Form:
    """Clear each row's denominators, drop zero entries and turn maximising into minimising."""
    variables, constraints = program.variables, program.constraints
    matrix, row_scales = _integral(program)
    cost, cost_scale = _whole_if_short([variable.cost for variable in variables])
    cost = product(cost, -1 if program.maximize else 1)
    column_scales = np.ones(matrix.width, np.int64)
    if size(row_scales) == 1:
        column_scales = _column_factors(matrix, cost)
    if size(column_scales) > 1:
        matrix = replace(matrix, entries=matrix.entries // column_scales[matrix.columns])
        cost = cost // column_scales
    scales = np.concatenate([column_scales, row_scales])
    lower = _bounds([v.lower for v in variables], [c.lower for c in constraints]).times(scales)
    upper = _bounds([v.upper for v in variables], [c.upper for c in constraints]).times(scales)
    cost = np.concatenate([cost, np.zeros(matrix.height, np.int64)])
    return Form(matrix, scales, cost, lower, upper, cost_scale)


def _integral(program: Program) -> tuple[Sparse, Exact]:
    """Return the rows, each times the common denominator of its entries, and those multipliers."""
    lines = [constraint.terms for constraint in program.constraints]
    rows, columns, listed = flattened(lines)
    entries, scales = words(listed), np.ones(len(lines), np.int64)
    if entries is None:
        tops, bottoms = [a.numerator for a in listed], [a.denominator for a in listed]
        starts = rows.searchsorted(np.arange(len(lines) + 1)).tolist()
        scales = vector([math.lcm(*set(bottoms[start:end])) for start, end in pairwise(starts)])
        entries = product(vector(tops), scales[rows] // vector(bottoms))
    if not (kept := entries != 0).all():
        rows, columns, entries = rows[kept], columns[kept], entries[kept]
    return Sparse(len(lines), len(program.variables), rows, columns, entries), scales


def _whole_if_short(values: list[Number]) -> tuple[Exact, int]:
    """Return (values·d, d) for their common denominator d, or with d = 1 if that is long."""
    if (whole := words(values)) is not None:
        return whole, 1
    bottoms = [value.denominator for value in values]
    if not (common := int(common_denominator(set(bottoms), (WORD - 1).bit_length()))):
        return vector(rationals(values)), 1
    return product(vector([value.numerator for value in values]), common // vector(bottoms)), common


def _column_factors(matrix: Sparse, cost: Exact) -> Exact:
    """Return each column's least entry where that divides its others and its cost, and else 1.

    Left in, such a factor would enter the denominator of its variable, and all of them the common
    denominator of a vertex.
    """
    least = np.ones(matrix.width, np.int64)
    if 1 < size(matrix.entries) < WORD and size(cost) < WORD:
        sizes = np.abs(matrix.entries)
        least[matrix.columns] = sizes
        np.minimum.at(least, matrix.columns, sizes)
        least[matrix.columns[sizes % least[matrix.columns] != 0]] = 1
        least[cost % least != 0] = 1
    return least


def _bounds(*lists: Sequence[Number | None]) -> Bounds:
    parts = []
    for listed in lists:
        values, finite = words(listed), np.ones(len(listed), bool)
        if values is None:
            finite = np.array([bound is not None for bound in listed])
            values = vector(rationals([0 if bound is None else bound for bound in listed]))
        parts.append((values, finite))
    return Bounds(*map(np.concatenate, zip(*parts, strict=True)))
