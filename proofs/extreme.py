"""Decide from an instance and a feasible point alone whether the point is extreme.

It is extreme exactly when the edges strictly between their bounds have independent columns on the
tight vertices. A dependency is a direction in which the point can move both ways.
"""

from collections.abc import Callable
from heapq import heapify, heappop, heappush
from typing import Any

from flint import fmpq, fmpq_mat, nmod, nmod_mat

from proofs.checker import FalseClaim, Instance, Values, Vector, quote

PRIME = 2**61 - 1
LONGEST_SPARSE_ROW = 40

Rows = dict[str, dict[str, Any]]


def check_extreme(instance: Instance, point: Values) -> None:
    """Raise FalseClaim, naming an edge that can move, unless the feasible `point` is extreme."""
    free = {e: x for e, x in point.items() if 0 < x < instance.box[e][1]}
    at = Vector.of(point)
    tight = {
        vertex: {e: fmpq(*d.as_integer_ratio()) for e, d in demands.only(free).entries.items()}
        for vertex, (capacity, demands) in instance.rows.items()
        if demands.dot(at) == capacity
    }
    # Columns independent modulo a prime are independent. The converse can fail, so it is redone.
    if all(entry.q % PRIME for row in tight.values() for entry in row.values()):
        residues = {
            vertex: {e: nmod(a.p, PRIME) / nmod(a.q, PRIME) for e, a in row.items() if a.p % PRIME}
            for vertex, row in tight.items()
        }
        if dependent_column(list(free), residues, lambda m, n: nmod_mat(m, n, PRIME)) is None:
            return
    if (loose := dependent_column(list(free), tight, fmpq_mat)) is not None:
        raise FalseClaim(
            f"the point is not extreme: edge {quote(loose)} can move both ways, "
            "together with others, while every tight vertex stays tight"
        )


def dependent_column(
    columns: list[str], rows: Rows, zeros: Callable[[int, int], Any]
) -> str | None:
    """A column that depends on the others, if any does. This uses up `rows`."""
    members: dict[str, dict[str, None]] = {column: {} for column in columns}
    for name, row in rows.items():
        for column in row:
            members[column][name] = None
    eliminate_short_rows(rows, members)
    for column, names in members.items():
        if not names:
            return column
    # Of more columns than rows, the first few are already dependent.
    kept = list(members)[: len(rows) + 1]
    places = {name: place for place, name in enumerate(rows)}
    matrix = zeros(len(rows), len(kept))
    for j, column in enumerate(kept):
        for name in members[column]:
            matrix[places[name], j] = rows[name][column]
    reduced, rank = matrix.rref() if kept else (matrix, 0)
    return next((c for j, c in enumerate(kept) if j >= rank or not reduced[j, j]), None)


def eliminate_short_rows(rows: Rows, members: dict[str, dict[str, None]]) -> None:
    """Gaussian elimination, shortest row first, for as long as the rows stay short."""
    queue = [(len(row), name) for name, row in rows.items()]
    heapify(queue)
    while queue and queue[0][0] <= LONGEST_SPARSE_ROW:
        length, name = heappop(queue)
        if name not in rows or len(rows[name]) != length:
            continue
        row = rows.pop(name)
        for column in row:
            del members[column][name]
        if not row:
            continue
        pivot = min(row, key=lambda column: len(members[column]))
        leading = row.pop(pivot)
        for other_name in members.pop(pivot):
            other = rows[other_name]
            factor = other.pop(pivot) / leading
            for column, entry in row.items():
                other[column] = other.get(column, 0) - factor * entry
                members[column][other_name] = None
                if not other[column]:
                    del other[column], members[column][other_name]
            heappush(queue, (len(other), other_name))
