"""Exact solves with a matrix that has no structure left to use: lifted if large, else dense."""

from collections.abc import Sequence
from functools import cached_property

from flint import fmpq, fmpq_mat, fmpz_mat, nmod_mat

from exact_lp.linear.float_inverse import lifted_systems
from exact_lp.linear.rationals import Rational, simplest, whole_multiple
from exact_lp.linear.sparse import Sparse
from float_lp.clock import Deadline

_DENSE_SIZE = 64
"""FLINT's dense solve beats lifting on blocks up to this size."""
_PRIME = 2**61 - 1


class Block:
    """A matrix, of any shape. The solves are valid only if `dependent` finds nothing."""

    def __init__(self, matrix: Sparse, deadline: Deadline) -> None:
        self._matrix = matrix
        large = matrix.height == matrix.width > _DENSE_SIZE
        self._systems = lifted_systems(matrix, deadline) if large else None

    @cached_property
    def _dense(self) -> fmpz_mat:
        matrix = self._matrix
        dense = fmpz_mat(matrix.height, matrix.width)
        for i, j, entry in zip(
            matrix.rows.tolist(), matrix.columns.tolist(), matrix.entries.tolist(), strict=True
        ):
            dense[i, j] = entry
        return dense

    def dependent(self) -> tuple[list[int], list[int]]:
        """Return rows and columns whose removal leaves a nonsingular square matrix."""
        height, width = self._matrix.height, self._matrix.width
        if self._systems:
            return [], []
        if not (height and width):
            return list(range(height)), list(range(width))
        modular = nmod_mat(self._dense, _PRIME)
        if height == width and (modular.det() or self._dense.det()):
            return [], []
        return _dependent_columns(modular.transpose()), _dependent_columns(modular)

    def solve(self, right: Sequence[Rational], *, transposed: bool) -> list[Rational]:
        if not any(right):
            return [0] * len(right)
        whole, scale = whole_multiple(right)
        if self._systems and (found := self._systems[transposed].solve(whole)):
            denominator = found[1] * scale
            return [simplest(fmpq(numerator, denominator)) for numerator in found[0]]
        matrix = fmpq_mat(self._dense.transpose() if transposed else self._dense)
        return [simplest(x / scale) for x in matrix.solve(fmpq_mat(len(whole), 1, whole)).entries()]


def _dependent_columns(matrix: nmod_mat) -> list[int]:
    """Return the columns that depend on earlier ones."""
    echelon, rank = matrix.rref()
    found, row = [], 0
    for column in range(matrix.ncols()):
        if row < rank and echelon[row, column]:
            row += 1
        else:
            found.append(column)
    return found
