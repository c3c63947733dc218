"""Float copies of exact data of any size, scaled by powers of two into the range HiGHS accepts.

HiGHS's option list gives that range: it takes matrix entries up to 1e-9 for zero
(small_matrix_value) and refuses those from 1e15 (large_matrix_value), takes bounds and costs from
1e20 for infinite (infinite_bound, infinite_cost), and has absolute tolerances of 1e-7.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from exact_lp.linear.rationals import Rational
from exact_lp.linear.sparse import Sparse
from exact_lp.linear.vectors import Exact
from float_lp.basis import Mask
from float_lp.highs import Floats, Matrix

Exponents: TypeAlias = NDArray[np.int64]

_COMFORTABLE = 20
"""Numbers between 2 to the minus and plus this power need no scaling."""
_SWEEPS = 4


class Wide(NamedTuple):
    """The numbers mantissas·2^exponents: float precision without the float range."""

    mantissas: Floats
    exponents: Exponents

    def shifted(self, exponents: Exponents | int) -> "Wide":
        return Wide(self.mantissas, self.exponents + exponents)

    def only(self, kept: Mask, other: float) -> "Wide":
        """Put `other`, such as an infinity, wherever `kept` is false."""
        return Wide(np.where(kept, self.mantissas, other), self.exponents)

    def floats(self) -> Floats:
        """Convert; whatever is out of range stays finite and keeps its sign."""
        return np.ldexp(self.mantissas, self.exponents.clip(-500, 500).astype(np.int32))

    def sizes(self) -> Exponents:
        """Return the exponents of the finite numbers other than zero."""
        return self.exponents.compress(np.isfinite(self.mantissas) & (self.mantissas != 0))


def wide(values: Exact, denominator: int = 1) -> Wide:
    """Approximate values/denominator."""
    shifts: list[int] | int = 0
    if values.dtype == object:
        parts = [_split(value) for value in values.tolist()]
        values, shifts = np.array([part for part, _ in parts], float), [shift for _, shift in parts]
    divisor, shift = _split(denominator)
    mantissas, exponents = np.frexp(values / float(divisor))
    return Wide(mantissas, exponents + np.array(shifts, np.int64) - shift)


def _split(value: Rational) -> tuple[float, int]:
    if type(value) is int and value.bit_length() < 1000:
        return value, 0
    top, bottom = value.numerator, value.denominator
    up, down = max(0, top.bit_length() - 64), max(0, bottom.bit_length() - 64)
    return int(top >> up) / int(bottom >> down), up - down


def float_matrix(matrix: Sparse, row_scales: Exact) -> tuple[Matrix, Exponents]:
    """Return the matrix for variables measured in units of 2^units[j], and those units."""
    rows, columns = matrix.width + matrix.rows, matrix.columns
    entries = wide(matrix.entries)
    units = np.zeros(matrix.width + matrix.height, np.int64)
    units[matrix.width :] = [scale.bit_length() - 1 for scale in row_scales.tolist()]
    if np.abs(entries.exponents - units[rows]).max(initial=0) > _COMFORTABLE:
        units = _Entries(rows, columns, entries.exponents).rescale(units)
    values = entries.shifted(units[columns] - units[rows]).floats()
    return Matrix(matrix.starts, columns, values), units


def balanced_units(matrix: Sparse) -> tuple[Exponents, Exponents]:
    """Return r and c such that the entries a[i][j]·2^(c[j] − r[i]) are near 1 in size."""
    exponents = wide(matrix.entries).exponents
    entries = _Entries(matrix.width + matrix.rows, matrix.columns, exponents)
    units = entries.balanced(matrix.width + matrix.height)
    return units[matrix.width :], units[: matrix.width]


class _Entries(NamedTuple):
    """The sizes of a matrix's entries; a row goes by the number of its logical variable."""

    rows: NDArray[np.integer]
    columns: NDArray[np.integer]
    exponents: Exponents

    def rescale(self, units: Exponents) -> Exponents:
        """Balance the matrix, unless it is better off with a few tiny entries ignored."""
        options = self._capped(units), self._capped(self.balanced(len(units)))
        return min(options, key=lambda u: int(np.count_nonzero(self._sizes(u) < -_COMFORTABLE)))

    def _sizes(self, units: Exponents) -> Exponents:
        return np.asarray(self.exponents + units[self.columns] - units[self.rows])

    def _capped(self, units: Exponents) -> Exponents:
        """Shrink rows that are too large, at the expense of their small entries."""
        excess = np.zeros(len(units), np.int64)
        np.maximum.at(excess, self.rows, self._sizes(units) - _COMFORTABLE)
        return units + excess

    def balanced(self, count: int) -> Exponents:
        units = self._along_forest(count)
        for _ in range(_SWEEPS):
            units += _middles(self._sizes(units), self.rows, count)
            units -= _middles(self._sizes(units), self.columns, count)
        return units

    def _along_forest(self, count: int) -> Exponents:
        """Scale a spanning forest's entries to 1, which undoes any scaling of rows and columns."""
        neighbours: list[list[tuple[int, int]]] = [[] for _ in range(count)]
        for row, column, exponent in zip(*(part.tolist() for part in self), strict=True):
            neighbours[column].append((row, exponent))
            neighbours[row].append((column, -exponent))
        units: dict[int, int] = {}
        for root in range(count):
            queue = [] if root in units else [root]
            units.setdefault(root, 0)
            for reached in queue:
                for other, step in neighbours[reached]:
                    if other not in units:
                        units[other] = units[reached] + step
                        queue.append(other)
        return np.array([units[j] for j in range(count)], np.int64)


def _middles(exponents: Exponents, groups: NDArray[np.integer], count: int) -> Exponents:
    """Return the midpoint of each group's exponents, and 0 for an empty group."""
    highest, lowest = np.full(count, -(2**60)), np.full(count, 2**60)
    np.maximum.at(highest, groups, exponents)
    np.minimum.at(lowest, groups, exponents)
    return np.asarray((highest + lowest) // 2)


def recentre(sizes: Exponents) -> int:
    """Return the shift that brings a typical one of these exponents into a comfortable range."""
    if not len(sizes):
        return 0
    typical = int(np.sort(sizes)[len(sizes) // 2])
    return 0 if -_COMFORTABLE // 2 <= typical <= _COMFORTABLE else -typical
