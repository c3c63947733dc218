"""The file of quotas: the columns that name a resource, its capacity, and what that counts."""

import difflib
import re
from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import permutations
from typing import NamedTuple

from certify.data.errors import InputError
from certify.data.rationals import excerpt
from certify.formats.applications.faults import Faults
from certify.formats.applications.wording import counted, folded, quoted, spelled
from certify.formats.tables.cell_numbers import CellNumbers
from certify.formats.tables.dates import is_impossible, iso_dates, readings
from certify.formats.tables.table import body, find_header, read_pairs
from certify.formats.text.options import Options
from certify.formats.text.source import Source

_COLUMNS = {"capacity": ("capacities", "quota", "places", "seats", "spots"), "counts": ()}
_PAIR = {"resource": ("name", "vertex"), "capacity": _COLUMNS["capacity"]}
_COUNTS_GROUPS = {"people": False, "person": False, "persons": False, "groups": True, "group": True}
_MOST_TRIED = 6

Key = tuple[str, ...]
"""A resource's cells as they are compared: folded, with dates in ISO form."""


class Quota(NamedTuple):
    name: str
    capacity: Fraction
    counts_groups: bool = False


class QuotaSheet:
    """The file before it is known which of its `headings` name the resource.

    Each of `rows` has a cell under each of these, then the capacity, then what it counts.
    """

    def __init__(self, source: Source) -> None:
        self.source = source
        if (found := find_header(source, _COLUMNS, ["capacity"])) is None:
            try:
                table = read_pairs(source, _PAIR, ())
            except InputError as error:
                raise InputError(f"{error}; no heading is capacity") from None
            self.separator, self.headings = table.separator, ["resource"]
            self.rows = [(line, [*cells, ""]) for line, cells in table.rows]
        else:
            header, keys = found
            for name in _COLUMNS:
                if keys.count(name) > 1:
                    raise source.error(header.line, f"the column {name!r} is repeated")
            others = [i for i, cell in enumerate(header.cells) if cell and keys[i] not in _COLUMNS]
            self.separator, self.headings = header.separator, [header.cells[i] for i in others]
            places = [keys.index(name) if name in keys else None for name in _COLUMNS]
            self.rows = list(body(source, header, [*others, *places]))
            if "counts" not in keys and "group" in header.cells[keys.index("capacity")].casefold():
                self.rows = [(line, [*row[:-1], "groups"]) for line, row in self.rows]
        if not self.headings:
            raise source.error(None, "no heading names the resource, beside the capacity")
        if not self.rows:
            raise source.error(None, "there is a header, but no row below it")

    @cached_property
    def _names(self) -> list[tuple[set[str], bool]]:
        """Each column's names, and whether some are dates."""
        columns = [{row[i] for _, row in self.rows} - {""} for i in range(len(self.headings))]
        return [({folded(c) for c in cells}, any(map(readings, cells))) for cells in columns]

    def fits(self, place: int, cells: Iterable[str]) -> bool:
        """Whether these cells of the applications seem to belong to the column at `place`."""
        names, dated = self._names[place]
        pieces = (piece for cell in cells for piece in (cell, *re.split("[,;|\n]", cell)))
        return any(folded(piece) in names or (dated and readings(piece)) for piece in pieces)

    def match(self, columns: Sequence[Collection[str]]) -> list[int]:
        """The place of each of the applications' columns: in order, unless the cells forbid it."""
        count = len(self.headings)
        if count < len(columns):
            cause = f"a resource has {len(columns)} columns in the applications, and here only"
            advice = "list them in the same order, with the heading capacity after them"
            raise self.source.error(None, f"{cause} {quoted(self.headings)}; {advice}")
        usual = list(range(len(columns)))
        if count > _MOST_TRIED or all(self.fits(i, cells) for i, cells in enumerate(columns)):
            return usual
        fit = [[self.fits(place, cells) for place in range(count)] for cells in columns]
        orders = permutations(range(count), len(columns))
        fitting = [order for order in orders if all(fit[i][p] for i, p in enumerate(order))]
        return list(fitting[0]) if len(fitting) == 1 else usual

    def quotas(self, places: Sequence[int], options: Options) -> dict[Key, tuple[Key, Quota]]:
        """Each quota, with its cells as they are spelled."""
        source, faults = self.source, Faults(self.source)
        ignored = [place for place in range(len(self.headings)) if place not in places]
        self._note_ignored(ignored)
        lines = {row[place]: line for line, row in reversed(self.rows) for place in places}
        dates = iso_dates(source, dict(reversed(lines.items())), options.dates)
        numbers = CellNumbers(
            source, self.separator, [r[-2] for _, r in self.rows], options.decimal
        )
        quotas: dict[Key, tuple[Key, Quota]] = {}
        first: dict[str, int] = {}
        for line, row in self.rows:
            parts = tuple(dates.get(row[place]) or spelled(row[place]) for place in places)
            name, counts = ", ".join(parts), folded(row[-1]).rstrip(".")
            if not all(parts):
                faults.add(line, f"{excerpt(self.headings[places[parts.index('')]])} is empty")
            elif wrong := next(filter(is_impossible, parts), None):
                faults.add(line, f"{excerpt(wrong)} is no day of the calendar")
            elif first.setdefault(folded(name), line) != line:
                cause = f"{excerpt(name)} is repeated from {source.place(first[folded(name)])}"
                unused = quoted([self.headings[place] for place in ignored])
                advice = (
                    f"; to tell them apart by {unused}, give one more --column resource=HEADING"
                )
                faults.add(line, cause + (advice if ignored else ""))
            elif counts and counts not in _COUNTS_GROUPS:
                faults.add(line, f"counts is {excerpt(row[-1])}, not people or groups")
            elif (capacity := numbers.read(line, row[-2], "the capacity")) < 0:
                faults.add(line, f"the capacity of {excerpt(name)} is negative")
            else:
                quota = Quota(name, capacity, _COUNTS_GROUPS.get(counts, False))
                quotas[tuple(map(folded, parts))] = parts, quota
        faults.require_none()
        if (empty := [line for line, row in self.rows if not row[-1]]) and self.rows[len(empty) :]:
            source.note(empty[0], f"an empty counts means people ({len(empty):,} in all)")
        groups = sum(quota.counts_groups for _, quota in quotas.values())
        source.note(
            None,
            f"{counted(len(quotas), 'quota')}, by {quoted([self.headings[p] for p in places])}: "
            f"{len(quotas) - groups:,} counting people, and {groups:,} counting groups",
        )
        return quotas

    def _note_ignored(self, places: list[int]) -> None:
        for place in places:
            heading, cells = self.headings[place], {folded(row[place]) for _, row in self.rows}
            if cells & {"group", "groups"} and cells <= {*_COUNTS_GROUPS, ""}:
                cause = f"{excerpt(heading)} seems to say what a quota counts; head it counts"
                raise self.source.error(None, cause)
            if difflib.get_close_matches(
                folded(heading), ["minimum", "min", "min capacity"], 1, 0.8
            ):
                cause = f"{excerpt(heading)} seems to be a lower quota, which no lottery here keeps"
                raise self.source.error(None, f"{cause}; delete the column")
        if places:
            ignored = quoted([self.headings[place] for place in places])
            self.source.note(None, f"other columns are ignored: {ignored}")
