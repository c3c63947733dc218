"""A spreadsheet with a number for each name: capacities, or a point."""

from collections.abc import Collection, Iterator
from fractions import Fraction
from unicodedata import normalize

from certify.data.rationals import excerpt
from certify.formats.tables.cell_numbers import CellNumbers
from certify.formats.tables.table import Columns, read_pairs
from certify.formats.text.source import Source


def named_values(
    source: Source, columns: Columns, names: Collection[str] | None, decimal: str | None
) -> Iterator[tuple[int, str, Fraction]]:
    """Each row's line, name and number. No name is repeated, and each is among any `names`."""
    kind, what = columns
    table = read_pairs(source, columns, names or ())
    if not table.rows:
        raise source.error(None, "there is a header, but no row below it")
    numbers = CellNumbers(source, table.separator, (cells[1] for _, cells in table.rows), decimal)
    accented = {composed(name): name for name in names or () if not name.isascii()}
    lines: dict[str, int] = {}
    for line, (name, cell) in table.rows:
        if names is None or name not in names:
            name = accented.get(composed(name), composed(name))
            if not name:
                raise source.error(line, f"the {kind} has no name")
            if names is not None and name not in names:
                raise source.error(line, f"the instance has no {kind} {excerpt(name)}")
        if lines.setdefault(name, line) != line:
            cause = f"the {kind} {excerpt(name)} is repeated from {source.place(lines[name])}"
            raise source.error(line, cause)
        yield line, name, numbers.read(line, cell, f"the {what}")


def composed(name: str) -> str:
    """One spelling for names that look the same: accents composed, and spaces plain."""
    return name if name.isascii() else normalize("NFC", name).replace("\xa0", " ")
