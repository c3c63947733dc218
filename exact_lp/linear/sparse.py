"""Sparse integer matrices, with exact products."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from exact_lp.linear.vectors import WORD, Exact, Places, size, vector

Line: TypeAlias = Mapping[int, int]
"""The nonzero entries of a row or a column."""
Indices: TypeAlias = NDArray[np.int32]
Entry = TypeVar("Entry")

_BATCH = 4096
"""Products held at a time: each may be thousands of digits long."""


def flattened(lines: Sequence[Mapping[int, Entry]]) -> tuple[Indices, Indices, list[Entry]]:
    """Return the row, the column and the value of every entry."""
    columns: list[int] = []
    entries: list[Entry] = []
    for line in lines:
        columns += line
        entries += line.values()
    rows = np.repeat(np.arange(len(lines), dtype=np.int32), list(map(len, lines)))
    return rows, vector(columns).astype(np.int32), entries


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
        rows, columns, entries = flattened(lines)
        return cls(len(lines), width, rows, columns, vector(entries))

    @cached_property
    def starts(self) -> Indices:
        """Row i has the entries from starts[i] up to starts[i + 1]."""
        return self.rows.searchsorted(np.arange(self.height + 1, dtype=np.int32)).astype(np.int32)

    @cached_property
    def transposed(self) -> "Sparse":
        order = self.columns.argsort(kind="stable")
        parts = self.columns[order], self.rows[order], self.entries[order]
        return Sparse(self.width, self.height, *parts)

    def part(self, rows: Places, columns: Places) -> "Sparse":
        """Return the submatrix on these rows and columns, which must be in increasing order."""
        new_rows = _places(rows, self.height)[self.rows]
        new_columns = _places(columns, self.width)[self.columns]
        kept = ((new_rows >= 0) & (new_columns >= 0)).nonzero()
        return Sparse(
            len(rows), len(columns), new_rows[kept], new_columns[kept], self.entries[kept]
        )

    def times(self, factors: Exact, *, transposed: bool = False) -> Exact:
        """Return matrix·factors, or factors·matrix, touching only the nonzero factors."""
        targets, sources = (self.columns, self.rows) if transposed else (self.rows, self.columns)
        short = size(self.entries) * size(factors) * len(factors) < WORD
        sums = np.zeros(self.width if transposed else self.height, np.int64 if short else object)
        used = np.flatnonzero(factors.astype(bool)[sources])
        factors = factors.astype(sums.dtype, copy=False)
        for first in range(0, len(used), _BATCH):
            batch = used[first : first + _BATCH]
            np.add.at(sums, targets[batch], self.entries[batch] * factors[sources[batch]])
        return sums


def _places(chosen: Places, count: int) -> Indices:
    places = np.full(count, -1, np.int32)
    places[chosen] = np.arange(len(chosen))
    return places
