"""Theorem 3 (Carr and Vempala). If, for all weights w ≥ 0, an algorithm finds a solution worth at
least α·w·x, then calls of it yield a lottery for (x, α).

For k = 2, Shepherd and Vetta's rounding gives such an algorithm with α = 1/3, on the fractional
edges of an extreme point.
"""

from fractions import Fraction

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from certify import RatioMissed, carr_vempala
from certify.core.model import Model, to_fmpq
from certify.methods.third.oracle import approximate
from certify.testing import instances, solutions
from tests.methods.lemmas.cases import HAIR, costly, extreme, fractional_cycles, pointed
from tests.methods.lemmas.definitions import fractional, is_lottery, largest_alpha
from tests.support import is_solution

cases = pointed(instances(max_copies=2)) | fractional_cycles()


def dot(weights, values):
    return sum(weights[name] * value for name, value in values.items())


def exhaustive(instance):
    listed = list(solutions(instance))
    return lambda weights: max(listed, key=lambda held: dot(weights, held))


@costly
@given(cases)
def test_the_best_solutions_yield_a_lottery_at_the_largest_alpha(case):
    instance, point = case
    alpha = largest_alpha(instance, point)
    certificate = carr_vempala(instance, point, exhaustive(instance), alpha=alpha)
    assert is_lottery(instance, list(certificate.lottery), point, alpha)


@costly
@given(cases)
def test_a_little_above_it_some_weights_defeat_every_solution(case):
    instance, point = case
    alpha = largest_alpha(instance, point) + HAIR
    assume(alpha <= 1)
    with pytest.raises(RatioMissed) as caught:
        carr_vempala(instance, point, exhaustive(instance), alpha=alpha)
    weights = caught.value.weights
    assert min(weights.values()) >= 0
    assert all(dot(weights, held) < alpha * dot(weights, point) for held in solutions(instance))


@costly
@given(extreme(instances(k=2)) | fractional_cycles(), st.data())
def test_the_rounding_keeps_a_third(case, data):
    instance, point = case[0], {name: case[1][name] for name in fractional(case[1])}
    assume(point)
    weights = {name: data.draw(st.integers(0, 20)) for name in point}
    model = Model(instance)
    numbered = [{model.edge_numbers[e]: to_fmpq(v[e]) for e in point} for v in (point, weights)]
    found = {model.edge_names[e]: n for e, n in approximate(model, *numbered).items()}
    assert is_solution(instance, found)
    assert dot(weights, found) >= Fraction(dot(weights, point), 3)
