"""A spreadsheet, as text or in a workbook: its separator, its header and its cells."""

import csv
import difflib
import io
import re
from collections.abc import Container, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from certify.data.rationals import excerpt
from certify.formats.text.cells import tidy
from certify.formats.text.source import Line, Source, such_as

_SEPARATORS = "\t;,|"
_HEAD_ROWS = 100
_HEAD_LETTERS = 200_000
_NUMERIC = re.compile(r"[-+−]?[.,]?[0-9][-+0-9.,eE/' \xa0\u202f\u2019]*%?")

Columns = Mapping[str, tuple[str, ...]]
"""Each column's name, and the other headings that mean the same."""


class Table(NamedTuple):
    """The rows below the header, with one trimmed cell for each column that was asked for."""

    separator: str
    present: Container[str]
    rows: list[Line]


class Header(NamedTuple):
    """A row that may be the header, as one separator splits it. A workbook's is ""."""

    separator: str
    line: int
    cells: list[str]


def headers(source: Source) -> Iterator[Header]:
    """The first rows, under each separator in turn."""
    for separator in _separators(source):
        for line, cells in _head(source, separator):
            yield Header(separator, line, cells)


def find_header(
    source: Source, columns: Columns, required: Sequence[str]
) -> tuple[Header, list[str]] | None:
    """The first row that has the `required` headings, and the column that each cell names."""
    meanings = {other: name for name, others in columns.items() for other in (name, *others)}
    for header in headers(source):
        keys = [heading_key(cell) for cell in header.cells]
        # A column under its own name outranks one under another heading for the same.
        own = set(keys)
        keys = [key if meanings.get(key) in own else meanings.get(key, key) for key in keys]
        if all(name in keys for name in required):
            return header, keys
    return None


def read_table(source: Source, columns: Columns, required: Sequence[str]) -> Table | None:
    """The table under the first row that has the `required` headings, if there is such a row."""
    if (found := find_header(source, columns, required)) is None:
        return None
    header, keys = found
    _check_header(source, header, keys, columns)
    places = [keys.index(name) if name in keys else None for name in columns]
    return Table(header.separator, keys, list(body(source, header, places)))


def read_pairs(source: Source, columns: Columns, names: Container[str]) -> Table:
    """A table of names and numbers. With only these two columns, it may have any header or none."""
    if table := read_table(source, columns, list(columns)):
        return table

    def fit(separator: str) -> tuple[int, int, int]:
        pairs = [pair for _, cells in _head(source, separator) if len(pair := _filled(cells)) == 2]
        numeric = sum(bool(_NUMERIC.fullmatch(value)) for _, value in pairs)
        return sum(name in names for name, _ in pairs), numeric, len(pairs)

    separator = max(_separators(source), key=fit)
    rows: list[Line] = []
    headed = False
    for line, cells in _rows(source, source.text, separator):
        cells = _filled(cells)
        if not (rows or headed or cells[0] in names or any(map(_NUMERIC.fullmatch, cells[1:]))):
            if headed := len(cells) == 2:
                source.note(line, f"this is taken as a header for {' and '.join(columns)}")
            if len(cells) <= 2:
                continue
        if len(cells) != 2:
            cause = f"expected two cells, {' and '.join(columns)}, not {excerpt(cells)}"
            raise source.error(line, cause)
        rows.append((line, cells))
    if not rows and not headed:
        raise source.error(1, f"expected two columns, {' and '.join(columns)}")
    return Table(separator, columns, rows)


def _separators(source: Source) -> Sequence[str]:
    return _SEPARATORS if source.grid is None else [""]


def _rows(source: Source, text: str, separator: str, *, strict: bool = True) -> Iterator[Line]:
    """Each row that is not empty, with the line on which it starts."""
    if source.grid is not None:
        yield from source.grid
        return
    text = tidy(text)
    if '"' in text:  # typists leave spaces between a closing quote and the separator
        text = re.sub(f'" +(?=[{separator}\n]|$)', '"', text)
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    reader = csv.reader(
        io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict
    )
    line = 1
    try:
        for cells in reader:
            if any(cells := [cell.strip() for cell in cells]):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise source.error(line, f"a quote is out of place or never closed ({error})") from None


def _head(source: Source, separator: str) -> Iterator[Line]:
    return islice(_rows(source, source.text[:_HEAD_LETTERS], separator, strict=False), _HEAD_ROWS)


def body(source: Source, header: Header, places: Sequence[int | None]) -> Iterator[Line]:
    """The cells at `places` in each row below the header."""
    separator, top, headings = header
    text = "\n" * (top - 1) + source.text.split("\n", top - 1)[-1]  # a title need not be valid CSV
    margin = next(i for i, heading in enumerate(headings) if heading)
    gaps = [i for i, heading in enumerate(headings) if not heading and i > margin]
    width = len(headings)
    for line, cells in _rows(source, text, separator):
        if line <= top or cells == headings:
            continue
        cells = cells + [""] * (width - len(cells))
        if stray := _filled([cells[i] for i in gaps] + cells[width:]):
            advice = f"a cell that holds {separator!r} needs quotes"
            advice = advice if separator else "give its column one, or delete it"
            raise source.error(line, f"{excerpt(stray[0])} is under no heading; {advice}")
        yield line, ["" if i is None else cells[i] for i in places]


def heading_key(cell: str) -> str:
    """A heading without its case, its spacing, its punctuation or a unit in brackets."""
    return re.sub(r"\([^()]*\)$|\[[^\[\]]*\]$|[\W_]", "", cell.casefold())


def _check_header(source: Source, header: Header, keys: list[str], columns: Columns) -> None:
    _, line, cells = header
    for name in columns:
        if keys.count(name) > 1:
            raise source.error(line, f"the column {name!r} is repeated")
    absent = [name for name in columns if name not in keys]
    others = {key: cell for key, cell in zip(keys, cells, strict=True) if key not in columns}
    others.pop("", None)
    for key, cell in others.items():
        if meant := difflib.get_close_matches(key, absent, n=1, cutoff=0.8):
            cause = f"the heading {excerpt(cell)} is nearly {meant[0]!r}; correct or rename it"
            raise source.error(line, cause)
    if others:
        source.note(line, f"other columns are ignored: {such_as(list(others.values()))}")


def _filled(cells: list[str]) -> list[str]:
    return [cell for cell in cells if cell]
