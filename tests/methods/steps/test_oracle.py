"""`oracle` runs Shepherd and Vetta's rounding, repairs its cycles, and builds on their answers."""

from fractions import Fraction
from random import Random

import pytest
from flint import fmpq

from certify import Edge, Instance, RatioMissed
from certify.core.model import Model
from certify.families import odd_cycle, projective_plane
from certify.methods.third import oracle, shepherd_vetta
from tests.methods.lemmas.definitions import is_lottery, load
from tests.methods.steps.running import built, numbered, optimum
from tests.support import is_solution

F = Fraction
THIRD = F(1, 3)
TRIANGLE = projective_plane(1, demand=5)


def dot(weights, values):
    return sum(weights.get(name, 0) * x for name, x in values.items())


def tight_forest(rng):
    """(instance, point), with each capacity as small as the point and its largest demand allow."""
    edges = {}
    for i in range(1, rng.randint(2, 10)):
        old = rng.choice([v for edge in edges.values() for v in edge.demands] or ["v0"])
        ends = rng.choice(
            [[old, f"v{i}"], [f"v{i}", old], [old, f"v{i}"], [old], [f"v{i}", f"w{i}"]]
        )
        edges[f"e{i}"] = Edge({v: rng.randint(1, 9) for v in ends})
    edges = dict(rng.sample(list(edges.items()), len(edges)))
    point = {name: F(rng.randint(1, 5), 6) for name in edges}
    loose = Instance({v: 0 for edge in edges.values() for v in edge.demands}, edges)
    largest = {v: max(edge.demands.get(v, 0) for edge in edges.values()) for v in loose.vertices}
    return Instance({v: max(d, load(loose, point, v)) for v, d in largest.items()}, edges), point


def test_the_rounding_gives_two_solutions_worth_the_point_together():
    rng = Random(0)
    for _ in range(150):
        instance, point = tight_forest(rng)
        weights = {name: F(rng.randint(1, 9), 100) for name in point if rng.random() < 0.7}
        model = Model(instance)
        x = numbered(model, point)
        halves = shepherd_vetta.round_forest(model, x, numbered(model, weights))
        assert model.named(x) == point
        first, second = ({model.edge_names[edge]: 1 for edge in half} for half in halves)
        assert is_solution(instance, first) and is_solution(instance, second)
        assert not first.keys() & second.keys()
        assert dot(weights, first | second) >= dot(weights, point)


def test_an_augmentation_starts_at_one_and_keeps_the_inner_loads():
    edges = {"p": Edge({"a": 2}), "q": Edge({"a": 3, "b": 1}), "r": Edge({"b": 5})}
    model = Model(Instance({"a": 7, "b": 7}, edges))
    change = shepherd_vetta.augmentation(model, [0, 1, 2], [0, 1])
    assert model.named(change) == {"p": 1, "q": F(-2, 3), "r": F(2, 15)}


@pytest.mark.parametrize("heavy", TRIANGLE.edges)
def test_the_repair_keeps_a_third_whichever_edge_is_deleted(heavy):
    model, point = Model(TRIANGLE), dict.fromkeys(TRIANGLE.edges, F(9, 10))
    found = oracle.approximate(model, numbered(model, point), numbered(model, {heavy: 1}))
    assert found == {model.edge_numbers[heavy]: 1}


def test_the_answer_is_the_best_of_the_two_colours_and_the_deleted_edge(monkeypatch):
    model = Model(odd_cycle(5))
    point = numbered(model, dict.fromkeys(model.edge_names, F(1, 2)))
    forests = []
    monkeypatch.setattr(oracle, "round_forest", lambda _, x, w: forests.append(x) or ([7, 8], [9]))
    assert oracle.approximate(model, point, {7: 2, 8: 2, 9: 3}) == {7: 1, 8: 1}
    (deleted,) = point.keys() - forests[0].keys()
    assert oracle.approximate(model, point, {7: 1, 9: 2}) == {9: 1}
    assert oracle.approximate(model, point, {7: 2, 9: fmpq(3, 2)}) == {7: 1, 8: 1}
    assert oracle.approximate(model, point, {7: 2, deleted: 3}) == {deleted: 1}


def cycles(*lengths):
    """Disjoint cycles with demands 5 and capacities 9, whose optimum is 9/10 everywhere."""
    edges = {
        f"e{n}_{i}": Edge({f"v{n}_{i}": 5, f"v{n}_{(i + 1) % n}": 5})
        for n in lengths
        for i in range(n)
    }
    return Instance({v: 9 for edge in edges.values() for v in edge.demands}, edges)


def test_each_component_is_rounded_however_small(monkeypatch):
    calls, instance = [], cycles(3, 9)

    def spy(model, forest, weights):
        calls.append((len(forest), weights))
        return shepherd_vetta.round_forest(model, forest, weights)

    monkeypatch.setattr(oracle, "round_forest", spy)
    point = optimum(instance)
    assert is_lottery(instance, built("oracle", instance, point, THIRD)[0], point, THIRD)
    sizes = [size for size, _ in calls]
    assert (sizes.count(2), set(sizes)) == (1, {2, 8})
    assert sizes.count(8) > 1
    assert list(calls[0][1].values()) == [1, 1, 1]


def test_the_lottery_is_made_of_the_answers(monkeypatch):
    path = Instance(
        dict.fromkeys("abcd", 1), {name: Edge(list(name)) for name in ("ab", "bc", "cd")}
    )
    monkeypatch.setattr(oracle, "round_forest", lambda *_: ([0, 2], [1]))
    lottery = built("oracle", path, {"ab": F(1, 2), "bc": F(1, 2), "cd": F(1, 2)}, THIRD)[0]
    assert (F(1, 6), {"ab": 1, "cd": 1}) in lottery
    monkeypatch.setattr(oracle, "round_forest", lambda *_: ([], []))
    with pytest.raises(RatioMissed):
        built("oracle", cycles(9), optimum(cycles(9)), THIRD)
