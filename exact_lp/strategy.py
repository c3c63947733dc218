"""Which floating-point algorithm to run. The choice rests on structure and counts, never on time.

The dual simplex method wins while its bases stay nearly triangular, as on graphs and circuits.
Where they fill in, as on random hypergraphs, interior point with crossover is many times faster.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from highspy import Highs, HighsModelStatus
from numpy.typing import NDArray

from float_lp import highs
from float_lp.basis import Basis
from float_lp.clock import Deadline
from float_lp.highs import Floats, Guess, Matrix

_FEW_ENTRIES = 1500
_FEW_ROWS = 120
_LONG_ROW = 2000
"""Presolve and the bound-flipping ratio test can take time quadratic in the length of a row."""


def solve_floats(
    matrix: Matrix, cost: Floats, lower: Floats, upper: Floats, deadline: Deadline
) -> Guess:
    """Minimise from scratch. The bounds list the columns and then the rows."""
    problem = _Problem(matrix, cost, lower, upper, deadline)
    for method in _methods(problem):
        verdict, basis = method()
        if verdict != "unknown":
            break
    return verdict, basis


def resume(
    matrix: Matrix, cost: Floats, lower: Floats, upper: Floats, start: Basis, deadline: Deadline
) -> Guess:
    """Minimise from a basis, by the primal or the dual simplex method as HiGHS sees fit."""
    return _Problem(matrix, cost, lower, upper, deadline).solve(start, simplex_strategy=0)


@dataclass(frozen=True)
class _Problem:
    matrix: Matrix
    cost: Floats
    lower: Floats
    upper: Floats
    deadline: Deadline

    @property
    def tiny(self) -> bool:
        return len(self.matrix.values) <= _FEW_ENTRIES and len(self.lower) <= _FEW_ENTRIES

    def solve(self, start: Basis | None = None, **options: int | str) -> Guess:
        solver = self._load(**options)
        if solver is None:
            return "unknown", None
        if start is not None:
            highs.start_from(solver, start)
        return highs.optimise(solver, self.deadline, brief=self.tiny)

    def interior_point(self) -> Guess:
        # Presolve earns its time by substituting equations; on inequalities alone it seldom does.
        equations = (self.lower == self.upper)[len(self.cost) :].any()
        presolve = equations and np.diff(self.matrix.starts).max() < _LONG_ROW
        return self.solve(solver="ipx", presolve="on" if presolve else "off")

    def short_columns_first(self, lengths: NDArray[np.intp]) -> Guess:
        """Try the simplex method, at first with the longest columns held at their lower bounds.

        One iteration a row is enough unless the bases fill in, and until then iterations are cheap.
        """
        solver = self._load(simplex_iteration_limit=len(self.matrix.starts))
        if solver is None:
            return "unknown", None
        long = lengths > np.sort(lengths)[len(lengths) * 3 // 4]
        held = np.flatnonzero(long & np.isfinite(self.lower[: len(lengths)])).astype(np.int32)
        if len(held):
            solver.changeColsBounds(len(held), held, self.lower[held], self.lower[held])
            if highs.run(solver, self.deadline) == HighsModelStatus.kIterationLimit:
                return "unknown", None
            solver.changeColsBounds(len(held), held, self.lower[held], self.upper[held])
        return highs.optimise(solver, self.deadline, brief=False)

    def _load(self, **options: int | str) -> Highs | None:
        # A run that stalls is ended by a count: a clock would make the answer depend on timing.
        defaults: dict[str, int | str] = {
            "solver": "simplex",
            "presolve": "off",
            "simplex_iteration_limit": min(1000 + 30 * len(self.lower), 2**31 - 1),
            "ipm_iteration_limit": 300,
        }
        solver = highs.create(**defaults | options)
        return (
            solver if highs.load(solver, self.matrix, self.cost, self.lower, self.upper) else None
        )


def _methods(problem: _Problem) -> list[Callable[[], Guess]]:
    """List the methods to try, until one reaches a verdict."""
    simplex, interior = problem.solve, problem.interior_point
    if problem.tiny or not len(problem.matrix.values):
        return [simplex, interior]
    rows, columns = np.diff(problem.matrix.starts), np.bincount(problem.matrix.indices)
    graph = columns.max() <= 2 or rows.max() <= 2  # every basis is trees and cycles
    flat = len(columns) > 20 * len(rows)
    if rows.max() >= _LONG_ROW or (flat and not graph):
        return [interior, simplex]
    if graph or len(rows) <= _FEW_ROWS:
        return [simplex, interior]
    if (columns <= 2).mean() >= 0.4 or (rows <= 2).mean() >= 0.4:
        return [lambda: problem.short_columns_first(columns), interior, simplex]
    return [interior, simplex]
