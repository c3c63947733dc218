"""Lemma 1. Take a lottery for (x without e, α), and let β_u be the probability that e does not fit
at u. If 1 − Σ_{u∈e} β_u ≥ α·x_e, then e can be put into exactly α·x_e of the lottery.
"""

from hypothesis import event, given
from hypothesis import strategies as st

from certify.testing import instances, lotteries
from tests.methods.lemmas.cases import counterexample, last_steps
from tests.methods.lemmas.definitions import (
    beta,
    is_lottery,
    is_point,
    room,
    with_one_more,
    without,
)
from tests.support import is_solution

steps = last_steps(instances())


def betas(instance, lottery, name):
    return [beta(instance, lottery, name, vertex) for vertex in instance.edges[name].demands]


def can_be_packed(instance, point, alpha, lottery, name):
    """Put the edge wherever it fits, cloning one solution, and test the outcome."""
    packed, left = [], alpha * point[name]
    for width, held in lottery:
        taken = min(width, left) if is_solution(instance, with_one_more(held, name)) else 0
        packed += [(taken, with_one_more(held, name)), (width - taken, held)]
        left -= taken
    return is_lottery(instance, [pair for pair in packed if pair[0]], point, alpha)


def union_bound(instance, lottery, name, combine=sum):
    return room(instance, lottery, name) >= 1 - combine(betas(instance, lottery, name))


@st.composite
def lotteries_that_may_hold_the_edge(draw):
    instance = draw(instances())
    return instance, list(draw(lotteries(instance))), draw(st.sampled_from(list(instance.edges)))


@given(last_steps(instances(max_copies=3)))
def test_the_lemma(case):
    instance, point, alpha, lottery, name = case
    assert is_point(instance, point)
    assert is_lottery(instance, lottery, without(point, name), alpha)
    assert union_bound(instance, lottery, name)
    if 1 - sum(betas(instance, lottery, name)) >= alpha * point[name]:
        event("the hypothesis holds")
        assert can_be_packed(*case)


def test_it_needs_its_inequality():
    counterexample(steps, can_be_packed)


def test_it_needs_every_vertex_and_not_just_the_worst():
    counterexample(steps, lambda g, x, a, lottery, e: union_bound(g, lottery, e, max))


def test_it_needs_a_lottery_without_the_edge():
    counterexample(lotteries_that_may_hold_the_edge(), union_bound)
