"""VIPR files state the certificate's instance and prove its figures."""

import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from urllib.parse import unquote

import pytest

from certify import Edge, Instance, export, gap, pack
from certify.exports.vipr import lemmas
from tests.exports import fair_samples, strict_vipr
from tests.exports.samples import extreme, loaded, oddly_named, randomly_proved, with_lemmas
from tests.proofs.checker.forgeries import STEPPED, TREE, VALID, dock, optimum
from tests.support import untidy_instance


def exported(certificate, folder):
    export(certificate, folder / "out.vipr", to="vipr")
    return (folder / "out.vipr").read_text()


def verified(certificate, folder):
    proved = strict_vipr.check(exported(certificate, folder))
    instance, report = certificate.instance, certificate.report
    edges = list(enumerate(instance.edges.values()))
    assert [unquote(name.removeprefix("x_")) for name in proved.variables] == list(instance.edges)
    assert proved.objective == {j: edge.weight for j, edge in edges if edge.weight}
    program = [(-1, 0, {j: 1}) for j, _ in edges] + [(1, e.copies, {j: 1}) for j, e in edges]
    for vertex, capacity in instance.vertices.items():
        program.append(
            (1, capacity, {j: e.demands[vertex] for j, e in edges if vertex in e.demands})
        )
    assert [row[:3] for row in proved.constraints] == (program or [(1, 0, {})])
    bounds = {report.upper_bound, report.optimum_bound} - {None}
    assert (proved.lower, proved.upper) == (report.solution_value, min(bounds, default=None))
    return proved


@pytest.mark.parametrize("name", VALID)
def test_every_kind_of_certificate(name, tmp_path):
    verified(loaded(VALID[name], tmp_path), tmp_path)


@pytest.mark.parametrize("seed", range(25))
def test_packed_instances(seed, tmp_path):
    certificate = pack(untidy_instance(seed))
    assert verified(certificate, tmp_path).upper == certificate.report.point_value


@pytest.mark.parametrize("seed", range(12))
def test_the_proofs_that_gap_writes(seed, tmp_path):
    proved = verified(gap(untidy_instance(seed)), tmp_path)
    assert proved.lower == proved.upper


def test_a_proof_of_gap_with_branches(tmp_path):
    rng = random.Random(1)
    edges = {
        f"e{i}": Edge({v: rng.randint(5, 40) for v in "abcd"}, weight=rng.randint(50, 99), copies=2)
        for i in range(18)
    }
    proved = verified(gap(Instance(dict.fromkeys("abcd", 150), edges)), tmp_path)
    assert proved.lower == proved.upper
    assert proved.rules["uns"] > 1


def test_random_proofs(tmp_path):
    rules, overfull = Counter(), 0
    for certificate in map(randomly_proved, range(60)):
        rules += verified(certificate, tmp_path).rules
        overfull += sum("overfull" in node for node in certificate.optimum_proof["tree"])
    assert min(overfull, *(rules[rule] for rule in ("asm", "lin", "rnd", "uns"))) > 20


def test_random_lemmas(tmp_path):
    kinds = Counter()
    for certificate in map(with_lemmas, range(80)):
        verified(certificate, tmp_path)
        text = exported(certificate, tmp_path)
        kinds.update(word for word in ("_part_", "_out G", "_rounding_", "_steps") if word in text)
    assert len(kinds) == 4
    assert min(kinds.values()) > 5


def by_its_lemma(certificate):
    return replace(certificate, optimum_proof={"bound": "1", "tree": [{"dual": {"one fits": "1"}}]})


@pytest.mark.parametrize("sample", [fair_samples.van, fair_samples.van_by_trees])
def test_only_the_lemmas_that_the_bound_needs(sample, tmp_path):
    assert verified(by_its_lemma(sample()), tmp_path).upper == 1
    plain = replace(sample(), optimum_proof={"bound": "3", "tree": [{"dual": {}}]})
    assert "lemma" not in exported(plain, tmp_path)


