"""Unit demands and whole capacities. In a lottery for (x without e, α) each vertex blocks e in at
most α, so e fits if α ≤ 1/(x_e + k). That gives 1/(k+1) at any point, in any order.
"""

from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from certify import Instance
from certify.testing import instances
from tests.methods.lemmas.cases import counterexample, crowds, last_steps, pointed, with_an_edge
from tests.methods.lemmas.definitions import beta, can_go_last, least_room, sparsity

unit = instances("unit")


def blocks_at_most_alpha(instance, point, alpha, lottery, name):
    return all(beta(instance, lottery, name, v) <= alpha for v in instance.edges[name].demands)


def widened(instance, extra):
    return Instance({v: b + extra for v, b in instance.vertices.items()}, instance.edges)


@given(last_steps(instances("unit", max_copies=3)))
def test_a_vertex_blocks_at_most_alpha(case):
    assert blocks_at_most_alpha(*case)


@given(with_an_edge(pointed(unit)))
def test_any_edge_fits_the_worst_lottery(case):
    instance, point, name = case
    alpha = 1 / (point[name] + sparsity(instance))
    assert least_room(instance, point, alpha, name) >= alpha * point[name]


def test_it_needs_unit_demands():
    counterexample(crowds, lambda g, x: can_go_last(g, x, Fraction(1, 2), "big"))


def test_it_needs_whole_capacities():
    cases = last_steps(st.builds(widened, unit, st.just(Fraction(9, 10))))
    counterexample(cases, blocks_at_most_alpha)
