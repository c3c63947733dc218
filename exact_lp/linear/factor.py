"""Exact solves with a sparse square matrix: triangular parts by substitution, the rest by block."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from exact_lp.linear.block import Block
from exact_lp.linear.rationals import Rational, divide
from exact_lp.linear.sparse import Sparse
from float_lp.clock import Deadline

Pivot: TypeAlias = tuple[int, int, int]
"""A line, the line that crosses it, and the entry where they meet."""


class _Lines:
    """The rows of a matrix in flat lists, which Python walks faster than arrays.

    `counts` holds the entries that peeling has left each line, and is negative once it is removed.
    """

    def __init__(self, matrix: Sparse) -> None:
        self.starts: list[int] = matrix.starts.tolist()
        self.indices: list[int] = matrix.columns.tolist()
        self.entries: list[int] = matrix.entries.tolist()
        self.counts: list[int] = np.diff(matrix.starts).tolist()

    def crossed_by(self, line: int) -> list[int]:
        return self.indices[self.starts[line] : self.starts[line + 1]]

    def remainder(self, line: int, total: Rational, x: list[Rational]) -> Rational:
        """Return total − line·x."""
        indices = self.indices
        for k in range(self.starts[line], self.starts[line + 1]):
            if value := x[indices[k]]:
                total -= self.entries[k] * value
        return total

    def extract(self, lines: list[int], crossing: list[int]) -> Sparse:
        """Return a submatrix in time that depends on its own size only: there may be very many."""
        place = {j: position for position, j in enumerate(crossing)}
        starts, indices, entries = self.starts, self.indices, self.entries
        spans = [range(starts[line], starts[line + 1]) for line in lines]
        kept = [{place[indices[k]]: entries[k] for k in s if indices[k] in place} for s in spans]
        return Sparse.from_rows(kept, len(crossing))


class _Part(NamedTuple):
    rows: list[int]
    columns: list[int]
    block: Block


class Factor:
    """A matrix permuted into block triangular form.

    Rows with a single entry are peeled off one after another, then columns with a single entry.
    What remains falls into independent blocks, each with a denominator of its own. The solves are
    valid only if `dependent` finds nothing.
    """

    def __init__(self, matrix: Sparse, deadline: Deadline) -> None:
        self._deadline = deadline
        self._rows, self._columns = _Lines(matrix), _Lines(matrix.transposed)
        self._row_pivots = _peel(self._rows, self._columns)
        self._column_pivots = _peel(self._columns, self._rows)
        self._parts = []
        for rows, columns in _components(self._rows, self._columns):
            deadline.check()
            block = Block(self._rows.extract(rows, columns), deadline)
            self._parts.append(_Part(rows, columns, block))

    def dependent(self) -> tuple[list[int], list[int]]:
        """Return rows and columns whose removal leaves a nonsingular square matrix."""
        rows, columns = [], []
        for part in self._parts:
            row_places, column_places = part.block.dependent()
            rows += [part.rows[place] for place in row_places]
            columns += [part.columns[place] for place in column_places]
        return rows, columns

    def solve(self, right: Sequence[Rational], *, transposed: bool = False) -> list[Rational]:
        """Return x with matrix·x = right, or with x·matrix = right if transposed."""
        lines, first, last = self._rows, self._row_pivots, self._column_pivots
        if transposed:
            lines, first, last = self._columns, last, first
        x: list[Rational] = [0] * len(right)

        def substitute(pivots: Iterable[Pivot]) -> None:
            for equation, unknown, entry in pivots:
                if total := lines.remainder(equation, right[equation], x):
                    x[unknown] = (
                        total if entry == 1 and type(total) is int else divide(total, entry)
                    )
                if not unknown % 16:
                    self._deadline.check()

        substitute(first)
        for rows, columns, block in self._parts:
            self._deadline.check()
            equations, unknowns = (columns, rows) if transposed else (rows, columns)
            rest = [lines.remainder(equation, right[equation], x) for equation in equations]
            found = block.solve(rest, transposed=transposed)
            for unknown, value in zip(unknowns, found, strict=True):
                x[unknown] = value
        substitute((equation, unknown, entry) for unknown, equation, entry in reversed(last))
        return x


def _peel(lines: _Lines, crossing: _Lines) -> list[Pivot]:
    """While some line has a single entry, remove it and the line that crosses it there."""
    pivots, counts, crossing_counts = [], lines.counts, crossing.counts
    starts, indices = crossing.starts, crossing.indices
    singles = [line for line, count in enumerate(counts) if count == 1]
    for line in singles:
        if counts[line] != 1:
            continue
        k = lines.starts[line]
        while crossing_counts[other := lines.indices[k]] < 0:
            k += 1
        pivots.append((line, other, lines.entries[k]))
        counts[line] = crossing_counts[other] = -1
        for touched in indices[starts[other] : starts[other + 1]]:
            counts[touched] = left = counts[touched] - 1
            if left == 1:
                singles.append(touched)
    return pivots


def _components(rows: _Lines, columns: _Lines) -> Iterator[tuple[list[int], list[int]]]:
    """Remove and yield the rows and columns of each connected part that peeling has left."""
    for start, count in enumerate(rows.counts):
        if count < 0:
            continue
        rows.counts[start] = -1
        part_rows, part_columns = [start], []
        for row in part_rows:
            for j in rows.crossed_by(row):
                if columns.counts[j] >= 0:
                    columns.counts[j] = -1
                    part_columns.append(j)
                    for i in columns.crossed_by(j):
                        if rows.counts[i] >= 0:
                            rows.counts[i] = -1
                            part_rows.append(i)
        yield part_rows, part_columns
    if empty := [j for j, count in enumerate(columns.counts) if count >= 0]:
        yield [], empty
