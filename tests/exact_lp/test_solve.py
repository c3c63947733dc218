"""Programs with known answers, most of them out of reach of floating point."""

import logging
import random
from dataclasses import replace
from fractions import Fraction

import pytest

from exact_lp import Constraint, Program, Result, Variable, solve, tableau
from tests.exact_lp.programs import is_extreme, packing

TINY = Fraction(1, 10**60)
FREE = Variable(lower=None)


@pytest.fixture(params=["as it comes", "floats"])
def either_method(request, monkeypatch):
    if request.param == "floats":
        monkeypatch.setattr(tableau, "_MOST_CELLS", 0)


@pytest.fixture
def stages(caplog):
    caplog.set_level(logging.INFO, "exact_lp")
    return caplog


@pytest.mark.parametrize("maximize", [False, True])
def test_the_dual_is_the_rate_of_change_of_the_objective(either_method, maximize):
    sign = 1 if maximize else -1
    variables = [Variable(3 * sign), Variable(2 * sign), Variable(-sign)]

    def solved(shifts):
        rows = [
            Constraint({0: Fraction(1, 2), 1: Fraction(1, 3), 2: -1}, upper=4 + shifts[0]),
            Constraint({0: -1, 1: 1}, lower=1 + shifts[1]),
            Constraint({0: 1, 2: 1}, lower=9 + shifts[2], upper=9 + shifts[2]),
        ]
        return solve(Program(variables, rows, maximize=maximize, constant=7))

    base = solved([0, 0, 0])
    assert sign * base.dual[0] > 0
    for i, rate in enumerate(base.dual):
        assert solved([TINY * (i == j) for j in range(3)]).objective == base.objective + rate * TINY


def test_no_rows_and_no_columns(either_method):
    empty = solve(Program([], [], constant=5))
    assert empty == Result("optimal", objective=5, primal=(), dual=())
    assert solve(Program([Variable(2, lower=-3), Variable(-1, upper=4)], [])).primal == (-3, 4)
    assert solve(Program([Variable(-1)], [])).ray == (1,)
    assert solve(Program([], [Constraint({}, upper=0)])).dual == (0,)
    assert solve(Program([], [Constraint({}, lower=TINY)])).farkas == (-1,)


def test_every_number_returned_is_a_fraction_of_ints(either_method):
    result = solve(packing(60))
    for value in (result.objective, *result.primal, *result.dual):
        assert (type(value), type(value.numerator), type(value.denominator)) == (Fraction, int, int)
        assert value == Fraction(value.numerator, value.denominator)


@pytest.mark.parametrize(
    "program",
    [
        Program([Variable(lower=1, upper=1 - TINY)], [Constraint({0: 1})]),
        Program([FREE], [Constraint({0: 1}, lower=2, upper=1)]),
    ],
)
def test_crossed_bounds_are_infeasible(either_method, program):
    assert solve(program) == Result("infeasible", farkas=(0,))


@pytest.mark.parametrize("winner", [0, 1])
def test_a_tie_below_float_precision(either_method, winner):
    variables = [Variable(1 + TINY * (j == winner)) for j in range(2)]
    result = solve(Program(variables, [Constraint({0: 1, 1: 1}, upper=1)], maximize=True))
    assert (result.primal[winner], result.objective) == (1, 1 + TINY)


@pytest.mark.parametrize(("gap", "status"), [(TINY, "infeasible"), (0, "optimal")])
def test_infeasible_below_float_precision_or_a_single_point(either_method, gap, status):
    rows = [
        Constraint({0: 3, 1: 1}, upper=1),
        Constraint({0: 1, 1: 3}, upper=1),
        Constraint({0: 1, 1: 1}, lower=Fraction(1, 2) + gap),
    ]
    result = solve(Program([FREE, FREE], rows))
    assert result.status == status
    assert result.primal == (None if gap else (Fraction(1, 4), Fraction(1, 4)))


def test_unbounded_below_float_precision(either_method):
    rows = [Constraint({0: 1, 1: -1}, lower=0, upper=0)]
    result = solve(Program([Variable(1), Variable(-1 - TINY)], rows))
    assert result.status == "unbounded"
    assert result.ray[0] == result.ray[1] > 0


