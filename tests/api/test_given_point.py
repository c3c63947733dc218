"""Points that users bring, rounded points, and the test of extremality."""

import json
from fractions import Fraction
from pathlib import Path

import pytest
from sympy import Matrix

import certify
from certify import Edge, InputError, Instance, pack
from certify.core.given_point import feasible_point
from certify.core.model import Model
from certify.families import odd_cycle, projective_plane, random_instance
from certify.lp import rounded_optimum as rounding
from certify.lp.extreme_points import split_point
from proofs import extreme
from tests.support import HARBOUR, random_point, untidy_instance

F = Fraction


@pytest.mark.parametrize(
    ("point", "message"),
    [
        ({"grain": 1, "timber": 1}, "over the capacity 12 of vertex 'dock' by 1"),
        ({"grain": -0.5}, "edge 'grain' the value -1/2, outside 0 to 1"),
        ({"fruit": 3}, "outside 0 to 2"),
        ({"tanker": "1/2"}, "it is clipped"),
        ({"wheat": 1}, "unknown edge 'wheat'"),
    ],
)
def test_an_infeasible_point_names_its_fault(point, message):
    with pytest.raises(InputError, match=message):
        pack(certify.read_instance(HARBOUR), point=point)


def test_repair_reports_what_it_did(cli):
    certify.write_instance(odd_cycle(5), "i.json")
    Path("p.json").write_text('{"e0": 0.5000001, "e1": 0.5, "e3": -1e-9}')
    assert cli("pack", "i.json", "--point", "p.json").status == 2
    run = cli("pack", "i.json", "--point", "p.json", "--repair", "--json")
    assert (run.status, run.json["point_value"]) == (0, "1")
    assert "at 'e3'" in run.json["notes"][0]
    assert "multiplied by 1 − ε, where ε is ≈ 9.999999000e-8" in run.err


@pytest.mark.parametrize("seed", range(20))
def test_splitting_gives_few_extreme_points_with_the_right_mean(seed):
    instance = random_instance("general", edges=16, k=2, seed=seed)
    model = Model(instance)
    point = feasible_point(model, random_point(instance, seed), repair=False)
    pieces = list(split_point(model, point))
    assert 1 < len(pieces) <= len(point) + 1
    assert sum(weight for weight, _ in pieces) == 1
    assert all(weight > 0 and is_extreme(instance, model.named(x)) for weight, x in pieces)
    assert all(sum(w * x.get(edge, 0) for w, x in pieces) == point[edge] for edge in point)


def is_extreme(instance, point):
    edges = instance.edges
    free = [name for name, x in point.items() if 0 < x < edges[name].copies]
    tight = [
        [edges[name].demands.get(vertex, 0) for name in free]
        for vertex, capacity in instance.vertices.items()
        if sum(x * edges[name].demands.get(vertex, 0) for name, x in point.items()) == capacity
    ]
    return Matrix(tight).rank() == len(free)


@pytest.mark.parametrize("prime", [3, extreme.PRIME])
@pytest.mark.parametrize("longest", [-1, 2, 40])
def test_the_extreme_point_check_agrees_with_the_rank(tmp_path, monkeypatch, prime, longest):
    monkeypatch.setattr(extreme, "PRIME", prime)
    monkeypatch.setattr(extreme, "LONGEST_SPARSE_ROW", longest)
    verdicts = []
    for seed in range(25):
        instance = untidy_instance(seed)
        for point in pack(instance).point, random_point(instance, seed):
            pack(instance, method="general", point=point).save(tmp_path / "c.json")
            try:
                verdicts.append(bool(certify.check(tmp_path / "c.json", extreme_point=True)))
            except certify.FalseClaim:
                verdicts.append(False)
            assert verdicts[-1] == is_extreme(instance, point)
    assert 10 < sum(verdicts) < 40


def test_an_even_cycle_at_one_half_is_not_extreme(cli):
    edges = {name: Edge(list(name)) for name in ("ab", "bc", "cd", "da")}
    pack(Instance(dict.fromkeys("abcd", 1), edges), point=dict.fromkeys(edges, 0.5)).save("c.json")
    assert cli("check", "c.json").status == 0
    run = cli("check", "c.json", "--extreme-point")
    assert run.status == 1
    assert "the point is not extreme: edge" in run.err


@pytest.mark.parametrize("first_order", [False, True])
@pytest.mark.parametrize("kind", ["matching", "monotone", "general"])
def test_a_rounded_lp_brackets_the_exact_one_closely(monkeypatch, kind, first_order):
    monkeypatch.setattr(rounding, "_FIRST_ORDER_FROM", 0 if first_order else 10**9)
    instance = random_instance(kind, edges=500, k=3, seed=0)
    report, exact = pack(instance, lp="rounded").report, pack(instance).report.point_value
    assert F(999, 1000) * exact < report.point_value <= exact <= report.upper_bound
    assert report.upper_bound < F(1001, 1000) * exact
    assert report.alpha == {"matching": F(1, 3), "monotone": F(1, 6), "general": F(1, 7)}[kind]


@pytest.mark.parametrize("seed", range(20))
def test_a_rounded_lp_of_an_untidy_instance(seed):
    report = pack(untidy_instance(seed), lp="rounded").report
    assert report.point_value >= F(999, 1000) * report.upper_bound


def test_rounding_keeps_whole_values_whole():
    edges = {"firm": Edge({"a": 2}, weight=9), "rest": Edge({"a": 3}, weight=1)}
    point = pack(Instance({"a": 4}, edges), lp="rounded").point  # 2/3 is first rounded up
    assert point == {"firm": 1, "rest": Fraction("0.666666")}


def test_rounding_does_not_give_up_a_small_valuable_edge_for_a_whole_one():
    edges = {
        "bulk": Edge({"a": 10**7}, weight=10**7),
        "gem": Edge({"a": 1, "b": 2}, weight=10**7),
        "rival": Edge({"b": 2}, weight=10**8),
    }
    point = pack(Instance({"a": 10**7, "b": 3}, edges), lp="rounded").point
    assert point["gem"] == Fraction("0.499999")


def test_a_rounded_lp_beyond_the_range_of_floats():
    huge = 10**400
    edges = {"p": Edge({"a": 3}, weight=huge, copies=huge**2), "q": Edge({"a": 7}, copies=huge)}
    report = pack(Instance({"a": huge}, edges), lp="rounded").report
    assert report.point_value >= F(999, 1000) * report.upper_bound


def test_a_rounded_lp_refuses_a_method_for_extreme_points():
    with pytest.raises(InputError, match="needs an extreme point"):
        pack(odd_cycle(3), lp="rounded", method="forest")


def test_generate(cli):
    assert cli("generate", "plane", "--order", 4, "--demand", 3, "-o", "p.json").status == 0
    assert certify.read_instance("p.json") == projective_plane(4, demand=3)
    assert len(json.loads(cli("generate", "random", "--edges", 7).out)["edges"]) == 7
    assert cli("generate", "random").out == cli("generate", "random").out
    assert cli("generate", "random").out != cli("generate", "random", "--seed", 1).out
    for arguments, message in [
        (["plane", "--order", 6], "not a prime power"),
        (["plane", "--order", 10**40], "more than"),
        (["cycle", "--length", 4], "not odd"),
        (["ring", "--order", 2], "does not apply"),
    ]:
        run = cli("generate", *arguments)
        assert run.status == 2
        assert message in run.err
