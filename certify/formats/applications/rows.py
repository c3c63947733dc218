"""The rows of a sheet of applications, read one by one into choices."""

import re
from collections import Counter
from fractions import Fraction
from functools import cache, partial
from itertools import product
from math import prod

from certify.data.rationals import excerpt
from certify.formats.applications.assembly import Applicant, Choice, require_few
from certify.formats.applications.faults import Faults
from certify.formats.applications.headings import ordinal
from certify.formats.applications.layout import Layout
from certify.formats.applications.quotas import Key, Quota
from certify.formats.applications.resources import NoQuota, Resources
from certify.formats.applications.ticks import split_ticks
from certify.formats.applications.wording import folded, spelled
from certify.formats.tables.cell_numbers import CellNumbers
from certify.formats.tables.dates import iso_dates
from certify.formats.text.options import Options
from certify.formats.text.source import Line, Source

MAX_NIGHTS = 366

_ONE = Fraction(1)
_MOST = {"size": 10**9 - 1, "rank": 10**9 - 1, "nights": MAX_NIGHTS}
_TOTALS = {"total", "totals", "grand total", "sum"}
_ERROR_CELL = re.compile(r"#(N/A|NV|[A-Z/0]+[!?]|FORMULA WITHOUT A RESULT)|#{3,}")


class RowReader:
    """`read` adds what is wrong to `faults`, and goes on."""

    def __init__(
        self,
        source: Source,
        layout: Layout,
        rows: list[Line],
        resources: Resources,
        options: Options,
    ) -> None:
        self.source, self.layout, self.resources = source, layout, resources
        self.faults = Faults(source)
        self.empty: dict[str, list[int]] = {}
        """By role, the lines where an empty cell counted as 1."""
        self.uses, self.height = 0, len(rows)
        self.numbers = layout.numbers
        self.ranked_in_cell = layout.ranked_in_cell
        self.columns = layout.roles["resource"]
        self.boxes, self.has_dates = self._boxes(rows, options.dates)
        numeric = [c for role in (*_MOST, "tickets") for c in layout.roles.get(role, ())]
        cells = (row[place] for c in numeric for place in c.places.values() for _, row in rows)
        self.cell_numbers = CellNumbers(source, layout.header.separator, cells, options.decimal)
        self._stay = cache(self._stay_or_faults)
        self._value = cache(self._value_or_fault)

    def _boxes(
        self, rows: list[Line], order: str | None
    ) -> tuple[list[dict[str, list[str]]], bool]:
        """For each resource column the names in each cell, and whether any name is a date."""
        boxes: list[dict[str, list[str]]] = []
        lines: dict[str, int] = {}
        uses: Counter[str] = Counter()
        for i, column in enumerate(self.columns):
            found = [(row[place], line) for line, row in rows for place in column.places.values()]
            counts, first = Counter(cell for cell, _ in found), dict(reversed(found))
            if column.numbered:
                boxes.append({cell: [cell] for cell in counts})
            else:
                boxes.append(split_ticks(counts, partial(self.resources.is_known, i)))
            for cell, names in boxes[-1].items():
                for name in names:
                    uses[name] += counts[cell]
                    lines.setdefault(name, first[cell])
        dates = iso_dates(self.source, lines, order)
        # A resource that no file lists gets its most usual spelling, whatever the order of rows.
        usual = {
            folded(name): name for name in sorted(sorted(uses, reverse=True), key=uses.__getitem__)
        }
        iso = {name: dates.get(name) or usual[folded(name)] for name in uses}
        for i, column_boxes in enumerate(boxes):
            for names in column_boxes.values():
                names[:] = [iso[n] for n in names if not self.resources.is_nothing(i, iso[n])]
        return boxes, bool(dates)

    def identity(self, line: int, row: list[str]) -> str:
        """The id, such as "Ada Lovelace <ada@example.org>"."""
        cells = [spelled(row[column.place(None)]) for column in self.layout.roles["id"]]
        cells = [cell for cell in cells if cell]
        if not cells:
            self.faults.add(line, "the id is empty")
        elif any(map(_ERROR_CELL.fullmatch, cells)):
            self.faults.add(line, "the id is a spreadsheet's error")
        return " ".join(f"<{cell}>" if i and "@" in cell else cell for i, cell in enumerate(cells))

    def read(self, line: int, row: list[str]) -> Applicant:
        applicant = Applicant(line, self._number("tickets", None, line, row))
        for number in self.numbers:
            cells = [row[column.place(number)] for column in self.columns]
            names = [boxes[cell] for boxes, cell in zip(self.boxes, cells, strict=True)]
            if not all(names):
                self._require_unused(line, number, cells, names)
                continue
            size, nights = self._number("size", number, line, row), None
            if "nights" in self.layout.roles:
                nights = int(self._number("nights", number, line, row))
            rank = number or (
                1 if self.ranked_in_cell else int(self._number("rank", None, line, row))
            )
            self.uses += prod(map(len, names)) * (nights or 1)
            require_few(self.source, line, self.uses, self.height)
            for position, parts in enumerate(product(*names)):
                if isinstance(stay := self._stay(parts, nights), NoQuota):
                    for cause, advice in stay.faults:
                        self.faults.add(line, cause, advice)
                elif stay:
                    own = rank + position if self.ranked_in_cell else rank
                    applicant.choices.append(Choice(line, own, size, stay))
        if not applicant.choices and folded(next(filter(None, row))).rstrip(":") in _TOTALS:
            self.faults.add(line, "this seems to be a row of totals; delete it")
        return applicant

    def _require_unused(
        self, line: int, number: int | None, cells: list[str], names: list[list[str]]
    ) -> None:
        """A choice is given whole or not at all, unless an alias drops it."""
        own = [i for i, column in enumerate(self.columns) if column.numbered or number is None]
        dropped = any(cell and not found for cell, found in zip(cells, names, strict=True))
        if any(names[i] for i in own) and not dropped:
            heading = self.layout.header.cells[self.columns[cells.index("")].place(number)]
            self.faults.add(line, f"{excerpt(heading)} is empty, but the rest of the choice is not")

    def _stay_or_faults(self, parts: Key, nights: int | None) -> tuple[Quota, ...] | NoQuota:
        if error := next(filter(_ERROR_CELL.fullmatch, parts), None):
            return NoQuota((f"a choice is the spreadsheet's error {excerpt(error)}", None))
        try:
            return self.resources.stay(parts, nights)
        except NoQuota as faults:
            return faults

    def _number(self, role: str, number: int | None, line: int, row: list[str]) -> Fraction:
        if role not in self.layout.roles:
            return _ONE
        if not (cell := row[self.layout.roles[role][0].place(number)]) and role != "rank":
            self.empty.setdefault(role, []).append(line)
            return _ONE
        if isinstance(value := self._value(role, cell, type(cell)), str):
            self.faults.add(line, value)
            return _ONE
        return value

    def _value_or_fault(self, role: str, cell: str, _: type) -> Fraction | str:
        """The type tells a workbook's number from the same text, for the cache."""
        try:
            value = self.cell_numbers.parse(cell)
        except ValueError as error:
            if role != "rank" or (rank := ordinal(cell)) is None:
                return f"{role}: {error}"
            value = Fraction(rank)
        if role == "tickets":
            return value if value > 0 else f"tickets: {excerpt(cell)} is not above 0"
        if value.denominator != 1 or not 1 <= value <= _MOST[role]:
            return f"{role}: {excerpt(cell)} is not a whole number from 1 to {_MOST[role]:,}"
        return value