@pytest.mark.parametrize("power", [-400, -12, 16, 21, 400, 9000])
def test_numbers_that_highs_would_drop_or_take_for_infinite(either_method, power):
    size = Fraction(10) ** power

    def best(variable, *rows):
        return solve(Program([variable, Variable(1, upper=1)], rows, maximize=True)).objective - 1

    assert best(Variable(1, upper=size)) == size
    assert best(Variable(size, upper=1)) == size
    assert best(Variable(1), Constraint({0: 1}, upper=size)) == size
    assert best(Variable(1), Constraint({0: size}, upper=1)) == 1 / size
    assert best(Variable(-1), Constraint({0: 1, 1: 1}, lower=size + 1)) == -size


def test_a_zero_objective_still_gives_an_extreme_point(either_method):
    rows = [Constraint({0: 1, 1: sign}, lower=-1, upper=1) for sign in (1, -1)]
    program = Program([FREE, FREE], rows)
    assert sorted(map(abs, solve(program).primal)) == [0, 1]


def test_a_feasible_line_has_an_optimum_but_no_extreme_point(either_method):
    variables = [Variable(1, lower=None)] * 2
    assert solve(Program(variables, [Constraint({0: 1, 1: 1}, lower=3)])).objective == 3


def test_a_degenerate_assignment_with_hidden_costs_needs_no_exact_pivot(stages):
    n = 25
    hidden = random.Random(1).sample(range(n), n)
    variables = [Variable(1 - TINY * (hidden[i] == j)) for i in range(n) for j in range(n)]
    lines = [range(i * n, i * n + n) for i in range(n)] + [range(j, n * n, n) for j in range(n)]
    rows = [Constraint(dict.fromkeys(line, 1), lower=1, upper=1) for line in lines]
    assert solve(Program(variables, rows)).objective == n * (1 - TINY)
    assert "refining the basis" in stages.messages
    assert "pivoting exactly" not in stages.messages


def test_a_dense_master_with_long_right_hand_sides_needs_no_exact_pivot(stages):
    rng = random.Random(1)
    columns = [rng.sample(range(80), 25) for _ in range(160)]
    weights = [Fraction(rng.getrandbits(2000 - 50 * (j % 4)), 3**1262) for j in range(50)]
    rows = []
    for i in range(80):
        terms = {j: 1 for j, column in enumerate(columns) if i in column}
        rows.append(Constraint(terms, lower=sum(weights[j] for j in terms if j < 50)))
    assert solve(Program([Variable(1)] * 160, rows)).objective == sum(weights)
    assert "refining the basis" in stages.messages
    assert "pivoting exactly" not in stages.messages


def test_scaling_rows_and_columns_beyond_the_float_range_changes_nothing(stages):
    plain, rng = packing(300, largest_demand=20), random.Random(1)
    units = [Fraction(10) ** rng.randint(-350, 350) for _ in plain.variables]
    variables = [
        Variable(v.cost * unit, upper=1 / unit)
        for v, unit in zip(plain.variables, units, strict=True)
    ]
    rows = [
        Constraint({j: a * units[j] * unit for j, a in row.terms.items()}, upper=row.upper * unit)
        for row, unit in zip(plain.constraints, units, strict=False)
    ]
    assert solve(Program(variables, rows, maximize=True)).objective == solve(plain).objective
    assert "pivoting exactly" not in stages.messages


def test_many_blocks_with_unrelated_denominators(either_method):
    divisors = [2**400 + i for i in range(120)]
    rows = [Constraint({j: divisor}, upper=1) for j, divisor in enumerate(divisors)]
    result = solve(Program([Variable(1)] * len(rows), rows, maximize=True))
    assert result.primal == result.dual == tuple(Fraction(1, divisor) for divisor in divisors)


def test_a_packing_optimum_is_an_extreme_point(either_method):
    program = packing(30, largest_demand=9)
    assert is_extreme(program, solve(program).primal)


def test_large_infeasible_and_unbounded_programs_need_no_exact_pivot(stages):
    program = packing(1500)
    beyond = solve(program).objective + TINY
    too_good = Constraint({j: v.cost for j, v in enumerate(program.variables)}, lower=beyond)
    infeasible = replace(program, constraints=[*program.constraints, too_good])
    assert solve(infeasible).status == "infeasible"
    unbounded = replace(
        program, variables=[Variable(v.cost, lower=None) for v in program.variables]
    )
    assert solve(unbounded).status == "unbounded"
    assert "pivoting exactly" not in stages.messages
