"""The headings of a sheet, and the runs of them that differ only in the number of a choice."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from certify.data.rationals import excerpt
from certify.formats.applications.wording import folded, quoted

_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth"
_CARDINALS = "one two three four five six seven eight nine ten eleven twelve"
_NUMBERS = {w: n for ws in (_ORDINALS, _CARDINALS) for n, w in enumerate(ws.split(), start=1)}
_WORD = re.compile(r"[0-9]+(?:(?:st|nd|rd|th)(?![a-z]))?|[^\W0-9_]+", re.IGNORECASE)
_LONGEST = 1000
_MOST_NUMBERS = 5

Words = tuple[str, ...]


class Column(NamedTuple):
    """One column, at `places[None]`, or one for each number of a choice."""

    label: str
    """What `--column` would call it."""
    places: dict[int | None, int]

    @property
    def numbered(self) -> bool:
        return None not in self.places

    def place(self, number: int | None) -> int:
        return self.places[number if self.numbered else None]


def words(heading: str) -> Words:
    return tuple(_WORD.findall(folded(heading[:_LONGEST])))


class Headings:
    """One row of cells, taken as a header. Its methods raise ValueError."""

    def __init__(self, cells: Sequence[str]) -> None:
        self.cells = cells
        self.words = [words(cell) for cell in cells]
        self.runs: dict[Words, list[tuple[int, int]]] = {}
        """The number and the place of each numbered heading, by its other words."""
        self.labels: dict[Words, str] = {}
        for place, cell in enumerate(cells):
            for rest, number, label in islice(_numberings(cell[:_LONGEST]), _MOST_NUMBERS):
                self.runs.setdefault(rest, []).append((number, place))
                self.labels.setdefault(rest, label)

    def single(self, place: int) -> Column:
        return Column(self.cells[place], {None: place})

    def run(self, rest: Words) -> Column:
        """The columns with these words and a number. "Date" comes before "Date 2"."""
        found = self.runs[rest]
        if all(number > 1 for number, _ in found):
            found = [(1, place) for place, own in enumerate(self.words) if own == rest] + found
        return self.numbered(self.labels[rest], found)

    def numbered(self, label: str, found: list[tuple[int, int]]) -> Column:
        numbers = sorted(number for number, _ in found)
        if numbers != list(range(1, len(found) + 1)):
            names = quoted([self.cells[place] for _, place in sorted(found)], 12)
            raise ValueError(
                f"the headings {names} are not numbered from 1, once each, with no gap"
            )
        return Column(label, dict(sorted(found)))

    def named(self, heading: str) -> Column | None:
        """The column that a flag names, where `#` stands for a number unless a heading has it."""
        own = words(heading)
        places = [place for place, cell in enumerate(self.cells) if folded(cell) == folded(heading)]
        if not places and "#" in heading:
            return self.run(own) if own in self.runs else None
        places = places or [place for place, other in enumerate(self.words) if own and other == own]
        if len(places) > 1:
            raise ValueError(f"the heading {excerpt(heading)} is repeated")
        return self.single(places[0]) if places else None

    def offered(self) -> list[Column]:
        """Every column, with those that form a run as one."""
        columns: dict[int, Column] = {}
        for rest, found in self.runs.items():
            if len(found) > 1 and all(place not in columns for _, place in found):
                columns |= dict.fromkeys(
                    dict(found).values(), Column(self.labels[rest], dict(found))
                )
        every = [columns.get(place, self.single(place)) for place, c in enumerate(self.cells) if c]
        return list({column.label: column for column in every}.values())


def _numberings(heading: str) -> Iterator[tuple[Words, int, str]]:
    """For each number in a heading: the other words, the number, and the heading with `#`."""
    for match in _WORD.finditer(heading):
        word = match[0].casefold()
        digits = word.rstrip("stndrh")
        if number := int(digits) if digits.isdecimal() and len(digits) < 4 else _NUMBERS.get(word):
            label = f"{heading[: match.start()].removesuffix('#')}#{heading[match.end() :]}"
            yield words(label), number, label


def ordinal(cell: str) -> int | None:
    """The rank in a cell such as "2nd" or "Second choice"."""
    found = list(_numberings(cell[:_LONGEST]))
    alone = len(found) == 1 and set(found[0][0]) <= {"choice", "preference"}
    return found[0][1] if alone and not re.match(r"[-−.,]", cell) else None
