"""`monotone` packs the largest demands first, and finds such an order whenever there is one."""

import re
from fractions import Fraction
from itertools import combinations, pairwise
from random import Random

import networkx as nx
import pytest

from certify import Edge, Instance
from certify.core.model import Model
from certify.families import random_instance
from certify.methods.method import NotApplicable
from certify.methods.monotone import monotone_order
from tests.methods.lemmas.definitions import is_lottery
from tests.methods.steps import slow
from tests.methods.steps.running import built
from tests.support import random_point, untidy_instance

LINK = r"'(\w+)' asks less than '(\w+)' at '(\w+)'"


def order_of(instance):
    model = Model(instance)
    return [model.edge_names[edge] for edge in monotone_order(model)]


def precedences(instance):
    """An arc from each edge to those that ask less of one of its vertices."""
    graph = nx.DiGraph()
    for (e, first), (f, second) in combinations(instance.edges.items(), 2):
        for v in first.demands.keys() & second.demands.keys():
            if first.demands[v] != second.demands[v]:
                graph.add_edge(*((e, f) if first.demands[v] > second.demands[v] else (f, e)))
    return graph


@pytest.mark.parametrize("seed", range(8))
def test_it_is_first_fit_from_the_largest_demand_down(seed):
    whole = random_instance("monotone", edges=12, k=3, seed=seed)
    instance, alpha = whole if seed < 2 else untidy_instance(seed, uniform=True), Fraction(1, 6)
    point = random_point(instance, seed)
    order = sorted(point, key=lambda e: -max(instance.edges[e].demands.values(), default=0))
    steps = slow.fractions(point, alpha, order) + slow.bundles(point, alpha)
    assert built("monotone", instance, point, alpha)[0] == slow.first_fit(instance, steps)


@pytest.mark.parametrize("seed", range(3))
def test_the_binomial_tree_fits_only_because_of_the_order(seed):
    tree, point = slow.binomial_tree(4)
    alpha = Fraction(1, 4)
    with pytest.raises(AssertionError, match="er did not fit"):
        slow.first_fit(tree, slow.fractions(point, alpha, tree.edges))
    instance = slow.shuffled(tree, Random(seed)) if seed else tree
    assert is_lottery(tree, built("monotone", instance, point, alpha)[0], point, alpha)


def test_an_order_is_found_or_a_true_cycle_is_named():
    rng, refusals = Random(0), 0
    for _ in range(150):
        edges = {
            f"e{i}": Edge({v: rng.randint(1, 3) for v in rng.sample("abcde", rng.randint(0, 3))})
            for i in range(rng.randint(1, 7))
        }
        instance = Instance(dict.fromkeys("abcde", rng.choice([3, 7])), edges)
        graph = precedences(instance)
        if nx.is_directed_acyclic_graph(graph):
            order = order_of(instance)
            assert sorted(order) == sorted(edges)
            assert all(order.index(e) < order.index(f) for e, f in graph.edges)
            continue
        with pytest.raises(NotApplicable) as caught:
            order_of(instance)
        links = re.findall(LINK, str(caught.value))
        assert all(edges[e].demands[v] < edges[f].demands[v] for e, f, v in links)
        assert all(first[1] == second[0] for first, second in pairwise(links + links[:1]))
        refusals += 1
    assert 20 < refusals < 130


def test_a_hidden_order_is_found_again():
    rng = Random(0)
    for _ in range(30):
        level, edges = dict.fromkeys("abcd", 1), {}
        for i in range(12):
            own = {v: level[v] + (rng.random() < 0.4) for v in rng.sample("abcd", 2)}
            edges[f"e{i}"], level = Edge(own), level | own
        instance = slow.shuffled(Instance(dict.fromkeys("abcd", 13), edges), rng)
        order = order_of(instance)
        assert all(order.index(e) < order.index(f) for e, f in precedences(instance).edges)


@pytest.mark.parametrize(
    ("length", "ending"), [(2, "'"), (4, "'"), (5, "around a cycle of 5 edges")]
)
def test_a_long_cycle_is_cut_short(length, ending):
    edges = {f"e{i}": Edge({f"v{i}": 1, f"v{(i + 1) % length}": 2}) for i in range(length)}
    with pytest.raises(NotApplicable) as caught:
        order_of(Instance({f"v{i}": 3 for i in range(length)}, edges))
    assert len(re.findall(LINK, str(caught.value))) == min(length, 4)
    assert str(caught.value).endswith(ending)


@pytest.mark.parametrize("unit", [1, Fraction(1, 2)])
def test_the_first_demands_give_the_order_if_they_can(unit):
    """Edges that never meet then come largest first too, which keeps the spans few."""
    asked = {
        "p": {"a": 2, "b": 1},
        "q": {"c": 4},
        "r": {},
        "s": {"d": 3},
        "t": {"a": 2},
        "u": {"e": 1},
    }
    edges = {name: Edge({v: d * unit for v, d in own.items()}) for name, own in asked.items()}
    assert order_of(Instance(dict.fromkeys("abcde", 4 * unit), edges)) == list("qsptur")
