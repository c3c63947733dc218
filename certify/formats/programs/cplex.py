"""Linear programs in CPLEX LP format."""

import math
from collections.abc import Iterator

from certify.data.rationals import excerpt
from certify.formats.programs.cplex_tokens import (
    NOT_NAME_START,
    NUMBER_START,
    RELATIONS,
    SIGNS,
    Tokens,
)
from certify.formats.programs.draft import Draft
from certify.formats.text.numbers import INFINITY, Limit, Number, Numbers
from certify.formats.text.source import Source

_MIRRORED = {"<=": ">=", ">=": "<=", "=": "="}


def parse(source: Source) -> Draft:
    return _Reader(source).read()


class _Reader(Tokens):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.draft, self.numbers = Draft(source), Numbers()
        self.rows: list[tuple[int, str | None, dict[int, Number], Limit, Limit]] = []
        self.labels: set[str] = set()
        self.binary: set[int] = set()
        self.repeated: set[int] = set()
        self.unused: list[int] = []

    def read(self) -> Draft:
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
        return self.finish()

    def enter(self) -> str:
        if not self.word:
            raise self.source.error(self.line, "the file ends without End; is it cut short?")
        if not (found := self.section(self.at)):
            raise self.expected("+, - or a section such as 'Subject To'")
        if found[0] in ("Maximize", "Minimize"):
            raise self.source.error(self.line, "this is a second objective")
        self.at += found[1]
        if self.word == ":":
            self.at += 1
        return found[0]

    def statements(self) -> Iterator[int]:
        while self.words[self.at] and not self.section(self.at, self.draft.columns):
            yield self.lines[self.at]

    def objective(self) -> None:
        found = self.section(0)
        if not found or found[0] not in ("Maximize", "Minimize"):
            if self.words[1] == ":" or self.word.startswith("/"):
                cause = "this looks like lp_solve's format; only CPLEX LP format is read"
                raise self.source.error(self.line, cause)
            raise self.expected("Maximize or Minimize")
        self.draft.maximize, self.at = found[0] == "Maximize", 1
        self.label()
        if not self.section(self.at):
            self.draft.costs, self.draft.constant = self.expression(in_objective=True)

    def label(self) -> str | None:
        if self.words[self.at + 1] != ":":
            return None
        self.at += 2
        return self.words[self.at - 2]

    def expression(self, *, in_objective: bool = False) -> tuple[dict[int, Number], Number]:
        """The coefficients by column, and the constant. The expression may be empty."""
        words, columns, numbers = self.words, self.draft.columns, self.numbers
        terms: dict[int, Number] = {}
        constant: Number = 0
        start = at = self.at
        while at == start or words[at] in SIGNS:
            negative, value = False, None
            while (word := words[at]) in SIGNS:
                negative ^= word == "-"
                at += 1
            if word[:1] in NUMBER_START:
                value = numbers[word] if word in numbers else self.number(at)
                at += 1
                word = words[at]
            if word[:1] in NOT_NAME_START or (in_objective and self.ends_objective(at)):
                if at == start:
                    break
                if value is None:
                    self.at = at
                    raise self.expected("a number or a variable")
                constant += -value if negative else value
                continue
            if (column := columns.get(word)) is None:
                column = self.draft.add_column(self.lines[at], word)
            value = 1 if value is None else value
            value = -value if negative else value
            if column in terms:
                self.repeated.add(column)
                value += terms[column]
            terms[column] = value
            at += 1
        self.at = at
        return terms, constant

    def ends_objective(self, at: int) -> bool:
        """Whether this name opens a section, and is not a variable that a line break left alone."""
        if self.lines[at] == self.lines[at - 1] or not (found := self.section(at)):
            return False
        return found[0] == "Subject To" or not self.texts[self.lines[at] - 1][0].isspace()

    def constraint(self, line: int) -> None:
        if (name := self.label()) is not None:
            if name in self.labels:
                raise self.source.error(line, f"the row {excerpt(name)} is repeated")
            self.labels.add(name)
        sides = []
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
        if self.after_limit(self.at) is not None:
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
        if word[:1] in NOT_NAME_START:
            raise self.expected("a variable")
        if (column := self.draft.columns.get(word)) is None:
            column = self.draft.add_column(self.line, word)
            self.unused.append(column)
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
        return at + 1 if word[:1] in NUMBER_START or word.lower() in INFINITY else None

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

    def finish(self) -> Draft:
        draft = self.draft
        for position, (line, name, terms, lower, upper) in enumerate(self.rows, start=1):
            if name is None:
                name = f"c{position}"
                while name in self.labels:
                    name += "_"
            draft.add_row(line, name, terms, lower, upper)
        for j in self.binary:
            draft.lower[j] = max(draft.lower.get(j, 0), 0)
            draft.upper[j] = min(draft.upper.get(j, 1), 1)
        draft.integers |= self.binary
        draft.note(self.repeated, "the terms of a variable that an expression repeats are added up")
        draft.note(self.unused, "some variables are in neither the objective nor any row")
        negative = [j for j, bound in draft.upper.items() if bound < 0 and j not in draft.lower]
        draft.note(negative, "a negative upper bound leaves the lower bound at 0")
        return draft
