"""Linear programs in MPS format, free or fixed."""

import math
import re
from collections.abc import Callable, Iterable

from certify.data.errors import InputError
from certify.data.rationals import excerpt
from certify.formats.programs.draft import Draft
from certify.formats.programs.mps_cards import fixed_cards, free_cards
from certify.formats.text.numbers import Limit, Number, Numbers
from certify.formats.text.options import Options
from certify.formats.text.source import Line, Source, such_as

_SENSES = {"MAX": True, "MAXIMIZE": True, "MAXIMISE": True}
_SENSES |= {"MIN": False, "MINIMIZE": False, "MINIMISE": False}
_SENSE_COMMENT = re.compile(r"\s*\*\s*(?:OBJ)?SENSE[\s:=]+(MAX|MIN)", re.IGNORECASE)
_PREAMBLE = ("NAME", "OBJSENSE", "OBJSENS", "OBJNAME")
_UNSUPPORTED = {"QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION", "SOS", "SETS"}
_UNSUPPORTED |= {"INDICATORS", "GENCONS", "PWLOBJ", "LAZYCONS", "USERCUTS"}
_WITH_VALUE = ("UP", "LO", "FX", "LI", "UI", "SC", "SI")
_WITHOUT_VALUE: dict[str, tuple[Limit | None, Limit | None]] = {
    "FR": (-math.inf, math.inf),
    "MI": (-math.inf, None),
    "PL": (None, math.inf),
    "BV": (0, 1),
}


def parse(source: Source, options: Options) -> Draft:
    """Read the free layout, or else the fixed one. If both fail, say how far each got."""
    free = _Reader(source)
    try:
        return free.read(free_cards(source, free.is_name))
    except InputError as error:
        fixed = _Reader(source)
        try:
            return fixed.read(fixed_cards(source))
        except InputError as later:
            if fixed.line > free.line:
                reason = f"read by fixed columns, as line {free.line} is not valid otherwise"
                raise InputError(f"{later} ({reason})") from None
        raise error from None


