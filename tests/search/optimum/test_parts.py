"""Independent parts are proved one by one, and only those that branch need a lemma."""

import json
from fractions import Fraction

import pytest

from certify import Edge, Instance, check, gap, write_instance
from certify.families import odd_cycle
from certify.search.optimum import parts
from tests.search.brute import crowded_instance, knapsacks, optimum


def side_by_side(*instances, scales=()):
    vertices, edges = {}, {}
    for n, instance in enumerate(instances):
        scale = scales[n] if scales else 1
        vertices |= {f"{n}{v}": b for v, b in instance.vertices.items()}
        for name, edge in instance.edges.items():
            demands = {f"{n}{v}": d for v, d in edge.demands.items()}
            edges[f"{n}{name}"] = Edge(demands, weight=edge.weight * scale, copies=edge.copies)
    return Instance(vertices, edges)


def version(certificate, tmp_path):
    certificate.save(tmp_path / "c.json")
    return json.loads((tmp_path / "c.json").read_text())["version"]


def proved(instance):
    certificate = gap(instance)
    assert certificate.report.solution_value == certificate.report.optimum_bound
    return certificate


def test_the_trees_add_up_and_do_not_multiply():
    sacks = [knapsacks(seed, 12, 2) for seed in range(12)]
    certificate = proved(side_by_side(*sacks))
    assert certificate.report.optimum_bound == sum(map(optimum, sacks))
    assert len(certificate.optimum_proof["tree"]) == 1
    alone = [len(gap(sack).optimum_proof["tree"]) for sack in sacks]
    assert sum(len(lemma["tree"]) for lemma in certificate.lemmas) < 2 * sum(alone)


@pytest.mark.parametrize("seed", range(8))
def test_parts_in_unrelated_units(seed):
    pieces = [crowded_instance(3 * seed + n) for n in range(3)] + [knapsacks(seed, 10, 3)]
    scales = [1, Fraction(2, 11), 10**30, Fraction(1, 13)]
    found = proved(side_by_side(*pieces, scales=scales)).report.optimum_bound
    assert found == sum(optimum(piece) * s for piece, s in zip(pieces, scales, strict=True))


def test_parts_that_do_not_branch_need_no_lemma(tmp_path):
    cycles = side_by_side(*map(odd_cycle, (3, 5, 7)), scales=[1, Fraction(1, 3), 7])
    certificate = proved(cycles)
    assert certificate.report.optimum_bound == 1 + Fraction(2, 3) + 21
    assert version(certificate, tmp_path) == 1


def test_one_part_that_branches_needs_no_lemma(tmp_path):
    sack, free = knapsacks(1, 14, 3), Instance({}, {"free": Edge([]), "harm": Edge([], weight=-1)})
    certificate = proved(side_by_side(sack, odd_cycle(5), free))
    assert len(certificate.optimum_proof["tree"]) > 1
    assert certificate.report.optimum_bound == optimum(sack) + 2 + 1
    assert version(certificate, tmp_path) == 1


def test_a_lemma_never_takes_the_name_of_a_vertex():
    two = side_by_side(knapsacks(1, 14, 3), knapsacks(2, 14, 3))
    certificate = proved(Instance({**two.vertices, "part 1": 1}, two.edges))
    assert [lemma["name"] for lemma in certificate.lemmas] == ["_part 1", "_part 2"]


def test_stopping_anywhere_warns_exactly_if_an_interval_is_left(stop_after, caplog):
    instance = side_by_side(knapsacks(1, 14, 3), odd_cycle(5), knapsacks(2, 14, 3))
    looks = stop_after()
    best = proved(instance).report.optimum_bound
    for step in range(0, looks[0] + 1, looks[0] // 12):
        caplog.clear()
        stop_after(step)
        report = gap(instance).report
        assert report.solution_value <= best <= report.optimum_bound
        assert ("interval" in caplog.text) == (report.solution_value < report.optimum_bound)


def test_a_part_too_large_to_check_does_not_hold_up_the_others(monkeypatch, caplog):
    monkeypatch.setattr(parts, "most_splits", lambda tree: 0 if len(tree.weights) == 40 else 10**6)
    larger = Instance({"v": 101}, {f"e{i}": Edge({"v": 2}, weight=9 + i % 2) for i in range(99)})
    report = gap(side_by_side(hard := knapsacks(1, 40, 5), larger)).report
    assert "grew too large" in caplog.text
    alone = gap(hard).report
    assert report.optimum_bound == alone.optimum_bound + 499 > report.solution_value


def test_the_command_counts_the_lemmas(cli):
    write_instance(side_by_side(knapsacks(1, 14, 3), knapsacks(2, 14, 3)), "two.json")
    assert "2 lemmas" in cli("gap", "two.json").out
    shown = cli("gap", "two.json", "--json").json
    assert shown["lemmas"] == 2
    assert shown["nodes"] > 3
    assert check("two.cert.json").optimum_bound == Fraction(shown["optimum"])
