"""Any demands: 1/(2k+1). Write s_ev = d_ev/b_v. In any lottery for (x without e, α),

    β_v ≤ α Σ_{f≠e} x_f (s_ev + s_fv),

so e fits if score(e) = x_e + Σ_{v∈e} Σ_{f∋v, f≠e} x_f (s_ev + s_fv) is at most 1/α. At a point the
average score, weighted by x, is at most 2k+1.
"""

from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from certify.families import ring
from certify.testing import instances
from tests.methods.lemmas.cases import (
    HAIR,
    clipped,
    costly,
    counterexample,
    crowd,
    divided,
    last_steps,
    pointed,
    uniform,
    with_an_edge,
)
from tests.methods.lemmas.definitions import (
    beta,
    can_go_last,
    gap,
    largest_alpha,
    sparsity,
    support,
    without,
)

general = st.builds(divided, instances(k=4), st.integers(1, 3))


def pressure(instance, point, name, vertex):
    demands = {other: instance.edges[other].demands.get(vertex) for other in point}
    terms = (
        x * (demands[name] + demands[f]) for f, x in without(point, name).items() if demands[f]
    )
    return sum(terms) / instance.vertices[vertex]


def score(instance, point, name):
    ends = instance.edges[name].demands
    return point[name] + sum(pressure(instance, point, name, vertex) for vertex in ends)


def beta_is_bounded(instance, point, alpha, lottery, name):
    return all(
        beta(instance, lottery, name, vertex) <= alpha * pressure(instance, point, name, vertex)
        for vertex in instance.edges[name].demands
    )


def average_is_bounded(instance, point):
    weighted = sum(point[name] * score(instance, point, name) for name in support(point))
    return weighted <= (2 * sparsity(instance) + 1) * sum(point.values())


@costly
@given(last_steps(general))
def test_the_bound_on_beta(case):
    assert beta_is_bounded(*case)


@costly
@given(with_an_edge(pointed(general)))
def test_an_edge_fits_the_worst_lottery_at_the_inverse_of_its_score(case):
    instance, point, name = case
    assert can_go_last(instance, point, 1 / score(instance, point, name), name)


@costly
@given(pointed(general))
def test_the_average_score_is_low_and_the_lottery_exists(case):
    assert average_is_bounded(*case)
    assert largest_alpha(*case) >= Fraction(1, 2 * sparsity(case[0]) + 1)


def test_it_needs_no_clipping():
    counterexample(last_steps(clipped(general)), beta_is_bounded)


def test_it_needs_a_feasible_point():
    counterexample(general.map(lambda g: (g, uniform(g, 1))), average_is_bounded)


def test_it_needs_the_order():
    cases = st.builds(crowd, st.integers(1, 7), st.just(1))
    counterexample(cases, lambda g, x: can_go_last(g, x, Fraction(1, 3), "big"))


def test_no_method_reaches_a_little_above_the_bound_of_the_ring():
    rings = st.tuples(st.builds(ring, st.just(3), st.integers(1, 200)))
    counterexample(rings, lambda g: 1 / gap(g) >= Fraction(1, 5) + HAIR)
