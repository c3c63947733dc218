"""One reading of a CPLEX LP file: its objective, rows, bounds and lists."""

import math
import re
from collections import Counter
from collections.abc import Iterator

from certify.data.errors import InputError
from certify.data.rationals import excerpt
from certify.formats.programs.cplex_sections import SENSES, Sections
from certify.formats.programs.cplex_tokens import NOT_NAME_START, NUMBER_START, RELATIONS, SIGNS
from certify.formats.programs.draft import Draft
from certify.formats.text.numbers import INFINITY, Limit, Number, Numbers, add
from certify.formats.text.source import Source, such_as

PULP_HEADER = re.compile(r"\\\* \S* \*\\\n")

_LOOKALIKE = re.compile(r"(?:/[0-9.]{1,20}|[,;])$")
_BOUNDS = ("Bounds", "bounds", "BOUNDS")
_MIRRORED = {"<=": ">=", ">=": "<=", "=": "="}


class Reading(Sections):
    """Reads at once and in silence. `finish` raises any `failure`, or else makes the notes."""

    def __init__(self, source: Source, *, spaced: bool) -> None:
        self.draft, self.numbers = Draft(source), Numbers()
        super().__init__(source, self.draft.columns, spaced=spaced)
        self.rows: list[tuple[int, str | None, dict[int, Number], Limit, Limit]] = []
        self.binary: set[int] = set()
        self.repeated: set[int] = set()
        self.declared: set[int] = set()
        self.multiplied: set[str] = set()
        self.left_constants: list[int] = []
        self.failure: InputError | None = None
        try:
            self.read()
        except InputError as error:
            self.failure = error

    def read(self) -> None:
        self.objective()
        lists = {
            "General": self.draft.integers,
            "Binary": self.binary,
            "Semi-continuous": self.draft.semicontinuous,
        }
        while (section := self.enter()) != "End":
            for line in self.statements():
                if section == "Subject To":
                    self.constraint(line)
                elif section == "Bounds":
                    self.bound(line)
                elif section in lists:
                    lists[section].add(self.variable())
                else:
                    cause = f"the section {section} is not part of a plain linear program"
                    raise self.source.error(line, cause)
        if self.word:
            raise self.expected("nothing after End")

    def enter(self) -> str:
        if not self.word:
            raise self.source.error(self.line, "the file ends without End; is it cut short?")
        if not (found := self.keyword(self.at)):
            raise self.expected("+, - or a section such as 'Subject To'")
        if found[0] in SENSES:
            raise self.source.error(self.line, "this is a second objective")
        self.section, self.heading = found[0], self.at
        self.at += found[1]
        if self.word == ":":
            self.at += 1
        return found[0]

    def statements(self) -> Iterator[int]:
        while self.words[self.at] and not self.ends_section(self.at):
            yield self.lines[self.at]

    def objective(self) -> None:
        found = self.keyword(0)
        if not found or found[0] not in SENSES:
            if self.words[1] == ":" or self.word.startswith("/"):
                cause = "this looks like lp_solve's format; only CPLEX LP format is read"
                raise self.source.error(self.line, cause)
            raise self.expected("Maximize or Minimize")
        self.draft.maximize, self.at = found[0] == "Maximize", 1
        self.label()
        self.draft.costs, self.draft.constant = self.expression(in_objective=True)

    def label(self) -> str | None:
        if self.words[self.at + 1] != ":":
            return None
        self.at += 2
        return self.words[self.at - 2]

    def expression(self, *, in_objective: bool = False) -> tuple[dict[int, Number], Number]:
        """The coefficients by column, and the constant. The expression may be empty."""
        words, columns, numbers, odd = self.words, self.draft.columns, self.numbers, self.odd_names
        terms: dict[int, Number] = {}
        constant: Number = 0
        start = at = self.at
        while at == start or words[at] in SIGNS:
            negative, value = False, None
            while (word := words[at]) in SIGNS:
                negative ^= word == "-"
                at += 1
            if word[:1] in NUMBER_START and word not in odd:
                value = numbers[word] if word in numbers else self.number(at)
                at += 1
                if (word := words[at]) in odd:
                    self.multiplied.add(word)
            no_name = word[:1] in NOT_NAME_START and word not in odd
            if no_name or (in_objective and self.ends_objective(at)):
                if at == start:
                    break
                if value is None:
                    self.at = at
                    raise self.expected("a number or a variable")
                constant = self.sum(at - 1, constant, -value if negative else value)
                continue
            if (column := columns.get(word)) is None:
                column = self.new_variable(at)
            value = 1 if value is None else value
            value = -value if negative else value
            if column in terms:
                self.repeated.add(column)
                value = self.sum(at, terms[column], value)
            terms[column] = value
            at += 1
        self.at = at
        return terms, constant

    def sum(self, at: int, total: Number, value: Number) -> Number:
        try:
            return add(total, value)
        except ValueError as error:
            raise self.source.error(self.lines[at], str(error)) from None

    def new_variable(self, at: int) -> int:
        if (word := self.words[at])[0] == "(" and word.count("(") > word.count(")"):
            cause = f"{excerpt(word)}: this format has no parentheses; multiply them out"
            raise self.source.error(self.lines[at], cause)
        return self.draft.add_column(self.lines[at], word)

    def constraint(self, line: int) -> None:
        name, sides = self.label(), []
        if self.opens_range():
            side = self.limit()
            sides.append((_MIRRORED[self.relation()], side))
        terms, constant = self.expression()
        sides.append((self.relation("+, -, <=, >= or ="), self.limit()))
        if not self.starts_line(self.at) and self.words[self.at + 1] != ":":
            raise self.expected("a new line after the number on the right side")
        limits = self.limits(line, sides)
        lower, upper = (
            side if isinstance(side, float) else side - constant
            for side in (limits.get(">=", -math.inf), limits.get("<=", math.inf))
        )
        if constant:
            self.left_constants.append(line)
        self.rows.append((line, name, terms, lower, upper))

    def opens_range(self) -> bool:
        """Whether the row starts as `1 <= x + y <= 2` does, and is not just `0 <= 1`."""
        relation = self.after_limit(self.at)
        if relation is None or self.words[relation] not in RELATIONS:
            return False
        end = self.after_limit(relation + 1)
        return end is None or not self.starts_line(end)

    def bound(self, line: int) -> None:
        sides = []
        # A variable may be called `inf`.
        is_variable = self.word in self.draft.columns and (
            self.after_limit(self.at + 2) is not None or self.words[self.at + 1] not in RELATIONS
        )
        if not is_variable and self.after_limit(self.at) is not None:
            side = self.limit()
            sides.append((_MIRRORED[self.relation()], side))
        column = self.variable()
        if not sides and self.word.lower() == "free":
            self.at += 1
            sides = [(">=", -math.inf), ("<=", math.inf)]
        elif not sides or self.word in RELATIONS:
            sides.append((self.relation("<=, >=, = or 'free'"), self.limit()))
        if not self.starts_line(self.at):
            raise self.expected("a new line after the bound")
        for relation, side in self.limits(line, sides).items():
            (self.draft.lower if relation == ">=" else self.draft.upper)[column] = side
        self.draft.column_lines[column] = line

    def limits(self, line: int, sides: list[tuple[str, Limit]]) -> dict[str, Limit]:
        limits = dict(sides)
        if len(sides) == 2 and limits.keys() != {"<=", ">="}:
            raise self.source.error(line, "a range needs <= twice, or >= twice")
        return dict.fromkeys((">=", "<="), limits["="]) if "=" in limits else limits

    def variable(self) -> int:
        word = self.words[self.at]
        if not self.is_name(word):
            raise self.expected("a variable")
        if (column := self.draft.columns.get(word)) is None:
            column = self.new_variable(self.at)
        self.declared.add(column)
        self.at += 1
        return column

    def relation(self, what: str = "<=, >= or =") -> str:
        if self.words[self.at] not in RELATIONS:
            raise self.expected(what)
        return RELATIONS[self.take()]

    def after_limit(self, at: int) -> int | None:
        """Where the signed number or infinity that starts here ends, if one does."""
        at += self.words[at] in SIGNS
        word = self.words[at]
        is_number = word[:1] in NUMBER_START and word not in self.odd_names
        return at + 1 if is_number or word.lower() in INFINITY else None

    def limit(self) -> Limit:
        if (end := self.after_limit(self.at)) is None:
            raise self.expected("a number")
        negative, self.at = self.words[self.at] == "-", end
        value = self.number(end - 1) if self.words[end - 1][0] in NUMBER_START else math.inf
        return -value if negative else value

    def number(self, at: int) -> Number:
        try:
            return self.numbers[self.words[at]]
        except ValueError as error:
            raise self.source.error(self.lines[at], str(error)) from None

    def unused(self) -> set[int]:
        return self.declared.difference(self.draft.costs, *(row[2] for row in self.rows))

    def surely_names(self) -> set[str]:
        """The variables of some expression that also stand where nothing but a name can."""
        sure = self.declared - self.unused()
        return self.multiplied | {name for name, j in self.draft.columns.items() if j in sure}

    def first_line(self, word: str) -> int:
        return self.lines[self.words.index(word)]

    def finish(self) -> Draft:
        if self.failure:
            raise self.failure
        draft = self.draft
        self.add_rows()
        for j in self.binary:
            draft.lower[j] = max(draft.lower.get(j, 0), 0)
            draft.upper[j] = min(draft.upper.get(j, 1), 1)
        draft.integers |= self.binary
        self.note_lookalikes()
        draft.note(self.repeated, "the terms of a variable that an expression repeats are added up")
        draft.note(self.unused(), "some variables are in neither the objective nor any row")
        negative = [j for j, bound in draft.upper.items() if bound < 0 and j not in draft.lower]
        draft.note(negative, "a negative upper bound leaves the lower bound at 0")
        return draft

    def note_lookalikes(self) -> None:
        """Words that the format reads one way, and a person may have meant another."""
        source, columns = self.source, self.draft.columns
        for word, (line, opens) in self.guesses.items():
            reading = "opens a section; indent it to list" if opens else "opens no section, but is"
            source.note(line, f"{word!r} {reading} the variable of that name")
        if self.left_constants and PULP_HEADER.match(source.text):
            remark = "a number left of the relation is a constant; no variable can be named so"
            source.note(self.left_constants[0], remark)
        odd = (j for name, j in columns.items() if _LOOKALIKE.search(name))
        self.draft.note(odd, "a slash, a comma or a semicolon is part of a name")
        for word in self.numbers:
            if (name := word.lstrip("0123456789.")) in columns:
                remark = (
                    f"{excerpt(word)} is one number; for a multiple of {excerpt(name)}, add a space"
                )
                source.note(self.first_line(word), remark)
                break
        for line, label, *_ in self.rows:
            if label in _BOUNDS and self.texts[line - 1].rstrip().endswith(":"):
                source.note(line, f"with its colon, {label!r} labels a row and opens no section")
                break

    def add_rows(self) -> None:
        """Give every row a name of its own."""
        taken = {row[1] for row in self.rows}
        uses: Counter[str] = Counter()
        renamed = []
        for position, (line, label, terms, lower, upper) in enumerate(self.rows, start=1):
            name = f"c{position}" if label is None else label
            if label is not None:
                uses[label] = count = uses.get(label, 0) + 1
                name = label if count == 1 else f"{label}#{count}"
            while name != label and name in taken:
                name += "_"
            if label not in (None, name):
                renamed.append((line, name))
            self.draft.add_row(line, name, terms, lower, upper)
        if renamed:
            remark = "rows that repeat a label all hold, and are renamed"
            self.source.note(renamed[0][0], f"{remark}: {such_as([name for _, name in renamed])}")
