"""The two quick bounds for a crowded point, against the α that the exact search proves."""

import random
from collections import Counter

import pytest
from flint import fmpq

from certify import Edge, Instance, pack
from certify.core.covers import reached, samples
from certify.core.model import Model, to_fmpq
from certify.core.subproblem import Subproblem
from certify.lp.limit import Limit
from certify.search.alpha import component, crowds, population
from certify.search.alpha.ceiling import Ceiling


@pytest.fixture(scope="module")
def auction():
    rng = random.Random(1)
    bids = {f"b{i}": Edge([f"g{g}" for g in rng.sample(range(60), 5)]) for i in range(70)}
    instance = Instance({f"g{g}": 1 for g in range(60)}, bids)
    best, model = pack(instance, alpha="best"), Model(instance)
    assert best.alpha == best.report.alpha_bound
    point = {model.edge_numbers[name]: to_fmpq(x) for name, x in best.point.items()}
    return Subproblem(model, point), point, to_fmpq(best.alpha)


def test_the_population_comes_close_from_below(auction):
    problem, point, best = auction
    cover = population.population_cover(problem, point, Limit())
    assert best * fmpq(99, 100) < cover.alpha == reached(cover.layout, point) <= best
    for solution in samples(cover.layout, problem.edges, 500):
        loads = Counter(vertex for edge in solution for vertex, _ in problem.columns[edge])
        assert max(loads.values()) == 1


def test_the_population_leaves_other_capacities_alone():
    model = Model(Instance({"v": 2}, {name: Edge(["v"]) for name in "abc"}))
    point = dict.fromkeys(range(3), fmpq(2, 3))
    assert population.population_cover(Subproblem(model, point), point, Limit()) is None


def test_the_most_crowded_half_comes_close_from_above(auction, monkeypatch):
    problem, point, best = auction
    monkeypatch.setattr(crowds, "_SIZES", [len(point) // 2])
    list(crowds.crowd_ceilings(problem, point, ceiling := Ceiling(point), Limit()))
    assert best <= ceiling.alpha < best * fmpq(6, 5) < 1
    ranked = crowds._by_crowding(problem, point, Limit())
    monkeypatch.setattr(crowds, "_by_crowding", lambda *_: ranked[::-1])
    list(crowds.crowd_ceilings(problem, point, other := Ceiling(point), Limit()))
    assert other.alpha > best * fmpq(6, 5)


def test_the_search_still_ends_at_the_optimum_after_them(auction, monkeypatch):
    problem, _, best = auction
    monkeypatch.setattr(component, "_SMALL", 2)
    monkeypatch.setattr(component, "_SMALL_CORE", 1)
    monkeypatch.setattr(crowds, "_SIZES", [10, 15])
    report = pack(problem.model.instance, alpha="best").report
    assert to_fmpq(report.alpha) == to_fmpq(report.alpha_bound) == best