class _Reader:
    """A method for the lines of each section. They raise ValueError, and `read` adds the line."""

    def __init__(self, source: Source) -> None:
        self.source, self.draft, self.numbers = source, Draft(source), Numbers()
        self.line = 0
        self.section = ""
        self.seen: set[str] = set()
        self.section_line = 0
        self.objective: str | None = None
        self.kinds: dict[str, tuple[str, int]] = {}  # of each row, with its line
        self.terms: dict[str, dict[int, Number]] = {}
        self.sides: dict[str, dict[str, Limit]] = {"RHS": {}, "RANGES": {}}
        self.stated_bounds: dict[tuple[str, int], Limit] = {}
        self.sets: dict[str, list[str]] = {"RHS": [], "RANGES": [], "BOUNDS": []}
        self.current_set = ""
        self.column: int | None = None
        self.marked = False

    def is_name(self, word: str) -> bool:
        return word in self.terms or word in self.draft.columns

    def read(self, cards: Iterable[Line]) -> Draft:
        handlers: dict[str, Callable[[list[str]], None]] = {
            "ROWS": self.row,
            "COLUMNS": self.entries,
            "RHS": self.right_sides,
            "RANGES": self.right_sides,
            "BOUNDS": self.bound,
            "ENDATA": self.excess,
        }
        handle: Callable[[list[str]], None] = self.preamble
        try:
            for self.line, words in cards:
                if len(words) == 1 and (key := words[0].upper()) in handlers:
                    self.enter(key)
                    handle = handlers[key]
                elif not words:
                    raise ValueError("the fields are not in their columns")
                elif len(words) < 3 and self.opens_extension(words):
                    handle = self.preamble
                    handle(words)
                else:
                    handle(words)
        except ValueError as error:
            raise self.source.error(self.line, str(error)) from None
        if self.section != "ENDATA":
            raise self.source.error(self.line, "the file ends without ENDATA; is it cut short?")
        return self.finish()

    def opens_extension(self, words: list[str]) -> bool:
        key = words[0].upper()
        return (key in _PREAMBLE[1:] or key in _UNSUPPORTED) and not self.is_name(words[0])

    def enter(self, section: str) -> None:
        if "ENDATA" in self.seen:
            self.excess([section])
        if section in self.seen:
            raise ValueError(f"the section {section} is repeated")
        if section != "ROWS" and "ROWS" not in self.seen:
            raise ValueError(f"expected the section ROWS before {section}")
        self.seen.add(section)
        self.section, self.current_set = section, ""

    def preamble(self, words: list[str]) -> None:
        key = words[0].upper()
        if "ENDATA" in self.seen:
            self.excess(words)
        if key in _UNSUPPORTED and len(words) < 3:
            self.section, self.section_line = key, self.line
            return
        if key in _PREAMBLE and (self.section not in _UNSUPPORTED or key != "NAME"):
            self.section, words = key, words[1:]
            if key == "NAME" or not words:
                return
        if self.section in _UNSUPPORTED:  # only an empty one may stand
            self.line = self.section_line
            raise ValueError(f"the section {self.section} is not part of a plain linear program")
        if self.section == "OBJNAME":
            self.objective = " ".join(words)
        elif self.section not in ("OBJSENSE", "OBJSENS"):
            raise ValueError(f"expected NAME, OBJSENSE or ROWS, not {excerpt(words[0])}")
        elif len(words) > 1 or words[0].upper() not in _SENSES or self.draft.maximize is not None:
            raise ValueError(f"expected one sense, MAX or MIN, not {excerpt(' '.join(words))}")
        else:
            self.draft.maximize = _SENSES[words[0].upper()]

    def row(self, words: list[str]) -> None:
        kind = words[0].upper()
        if len(words) != 2 or kind not in ("N", "L", "G", "E") or not words[1]:
            raise _expected("a row: N, L, G or E and then a name", words)
        if words[1] in self.kinds:
            raise ValueError(f"the row {excerpt(words[1])} is repeated")
        self.kinds[words[1]] = kind, self.line
        self.terms[words[1]] = {}

    def entries(self, words: list[str]) -> None:
        if len(words) not in (3, 5):
            raise _expected("'column row value [row value]'", words)
        if words[1] not in self.terms and words[1].strip("'\"").upper() == "MARKER":
            return self.marker(words[2].strip("'\"").upper())
        column = self.draft.columns.get(words[0]) if words[0] else self.column
        if column is None:
            if not words[0]:
                raise ValueError("the column has no name")
            column = self.draft.add_column(self.line, words[0])
            if self.marked:
                self.draft.integers.add(column)
        self.column = column
        for i in (1,) if len(words) == 3 else (1, 3):
            if (terms := self.terms.get(words[i])) is None:
                raise ValueError(f"the row {excerpt(words[i])} is not in ROWS")
            if column in terms:
                raise ValueError(f"this column already has an entry in row {excerpt(words[i])}")
            terms[column] = self.numbers[words[i + 1]]

    def marker(self, kind: str) -> None:
        if kind not in ("INTORG", "INTEND"):
            raise ValueError(f"the marker {excerpt(kind)} is neither INTORG nor INTEND")
        self.marked = kind == "INTORG"

    def right_sides(self, words: list[str]) -> None:
        if not 2 <= len(words) <= 5:
            raise _expected("'[set] row value [row value]'", words)
        start = len(words) % 2
        wanted = self.in_first_set(words[0] if start else "")
        values = self.sides[self.section]
        for row, word in zip(words[start::2], words[start + 1 :: 2], strict=True):
            if row not in self.kinds:
                raise ValueError(f"the row {excerpt(row)} is not in ROWS")
            if self.section == "RANGES" and self.kinds[row][0] == "N":
                raise ValueError(f"the row {excerpt(row)} is of type N, and cannot have a range")
            value = self.numbers.limit(word)
            if wanted:
                if row in values:
                    raise ValueError(f"the row {excerpt(row)} is repeated in {self.section}")
                values[row] = value

    def bound(self, words: list[str]) -> None:
        kind, *fields = words
        kind, columns = kind.upper(), self.draft.columns
        if kind not in _WITH_VALUE and kind not in _WITHOUT_VALUE:
            raise _expected(f"a bound of type {', '.join([*_WITH_VALUE, *_WITHOUT_VALUE])}", words)
        value: Limit = 0
        if kind in _WITH_VALUE or len(fields) == 3:
            if len(fields) not in (2, 3):
                raise _expected(f"'{kind} [set] column value'", words)
            value = self.numbers.limit(fields.pop())
        elif len(fields) == 2 and fields[1] not in columns and fields[0] in columns:
            self.numbers.limit(fields.pop())  # it must be a number, but means nothing
        if len(fields) not in (1, 2):
            raise _expected(f"'{kind} [set] column'", words)
        if (column := columns.get(fields[-1])) is None:
            raise ValueError(f"the column {excerpt(fields[-1])} is not in COLUMNS")
        if self.in_first_set(fields[0] if len(fields) == 2 else ""):
            if self.stated_bounds.setdefault((kind, column), value) != value:
                raise ValueError(f"the column {excerpt(fields[-1])} has another {kind} bound above")
            self.set_bound(kind, column, value)

    def set_bound(self, kind: str, column: int, value: Limit) -> None:
        draft = self.draft
        lower, upper = _WITHOUT_VALUE.get(kind) or (
            value if kind in ("LO", "LI", "FX") else None,
            None if kind in ("LO", "LI") else value,
        )
        if lower is not None:
            draft.lower[column] = lower
        if upper is not None:
            draft.upper[column] = upper
        if kind in ("BV", "LI", "UI", "SI"):
            draft.integers.add(column)
        if kind in ("SC", "SI"):
            draft.semicontinuous.add(column)
        draft.column_lines[column] = self.line

    def in_first_set(self, name: str) -> bool:
        """A section may hold several named sets. A line without a name continues the last."""
        names = self.sets[self.section]
        if name and name != self.current_set:
            self.current_set = name
            names.append(name)
        return not names or self.current_set == names[0]

    def excess(self, words: list[str]) -> None:
        raise ValueError(f"{excerpt(words[0])} comes after ENDATA")

    def finish(self) -> Draft:
        draft, source = self.draft, self.source
        free = [name for name, (kind, _) in self.kinds.items() if kind == "N"]
        if self.objective is not None and self.objective not in free:
            raise source.error(None, f"OBJNAME {excerpt(self.objective)} is not a row of type N")
        if free:
            objective = self.objective or free[0]
            free.remove(objective)
            draft.costs = self.terms[objective]
            if isinstance(side := self.sides["RHS"].get(objective, 0), float):
                raise source.error(self.kinds[objective][1], "the objective's constant is infinite")
            draft.constant = -side
        for name, (kind, line) in self.kinds.items():
            side, width = self.sides["RHS"].get(name, 0), self.sides["RANGES"].get(name)
            if width is not None and isinstance(side, float):
                raise source.error(line, f"the row {excerpt(name)} has a range from infinity")
            if kind != "N":
                draft.add_row(line, name, self.terms[name], *_row_limits(kind, side, width))
        if free:
            source.note(None, f"rows of type N besides the objective are dropped: {such_as(free)}")
        self.apply_conventions()
        return draft

    def apply_conventions(self) -> None:
        """Settle, each with a note, the points on which readers of MPS differ."""
        draft, source = self.draft, self.source
        binary = draft.integers - draft.lower.keys() - draft.upper.keys()
        draft.upper.update(dict.fromkeys(binary, 1))
        draft.note(binary, "integer columns without any bound are taken as 0/1")
        negative = [j for j, bound in draft.upper.items() if bound < 0 and j not in draft.lower]
        draft.lower.update(dict.fromkeys(negative, -math.inf))
        draft.note(negative, "columns with only a negative upper bound have no lower bound")
        for section, names in self.sets.items():
            if len(set(names)) > 1:
                source.note(None, f"only the first set in {section}, {excerpt(names[0])}, is used")
        self.follow_sense_comment()

    def follow_sense_comment(self) -> None:
        """PuLP records the sense only as `*SENSE:Maximize`, above the rows."""
        top = min((line for _, line in self.kinds.values()), default=self.line)
        for line, text in enumerate(self.source.text.split("\n", top)[:top], start=1):
            if match := _SENSE_COMMENT.match(text):
                maximize = match[1].upper() == "MAX"
                if self.draft.maximize is None:
                    self.draft.maximize = maximize
                elif self.draft.maximize != maximize:
                    self.source.note(
                        line, "this comment is overruled by another statement of the sense"
                    )


def _row_limits(kind: str, side: Limit, width: Limit | None) -> tuple[Limit, Limit]:
    if width is None:
        width = 0 if kind == "E" else math.inf
    size = max(width, -width)
    if kind == "L" or (kind == "E" and width < 0):
        return -math.inf if isinstance(size, float) else side - size, side
    return side, math.inf if isinstance(size, float) else side + size


def _expected(what: str, words: list[str]) -> ValueError:
    return ValueError(f"expected {what}, not {excerpt(' '.join(words))}")
