"""Random small programs, against Fourier–Motzkin elimination."""

from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import Phase, assume, find, given, settings
from hypothesis import strategies as st

from exact_lp import solve, strategy, tableau
from exact_lp.verify import verify
from float_lp.basis import Basis
from tests.exact_lp.programs import (
    ANY_SIZE,
    NEAR_TIES,
    SMALL,
    fourier_motzkin,
    is_extreme,
    programs,
)


def check(program, method):
    if method == "tableau":
        result = tableau.solve_small(program)
        assume(result is not None)
        verify(program, result)
    else:
        with patch.object(tableau, "_MOST_CELLS", 0):
            result = solve(program)
    assert (result.status, result.objective) == fourier_motzkin(program)
    if result.status == "optimal":
        assert is_extreme(program, result.primal)


@pytest.mark.parametrize("numbers", [SMALL, NEAR_TIES, ANY_SIZE], ids=["small", "ties", "any size"])
@pytest.mark.parametrize("method", ["tableau", "floats"])
@given(data=st.data())
def test_status_and_objective_agree(method, numbers, data):
    check(data.draw(programs(numbers)), method)


@given(programs(SMALL | NEAR_TIES), st.randoms(use_true_random=False))
def test_nothing_that_the_floats_say_can_make_the_answer_wrong(program, rng):
    def nonsense(count):
        picks = [np.array([rng.random() < 0.5 for _ in range(count)], bool) for _ in range(2)]
        verdict = rng.choice(["optimal", "infeasible", "unbounded", "unknown"])
        return verdict, rng.choice([Basis(*picks), None])

    def guess(matrix, cost, lower, *rest):
        return nonsense(len(lower))

    with patch.multiple(strategy, solve_floats=guess, resume=guess):
        check(program, "floats")


@pytest.mark.parametrize("status", ["optimal", "infeasible", "unbounded"])
def test_the_generator_reaches_every_status(status):
    def interesting(program):
        return len(program.constraints) > 1 and fourier_motzkin(program)[0] == status

    found = find(programs(SMALL), interesting, settings=settings(phases=[Phase.generate]))
    assert solve(found).status == status
