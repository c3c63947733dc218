"""`general` removes the edges whose score is at most 2k + 1, and packs in the reverse order."""

from fractions import Fraction
from random import Random

import pytest

from certify import Edge, Instance
from certify.core.model import Model
from certify.methods import general
from tests.methods.lemmas.definitions import is_lottery
from tests.methods.lemmas.test_general import score
from tests.methods.steps import slow
from tests.methods.steps.running import built, numbered
from tests.support import random_point, untidy_instance


def removal_order(instance, point, k):
    def size(name):
        return sum(d / instance.vertices[v] for v, d in instance.edges[name].demands.items())

    rest, removed = {name: x % 1 for name, x in point.items() if x % 1}, []
    while rest:
        leaving = [name for name in rest if score(instance, rest, name) <= 2 * k + 1]
        removed += sorted(leaving, key=size)
        rest = {name: x for name, x in rest.items() if name not in leaving}
    return removed[::-1]


@pytest.mark.parametrize("seed", range(8))
def test_it_is_first_fit_in_the_order_of_the_scores(seed):
    instance, alpha = untidy_instance(seed), Fraction(1, 7)
    point, model = random_point(instance, seed), Model(instance)
    scores = model.named(general.scores(model, numbered(model, point)))
    assert scores == {name: score(instance, point, name) for name in point}
    order = removal_order(instance, point, max(model.k, 1))
    steps = slow.fractions(point, alpha, order) + slow.bundles(point, alpha)
    assert built("general", instance, point, alpha)[0] == slow.first_fit(instance, steps)


@pytest.mark.parametrize("seed", range(2))
def test_the_binomial_tree_fits_only_because_of_the_order(seed):
    tree, point = slow.binomial_tree(5)
    alpha = Fraction(1, 5)
    with pytest.raises(AssertionError, match="er did not fit"):
        slow.first_fit(tree, slow.fractions(point, alpha, tree.edges))
    instance = slow.shuffled(tree, Random(seed)) if seed else tree
    assert is_lottery(tree, built("general", instance, point, alpha)[0], point, alpha)


@pytest.mark.parametrize(
    ("excess", "waits"), [(0, False), (Fraction(1, 10**30), True), (Fraction(-1, 2**20), False)]
)
def test_an_edge_waits_exactly_if_its_score_is_above_the_limit(excess, waits):
    """The crowded edge is the smaller, so it goes in first only if it is removed a round later."""
    edges = {"crowded": Edge({"v": 4}), **{f"e{i}": Edge({"v": 1}) for i in range(8)}}
    instance = Instance({"v": 8, "w": 1}, {**edges, "large": Edge(["w"])})
    point = {**dict.fromkeys(instance.edges, Fraction(1, 2)), "crowded": Fraction(1, 2) + excess}
    assert score(instance, point, "crowded") == 3 + excess
    order = built("general", instance, point, Fraction(1, 3))[1]
    assert order[:2] == (["crowded", "large"] if waits else ["large", "crowded"])


def test_the_rounding_of_the_values_is_too_fine_to_hold_an_edge_back():
    edges = {"crowded": Edge({"v": 4}), **{f"e{i}": Edge({"v": 1}) for i in range(8)}}
    instance, hair = (
        Instance({"v": 8, "w": 1}, {**edges, "large": Edge(["w"])}),
        Fraction(1, 10**15),
    )
    point = {
        **dict.fromkeys(instance.edges, Fraction(1, 2) - hair),
        "crowded": Fraction(1, 2) + hair,
    }
    assert built("general", instance, point, Fraction(1, 3))[1][:2] == ["large", "crowded"]


def test_exact_scores_decide_when_the_rounded_ones_are_all_too_high(monkeypatch):
    monkeypatch.setattr(general, "_GRID", 1)
    instance = Instance({"v": 1}, {name: Edge(["v"]) for name in "abc"})
    assert built("general", instance, dict.fromkeys("abc", Fraction(1, 3)), Fraction(1, 3))[
        1
    ] == list("cba")


def test_an_infeasible_point_is_an_error_and_no_endless_loop():
    instance = Instance({"v": 1}, {name: Edge(["v"]) for name in "abc"})
    with pytest.raises(ArithmeticError, match="infeasible"):
        built("general", instance, dict.fromkeys("abc", Fraction(9, 10)), Fraction(1, 3))
