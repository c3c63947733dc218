"""Lemma 2. Let demands and capacities be whole, e not clipped, and x a point. In any lottery for
(x without e, α), and at any vertex u of e, with d the demand of e and δ the least other demand,

    β_u ≤ α (b_u − d·x_e) / max(b_u − d + 1, δ),  and β_u = 0 if u has no other edge.
"""

import operator

from hypothesis import event, given
from hypothesis import strategies as st

from certify.testing import instances
from tests.methods.lemmas.cases import clipped, counterexample, divided, last_steps
from tests.methods.lemmas.definitions import beta, support, without

steps = last_steps(instances())


def sides(instance, point, alpha, lottery, name, least=min):
    """β and its bound, at each vertex of the edge."""
    others = [instance.edges[other].demands for other in support(without(point, name))]
    for vertex, d in instance.edges[name].demands.items():
        b, rest = instance.vertices[vertex], [own[vertex] for own in others if vertex in own]
        bound = alpha * (b - d * point[name]) / max(b - d + 1, least(rest)) if rest else 0
        yield beta(instance, lottery, name, vertex), bound


def holds(*case, relation=operator.le, least=min):
    return all(relation(blocked, bound) for blocked, bound in sides(*case, least=least))


@given(last_steps(instances(max_copies=3)))
def test_the_lemma(case):
    event("some β is above 0" if any(blocked for blocked, _ in sides(*case)) else "every β is 0")
    assert holds(*case)


def test_the_bound_is_reached():
    counterexample(steps, lambda *case: holds(*case, relation=lambda x, y: x < y or not x))


def test_it_needs_no_clipping():
    counterexample(last_steps(clipped(instances())), holds)


def test_the_plus_one_needs_whole_demands():
    counterexample(last_steps(st.builds(divided, instances(), st.integers(2, 12))), holds)


def test_it_needs_the_least_demand():
    counterexample(steps, lambda *case: holds(*case, least=max))


def test_it_needs_a_feasible_point():
    counterexample(steps, lambda g, x, a, lottery, e: holds(g, {**x, e: 1}, a, lottery, e))