@pytest.mark.parametrize(("dual", "upper"), [(None, None), ({"van": Fraction(1, 2)}, 1.5)])
def test_a_long_knapsack_is_left_out_by_name(dual, upper, tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(lemmas, "MAX_TERMS", 30)
    certificate = replace(by_its_lemma(fair_samples.van()), dual=dual)
    assert strict_vipr.check(exported(certificate, tmp_path)).upper == upper
    assert "nor optimum_proof, which needs the knapsack of lemma 'one fits'" in caplog.text


@pytest.mark.parametrize("sample", fair_samples.FAIR)
def test_fairness_is_left_out_by_name(sample, tmp_path, caplog):
    verified(sample(), tmp_path)
    assert "cannot state the lottery, nor fairness" in caplog.text


def test_odd_names_and_numbers(tmp_path):
    verified(oddly_named(), tmp_path)
    verified(extreme(), tmp_path)


def test_no_vertices(tmp_path):
    instance = Instance({}, {"free": Edge(weight=2, copies=3), "bad": Edge(weight=-1)})
    assert verified(pack(instance), tmp_path)[3:5] == (6, 6)


def test_the_step_need_not_divide_a_weight_that_is_held_at_zero(tmp_path):
    certificate = loaded(optimum(STEPPED), tmp_path)
    dead = {
        "clipped": Edge({"a": 2}, weight="7/2"),
        "absent": Edge(["a"], weight="1/3", copies=0),
        "harmful": Edge({"b": 2}, weight="-1/3"),
    }
    instance = Instance(certificate.instance.vertices, {**certificate.instance.edges, **dead})
    assert verified(replace(certificate, instance=instance), tmp_path)[3:5] == (1, 1)


def test_the_dual_serves_when_the_proof_is_weaker(tmp_path):
    proved = verified(loaded(optimum(TREE, bound="2"), tmp_path), tmp_path)
    assert (proved.upper, proved.rules) == (Fraction(3, 2), {"lin": 1})


def test_many_clipped_edges_at_one_vertex_keep_the_file_linear(tmp_path):
    edges = {f"e{i}": Edge({"v": 1 + i}) for i in range(500)}
    certificate = pack(Instance({"v": 1}, edges))
    verified(certificate, tmp_path)
    assert len(exported(certificate, tmp_path)) < 200 * len(edges)


def test_what_is_missing_is_noted(cli, tmp_path):
    (tmp_path / "c.json").write_bytes(dock())
    run = cli("export", "c.json", "--to", "vipr")
    assert "proves no bound" in run.err
    assert "has no solution" in run.err


@pytest.mark.parametrize(
    ("name", "old", "new", "reason"),
    [
        ("triangle", "range 1 3/2", "range 1 4/3", "bound is not proved"),
        ("triangle", "range 1 3/2", "range 5/4 3/2", "no solution is that good"),
        ("triangle", "range 1 3/2", "range 1 1.5", "no number"),
        ("triangle", "solution 1 0 1", "solution 2 0 1 1 1", "infeasible"),
        ("triangle", "bound L 3/2", "bound L 1", "does not give its claim"),
        ("triangle", "3/2 OBJ", "3/2 3 0 1 1 1 2 1", "unfinished"),
        ("triangle", "6 1/2", "6 -1/2", "wrong sign"),
        ("triangle", "{ lin", "{lin", "expected"),
        ("a tree", "up_0 G 1", "up_0 G 2", "no split"),
        ("a tree", "node_0 L 1", "node_0 L 0", "a side does not give"),
        ("a tree", "uns 11 9 12 10", "uns 12 9 11 10", "unfinished"),
        ("a rounding", "{ rnd", "{ lin", "does not give its claim"),
        ("a rounding", "6 1/2", "6 1/3", "cannot round"),
    ],
)
def test_the_checker_of_these_tests_rejects_false_proofs(name, old, new, reason, tmp_path):
    text = exported(loaded(VALID[name], tmp_path), tmp_path)
    with pytest.raises(strict_vipr.Rejected, match=reason):
        strict_vipr.check(text.replace(old, new))
