"""Common units, and instances whose numbers have many different denominators."""

import json
import random
from fractions import Fraction
from math import gcd

import pytest

from certify import Edge, InputError, Instance, pack
from certify.core import model as models
from certify.core import units
from certify.core.good_solution import best_slice
from certify.core.model import Model
from certify.data.instance import instance_document, instance_json
from certify.lp.relaxation import relaxation
from tests.search.brute import crowded_instance, value
from tests.support import untidy_instance

UNRELATED = [Fraction(1, 10**40 + i) for i in range(300)]


def apart(weights):
    edges = {f"e{i}": Edge({f"v{i}": w}, weight=w) for i, w in enumerate(weights)}
    return Instance({f"v{i}": 1 for i in range(len(edges))}, edges)


@pytest.fixture
def long_weights(monkeypatch):
    """Treat every common denominator of the weights as too long."""
    monkeypatch.setattr(models, "_SPARE_BITS", -(10**9))
    monkeypatch.setattr(models, "_GUIDE_BITS", 2)


@pytest.mark.parametrize("seed", range(30))
def test_the_model_is_the_instance_in_the_largest_units(seed):
    instance = untidy_instance(seed)
    over = [
        name
        for name, edge in instance.edges.items()
        if any(d > instance.vertices[v] for v, d in edge.demands.items())
    ]
    model = Model(instance)
    assert list(instance.clipped) == over
    assert model.edge_names == [n for n, e in instance.edges.items() if e.copies and n not in over]
    for edge, column, weight in zip(model.edges, model.columns, model.weights, strict=True):
        assert {model.vertex_names[v]: d * model.units[v] for v, d in column} == edge.demands
        assert weight * model.weight_unit == edge.weight
    for vertex, capacity in enumerate(instance.vertices.values()):
        assert model.capacities[vertex] * model.units[vertex] == capacity
        assert gcd(model.capacities[vertex], *(d for _, d in model.rows.get(vertex, ()))) <= 1


@pytest.mark.parametrize("seed", range(10))
def test_the_compact_text_is_that_of_the_document(seed):
    odd = 'a"\\\n é{'
    for instance in untidy_instance(seed), Instance({odd: 3}, {odd: Edge([odd]), "": Edge()}):
        text = json.dumps(instance_document(instance), ensure_ascii=False, separators=(",", ":"))
        assert instance_json(instance) == text


def test_independent_edges_are_never_put_over_one_denominator(monkeypatch):
    monkeypatch.setattr(models, "_SPARE_BITS", 0)
    monkeypatch.setattr(units, "MAX_BITS", 0)
    instance = apart(UNRELATED)
    assert pack(instance).report.solution_value == sum(UNRELATED)
    assert pack(instance, lp="rounded").report.solution_value == sum(UNRELATED)
    with pytest.raises(InputError, match=r"the 300 weights need .* the limit of 0 bits"):
        _ = Model(instance).weights


def test_a_total_that_is_too_long_is_refused_first(monkeypatch):
    monkeypatch.setattr(units, "TOTAL_BITS", 10_000)
    Model(apart(UNRELATED[:50]))
    Model(apart([Fraction(1, 2**i) for i in range(300)]))
    with pytest.raises(InputError, match=r"300 different denominators.* limit of 10,000 bits"):
        Model(apart(UNRELATED))
    with pytest.raises(InputError, match="limit of 10,000 bits"):
        relaxation(apart(UNRELATED), ["e0"])
    monkeypatch.setenv("CERTIFY_WORK", "4")
    Model(apart(UNRELATED))


def test_an_optimum_that_cannot_be_written_is_not_packed(monkeypatch):
    edges = {
        f"e{i}": Edge({f"v{i}": 1 - x, "hub": 1}, weight=2, copies=2)
        for i, x in enumerate(UNRELATED)
    }
    capacities = {f"v{i}": 1 for i in range(len(edges))} | {"hub": len(edges) + 1}
    instance = Instance(capacities, edges | {"rest": Edge(["hub"])})
    monkeypatch.setattr(units.checker, "MAX_DIGITS", 1000)
    with pytest.raises(
        InputError, match="optimum has a denominator past the limit of 1,000 digits"
    ):
        pack(instance)
    assert pack(instance, lp="rounded").report.point_value > 600


def test_cuts_that_grow_without_end_are_stopped(monkeypatch):
    monkeypatch.setattr(units, "CUT_STEPS", 100)
    point = {f"e{i}": x for i, x in enumerate(UNRELATED[:50])}
    pack(apart(UNRELATED[:50]), point=point)
    star = Instance({"hub": 1}, dict.fromkeys(point, Edge(["hub"])))
    with pytest.raises(InputError, match=r"cuts have grown .* limit of 100 steps"):
        pack(star, point=point)
    monkeypatch.setenv("CERTIFY_WORK", "100")
    pack(star, point=point)


def test_a_vertex_with_too_many_denominators_is_named(monkeypatch):
    monkeypatch.setattr(units, "MAX_BITS", 10**6)
    edges = {f"e{i}": Edge({"a": 1, "hub": d}) for i, d in enumerate(UNRELATED)}
    with pytest.raises(InputError, match=r"vertex 'hub' need .* limit of 1,000,000 bits"):
        Model(Instance({"a": 1, "hub": 1}, edges))


@pytest.mark.parametrize("seed", range(20))
def test_coarse_guides_never_lose_to_a_slice(long_weights, seed):
    plain, rng = crowded_instance(seed), random.Random(seed)
    edges = {
        name: Edge(
            edge.demands, weight=rng.randint(-1, 1) + rng.choice(UNRELATED) * rng.randint(1, 9)
        )
        for name, edge in plain.edges.items()
    }
    instance = Instance(plain.vertices, edges)
    model, certificate = Model(instance), pack(instance)
    assert not model.guides_are_exact
    most = max(value(instance, solution) for _, solution in certificate.lottery)
    chosen = best_slice(model, certificate.lottery)
    assert value(instance, {model.edge_names[e]: n for e, n in chosen.items()}) == most
    assert certificate.report.solution_value >= most
