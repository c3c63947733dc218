"""The default solution."""

import pytest

from certify import Edge, Instance, pack
from certify.core.bulk.greedy import BulkGreedy
from certify.core.good_solution import _Greedy
from certify.core.local_search import improve
from certify.core.model import Model
from tests.search.brute import crowded_instance, optimum, value
from tests.support import is_solution, untidy_instance


@pytest.mark.parametrize("make", [untidy_instance, crowded_instance])
@pytest.mark.parametrize("seed", range(20))
def test_it_is_maximal_and_beats_every_slice(make, seed):
    instance = make(seed)
    certificate = pack(instance)
    counts = certificate.solution
    assert all(value(instance, counts) >= value(instance, s) for _, s in certificate.lottery)
    for name, edge in instance.edges.items():
        if edge.weight > 0:
            assert not is_solution(instance, {**counts, name: counts.get(name, 0) + 1})
        else:
            assert name not in counts


def test_it_is_near_the_optimum_on_average():
    instances = [crowded_instance(seed) for seed in range(30)]
    shares = [pack(instance).report.solution_value / optimum(instance) for instance in instances]
    assert sum(shares) / len(shares) > 0.99


def test_one_edge_gives_way_to_two():
    edges = {
        "ab": Edge(["a", "b"], weight=3),
        "a": Edge(["a"], weight=2),
        "b": Edge(["b"], weight=2),
    }
    model = Model(Instance({"a": 1, "b": 1}, edges))
    assert improve(model, model.weights, {0: 1}, [0, 1, 2], 1000) == {1: 1, 2: 1}
    assert improve(model, model.weights, {0: 1}, [0, 1, 2], -1) == {0: 1}


def test_a_trillion_copies():
    n = 10**12
    edges = {"a": Edge({"v": 6}, weight=7, copies=n), "b": Edge({"v": 5}, weight=5, copies=n)}
    assert pack(Instance({"v": 6 * 10**11 + 4}, edges)).solution == {"a": 10**11 - 1, "b": 2}


@pytest.mark.parametrize("scale", [1, 10**30])
@pytest.mark.parametrize("seed", range(15))
def test_the_bulk_greedy_agrees(seed, scale):
    plain = untidy_instance(seed)
    edges = {
        name: Edge(e.demands, weight=e.weight * scale + 1, copies=e.copies * scale)
        for name, e in plain.edges.items()
    }
    model = Model(Instance({v: b * scale for v, b in plain.vertices.items()}, edges | {"": Edge()}))
    values = dict.fromkeys(range(0, len(model.edges), 3), 0.5)
    bulk, one_by_one = BulkGreedy(model, values), _Greedy(model, values)
    assert bulk.order == one_by_one.order
    for start in {}, dict.fromkeys(bulk.order[-1:], 1):
        assert bulk.fill(start) == one_by_one.fill(start)
