"""Sparse integer matrices, with exact products."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

from exact_lp.linear.rationals import Rational

Line: TypeAlias = Mapping[int, int]
"""The nonzero entries of a row or a column."""
Indices: TypeAlias = NDArray[np.int32]
Exact: TypeAlias = NDArray[Any]
"""An array of Python objects, so that NumPy's loops run on unbounded numbers."""

_BATCH = 4096
"""Products held at a time: each may be thousands of digits long."""


@dataclass(frozen=True)
class Sparse:
    """A list of entries, ordered by row."""

    height: int
    width: int
    rows: Indices
    columns: Indices
    entries: Exact

    @classmethod
    def from_rows(cls, lines: Sequence[Line], width: int) -> "Sparse":
        rows = np.repeat(np.arange(len(lines), dtype=np.int32), list(map(len, lines)))
        columns = np.fromiter(chain.from_iterable(lines), np.int32, len(rows))
        entries = chain.from_iterable([line.values() for line in lines])
        return cls(len(lines), width, rows, columns, np.fromiter(entries, object, len(rows)))

    @cached_property
    def starts(self) -> Indices:
        """Row i has the entries from starts[i] up to starts[i + 1]."""
        return self.rows.searchsorted(np.arange(self.height + 1, dtype=np.int32)).astype(np.int32)

    @cached_property
    def transposed(self) -> "Sparse":
        order = self.columns.argsort(kind="stable")
        parts = self.columns[order], self.rows[order], self.entries[order]
        return Sparse(self.width, self.height, *parts)

    def part(self, rows: Sequence[int], columns: Sequence[int]) -> "Sparse":
        """Return the submatrix on these rows and columns, which must be in increasing order."""
        new_rows = _places(rows, self.height)[self.rows]
        new_columns = _places(columns, self.width)[self.columns]
        kept = ((new_rows >= 0) & (new_columns >= 0)).nonzero()
        return Sparse(
            len(rows), len(columns), new_rows[kept], new_columns[kept], self.entries[kept]
        )

    def times(self, vector: Sequence[Rational | fmpz]) -> list[Rational]:
        """Return the product with a column vector, touching only its nonzero entries."""
        factors = np.fromiter(vector, object, len(vector))
        used = factors.astype(bool)[self.columns].nonzero()[0]
        product = np.zeros(self.height, object)
        for first in range(0, len(used), _BATCH):
            batch = used[first : first + _BATCH]
            np.add.at(product, self.rows[batch], self.entries[batch] * factors[self.columns[batch]])
        return list(product.tolist())


def _places(chosen: Sequence[int], count: int) -> Indices:
    places = np.full(count, -1, np.int32)
    places[np.array(chosen, np.int32)] = np.arange(len(chosen))
    return places
