"""Setting up numeric lifting for a block: one scaled float factorisation serves both systems."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from exact_lp.linear.lifting import Lifter, Solution
from exact_lp.linear.scaling import Exponents, balanced_units, wide
from exact_lp.linear.sparse import Sparse
from float_lp.clock import Deadline
from float_lp.highs import FloatFactor, Floats, Matrix

_LONGEST_ENTRY = 800
"""In bits; lifting holds entries times digits in floats."""


class System(NamedTuple):
    """A lifter for a matrix whose column j has been multiplied by 2^shifts[j]."""

    lifter: Lifter
    shifts: list[int]

    def solve(self, right: Sequence[int]) -> Solution | None:
        """Return the solution for the matrix as it was, or None if the floats fail."""
        found = self.lifter.solve(right)
        if found is None or not any(self.shifts):
            return found
        return [x << shift for x, shift in zip(found[0], self.shifts, strict=True)], found[1]


def lifted_systems(matrix: Sparse, deadline: Deadline) -> tuple[System, System] | None:
    """Return the systems of a square matrix and its transpose; None if it is nearly singular."""
    unscaled = np.zeros(matrix.width, np.int64)
    # All unknowns share one size of digit, so columns of very different sizes must be levelled.
    return _systems(matrix, unscaled, unscaled, deadline) or _systems(
        matrix, *balanced_units(matrix), deadline
    )


def _systems(
    matrix: Sparse, row_units: Exponents, column_units: Exponents, deadline: Deadline
) -> tuple[System, System] | None:
    entries = wide(matrix.entries)
    if entries.exponents.max() + max(np.ptp(row_units), np.ptp(column_units)) > _LONGEST_ENTRY:
        return None
    exponents = entries.exponents + column_units[matrix.columns] - row_units[matrix.rows]
    values = np.ldexp(entries.mantissas, exponents.astype(np.int32))
    row_sizes = np.maximum.reduceat(np.abs(values), matrix.starts[:-1])
    values /= row_sizes[matrix.rows]
    column_sizes = np.zeros(matrix.width)
    np.maximum.at(column_sizes, matrix.columns, np.abs(values))
    factor = FloatFactor(
        Matrix(matrix.starts, matrix.columns, values / column_sizes[matrix.columns])
    )
    if not factor.usable:
        return None

    def system(exact: Sparse, shifts: Exponents, estimate: Callable[[Floats], Floats]) -> System:
        if shifts.any():
            exact = replace(exact, entries=exact.entries << shifts.astype(object)[exact.columns])
        return System(Lifter(exact, estimate, deadline), shifts.tolist())

    least, most = column_units.min(), row_units.max()
    by_row = 2.0 ** (least - row_units) / row_sizes
    by_column = 2.0 ** (column_units - most) / column_sizes
    pair = (
        system(matrix, column_units - least, lambda b: factor.solve(b * by_row) / column_sizes),
        system(
            matrix.transposed,
            most - row_units,
            lambda b: factor.solve_transposed(b * by_column) / row_sizes,
        ),
    )
    return pair if all(lifter.calibrate() for lifter, _ in pair) else None
