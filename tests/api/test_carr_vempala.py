"""Carr–Vempala with a user's algorithm, the rounding behind `oracle`, and Carathéodory."""

import random
from fractions import Fraction

import networkx as nx
import pytest
from flint import fmpq

from certify import Edge, InputError, Instance, RatioMissed, carr_vempala, pack, sparsify
from certify.core.given_point import feasible_point
from certify.core.model import Model, split_copies
from certify.families import odd_cycle, random_instance
from certify.methods.third.shepherd_vetta import round_forest
from certify.methods.third.trees import span_forest
from tests.support import is_solution, random_point, untidy_instance


def best_matching(instance):
    def algorithm(weights):
        graph = nx.Graph()
        for name in sorted(weights, key=weights.get):
            graph.add_edge(*instance.edges[name].demands, weight=weights[name], name=name)
        return [graph.edges[pair]["name"] for pair in nx.max_weight_matching(graph)]

    return algorithm


@pytest.mark.parametrize("seed", range(5))
def test_an_exact_matcher_gives_two_thirds(seed):
    instance = random_instance("matching", edges=40, k=2, seed=seed)
    point = random_point(instance, seed)
    certificate = carr_vempala(instance, point, best_matching(instance), alpha="2/3")
    assert (certificate.report.alpha, certificate.point) == (Fraction(2, 3), point)


def test_copies_are_trimmed_exactly():
    instance = Instance({"a": 10}, {name: Edge(["a"], copies=10) for name in "pq"})
    certificate = carr_vempala(
        instance, {"p": 6.5, "q": 3.25}, lambda w: {max(w, key=w.get): 10}, alpha=1
    )
    assert certificate.lottery.marginal("q") == Fraction(13, 4)


def test_a_missed_ratio_comes_with_its_weights():
    cycle = odd_cycle(7)
    with pytest.raises(RatioMissed) as caught:
        carr_vempala(cycle, dict.fromkeys(cycle.edges, 0.5), best_matching(cycle), alpha="0.9")
    weights = caught.value.weights
    assert min(weights.values()) >= 0
    best = sum(weights[name] for name in best_matching(cycle)(weights))
    assert best == caught.value.value < caught.value.promised == sum(weights.values()) * 9 / 20


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (["e0", "e1"], "vertex 'v1'"),
        ({"e0": 0.5}, "a fraction"),
        (["x"], "unknown"),
        (None, "None"),
    ],
)
def test_an_answer_that_is_no_solution(answer, message):
    cycle = odd_cycle(5)
    with pytest.raises(InputError, match=message):
        carr_vempala(cycle, dict.fromkeys(cycle.edges, 0.5), lambda _: answer, alpha="2/3")


@pytest.mark.parametrize("seed", range(40))
def test_a_forest_rounds_to_two_solutions_worth_as_much(seed):
    instance = (
        random_instance("general", edges=40, k=2, seed=seed)
        if seed % 2
        else untidy_instance(seed, k=2)
    )
    model, rng = Model(instance), random.Random(seed)
    _, point = split_copies(feasible_point(model, random_point(instance, seed), repair=False))
    _, left_over = span_forest(model, point)
    forest = {edge: x for edge, x in point.items() if edge not in left_over}
    weights = {edge: fmpq(rng.randint(0, 9)) for edge in forest}
    first, second = round_forest(model, forest, weights)
    assert sum(weights[e] for e in first + second) >= sum(weights[e] * forest[e] for e in forest)
    for edges in first, second:
        assert is_solution(instance, {model.edge_names[edge]: 1 for edge in edges})


@pytest.mark.parametrize("seed", range(8))
def test_sparsify_keeps_the_marginals_on_few_of_the_same_solutions(seed):
    instance = random_instance("general", edges=25, k=2, seed=seed)
    point = random_point(instance, seed)
    dense = pack(instance, point=point).lottery
    sparse = sparsify(dense)
    assert len(sparse) <= len(point) + 1 < len(dense)
    assert all(sparse.marginal(name) == dense.marginal(name) for name in instance.edges)
    solutions = [held for _, held in dense]
    assert all(held in solutions for _, held in sparse)
    assert pack(instance, point=point, sparse=True).lottery == sparse
