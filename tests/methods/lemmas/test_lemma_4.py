"""Lemma 4. Let k = 2 and let x be an extreme point. Let e be an edge at 1, or any edge if none is
at 1. Then every lottery for (x without e, 1/3) has room x_e/3 for e.

The first case holds at any point, and for any k with 1/(k+1).
"""

from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from certify.testing import instances, lotteries
from tests.methods.lemmas.cases import (
    HAIR,
    at_one,
    costly,
    counterexample,
    crowd,
    crowds,
    extreme,
    fractional_cycles,
    light_edge,
    pointed,
    with_an_edge,
)
from tests.methods.lemmas.definitions import (
    beta,
    can_go_last,
    is_extreme,
    least_room,
    room,
    sparsity,
    without,
)

THIRD = Fraction(1, 3)

graphs = instances(k=2)
whole_cases = with_an_edge(extreme(graphs), at_one)
cycle_cases = with_an_edge(fractional_cycles() | extreme(graphs).filter(lambda c: not at_one(c[1])))


@costly
@given(whole_cases)
def test_an_edge_at_one_fits_the_worst_lottery(case):
    instance, point, name = case
    assert least_room(instance, point, THIRD, name) >= THIRD


@costly
@given(cycle_cases)
def test_an_edge_of_a_cycle_fits_the_worst_lottery(case):
    instance, point, name = case
    assert least_room(instance, point, THIRD, name) >= THIRD * point[name]


@costly
@given(whole_cases | cycle_cases, st.data())
def test_each_end_blocks_at_most_a_third(case, data):
    instance, point, name = case
    lottery = list(data.draw(lotteries(instance, point=without(point, name), alpha=THIRD)))
    assert all(beta(instance, lottery, name, v) <= THIRD for v in instance.edges[name].demands)
    assert room(instance, lottery, name) >= THIRD


@costly
@given(with_an_edge(pointed(instances(k=4)), at_one))
def test_an_edge_at_one_fits_at_any_point_for_any_k(case):
    instance, point, name = case
    assert can_go_last(instance, point, Fraction(1, sparsity(instance) + 1), name)


def test_it_needs_to_prefer_an_edge_at_one():
    cases = st.builds(crowd, st.integers(1, 7), st.just(1))
    assert is_extreme(*counterexample(cases, lambda g, x: can_go_last(g, x, THIRD, "big")))


def test_the_second_case_needs_an_extreme_point():
    counterexample(crowds, lambda g, x: at_one(x) or can_go_last(g, x, THIRD, "big"))


def test_it_needs_a_graph():
    cases = st.builds(light_edge, st.just(3), st.integers(1, 50))
    assert is_extreme(*counterexample(cases, lambda g, x: can_go_last(g, x, THIRD, "e")))


def test_it_fails_a_little_above_a_third():
    cases = st.builds(light_edge, st.just(2), st.integers(1, 100))
    assert is_extreme(*counterexample(cases, lambda g, x: can_go_last(g, x, THIRD + HAIR, "e")))
