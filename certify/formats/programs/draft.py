"""A linear program as an MPS or LP file states it, with what `Program` has no room for."""

import math
from collections.abc import Iterable

from certify.data.rationals import excerpt
from certify.formats.text.numbers import Limit, Number
from certify.formats.text.source import Source, such_as
from exact_lp import Constraint, Program, Variable


class Draft:
    """Columns are numbered in the order of their first mention. Only stated bounds are held."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.maximize = False
        self.constant: Number = 0
        self.columns: dict[str, int] = {}
        self.costs: dict[int, Number] = {}
        self.lower: dict[int, Limit] = {}
        self.upper: dict[int, Limit] = {}
        self.integers: set[int] = set()
        self.semicontinuous: set[int] = set()
        self.constraints: list[Constraint] = []
        self.row_lines: list[int] = []
        self.column_lines: dict[int, int] = {}  # of the last bound, or else of the first mention

    def add_column(self, line: int, name: str) -> int:
        column = self.columns[name] = len(self.columns)
        self.column_lines[column] = line
        return column

    def add_row(
        self, line: int, name: str, terms: dict[int, Number], lower: Limit, upper: Limit
    ) -> None:
        least, most = self._finite(line, name, lower, upper)
        if 0 in terms.values():
            terms = {column: value for column, value in terms.items() if value}
        self.constraints.append(Constraint(terms, lower=least, upper=most, name=name))
        self.row_lines.append(line)

    def note(self, columns: Iterable[int], remark: str) -> None:
        """Make `remark` about these columns, if there are any."""
        if ordered := sorted(columns):
            names = list(self.columns)
            self.source.note(None, f"{remark}: {such_as([names[j] for j in ordered])}")

    def program(self) -> Program:
        """The program with the stated bounds, as if every variable were continuous."""
        variables = []
        for name, j in self.columns.items():
            least, most = self._finite(
                self.column_lines[j], name, self.lower.get(j, 0), self.upper.get(j, math.inf)
            )
            variables.append(Variable(self.costs.get(j, 0), lower=least, upper=most, name=name))
        return Program(variables, self.constraints, maximize=self.maximize, constant=self.constant)

    def relaxation(self) -> Program:
        """The program's linear relaxation, with a note on all that it leaves out."""
        for j in self.semicontinuous:
            self.lower[j] = min(self.lower.get(j, 0), 0)
            self.upper[j] = max(self.upper.get(j, math.inf), 0)
        program = self.program()
        self.note(self.integers, "integer variables are relaxed to continuous ones")
        self.note(self.semicontinuous, "semi-continuous variables are relaxed to ranges with 0")
        huge = {j for j, bound in self.upper.items() if 10**30 <= bound < math.inf}
        huge |= {j for j, bound in self.lower.items() if -math.inf < bound <= -(10**30)}
        self.note(huge, "bounds of 1e30 or more are finite here (write 'inf' for none)")
        return program

    def _finite(
        self, line: int, name: str, lower: Limit, upper: Limit
    ) -> tuple[Number | None, Number | None]:
        if (isinstance(lower, float) and lower > 0) or (isinstance(upper, float) and upper < 0):
            raise self.source.error(line, f"{excerpt(name)} is required to be infinite")
        return (
            None if isinstance(lower, float) else lower,
            None if isinstance(upper, float) else upper,
        )
