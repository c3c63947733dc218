"""Matching in a graph. An edge e fits into every lottery for (x without e, α) if α ≤ 1/(2 − x_e).
That gives 1/2 at any point. Extreme points take only the values 0, 1/2 and 1, which gives 2/3.
"""

from fractions import Fraction

from hypothesis import given

from certify.families import odd_cycle
from certify.testing import instances
from tests.methods.lemmas.cases import HAIR, counterexample, extreme, pointed, uniform, with_an_edge
from tests.methods.lemmas.definitions import can_go_last, largest_alpha, least_room

graphs = instances("matching", k=2)


def fits(instance, point, name, excess=0):
    return can_go_last(instance, point, 1 / (2 - point[name]) + excess, name)


def half_integral(instance, point):
    return all(x.denominator <= 2 for x in point.values())


@given(with_an_edge(pointed(graphs)))
def test_an_edge_fits_the_worst_lottery(case):
    instance, point, name = case
    assert fits(instance, point, name)
    assert least_room(instance, point, Fraction(1, 2), name) >= point[name] / 2


@given(with_an_edge(extreme(graphs)))
def test_at_an_extreme_point_any_edge_fits_at_two_thirds(case):
    instance, point, name = case
    assert half_integral(instance, point)
    assert least_room(instance, point, Fraction(2, 3), name) >= Fraction(2, 3) * point[name]


def test_the_bound_on_alpha_is_sharp():
    counterexample(with_an_edge(pointed(graphs)), lambda *case: fits(*case, excess=HAIR))


def test_two_thirds_needs_an_extreme_point():
    cases = with_an_edge(pointed(graphs))
    counterexample(cases, lambda g, x, e: can_go_last(g, x, Fraction(2, 3), e))


def test_it_needs_a_graph():
    counterexample(with_an_edge(pointed(instances("matching", k=3))), fits)
    counterexample(extreme(instances("matching", k=3)), half_integral)


def test_it_needs_unit_demands():
    counterexample(with_an_edge(pointed(instances("uniform", k=2))), fits)


def test_the_triangle_allows_no_more():
    assert largest_alpha(odd_cycle(3), uniform(odd_cycle(3), "1/2")) == Fraction(2, 3)
