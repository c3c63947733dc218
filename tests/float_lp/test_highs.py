"""What the solver assumes of HiGHS. A change there would cost speed, not correctness."""

import highspy
import numpy as np
import pytest

from exact_lp import Constraint, Program, Variable, solve
from float_lp import highs
from float_lp.basis import Basis
from float_lp.clock import Deadline

INF = np.inf


def matrix(rows):
    dense = np.array(rows, float)
    starts = np.cumsum([0, *np.count_nonzero(dense, axis=1)], dtype=np.int32)
    return highs.Matrix(starts, dense.nonzero()[1].astype(np.int32), dense[dense != 0])


def guess(rows, cost, lower, upper, **options):
    solver = highs.create(**{"presolve": "off", **options})
    if not highs.load(solver, matrix(rows), *(np.array(v, float) for v in (cost, lower, upper))):
        return "refused"
    verdict, basis = highs.decide(solver, Deadline(), brief=True), highs.last_basis(solver)
    return verdict, basis and Basis(*(set(np.flatnonzero(marks)) for marks in basis))


@pytest.mark.parametrize("solver", ["simplex", "ipx"])
def test_a_rows_status_names_the_bound_that_its_activity_rests_at(solver):
    bounds = [0, 0, 1], [5, 5, 2]
    assert guess([[1, 1]], [-2, -1], *bounds, solver=solver) == ("optimal", Basis({0}, {2}))
    assert guess([[1, 1]], [2, 1], *bounds, solver=solver) == ("optimal", Basis({1}, set()))


def test_a_bound_from_1e20_is_infinite():
    assert guess([[1]], [-1], [0, 0], [1e19, INF])[0] == "optimal"
    assert guess([[1]], [-1], [0, 0], [1e20, INF])[0] == "unbounded"


def test_small_entries_are_dropped_and_large_ones_refused():
    assert guess([[2e-9]], [-1], [0, 0], [INF, 1])[0] == "optimal"
    assert guess([[1e-9]], [-1], [0, 0], [INF, 1])[0] == "unbounded"
    assert guess([[1e15]], [-1], [0, 0], [INF, 1]) == "refused"


def test_presolve_can_leave_no_basis():
    assert guess([[1, 1]], [1, 1], [0, 0, 3], [1, 1, 3], presolve="on") == ("infeasible", None)


def test_an_iteration_limit_is_no_verdict():
    assert guess([[1, 2]], [1, 1], [0, 0, 1], [5, 5, 5], simplex_iteration_limit=0)[0] == "unknown"


def test_the_float_factor_solves_in_our_order_and_knows_a_singular_matrix():
    rows, right = [[0, 2, 1], [3, 0, 0], [1, 1, 4]], np.array([1.0, 2.0, 3.0])
    factor = highs.FloatFactor(matrix(rows))
    assert np.array(rows) @ factor.solve(right) == pytest.approx(right)
    assert factor.solve_transposed(right) @ np.array(rows) == pytest.approx(right)
    assert not highs.FloatFactor(matrix([[1, 2], [2, 4]])).usable


def test_a_misspelt_option_is_an_error():
    with pytest.raises(ValueError, match="refuses the option presolv"):
        highs.create(presolv="off")


def test_the_callers_own_use_of_highs_is_not_disturbed():
    def run_theirs():
        theirs = highs.create(threads=2)
        theirs.addVar(0, 1)
        return theirs.run()

    program = Program([Variable(1), Variable(1)], [Constraint({0: 1, 1: 1}, lower=1)])
    alone = solve(program)
    try:
        assert run_theirs() == highspy.HighsStatus.kOk
        assert solve(program) == alone
        assert guess([[1]], [1], [0, 1], [2, 2])[0] == "optimal"
        assert run_theirs() == highspy.HighsStatus.kOk
    finally:
        highspy.Highs.resetGlobalScheduler(True)


@pytest.mark.parametrize("seed", range(10))
def test_both_ways_to_read_a_basis_agree(seed):
    rng = np.random.default_rng(seed)
    rows = rng.integers(-3, 4, (12, 20))
    lower, upper = -rng.integers(1, 5, 32).astype(float), rng.integers(1, 5, 32).astype(float)
    lower[20:24], upper[24:28] = -INF, INF
    solver = highs.create(solver="simplex", presolve="off")
    assert highs.load(solver, matrix(rows), rng.normal(size=20), lower, upper)
    assert highs.decide(solver, Deadline(), brief=True) == "optimal"
    quick = highs.simplex_basis(solver, lower, upper)
    assert quick.same_as(highs.last_basis(solver))
    assert not quick.same_as(Basis(quick.basic, ~quick.at_upper))
