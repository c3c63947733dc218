"""The master LP: how far known solutions go from a floor of shares towards a target."""

from typing import Any, NamedTuple

import numpy as np
from flint import fmpq

import exact_lp
from certify.core.model import Solution, to_fmpq
from certify.fairness.problem import VALUE, Multipliers, Number, Problem, plain
from certify.lp import floats
from certify.lp.limit import Limit

_PRIMAL_SIMPLEX = 4


class Goal(NamedTuple):
    """By person, and for VALUE: a floor that known solutions reach, and a target above it."""

    floors: dict[int, fmpq]
    targets: dict[int, fmpq]


class Estimate(NamedTuple):
    """A solution helps if its shares are worth more than `enough` at these `prices`."""

    progress: float
    prices: dict[int, float]
    enough: float
    surplus: dict[int, float]


class Answer(NamedTuple):
    """The same exactly, with the lottery that makes that progress."""

    progress: fmpq
    prices: Multipliers
    enough: fmpq
    lottery: list[tuple[fmpq, Solution]]


class Master:
    """Maximise ρ ≤ 1 such that a mixture gives every row floor + ρ·(target − floor)."""

    def __init__(self, problem: Problem, scales: dict[int, fmpq], start: Solution) -> None:
        self.problem, self.scales = problem, scales
        self.places = {row: place for place, row in enumerate(scales)}
        self.solutions: list[Solution] = []
        self._shares: list[dict[int, Number]] = []
        self._numbers: dict[frozenset[tuple[int, int]], int] = {}
        self._essential = {0}
        self._masses: list[float] = []
        self.goal = Goal({}, {})
        self._stretch = 1.0
        self.solver: Any = floats.create(presolve="off", simplex_strategy=_PRIMAL_SIMPLEX)
        ends = np.append(np.full(len(scales), np.inf), 1)
        self.solver.addRows(
            len(ends), np.append(-ends[:-1], 1), ends, *floats.packed([{}] * len(ends))
        )
        self.solver.addCols(1, -np.ones(1), np.zeros(1), np.ones(1), *floats.packed([{}]))
        self.add([start])

    def add(self, solutions: list[Solution]) -> int:
        """Add those that are new, and return their number."""
        columns = []
        for solution in solutions:
            if (key := frozenset(solution.items())) not in self._numbers:
                shares: dict[int, Number] = {VALUE: self.problem.worth(solution)}
                for edge, count in solution.items():
                    for person, worth in self.problem.owners[edge]:
                        shares[person] = shares.get(person, 0) + worth * count
                self._shares.append(shares)
                self._numbers[key] = len(self.solutions)
                self.solutions.append(solution)
                column = {
                    self.places[row]: bounded(n / self.scales[row]) for row, n in shares.items()
                }
                columns.append({**column, len(self.places): 1.0})
        zeros = np.zeros(len(columns))
        self.solver.addCols(len(columns), zeros, zeros, zeros + np.inf, *floats.packed(columns))
        return len(columns)

    def insist(self, solution: Solution) -> None:
        """Add a solution that exact solves must see, whatever the floats think of it."""
        self.add([solution])
        self._essential.add(self._numbers[frozenset(solution.items())])

    def aim(self, goal: Goal) -> None:
        self.goal = goal
        rises = {
            row: (goal.targets[row] - low) / self.scales[row] for row, low in goal.floors.items()
        }
        steepest = max(rises.values(), default=0) or fmpq(1)
        self._stretch = max(bounded(steepest), 1e-300)
        self.solver.changeColBounds(0, 0, self._stretch)
        for row, place in self.places.items():
            low = bounded(goal.floors[row] / self.scales[row]) if row in rises else -np.inf
            self.solver.changeRowBounds(place, low, np.inf)
            self.solver.changeCoeff(place, 0, -float(rises.get(row, 0) / steepest))

    def estimate(self, limit: Limit) -> Estimate | None:
        """None if HiGHS fails."""
        if not floats.solve(self.solver, limit):
            return None
        found = self.solver.getSolution()
        reached, *self._masses = found.col_value
        *duals, one = found.row_dual
        prices = {row: y for row, y in zip(self.places, duals, strict=True) if y > 1e-11}
        surplus = dict(zip(self.places, found.row_value, strict=False))
        return Estimate(reached / self._stretch, prices, -one, surplus)

    def solve(self, limit: Limit) -> Answer:
        """The exact optimum over every known solution. The floats choose those to begin with."""
        chosen = self._essential | {i for i, mass in enumerate(self._masses) if mass > 1e-12}
        while True:
            answer, used = self._solve_over(sorted(chosen), limit)
            prices = answer.prices
            gains = {
                i: gain
                for i, shares in enumerate(self._shares if answer.progress < 1 else ())
                if (gain := sum([prices[r] * n for r, n in shares.items() if r in prices], fmpq()))
                > answer.enough
            }
            if not gains:
                self._essential = {0, *used}
                return answer
            chosen.update(sorted(gains, key=gains.__getitem__)[-len(self.places) :])

    def _solve_over(self, chosen: list[int], limit: Limit) -> tuple[Answer, list[int]]:
        floors, targets = self.goal
        rows = {row: {len(chosen): plain(low - targets[row])} for row, low in floors.items()}
        for place, index in enumerate(chosen):
            for row, amount in self._shares[index].items():
                if row in rows:
                    rows[row][place] = plain(amount)
        constraints = [exact_lp.Constraint(rows[row], lower=plain(floors[row])) for row in rows]
        constraints.append(
            exact_lp.Constraint(dict.fromkeys(range(len(chosen)), 1), lower=1, upper=1)
        )
        variables = [exact_lp.Variable()] * len(chosen) + [exact_lp.Variable(1, upper=1)]
        result = limit.solve_exactly(exact_lp.Program(variables, constraints, maximize=True))
        if result.primal is None or result.dual is None:
            raise ArithmeticError("the known solutions do not reach the floor")
        used = {i: to_fmpq(mass) for i, mass in zip(chosen, result.primal, strict=False) if mass}
        prices = {row: -to_fmpq(w) for row, w in zip(rows, result.dual, strict=False) if w}
        lottery = [(mass, self.solutions[i]) for i, mass in used.items()]
        progress, enough = to_fmpq(result.primal[-1]), to_fmpq(result.dual[-1])
        return Answer(progress, prices, enough, lottery), list(used)


def bounded(number: Number) -> float:
    """The nearest float that HiGHS accepts."""
    return float(max(min(fmpq(number), fmpq(10**12)), fmpq(-(10**12))))
