"""Undo what writers add to a packing program: fixed variables, slacks, an objective variable."""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from functools import cached_property

from certify.formats.programs.draft import Draft
from certify.formats.text.numbers import Number, add, digits
from exact_lp import Constraint, Program

_MAX_DIGITS = 700
"""Of a number that is copied to many entries. Any float is shorter."""


class Reduced:
    """A program with the same optimum, and without the variables that the others determine.

    `costs` has the columns that stay, and `rows` the rows, by position. A row that `fits` a
    packing changes only if it holds a variable fixed at a value other than 0.
    """

    def __init__(self, draft: Draft, program: Program, fits: Callable[[Constraint], bool]) -> None:
        self.draft, self.variables, self.fits = draft, program.variables, fits
        self.costs: dict[int, Number] = {j: x.cost for j, x in enumerate(program.variables)}
        self.rows = dict(enumerate(program.constraints))
        self.constant: Number = program.constant
        self.fixed: dict[int, Number] = {}
        self.shifted: set[int] = set()
        self.slacks: list[int] = []
        self.find_fixed()
        for position, row in list(self.rows.items()):
            if self.fixed or row.lower == row.upper:
                with draft.source.at(draft.row_lines[position]):
                    self.rows[position] = self.without_slack(self.without_fixed(position, row))
        for column, value in self.fixed.items():
            with draft.source.at(draft.column_lines[column]):
                if value:
                    self.constant = add(self.constant, self.costs.pop(column) * value)

    def make_notes(self) -> None:
        left_out = [column for column, value in self.fixed.items() if value]
        effect = ", and the rows keep what they leave" if self.shifted else ""
        self.draft.note(left_out, f"variables fixed at a value other than 0 are left out{effect}")
        self.draft.note(self.slacks, "variables that only take up an equation's slack are left out")

    def find_fixed(self) -> None:
        """By their bounds, or by an equation of their own."""
        for column, x in enumerate(self.variables):
            if x.lower is not None and x.lower == x.upper and self.may_be(column, x.lower):
                self.fixed[column] = x.lower
        for position, row in list(self.rows.items()):
            if len(row.terms) == 1 and row.lower and row.lower == row.upper:
                ((column, coefficient),) = row.terms.items()
                value = Fraction(row.lower, coefficient)
                if self.may_be(column, value) and self.fixed.setdefault(column, value) == value:
                    del self.rows[position]

    def may_be(self, column: int, value: Number) -> bool:
        x = self.variables[column]
        return (
            digits(value) <= _MAX_DIGITS
            and column not in self.draft.semicontinuous
            and (column not in self.draft.integers or value.denominator == 1)
            and (x.lower is None or x.lower <= value)
            and (x.upper is None or value <= x.upper)
        )

    def without_fixed(self, position: int, row: Constraint) -> Constraint:
        held = [column for column in row.terms if column in self.fixed]
        if not held or (not any(self.fixed[column] for column in held) and self.fits(row)):
            return row
        used: Number = 0
        for column in held:
            used = add(used, row.terms[column] * self.fixed[column])
        self.shifted.add(position)
        lower, upper = (None if side is None else side - used for side in (row.lower, row.upper))
        terms = {column: a for column, a in row.terms.items() if column not in self.fixed}
        return Constraint(terms, lower=lower, upper=upper, name=row.name)

    def without_slack(self, row: Constraint) -> Constraint:
        """An equation solved for a variable that is in no other row, if what is left fits."""
        if row.lower is None or row.lower != row.upper or self.fits(row):
            return row
        side = row.lower
        whole = all(number.denominator == 1 for number in (side, *row.terms.values()))
        found = [j for j, a in row.terms.items() if self.is_slack(j, whole and abs(a) == 1)]
        for slack in dict.fromkeys([*found[-1:], *found[:1]]):
            x, a = self.variables[slack], row.terms[slack]
            if digits(x.cost) + digits(a) > _MAX_DIGITS:
                continue
            limits = [None if bound is None else side - a * bound for bound in (x.upper, x.lower)]
            lower, upper = limits if a > 0 else reversed(limits)
            terms = {column: b for column, b in row.terms.items() if column != slack}
            if self.fits(rest := Constraint(terms, lower=lower, upper=upper, name=row.name)):
                if rate := Fraction(self.costs.pop(slack), a):
                    self.constant = add(self.constant, rate * side)
                    for column, b in terms.items():
                        self.costs[column] = add(self.costs[column], -rate * b)
                self.slacks.append(slack)
                return rest
        return row

    def is_slack(self, column: int, always_whole: bool) -> bool:
        """A variable with a cost is one only if it is free, as one that names the objective is."""
        x = self.variables[column]
        return (
            self.entries[column] == 1
            and (not x.cost or (x.lower is None and x.upper is None))
            and (x.lower is None or x.upper is None or x.lower <= x.upper)
            and column not in self.draft.semicontinuous
            and (always_whole or column not in self.draft.integers)
        )

    @cached_property
    def entries(self) -> Counter[int]:
        return Counter(column for row in self.draft.constraints for column in row.terms)
