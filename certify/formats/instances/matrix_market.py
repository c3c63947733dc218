"""Matrix Market matrices as matchings: an edge, worth its size, for each entry that is not 0."""

import re
from collections.abc import Iterator

from certify.data.instance import Edge, Instance
from certify.data.rationals import excerpt
from certify.formats.instances.numbering import MAX_COUNT, Numbering
from certify.formats.text.numbers import Numbers
from certify.formats.text.options import Options
from certify.formats.text.source import Line, Source

_BANNER = {
    "object": ("matrix",),
    "layout": ("coordinate", "array"),
    "field": ("real", "double", "integer", "pattern"),
    "symmetry": ("general", "symmetric", "skew-symmetric"),
}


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
    rows = Numbering(source, height, prefix="r" if general else "")
    columns = Numbering(source, width, prefix="c") if general else rows
    entries = list(lines)
    count = counts[0] if counts else _array_size(height, width, symmetry)
    if len(entries) != count:
        raise source.error(top, f"{count} entries are announced, but {len(entries)} follow")
    if layout == "array":
        entries = list(_with_positions(source, entries, height, symmetry))
    edges = _edges(source, entries, rows, columns, valued=field != "pattern")
    capacities = rows.capacities() | columns.capacities() if general else rows.capacities()
    return Instance(capacities, edges)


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
    return height * (height + 1 if symmetry == "symmetric" else height - 1) // 2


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


def _edges(
    source: Source, entries: list[Line], rows: Numbering, columns: Numbering, *, valued: bool
) -> dict[str, Edge]:
    numbers, edges, seen = Numbers(), {}, set()
    negative = diagonal = 0
    for line, words in entries:
        if len(words) != 2 + valued:
            raise source.error(line, f"expected 'row column{' value' if valued else ''}'")
        ends = [rows.name(line, words[0], "the row"), columns.name(line, words[1], "the column")]
        if rows is columns:
            ends.sort(key=int)
        if (name := "-".join(ends)) in seen:
            raise source.error(line, f"the entry at {words[0]}, {words[1]} is repeated")
        seen.add(name)
        try:
            value = numbers[words[2]] if valued else 1
        except ValueError as error:
            raise source.error(line, f"the value: {error}") from None
        if value and ends[0] == ends[1]:
            diagonal += 1
        elif value:
            negative += value < 0
            edges[name] = Edge(ends, weight=-value if value < 0 else value)
    if diagonal:
        source.note(None, f"entries on the diagonal are left out ({diagonal:,} of them)")
    if negative:
        source.note(None, f"negative entries count by their size ({negative:,} of them)")
    return edges
