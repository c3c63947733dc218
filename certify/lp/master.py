"""The master LP: cover x with the least total mass of known solutions. That mass is 1/α."""

from typing import Any

import numpy as np
from flint import fmpq

import exact_lp
from certify.core.covers import Cover, reached, side_by_side
from certify.core.model import Point, Solution, to_fmpq, to_fraction, whole_multiples
from certify.core.subproblem import Subproblem
from certify.lp import floats
from certify.lp.limit import Limit

_GRID = 1 << 40
_PRIMAL_SIMPLEX = 4


def least_cover(solutions: list[Solution], needs: Point, limit: Limit) -> tuple[list[fmpq], Point]:
    """The masses of least sum with which `solutions` cover `needs`, and the positive duals."""
    rows: dict[int, dict[int, int]] = {edge: {} for edge in needs}
    for index, solution in enumerate(solutions):
        for edge, count in solution.items():
            rows[edge][index] = count
    constraints = [exact_lp.Constraint(rows[e], lower=to_fraction(needs[e])) for e in needs]
    program = exact_lp.Program([exact_lp.Variable(1)] * len(solutions), constraints)
    result = limit.solve_exactly(program)
    weights = {edge: to_fmpq(w) for edge, w in zip(needs, result.dual or (), strict=True) if w}
    return [to_fmpq(mass) for mass in result.primal or ()], weights


class Master:
    """Each edge is measured in the copies of it that fit alone, so that entries are at most 1."""

    def __init__(self, problem: Subproblem, point: Point, limit: Limit) -> None:
        self.problem, self.limit = problem, limit
        self.point = {edge: point[edge] for edge in problem.edges}
        self.most = [problem.most(edge) for edge in range(len(problem.edges))]
        shares = (x / most for x, most in zip(self.point.values(), self.most, strict=True))
        self.needs = np.array([max(float(share), 1e-6) for share in shares])
        size = len(self.most)
        self.solver: Any = floats.create(
            presolve="off", simplex_strategy=_PRIMAL_SIMPLEX, dual_feasibility_tolerance=1e-9
        )
        self.solver.addRows(size, self.needs, np.full(size, np.inf), *floats.packed([{}] * size))
        self.solutions: list[Solution] = []
        self._known: set[frozenset[tuple[int, int]]] = set()
        self._essential = [{edge: most} for edge, most in enumerate(self.most)]
        self._masses: list[float] = []
        self._costs: list[float] = []
        self.add(self._essential)

    def add(self, solutions: list[Solution]) -> int:
        """Add those that are new, and return their number."""
        keyed = {frozenset(solution.items()): solution for solution in solutions}
        new = [solution for key, solution in keyed.items() if key not in self._known]
        self._known.update(keyed)
        self.solutions += new
        columns = [{edge: n / self.most[edge] for edge, n in s.items()} for s in new]
        bounds = np.zeros(len(new)), np.full(len(new), np.inf)
        self.solver.addCols(len(new), np.ones(len(new)), *bounds, *floats.packed(columns))
        return len(new)

    def insist(self, solution: Solution) -> None:
        """Add a solution that exact solves must see, whatever the floats think of it."""
        self._essential.append(solution)
        self.add([solution])

    def solve(self) -> tuple[float, list[int], list[float]] | None:
        """α, the dual as whole weights, and each edge's share of its need; None if HiGHS fails."""
        if not floats.solve(self.solver, self.limit):
            return None
        answer = self.solver.getSolution()
        self._masses, self._costs = answer.col_value, answer.col_dual
        one = self.worth_one
        weights = [
            int(y * _GRID) * (one // _GRID) // most if y > 1e-10 else 0
            for y, most in zip(answer.row_dual, self.most, strict=True)
        ]
        surplus = np.array(answer.row_value) / self.needs
        return 1 / self.solver.getObjectiveValue(), weights, surplus.tolist()

    @property
    def worth_one(self) -> int:
        """What the solutions in use are worth under the weights. A better one raises α."""
        return _GRID * max(self.most)

    def rounded_cover(self) -> Cover:
        """The last solve's lottery with its probabilities on a grid, and its exact α."""
        used = [(round(m * _GRID), s) for m, s in zip(self._masses, self.solutions, strict=False)]
        layout = self._cover([(fmpq(mass), s) for mass, s in used if mass > 0]).layout
        return Cover(reached(layout, self.point), layout)

    def exact_cover(self) -> tuple[Cover, dict[int, int], Solution]:
        """The best lottery of the essential and the nearly tight solutions, in exact arithmetic.

        Also returns the dual as coprime weights, and a solution among these that is worth the most
        under them. If no solution at all is worth more, the lottery is optimal.
        """
        tight = [s for s, cost in zip(self.solutions, self._costs, strict=False) if cost < 1e-7]
        self._essential += [s for s in tight if s not in self._essential]
        solutions = self._essential
        masses, dual = least_cover(solutions, dict(enumerate(self.point.values())), self.limit)
        used = [(mass, solution) for mass, solution in zip(masses, solutions, strict=True) if mass]
        _, weights = whole_multiples([to_fraction(y) for y in dual.values()])
        positive = {self.problem.edges[e]: weight for e, weight in zip(dual, weights, strict=True)}
        return self._cover(used), positive, self._in_model(used[0][1])

    def _cover(self, used: list[tuple[fmpq, Solution]]) -> Cover:
        total = sum((mass for mass, _ in used), fmpq())
        return Cover(1 / total, side_by_side((m / total, self._in_model(s)) for m, s in used))

    def _in_model(self, solution: Solution) -> Solution:
        return {self.problem.edges[edge]: count for edge, count in solution.items()}
