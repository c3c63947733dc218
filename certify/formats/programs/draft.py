"""A linear program as an MPS or LP file states it, with what `Program` has no room for."""

import math
from collections.abc import Iterable

from certify.data.errors import InputError
from certify.data.rationals import excerpt
from certify.formats.text.numbers import Limit, Number
from certify.formats.text.options import Options
from certify.formats.text.source import Source, such_as
from exact_lp import Constraint, Program, Variable

SOLVERS_INFINITY = 10**20
"""From this size on, most solvers take a bound for none."""


class Draft:
    """Columns are numbered in the order of their first mention. Only stated bounds are held."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.maximize: bool | None = None  # None while neither the file nor the user has said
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

    def choose_sense(self, options: Options) -> None:
        if options.maximize and options.minimize:
            raise InputError("--maximize and --minimize contradict each other; give only one")
        if options.maximize or options.minimize:
            if self.maximize not in (None, bool(options.maximize)):
                flag, stated = ("max", "min") if options.maximize else ("min", "max")
                self.source.note(None, f"--{flag}imize overrules the file, which {stated}imises")
            self.maximize = bool(options.maximize)

    def program(self) -> Program:
        """The program with the stated bounds, as if every variable were continuous."""
        variables = []
        for name, j in self.columns.items():
            least, most = self._finite(
                self.column_lines[j], name, self.lower.get(j, 0), self.upper.get(j, math.inf)
            )
            variables.append(Variable(self.costs.get(j, 0), lower=least, upper=most, name=name))
        if self.maximize is None:
            self._note_sense(variables)
        self._note_huge_limits()
        maximize = bool(self.maximize)
        return Program(variables, self.constraints, maximize=maximize, constant=self.constant)

    def relaxation(self) -> Program:
        """The program's linear relaxation, with a note on all that it leaves out."""
        for j in self.semicontinuous:
            self.lower[j] = min(self.lower.get(j, 0), 0)
            self.upper[j] = max(self.upper.get(j, math.inf), 0)
        program = self.program()
        self.note(self.integers, "integer variables are relaxed to continuous ones")
        self.note(self.semicontinuous, "semi-continuous variables are relaxed to ranges with 0")
        return program

    def _note_sense(self, variables: list[Variable]) -> None:
        """Some writers drop the sense. Suspect that wherever doing nothing is allowed."""
        items: list[Variable | Constraint] = [*variables, *self.constraints]
        if not any(x.cost > 0 or (x.cost and x.lower != 0) for x in variables) or any(
            (item.lower or 0) > 0 or (item.upper or 0) < 0 for item in items
        ):
            return
        idle = all(not x.cost or (x.lower if x.cost > 0 else x.upper) == 0 for x in variables)
        outcome = ", and it is optimal to leave every variable at 0" if idle else ""
        remark = f"the file states no sense, so it is minimised{outcome}"
        self.source.note(None, f"{remark}; if it should be maximised, give --maximize")

    def _note_huge_limits(self) -> None:
        advice = "infinity to most solvers, but are finite here (write 'inf' for no limit)"
        columns = {j for j, bound in self.upper.items() if SOLVERS_INFINITY <= bound < math.inf}
        columns |= {j for j, bound in self.lower.items() if -math.inf < bound <= -SOLVERS_INFINITY}
        self.note(columns, f"bounds such as 1e20 and 1e30 are {advice}")
        if rows := [
            row.name
            for row in self.constraints
            if max(row.upper or 0, -(row.lower or 0)) >= SOLVERS_INFINITY
        ]:
            remark = f"right sides and ranges such as 1e20 and 1e30 are {advice}"
            self.source.note(None, f"{remark}: {such_as(rows)}")

    def _finite(
        self, line: int, name: str, lower: Limit, upper: Limit
    ) -> tuple[Number | None, Number | None]:
        if (isinstance(lower, float) and lower > 0) or (isinstance(upper, float) and upper < 0):
            raise self.source.error(line, f"{excerpt(name)} is required to be infinite")
        return (
            None if isinstance(lower, float) else lower,
            None if isinstance(upper, float) else upper,
        )
