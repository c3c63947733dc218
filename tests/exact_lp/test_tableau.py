"""The method for small programs, against the one for large programs."""

import random
from collections import Counter
from fractions import Fraction

from exact_lp import Constraint, Program, Variable, solve, tableau
from exact_lp.guided import solve_guided
from exact_lp.verify import verify
from float_lp.clock import Deadline
from tests.exact_lp.programs import is_extreme, packing


def degenerate_program(seed):
    """Rows that pass through one point or near it, with every kind of bound."""
    rng = random.Random(seed)

    def around(value):
        low, high = (value + sign * rng.choice([0, 0, 1, Fraction(5, 3)]) for sign in (-1, 1))
        kinds = [(low, high), (low, None), (None, high)] * 4 + [(None, None), (high + 1, None)]
        return dict(zip(["lower", "upper"], rng.choice(kinds), strict=True))

    point = [rng.randint(-2, 2) for _ in range(rng.randint(3, 10))]
    rows = [
        {
            j: Fraction(rng.randint(-4, 4), rng.randint(1, 2))
            for j in rng.sample(range(len(point)), 3)
        }
        for _ in range(rng.randint(1, 10))
    ]
    return Program(
        [Variable(rng.randint(-3, 3), **around(x)) for x in point],
        [Constraint(row, **around(sum(a * point[j] for j, a in row.items()))) for row in rows],
        maximize=seed % 2 == 1,
    )


def test_both_methods_agree():
    seen = Counter()
    for program in map(degenerate_program, range(200)):
        small, large = tableau.solve_small(program), solve_guided(program, Deadline())
        verify(program, small)
        assert (small.status, small.objective) == (large.status, large.objective)
        assert small.status != "optimal" or is_extreme(program, small.primal)
        seen[small.status] += 1
    assert min(seen[status] for status in ("optimal", "infeasible", "unbounded")) >= 20


def test_the_floats_take_over_when_the_work_runs_out(monkeypatch):
    program = packing(20, largest_demand=9)
    expected = tableau.solve_small(program).objective
    monkeypatch.setattr(tableau, "_MOST_WORK", 100)
    assert tableau.solve_small(program) is None
    assert solve(program).objective == expected
