"""Numbers as spreadsheets write them: with a decimal point or comma, and in groups of three."""

import re
from collections.abc import Iterable
from fractions import Fraction

from certify.data.errors import InputError
from certify.data.rationals import exact, excerpt
from certify.formats.text.cells import NumberCell
from certify.formats.text.options import DECIMAL_MARKS
from certify.formats.text.source import Source

_PER_CENT = "% \xa0\u202f"
_PATTERNS = {
    mark: re.compile(
        rf"""[-+]?(?:[0-9]*|[1-9][0-9]{{0,2}}(?P<gap>[{other} '\u2019\xa0\u2009\u202f])
        [0-9]{{3}}(?:(?P=gap)[0-9]{{3}})*)(?:[{mark}][0-9]*)?(?:[eE][-+]?[0-9]+)?""",
        re.VERBOSE,
    )
    for mark, other in (".,", ",.")
}


class CellNumbers:
    """Reads the numbers of one table.

    Only a number such as 1,250 or 1.250 has two readings. Its mark is the decimal one if the
    table's other numbers show that and none shows otherwise. Where none shows anything, a point
    is decimal, except among semicolons: those are how lands with a decimal comma separate cells.
    Nor is it in a workbook's text, for which the separator is "". 50% is a half.
    """

    def __init__(
        self, source: Source, separator: str, cells: Iterable[str], decimal: str | None
    ) -> None:
        if decimal is not None and decimal not in DECIMAL_MARKS:
            raise InputError(f"unknown decimal mark {decimal!r}: choose point or comma")
        self.source, self.decimal = source, decimal
        self.known: dict[str, Fraction] = {}
        typed = {cell.rstrip(_PER_CENT) for cell in cells if type(cell) is not NumberCell}
        marked = (_spellings(cell) for cell in typed if "," in cell or "." in cell)
        shown = {mark for spellings in marked if len(spellings) == 1 for mark in spellings}
        self.marks = shown or (set() if separator in (";", "") else {"."})

    def read(self, line: int, cell: str, what: str) -> Fraction:
        try:
            return self.parse(cell)
        except ValueError as error:
            raise self.source.error(line, f"{what}: {error}") from None

    def parse(self, cell: str) -> Fraction:
        """Raises ValueError."""
        if type(cell) is NumberCell:
            return exact(cell)
        if (number := self.known.get(cell)) is None:
            if cell.endswith("%") and (digits := cell[:-1].rstrip()):
                number = exact(self._plain(digits)) / 100
            else:
                number = exact(self._plain(cell))
            self.known[cell] = number
        return number

    def _plain(self, cell: str) -> str:
        if cell.isdigit() or not (spellings := _spellings(cell)):
            return cell
        if self.decimal is not None:
            if DECIMAL_MARKS[self.decimal] not in spellings:
                raise ValueError(f"{excerpt(cell)} is not a number with a decimal {self.decimal}")
            return spellings[DECIMAL_MARKS[self.decimal]]
        if len(set(spellings.values())) == 1:
            return next(iter(spellings.values()))
        mark = "," if "," in cell else "."
        if self.marks == {mark}:
            return spellings[mark]
        raise ValueError(
            f"{excerpt(cell)} is ambiguous: it is {spellings['.']} with --decimal point, "
            f"and {spellings[',']} with --decimal comma"
        )


def _spellings(cell: str) -> dict[str, str]:
    """The plain spelling of `cell` under each decimal mark that makes a number of it."""
    cell = cell.replace("−", "-")
    spellings = {}
    for mark, pattern in _PATTERNS.items():
        if match := pattern.fullmatch(cell):
            digits = cell.replace(match["gap"], "") if match["gap"] else cell
            spellings[mark] = digits.replace(mark, ".")
    return spellings
