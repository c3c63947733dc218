"""Theorem 1. Let one order of the edges sort the demands at every vertex, and let x be a point. An
edge e whose demands are the least at its vertices fits into every lottery for (x without e, α),
where α = 1/(2k). So x has a lottery at that α.
"""

from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from certify.testing import instances
from tests.methods.lemmas.cases import HAIR, clipped, counterexample, crowds, knapsacks, pointed
from tests.methods.lemmas.definitions import (
    can_go_last,
    largest_alpha,
    least_room,
    lp_optimum,
    sparsity,
    support,
)

monotone = st.one_of(instances(kind, k=k) for kind in ("monotone", "uniform") for k in (1, 2, 3))


def guarantee(instance):
    return Fraction(1, 2 * sparsity(instance))


def least_edges(instance, point):
    rows = [instance.edges[name].demands for name in support(point)]
    return [
        name
        for name, own in zip(support(point), rows, strict=True)
        if all(demand <= row.get(vertex, demand) for vertex, demand in own.items() for row in rows)
    ]


def has_a_lottery(instance, point):
    return largest_alpha(instance, point) >= guarantee(instance)


@given(pointed(monotone), st.data())
def test_an_edge_of_least_demand_fits_the_worst_lottery(case, data):
    instance, point = case
    name, alpha = data.draw(st.sampled_from(least_edges(instance, point))), guarantee(instance)
    assert least_room(instance, point, alpha, name) >= alpha * point[name]


@given(pointed(monotone))
def test_the_lottery_exists(case):
    assert has_a_lottery(*case)


def test_it_needs_the_order():
    counterexample(crowds, lambda g, x: can_go_last(g, x, guarantee(g), "big"))


def test_it_needs_monotone_demands():
    counterexample(pointed(instances("general")), least_edges)


def test_it_needs_no_clipping():
    counterexample(clipped(monotone).map(lambda g: (g, lp_optimum(g))), has_a_lottery)


def test_for_a_knapsack_there_is_no_lottery_a_little_above_a_half():
    counterexample(knapsacks, lambda g, x: largest_alpha(g, x) >= guarantee(g) + HAIR)
