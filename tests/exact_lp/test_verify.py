"""Each rule of the verifier, broken alone."""

import math
from dataclasses import replace
from fractions import Fraction
from functools import cache
from operator import mul
from random import Random

import pytest

from exact_lp import Constraint, Program, Result, Variable, VerificationError, engine, solve
from exact_lp import verify as module

TINY = Fraction(1, 10**50)
ROWS = [Constraint({0: 1, 1: 1}, upper=2), Constraint({0: 1, 1: -1}, lower=0)]
OPTIMAL = (
    Program([Variable(1), Variable(3, upper=5)], ROWS, maximize=True, constant=1),
    Result("optimal", objective=5, primal=(1, 1), dual=(2, -1)),
)
INFEASIBLE = (
    Program([Variable(), Variable(lower=2)], ROWS),
    Result("infeasible", farkas=(1, -1)),
)
UNBOUNDED = (
    Program([Variable(), Variable(-1)], ROWS[1:]),
    Result("unbounded", primal=(0, 0), ray=(1, 1)),
)


@pytest.mark.parametrize(
    ("case", "forgery", "message"),
    [
        (OPTIMAL, {"primal": (1, -TINY)}, "point violates variable 1"),
        (OPTIMAL, {"primal": (1 + TINY, 1)}, "point violates constraint 0"),
        (OPTIMAL, {"primal": (1 - TINY, 1)}, "point violates constraint 1"),
        (OPTIMAL, {"primal": (1,)}, "wrong length"),
        (OPTIMAL, {"objective": 4}, "objective is not the point's"),
        (OPTIMAL, {"objective": 3, "primal": (2, 0)}, "dual bound differs"),
        (OPTIMAL, {"dual": (2 + TINY, -1)}, "dual bound differs"),
        (OPTIMAL, {"dual": (2 - TINY, -1)}, "bound that does not exist"),
        (OPTIMAL, {"dual": (4, 1)}, "bound that does not exist"),
        (OPTIMAL, {"dual": None}, "dual is missing"),
        (INFEASIBLE, {"farkas": (0, 0)}, "Farkas sum is not false"),
        (INFEASIBLE, {"farkas": (1, 0)}, "Farkas sum is not false"),
        (INFEASIBLE, {"farkas": (-1, 1)}, "bound that does not exist"),
        (UNBOUNDED, {"primal": (0, TINY)}, "point violates constraint 0"),
        (UNBOUNDED, {"ray": (1, 1 + TINY)}, "ray violates constraint 0"),
        (UNBOUNDED, {"ray": (1, -1)}, "ray violates variable 1"),
        (UNBOUNDED, {"ray": (1, 0)}, "does not improve"),
        (UNBOUNDED, {"ray": (0, 0)}, "does not improve"),
        (UNBOUNDED, {"ray": (1, 1, 1)}, "wrong length"),
        (OPTIMAL, {"objective": None}, "objective is missing"),
        (OPTIMAL, {"objective": 6}, "objective is not the point's"),
    ],
)
def test_a_forged_witness_is_refused(case, forgery, message):
    program, result = case
    module.verify(program, result)
    with pytest.raises(VerificationError, match=message):
        module.verify(program, replace(result, **forgery))


@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize("cost", [-1, -TINY, 0, TINY, 1])
def test_a_ray_must_improve_in_the_sense_of_the_program(maximize, cost):
    program = Program([Variable(cost, lower=3)], [], maximize=maximize)
    improves = cost > 0 if maximize else cost < 0
    assert accepts(program, Result("unbounded", primal=(3,), ray=(1,))) == improves


@pytest.mark.parametrize(
    ("lower", "upper", "crossed"),
    [(1, 1 - TINY, True), (1, 1, False), (0, 1, False), (1, None, False), (None, -1, False)],
)
def test_only_bounds_that_really_cross_need_no_farkas_sum(lower, upper, crossed):
    free = Variable(lower=None)
    for variable, row in [
        (Variable(lower=lower, upper=upper), Constraint({0: 1})),
        (free, Constraint({0: Fraction(1, 3)}, lower=lower, upper=upper)),
    ]:
        program = Program([free, variable], [row])
        assert accepts(program, Result("infeasible", farkas=(0,))) == crossed


