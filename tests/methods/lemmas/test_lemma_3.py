"""Lemma 3. Let k = 2 and let x be an extreme point. Each component of its fractional edges has at
most one cycle, where two parallel edges make a cycle and so does an edge with one vertex. If no
edge is clipped and none is at 1, each component is a cycle.

For any k, a component has no more edges than vertices.
"""

import networkx as nx
from hypothesis import event, given

from certify.testing import instances
from tests.methods.lemmas.cases import (
    at_one,
    clipped,
    counterexample,
    extreme,
    fractional_cycles,
    pointed,
)
from tests.methods.lemmas.definitions import (
    components,
    degrees,
    fractional,
    is_extreme,
    lp_optimum,
    support,
)

graphs = instances(k=2)


def few_edges(instance, point):
    return all(len(es) <= len(vs) for vs, es in components(instance, fractional(point)))


def at_most_one_cycle(instance, point):
    """Count the independent cycles among the incidences, which has a meaning for any k."""
    for _, edges in components(instance, fractional(point)):
        links = nx.Graph([(e, (v,)) for e in edges for v in instance.edges[e].demands])
        loops = sum(len(instance.edges[e].demands) == 1 for e in edges)
        if len(nx.cycle_basis(links)) + loops > 1:
            return False
    return True


def only_cycles(instance, point):
    return set(degrees(instance, fractional(point)).values()) <= {2}


def only_cycles_unless_at_one(instance, point):
    return bool(at_one(point)) or only_cycles(instance, point)


@given(extreme(instances(k=2, max_copies=3)))
def test_each_component_has_at_most_one_cycle(case):
    event(f"{len(fractional(case[1]))} fractional edges")
    assert is_extreme(*case)
    assert at_most_one_cycle(*case)


@given(extreme(instances(k=4, max_copies=3)))
def test_no_component_has_more_edges_than_vertices(case):
    assert is_extreme(*case)
    assert few_edges(*case)


@given(extreme(graphs).filter(lambda case: not at_one(case[1])) | fractional_cycles())
def test_without_an_edge_at_one_the_components_are_cycles(case):
    instance, point = case
    assert is_extreme(instance, point)
    assert only_cycles(instance, point)
    assert all(len(instance.edges[name].demands) == 2 for name in support(point))


def test_it_needs_an_extreme_point():
    for claim in few_edges, at_most_one_cycle, only_cycles_unless_at_one:
        counterexample(pointed(graphs), claim)


def test_it_needs_a_graph():
    counterexample(extreme(instances(k=3)), at_most_one_cycle)


def test_the_cycles_need_no_edge_at_one():
    counterexample(extreme(graphs), only_cycles)


def test_the_cycles_need_no_clipping():
    counterexample(clipped(graphs).map(lambda g: (g, lp_optimum(g))), only_cycles_unless_at_one)
