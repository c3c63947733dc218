"""`certify.points` against every basis, and against an LP over every solution."""

from fractions import Fraction
from itertools import combinations, product
from pathlib import Path
from random import Random

import pytest
from flint import fmpq, fmpq_mat

import certify
from certify import Edge, InputError, Instance, write_instance
from certify.api.points import points
from certify.core.model import Model
from certify.families import odd_cycle, projective_plane, random_instance
from certify.research import corners, enumeration
from certify.research.instances import reweighted
from tests.methods.lemmas.definitions import (
    gap,
    is_extreme,
    is_point,
    largest_alpha,
    optimum,
    worth,
)
from tests.support import HARBOUR, untidy_instance

F = Fraction


def by_every_basis(instance):
    """Put each edge at 0, at its bound or free, and solve for the free ones on each set of rows."""
    found, edges = set(), instance.edges
    for choice in product(*([0, edge.copies, None] for edge in edges.values())):
        fixed = {name: x for name, x in zip(edges, choice, strict=True) if x is not None}
        free = [name for name in edges if name not in fixed]
        for tight in combinations(instance.vertices, len(free)):
            rows = [[edges[e].demands.get(v, 0) for e in free] for v in tight]
            for row, v in zip(rows, tight, strict=True):
                used = sum(x * edges[e].demands.get(v, 0) for e, x in fixed.items())
                row.append(instance.vertices[v] - used)
            entries = [fmpq(*x.as_integer_ratio()) for row in rows for x in row]
            solved, _ = fmpq_mat(len(free), len(free) + 1, entries).rref()
            if all(solved[i, i] == 1 for i in range(len(free))):
                point = fixed | {e: F(str(solved[i, len(free)])) for i, e in enumerate(free)}
                if is_point(instance, point):
                    found.add(tuple(point[name] for name in edges))
    return found


def small(seed):
    if seed % 2:
        instance = untidy_instance(seed)
        return Instance(instance.vertices, dict(list(instance.edges.items())[:5]))
    rng = Random(seed)  # small numbers, which make many points degenerate
    top = rng.choice([1, 2, 3])
    edges = {
        f"e{i}": Edge({v: rng.randint(1, top) for v in rng.sample("abcd", rng.randint(1, 3))})
        for i in range(5)
    }
    return Instance({v: rng.randint(top, top + 1) for v in "abcd"}, edges)


@pytest.mark.parametrize("seed", range(40))
def test_every_extreme_point_is_listed_once(seed):
    instance = small(seed)
    listed = [tuple(entry.point.values()) for entry in points(instance).points]
    assert sorted(listed) == sorted(by_every_basis(instance))


@pytest.mark.parametrize("kind", ["matching", "unit", "general"])
def test_a_larger_list_holds_every_optimum_and_only_extreme_points(kind):
    rng, instance = Random(0), random_instance(kind, edges=30, k=2, seed=2)
    instance = Instance(instance.vertices, dict(list(instance.edges.items())[:9]))
    listed = [entry.point for entry in points(instance).points]
    assert len(listed) > 40
    assert all(is_extreme(instance, point) for point in rng.sample(listed, 40))
    for _ in range(20):
        weighted = reweighted(instance, {name: rng.randint(-3, 50) for name in instance.edges})
        assert dict.fromkeys(instance.edges, 0) | certify.pack(weighted).point in listed


def test_the_fano_plane():
    found = points(projective_plane(2), alpha=True)
    assert len({tuple(entry.point.values()) for entry in found.points}) == 72
    assert all(is_extreme(projective_plane(2), entry.point) for entry in found.points)
    assert (found.gap, set(found.weights.values())) == (F(7, 3), {1})
    assert set(found.worst.point.values()) == {F(1, 3)}


@pytest.mark.parametrize("seed", range(24))
def test_the_best_alphas_and_the_worst_weights(seed):
    instance = small(seed)
    found = points(instance, alpha=True)
    for entry in Random(seed).sample(found.points, min(len(found.points), 6)):
        assert entry.alpha == largest_alpha(instance, entry.point)
        assert entry.fractional == (entry.alpha < 1)
    assert min(entry.alpha for entry in found.points) == found.worst.alpha == 1 / found.gap
    weighted = reweighted(instance, found.weights)
    value = certify.pack(weighted).report.point_value
    assert worth(weighted, found.worst.point) == value == found.gap * optimum(weighted)


def test_the_worst_weights_need_not_be_equal():
    edges = {"big": Edge({"v": 4}), **{f"e{i}": Edge({"v": 1}) for i in range(3)}}
    instance = Instance({"v": 4}, edges)
    found = points(instance, alpha=True)
    assert gap(instance) < found.gap == gap(reweighted(instance, found.weights))
    for weights in product(range(4), repeat=4):
        if any(weights):
            assert gap(reweighted(instance, dict(zip(edges, weights, strict=True)))) <= found.gap


@pytest.mark.parametrize("seed", range(12))
def test_the_hulls_of_the_supports_give_the_same_alphas(seed):
    model, work = Model(small(seed)), corners.Work(10**9)
    rows = enumeration._rows(model)
    fractional = [x for x in corners.corners(rows, len(model.columns), work) if x[-1] != 1]
    whole = enumeration._outside(fractional, rows, work)
    for x, (value, facet) in enumeration._outside_by_support(fractional, rows, work).items():
        assert value == whole[x][0] == F(sum(map(int.__mul__, x[:-1], facet)), x[-1] * facet[-1])


def test_the_limits_are_named(monkeypatch):
    with pytest.raises(InputError, match="31 edges, and the limit is 30"):
        points(odd_cycle(31))
    many = Instance({"v": 10**12}, dict.fromkeys("ab", Edge({"v": 3}, copies=10**12)))
    assert len(points(many).points) == 3
    with pytest.raises(corners.TooLarge, match="best alphas passes the limit of 9,000 steps"):
        enumeration.extreme_points(Model(many), alpha=True, steps=9000)
    monkeypatch.setattr(corners, "MAX_CORNERS", 71)
    with pytest.raises(InputError, match="limit of 71 points"):
        points(projective_plane(2))


def test_the_command(cli):
    write_instance(odd_cycle(3), "i.json")
    plain = cli("points", "i.json", "--json").json
    assert [entry["fractional"] for entry in plain["points"]] == [False] * 4 + [True]
    assert plain["points"][-1] == {
        "point": dict.fromkeys(["e0", "e1", "e2"], "1/2"),
        "fractional": True,
    }
    assert "gap" not in plain
    full = cli("points", "i.json", "--alpha", "-o", "w.json", "--json").json
    assert (full["alpha"], full["gap"], full["worst"]) == ("2/3", "3/2", full["points"][-1])
    assert cli("gap", "w.json", "--json").json["gap"] == "3/2"
    assert cli("points", "i.json", "-o", "x.json").status == 2
    assert cli("points", "i.json", "--alpha", "-o", "i.json").status == 2
    assert not Path("x.json").exists()


def test_clipped_edges_and_an_empty_instance(cli):
    shown = cli("points", HARBOUR, "--alpha", "--json").json
    assert shown["clipped"] == ["tanker"]
    assert (
        {entry["point"]["tanker"] for entry in shown["points"]}
        == {shown["weights"]["tanker"]}
        == {"0"}
    )
    write_instance(Instance({}, {}), "i.json")
    assert "1, of which 0 fractional" in cli("points", "i.json", "--alpha").out