def accepts(program, result):
    try:
        module.verify(program, result)
    except VerificationError:
        return False
    return True


def is_proof(program, result):
    """The three theorems of the alternative, in plain fractions."""
    items, sense = [*program.variables, *program.constraints], 1 if program.maximize else -1
    gains = [sense * variable.cost for variable in program.variables]

    def within(x, scale):
        rows = [sum(a * x[j] for j, a in row.terms.items()) for row in program.constraints]
        return all(
            (item.lower is None or value >= item.lower * scale)
            and (item.upper is None or value <= item.upper * scale)
            for item, value in zip(items, [*x, *rows], strict=True)
        )

    def bound(gains, y):
        pairs = list(zip(y, program.constraints, strict=True))
        rest = [g - sum(m * row.terms.get(j, 0) for m, row in pairs) for j, g in enumerate(gains)]
        terms = [
            (f, i.upper if f > 0 else i.lower) for f, i in zip([*rest, *y], items, strict=True) if f
        ]
        return math.inf if any(b is None for _, b in terms) else sum(f * b for f, b in terms)

    if result.status == "infeasible":
        return bound([0] * len(gains), result.farkas) < 0
    if not within(result.primal, 1):
        return False
    if result.status == "unbounded":
        return within(result.ray, 0) and sum(map(mul, gains, result.ray)) > 0
    value = sum(map(mul, gains, result.primal))
    best = bound(gains, [sense * y for y in result.dual])
    return sense * (result.objective - program.constant) == value == best


@cache
def trials():
    """Solved programs with fractions everywhere, each also with one number of its result moved."""
    rng, found = Random(0), []

    def number():
        return Fraction(rng.randint(-4, 4), rng.choice([1, 1, 2, 3, 5]))

    def bounds():
        low, high = sorted([number(), number()])
        return {"lower": rng.choice([low, low, None]), "upper": rng.choice([high, high, None])}

    for _ in range(80):
        variables = [Variable(number(), **bounds()) for _ in range(3)]
        rows = [Constraint({j: number() for j in range(3)}, **bounds()) for _ in range(2)]
        program = Program(variables, rows, maximize=rng.random() < 0.5, constant=number())
        found.append((program, result := solve(program)))
        for field in "primal", "dual", "farkas", "ray":
            if vector := list(getattr(result, field) or ()):
                vector[rng.randrange(len(vector))] += number()
                forged = replace(result, **{field: tuple(vector)})
                if result.status == "optimal":
                    value = sum(v.cost * x for v, x in zip(variables, forged.primal, strict=True))
                    forged = replace(forged, objective=value + program.constant)
                found.append((program, forged))
    return [(program, result, is_proof(program, result)) for program, result in found]


@pytest.mark.parametrize("spare", [2**27, -(2**27)], ids=["whole", "fractions"])
@pytest.mark.parametrize("long", [100_000, 0], ids=["gcd", "product"])
def test_it_accepts_exactly_the_proofs(monkeypatch, spare, long):
    cases = trials()
    assert len({(result.status, proof) for _, result, proof in cases}) == 6
    monkeypatch.setattr(module, "_SPARE_BITS", spare)
    monkeypatch.setattr(module, "_LONG_BITS", long)
    for program, result, proof in cases:
        assert accepts(program, result) == proof


def test_long_fractions_are_added_without_a_float():
    ends = [Fraction(1, 3**70), Fraction(1, 5**50), -Fraction(1, 3**70) - Fraction(1, 5**50)]
    row = Constraint({0: 1, 1: 1, 2: 1}, upper=-Fraction(1, 7**200))
    for sign in 1, -1:
        variables = [Variable(lower=sign * end) for end in ends]
        for upper, false in (row.upper, True), (0, False):
            program = Program(variables, [replace(row, upper=upper)])
            assert accepts(program, Result("infeasible", farkas=(1,))) == false


def test_solve_returns_nothing_unverified(monkeypatch):
    monkeypatch.setattr(engine, "find_result", lambda *_: INFEASIBLE[1])
    with pytest.raises(VerificationError):
        solve(OPTIMAL[0])
