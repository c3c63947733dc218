"""The entries and the labels of NumPy, SciPy and pandas objects. No number is rounded."""

import logging
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

from certify.data.errors import InputError
from certify.data.rationals import Numeric, excerpt


class Matrix(NamedTuple):
    shape: tuple[int, ...]
    entries: Iterable[tuple[int, int, object]]
    """The row, the column and the value of each entry that may not be 0, by rows."""
    row_labels: list[Hashable] | None = None
    column_labels: list[Hashable] | None = None


def matrix_of(matrix: Any) -> Matrix:
    import numpy

    if hasattr(matrix, "columns") and hasattr(matrix, "shape"):
        return _frame(matrix)
    if numpy.ma.is_masked(matrix):
        raise InputError("the matrix has masked entries; say what they are with .filled(0)")
    sparse = hasattr(matrix, "tocoo")
    if not sparse:
        # A list goes in as objects, lest one float turn its large integers into floats.
        matrix = numpy.asarray(matrix, dtype=None if hasattr(matrix, "__array__") else object)
    if len(matrix.shape) != 2:
        raise InputError(f"expected rows of equal length, not an array of shape {matrix.shape}")
    if sparse:
        matrix = matrix.tocoo()
        rows, columns, values = matrix.row, matrix.col, matrix.data
    else:
        rows, columns = (matrix != 0).nonzero()
        values = matrix[rows, columns]
    order = numpy.argsort(rows, kind="stable")
    found = zip(rows[order].tolist(), columns[order].tolist(), _scalars(values[order]), strict=True)
    return Matrix(matrix.shape, found)


def _frame(frame: Any) -> Matrix:
    """Column by column, for one array of them all would turn each into the widest type."""
    import numpy

    entries: list[tuple[int, int, object]] = []
    columns = (c for _, c in frame.items()) if hasattr(frame, "items") else frame.iter_columns()
    for position, column in enumerate(columns):
        values = numpy.asarray(column)
        rows = range(len(values)) if values.dtype == object else values.nonzero()[0].tolist()
        entries += zip(rows, [position] * len(rows), _scalars(values[rows]), strict=True)
    entries.sort(key=lambda entry: entry[0])
    index = list(frame.index) if hasattr(frame, "index") else None
    return Matrix(frame.shape, entries, index, list(frame.columns))


def vector_of(values: Any, length: int, what: str, *labellings: list[str]) -> list[Numeric]:
    """`length` numbers. Where `values` has labels, they are matched with one of `labellings`."""
    if hasattr(values, "iloc") and values.ndim == 2 and 1 in values.shape:
        values = values.iloc[:, 0] if values.shape[1] == 1 else values.iloc[0]
    if isinstance(values, Mapping) and labellings:
        return _by_label(list(map(str, values)), list(values.values()), what, labellings)
    if isinstance(values, Mapping | set | frozenset):
        raise InputError(f"{what} must be a number or a sequence, not a {type(values).__name__}")
    labels = list(map(str, values.index)) if hasattr(values, "iloc") else None
    if hasattr(values, "__array__"):
        import numpy

        if numpy.ma.is_masked(values):
            raise InputError(f"{what} has masked entries; say what they are with .filled()")
        array = numpy.asarray(values)
        if sum(size > 1 for size in array.shape) > 1:
            raise InputError(f"{what} has the shape {array.shape}, which is not that of a vector")
        values = _scalars(array.ravel()) if array.ndim else array[()]
    if isinstance(values, str) or not isinstance(values, Iterable):
        return [values] * length
    entries = list(values)
    if labels is not None:
        numbered = labels == list(map(str, range(len(labels))))
        if labellings and (not numbered or any(set(labels) == set(own) for own in labellings)):
            return _by_label(labels, entries, what, labellings)
        if not numbered:
            remark = f"the matrix has no labels to match those of {what}, which is taken in order"
            logging.getLogger("certify").warning(remark)
    require_length(entries, length, what)
    return entries


def _by_label(
    labels: list[str], entries: list[Numeric], what: str, labellings: tuple[list[str], ...]
) -> list[Numeric]:
    if labels in labellings:
        return entries
    by_label = dict(zip(labels, entries, strict=True))
    if len(by_label) < len(labels):
        raise InputError(f"{what} repeats a label")
    for own in labellings:
        if by_label.keys() == set(own):
            return [by_label[label] for label in own]
    odd = min(by_label.keys() ^ set(labellings[0]))
    fault = "has the unknown label" if odd in by_label else "has no entry for"
    raise InputError(f"{what} {fault} {excerpt(odd)}; to go by position, give a list")


def _scalars(array: Any) -> list[Any]:
    """The entries of a NumPy vector. A narrow float stays narrow, to keep its short decimal."""
    if array.dtype.kind == "f" and array.dtype.itemsize != 8:
        return list(array)
    return [int(value) if isinstance(value, bool) else value for value in array.tolist()]


def require_length(values: list[Any], length: int, what: str) -> None:
    if len(values) != length:
        raise InputError(f"{what} has {len(values)} entries, but the matrix needs {length}")
