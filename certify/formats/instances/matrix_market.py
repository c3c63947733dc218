"""Matrix Market matrices as matchings: an edge, worth its size, for each entry that is not 0."""

import re
from collections.abc import Iterator

from certify.data.instance import Edge, Instance
from certify.data.rationals import excerpt
from certify.formats.instances.numbering import MAX_COUNT, Numbering
from certify.formats.text.numbers import Number, Numbers, add
from certify.formats.text.options import Options
from certify.formats.text.source import Line, Source

_BANNER = {
    "object": ("matrix",),
    "layout": ("coordinate", "array"),
    "field": ("real", "double", "integer", "unsigned-integer", "pattern"),
    "symmetry": ("general", "symmetric", "skew-symmetric", "hermitian"),
}

Values = dict[tuple[int, int], Number]


def read(source: Source, options: Options) -> Instance:
    _, layout, field, symmetry = _banner(source)
    lines = source.rows("%")
    top, words = next(lines, (source.last_line, []))
    sizes = ["rows", "columns", "entries"][: 3 if layout == "coordinate" else 2]
    if len(words) != len(sizes):
        raise source.error(top, f"expected the line '{' '.join(sizes)}'")
    height, width, *counts = (
        source.integer(top, word, f"the number of {what}", 0, MAX_COUNT)
        for word, what in zip(words, sizes, strict=True)
    )
    general = symmetry == "general"
    if not general and height != width:
        raise source.error(top, f"a {symmetry} matrix must be square")
    entries = list(lines)
    count = counts[0] if counts else _array_size(height, width, symmetry)
    if len(entries) != count:
        raise source.error(top, f"{count} entries are announced, but {len(entries)} follow")
    if layout == "array":
        entries = list(_with_positions(source, entries, height, symmetry))
    values = _values(source, entries, height, width, valued=field != "pattern", general=general)
    if general or options.bipartite:
        if not general:
            sign = -1 if symmetry == "skew-symmetric" else 1
            values |= {(j, i): sign * value for (i, j), value in values.items() if i != j}
        rows, columns = Numbering(source, height, prefix="r"), Numbering(source, width, prefix="c")
        edges = _edges(source, values, rows, columns)
        return Instance(rows.capacities() | columns.capacities(), edges)
    diagonal = [place for place in values if place[0] == place[1]]
    loops = sum(bool(values.pop(place)) for place in diagonal)
    without = f", without the entries on its diagonal ({loops:,} of them)" if loops else ""
    remark = f"a {symmetry} matrix is read as a graph on its indices{without}"
    source.note(None, f"{remark}; to match rows against columns, give --bipartite")
    vertices = Numbering(source, height)
    values = {(min(place), max(place)): value for place, value in values.items()}
    edges = _edges(source, values, vertices, vertices)
    return Instance(vertices.capacities(), edges)


def _banner(source: Source) -> list[str]:
    banner = re.match(r"\s*%%?MatrixMarket(.*)", source.text, re.IGNORECASE)
    if not banner or len(words := banner[1].lower().split()) != len(_BANNER):
        raise source.error(1, "expected '%%MatrixMarket matrix LAYOUT FIELD SYMMETRY'")
    for word, (what, choices) in zip(words, _BANNER.items(), strict=True):
        if word not in choices:
            raise source.error(1, f"the {what} {excerpt(word)} is not one of {', '.join(choices)}")
    if words[1:3] == ["array", "pattern"]:
        raise source.error(1, "an array cannot be a pattern")
    return words


def _array_size(height: int, width: int, symmetry: str) -> int:
    if symmetry == "general":
        return height * width
    return height * (height - 1 if symmetry == "skew-symmetric" else height + 1) // 2


def _with_positions(
    source: Source, values: list[Line], height: int, symmetry: str
) -> Iterator[Line]:
    """An array runs down each column; unless it is general, only from the diagonal or below it."""
    row, column = 1 + (symmetry == "skew-symmetric"), 1
    for line, words in values:
        if len(words) != 1:
            raise source.error(line, "expected one value on each line")
        yield line, [str(row), str(column), *words]
        if (row := row + 1) > height:
            column += 1
            row = 1 if symmetry == "general" else column + (symmetry == "skew-symmetric")


def _values(
    source: Source, entries: list[Line], height: int, width: int, *, valued: bool, general: bool
) -> Values:
    """Repeated entries add up, as they do in SciPy, which writes them."""
    numbers = Numbers()
    values: Values = {}
    for line, words in entries:
        if len(words) != 2 + valued:
            raise source.error(line, f"expected 'row column{' value' if valued else ''}'")
        row = source.integer(line, words[0], "the row", 1, height)
        column = source.integer(line, words[1], "the column", 1, width)
        if not general and row != column and (column, row) in values:
            cause = f"the entry at {row}, {column} is repeated across the diagonal"
            raise source.error(line, f"{cause}; list one triangle, or call the matrix general")
        try:
            value = numbers[words[2]] if valued else 1
            values[row, column] = (
                add(values[row, column], value) if (row, column) in values else value
            )
        except ValueError as error:
            raise source.error(line, f"the value: {error}") from None
    if repeats := len(entries) - len(values):
        source.note(None, f"entries that repeat a place are added to it ({repeats:,} of them)")
    return values


def _edges(source: Source, values: Values, rows: Numbering, columns: Numbering) -> dict[str, Edge]:
    edges, negative = {}, 0
    for (row, column), value in values.items():
        if value:
            ends = rows.name(1, str(row)), columns.name(1, str(column))
            negative += value < 0
            edges["-".join(ends)] = Edge(ends, weight=max(value, -value))
    if negative:
        source.note(None, f"negative entries count by their size ({negative:,} of them)")
    return edges
