"""A direct 1/3 for k = 2. On a forest, the knapsack lotteries of the vertices glue, so the largest
α of a point is the least of those of its vertices, and is at least 1/2. At an extreme point, taking
one edge from each fractional cycle leaves a forest, and the removed edges are a solution.
"""

from fractions import Fraction

import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

from certify import Edge, Instance
from certify.testing import instances, lotteries
from tests.methods.lemmas.cases import (
    HAIR,
    costly,
    counterexample,
    extreme,
    fractional_cycles,
    knapsacks,
    pointed,
)
from tests.methods.lemmas.definitions import (
    degrees,
    fractional,
    graph,
    is_lottery,
    largest_alpha,
    restricted,
    support,
    without,
)
from tests.support import is_solution

graphs = instances(k=2)


def cycle_edges(instance, names):
    """The edges outside a spanning forest. One with a single vertex hangs on it like a leaf."""
    links = [name for name in names if len(instance.edges[name].demands) == 2]
    spanning = {name for *_, name in nx.minimum_spanning_edges(graph(instance, links), data=False)}
    return [name for name in links if name not in spanning]


forests = graphs.map(lambda g: restricted(g, without(g.edges, *cycle_edges(g, g.edges))))


def knapsack_alpha(instance, point, vertex):
    demands = {name: instance.edges[name].demands.get(vertex) for name in point}
    edges = {name: Edge({vertex: demand}) for name, demand in demands.items() if demand}
    star = Instance({vertex: instance.vertices[vertex]}, edges)
    return largest_alpha(star, {name: point[name] for name in edges})


def glues(instance, point):
    least = min(knapsack_alpha(instance, point, v) for v in degrees(instance, support(point)))
    return largest_alpha(instance, point) == least


def removed_edges_fit(instance, point):
    return is_solution(instance, dict.fromkeys(cycle_edges(instance, fractional(point)), 1))


@costly
@given(pointed(forests))
def test_the_lotteries_of_a_forest_glue(case):
    assert glues(*case)
    assert largest_alpha(*case) >= Fraction(1, 2)


@costly
@given(extreme(graphs) | fractional_cycles(), st.data())
def test_the_mixture_gives_each_fractional_edge_a_third(case, data):
    instance, point = case[0], {name: case[1][name] for name in fractional(case[1])}
    assert removed_edges_fit(instance, point)
    removed = {name: point[name] for name in cycle_edges(instance, point)}
    forest = data.draw(lotteries(instance, point=without(point, *removed), alpha="1/2"))
    rest = data.draw(lotteries(instance, point=removed))
    mixture = [*((2 * w / 3, held) for w, held in forest), *((w / 3, held) for w, held in rest)]
    assert is_lottery(instance, mixture, point, Fraction(1, 3))


def test_gluing_needs_a_forest():
    counterexample(pointed(graphs), glues)


def test_the_removed_edges_need_an_extreme_point():
    counterexample(pointed(graphs), removed_edges_fit)


def test_a_forest_fails_a_little_above_a_half():
    counterexample(knapsacks, lambda g, x: largest_alpha(g, x) >= Fraction(1, 2) + HAIR)
