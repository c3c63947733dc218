"""`certify.pack` against the definitions, without relying on the checker."""

from dataclasses import replace
from fractions import Fraction

import pytest

import certify
from certify import Certificate, Edge, Instance, pack
from tests.support import HARBOUR, expected_rows, is_solution, untidy_instance


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.parametrize("method", ["monotone", "general"])
def test_the_lottery_meets_its_definition(method, seed):
    instance = untidy_instance(seed, uniform=method == "monotone")
    certificate = pack(instance, method=method)
    k = max(int(certificate.notes["k"]), 1)
    assert certificate.alpha == Fraction(1, 2 * k + (method == "general"))
    slices = list(certificate.lottery)
    assert sum(width for width, _ in slices) == 1
    assert all(width > 0 and is_solution(instance, held) for width, held in slices)
    for name in instance.edges:
        mean = sum(width * held.get(name, 0) for width, held in slices)
        assert mean == certificate.alpha * certificate.point.get(name, 0)
        assert mean == certificate.lottery.marginal(name)
    parts = sum((x >= 1) + (x.denominator > 1) for x in certificate.point.values())
    assert len(slices) <= parts + 1

    report, solution = certificate.report, certificate.solution
    assert report.point_value == report.upper_bound
    best = max(sum(instance.edges[e].weight * n for e, n in held.items()) for _, held in slices)
    assert report.solution_value >= best
    for name, edge in instance.edges.items():
        more = {**solution, name: solution.get(name, 0) + 1}
        assert edge.weight <= 0 or not is_solution(instance, more)


def test_the_empty_instance():
    certificate = pack(Instance({}, {}))
    assert list(certificate.lottery) == [(1, {})]
    assert certificate.report.upper_bound == 0


def test_monotone_finds_an_order_that_no_single_demand_gives():
    edges = {
        "p": Edge({"a": 9, "b": 2}),
        "q": Edge({"b": 3, "c": 1, "d": 1}),
        "r": Edge({"c": 2, "e": 1}),
    }
    assert pack(Instance(dict.fromkeys("abcde", 10), edges)).notes["method"] == "monotone"


def test_monotone_names_the_cycle_that_rules_it_out():
    edges = {"p": Edge({"a": 1, "b": 2}), "q": Edge({"a": 2, "b": 1}), "r": Edge({"a": 1})}
    with pytest.raises(certify.InputError) as caught:
        pack(Instance({"a": 2, "b": 2}, edges), method="monotone")
    assert "'p' asks less than 'q' at 'a', 'q' asks less than 'p' at 'b'" in str(caught.value)


@pytest.mark.parametrize("name", ["c.json", "c.json.gz"])
def test_a_saved_certificate_loads_whole(tmp_path, name):
    certificate = pack(certify.read_instance(HARBOUR))
    certificate.save(tmp_path / name)
    assert Certificate.load(tmp_path / name) == certificate
    assert certify.check(tmp_path / name) == certificate.report


def test_a_false_certificate_is_never_written(tmp_path):
    forged = replace(pack(certify.read_instance(HARBOUR)), alpha=Fraction(1))
    with pytest.raises(certify.FalseClaim, match="rule 4"):
        forged.save(tmp_path / "c.json")
    assert not list(tmp_path.iterdir())


def test_numbers_longer_than_python_prints(tmp_path):
    huge = 10**5000
    edges = {"p": Edge({"a": huge}, weight=huge), "q": Edge({"a": huge - 1}, weight=huge)}
    certificate = pack(Instance({"a": huge + 1}, edges))
    certificate.save(tmp_path / "c.json")
    assert Certificate.load(tmp_path / "c.json").point == {"p": Fraction(2, huge), "q": 1}


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Edge({"a": 0}), "not above 0"),
        (lambda: Edge(["a", "a"]), "repeat a name"),
        (lambda: Edge("ab"), "mapping or a list"),
        (lambda: Edge(copies=1.5), "not a whole number"),
        (lambda: Edge(weight=float("nan")), "not a number"),
        (lambda: Edge(weight=True), "not a number"),
        (lambda: Edge(weight="1e999999999"), "digits"),
        (lambda: Instance({"a": -1}, {}), "negative capacity"),
        (lambda: Instance({1: 1}, {}), "not a string"),
        (lambda: Instance({"\ud800": 1}, {}), "not valid Unicode"),
        (lambda: Instance({}, {"e": Edge(["a"])}), "unknown vertex 'a'"),
    ],
)
def test_bad_instances(build, message):
    with pytest.raises(certify.InputError, match=message):
        build()


@pytest.mark.parametrize("row", expected_rows("cats", "hgr"), ids=lambda row: row["file"])
def test_public_files_pack_at_their_known_value(data, row):
    name, _, model = row["file"].partition("#")
    instance = certify.read_instance(data / name, vertex_weights=model == "b=weights")
    report = pack(instance).report
    assert report.point_value == report.upper_bound
    assert float(report.point_value) == pytest.approx(float(row["lp_optimum"]), rel=1e-9)
