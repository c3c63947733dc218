"""The integer optimum. `gap` has the checker confirm each solution and each bound."""

from fractions import Fraction

import pytest

from certify import Edge, InputError, Instance, check, gap, read_instance, write_instance
from certify.families import odd_cycle, projective_plane
from certify.search.optimum import batch, proof, tree
from exact_lp import TimeLimitError
from tests.search.brute import crowded_instance, knapsacks, optimum
from tests.support import HARBOUR


def proved_optimum(instance):
    report = gap(instance).report
    assert report.solution_value == report.optimum_bound
    return report.optimum_bound


@pytest.mark.parametrize("means", ["cuts", "batches", "single nodes"])
@pytest.mark.parametrize("scale", [1, 10**20, 10**400], ids=["small", "large", "past floats"])
@pytest.mark.parametrize("seed", range(10))
def test_agrees_with_brute_force(seed, scale, means, monkeypatch):
    if means != "cuts":
        monkeypatch.setattr(tree, "_CUT_ROUNDS", 0)
    if means == "single nodes":
        monkeypatch.setattr(batch, "_MOST_CELLS", 0)
    instance = crowded_instance(seed, scale=scale)
    assert proved_optimum(instance) == optimum(instance)


@pytest.mark.parametrize("seed", range(3))
def test_knapsacks_agree_with_brute_force(seed):
    instance = knapsacks(seed, 14, 3)
    assert proved_optimum(instance) == optimum(instance)


def test_cuts_spare_the_tree():
    """A clique for the plane, odd sets for two cycles, and a cover for the knapsack."""
    cycles = {f"{c}{i}": Edge([f"{c}{i}", f"{c}{(i + 1) % 9}"]) for c in "ab" for i in range(9)}
    sack = Instance({"v": 10}, {f"e{i}": Edge({"v": 4}, weight=9 + i % 2) for i in range(6)})
    for instance in (projective_plane(3), Instance(dict.fromkeys(cycles, 1), cycles), sack):
        found = gap(instance).optimum_proof
        assert found["roundings"]
        assert len(found["tree"]) == 1


def test_a_rounding_never_takes_the_name_of_a_vertex():
    names = ["cut 1", "_cut 1", "c"]
    sides = {f"e{i}": Edge([names[i], names[i - 1]], weight=5 + i) for i in range(3)}
    assert gap(Instance(dict.fromkeys(names, 1), sides)).optimum_proof["roundings"]


def test_a_trillion_copies():
    n = 10**12
    edges = {"a": Edge({"v": 6}, weight=7, copies=n), "b": Edge({"v": 5}, weight=5, copies=n)}
    assert proved_optimum(Instance({"v": 6 * 10**11 + 4}, edges)) == 7 * 10**11 + 3


@pytest.mark.parametrize("error", [KeyboardInterrupt, TimeLimitError])
def test_stopping_anywhere_gives_a_proved_interval(error, stop_after, caplog):
    instance = knapsacks(1, 18, 4)
    looks = stop_after()
    best, bounds = proved_optimum(instance), []
    for tenth in range(0, 10, 3):
        caplog.clear()
        stop_after(looks[0] * tenth // 10, error)
        report = gap(instance).report
        assert report.solution_value <= best <= report.optimum_bound <= report.point_value
        assert "interval" in caplog.text
        bounds.append(report.optimum_bound)
    assert bounds == sorted(bounds, reverse=True)
    assert bounds[-1] < bounds[0]


def _looks(stop_after, instance):
    looks = stop_after()
    gap(instance)
    return looks[0]


def test_an_unfinished_proof_stays_small(stop_after, monkeypatch):
    stop_after(nearly_all := _looks(stop_after, knapsacks(1, 40, 5)) - 8)
    whole = gap(knapsacks(1, 40, 5))
    stop_after(nearly_all)
    monkeypatch.setattr(proof, "_CHECKER_STEPS", 5000)
    cut = gap(knapsacks(1, 40, 5))
    assert 1 < len(cut.optimum_proof["tree"]) < 60 < len(whole.optimum_proof["tree"])
    assert cut.report.optimum_bound > whole.report.optimum_bound


def test_the_same_input_gives_the_same_certificate():
    assert gap(knapsacks(2, 18, 4)) == gap(knapsacks(2, 18, 4))


def test_an_optimum_too_long_to_write_is_refused_before_the_search():
    weights = [Fraction(1, 10**30_000 + i) for i in (1, 2, 3, 7)]
    with pytest.raises(InputError, match="100,000 digits"):
        gap(Instance({}, {f"e{i}": Edge([], weight=weight) for i, weight in enumerate(weights)}))


@pytest.mark.parametrize("seconds", [-1, float("nan")])
def test_a_bad_time_limit(seconds):
    with pytest.raises(InputError, match="time limit"):
        gap(odd_cycle(3), time_limit=seconds)


@pytest.mark.parametrize(
    ("file", "problem", "published"),
    [
        ("cats/regions-npv-0000.txt", None, "1787.8971"),
        ("packing_lp/karate.lp", None, "20"),
        *(
            ("mknap/mknap1.txt", *entry)
            for entry in enumerate(["3800", "8706.1", "4015", "6120", "12400", "10618", "16537"])
        ),
    ],
)
def test_published_optima(data, file, problem, published):
    assert proved_optimum(read_instance(data / file, problem=problem)) == Fraction(published)


def test_the_command(cli):
    cycle = odd_cycle(5)
    big = Edge({next(iter(cycle.vertices)): 2})
    write_instance(Instance(cycle.vertices, {**cycle.edges, "big": big}), "five.json")
    run = cli("gap", "five.json")
    assert run.status == 0
    assert "integer optimum  2 (proved)" in run.out
    assert "integrality gap  5/4 (proved)" in run.out
    assert "'big'" in run.out
    assert check("five.cert.json").optimum_bound == 2
    shown = cli("gap", "five.json", "--json", "-o", "other.json").json
    assert (shown["optimum"], shown["gap"], shown["clipped"]) == ("2", "5/4", ["big"])


def test_the_command_spells_out_a_long_gap(cli):
    assert "3946/3339 ≈ 1.18" in cli("gap", HARBOUR).out


def test_the_command_reports_an_interval(cli):
    write_instance(projective_plane(3), "plane.json")
    assert "at least 1 and at most 3" in cli("gap", "plane.json", "--time-limit", 0).out
    run = cli("gap", "plane.json", "--time-limit", 0, "--json")
    assert run.status == 0
    assert (run.json["optimal"], run.json["optimum"], run.json["gap"]) == (False, None, None)
    assert (run.json["gap_at_least"], run.json["gap_at_most"]) == ("13/12", "13/4")
    assert "time limit" in run.err


@pytest.mark.parametrize("edges", [{}, {"harm": Edge(["a"], weight=-2)}])
def test_the_command_when_nothing_is_worth_taking(cli, edges):
    write_instance(Instance({"a": 1}, edges), "empty.json")
    shown = cli("gap", "empty.json", "--json").json
    assert (shown["optimum"], shown["gap"]) == ("0", "1")
