"""Which floating-point algorithm to run. The choice rests on structure and counts, never on time.

The dual simplex method wins while its bases stay nearly triangular, as on graphs and circuits.
Where they fill in, as on random hypergraphs, interior point with crossover is many times faster.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from highspy import Highs
from numpy.typing import NDArray

from exact_lp.crash import crash_basis, fills_in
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
    return _Problem(matrix, cost, lower, upper, deadline).simplex(start, simplex_strategy=0)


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

    def simplex(self, start: Basis | None = None, *, alien: bool = False, **options: int) -> Guess:
        if (solver := self._load(**options)) is None:
            return "unknown", None
        if start is not None:
            highs.start_from(solver, start, alien=alien)
        verdict = highs.decide(solver, self.deadline, brief=self.tiny)
        if verdict == "optimal" and not self.tiny and len(self.matrix.values):
            return verdict, highs.simplex_basis(solver, self.lower, self.upper)
        return verdict, highs.last_basis(solver)

    def interior_point(self) -> Guess:
        # Presolve earns its time by substituting equations; on inequalities alone it seldom does.
        equations = (self.lower == self.upper)[len(self.cost) :].any()
        presolve = equations and np.diff(self.matrix.starts).max() < _LONG_ROW
        if (solver := self._load(solver="ipx", presolve="on" if presolve else "off")) is None:
            return "unknown", None
        return highs.decide(solver, self.deadline, brief=self.tiny), highs.last_basis(solver)

    def while_sparse(self) -> Guess:
        """Try the simplex method, and give up if the bases fill in.

        One iteration a row is enough unless they do, and until then iterations are cheap.
        """
        start = self.crash()
        if start is not None and fills_in(self.matrix, start):
            return "unknown", None
        return self.simplex(start, alien=True, simplex_iteration_limit=len(self.matrix.starts))

    def crash(self) -> Basis | None:
        """Guess the optimal basis of a program like a matching.

        On flows, covers and independent sets the guess costs more pivots than it spares.
        """
        packing = (self.matrix.values >= 0).all() and (self.lower[len(self.cost) :] <= 0).all()
        if not (packing and _many_short(np.bincount(self.matrix.indices))):
            return None
        return crash_basis(self.matrix, self.cost, self.lower, self.upper, self.deadline)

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
    simplex, interior = problem.simplex, problem.interior_point
    if problem.tiny or not len(problem.matrix.values):
        return [simplex, interior]
    rows, columns = np.diff(problem.matrix.starts), np.bincount(problem.matrix.indices)
    graph = columns.max() <= 2 or rows.max() <= 2  # every basis is trees and cycles
    flat = len(columns) > 20 * len(rows)
    if rows.max() >= _LONG_ROW or (flat and not graph):
        return [interior, simplex]
    if len(rows) <= _FEW_ROWS:
        return [simplex, interior]
    if graph:
        return [lambda: simplex(problem.crash(), alien=True), interior]
    if _many_short(columns) or _many_short(rows):
        return [problem.while_sparse, interior, simplex]
    return [interior, simplex]


def _many_short(lengths: NDArray[np.integer]) -> bool:
    return bool((lengths <= 2).mean() >= 0.4)
