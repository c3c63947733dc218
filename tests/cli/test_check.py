"""What `certify check` says of people, fairness, clipped edges and idle flags."""

import json
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest

import certify
from certify.cli.common.summary import fairness_figures
from tests.proofs.checker import naive, samples
from tests.proofs.checker.forgeries import DOCK, SEATS, VALID, dock, kept, seats, van

POOL = "# NUMBER ALTERNATIVES: 3\n# NUMBER EDGES: 4\n1,2,1\n2,1,1\n2,3,1\n3,2,1\n"


@pytest.fixture
def check(cli):
    def run(data, *options):
        Path("c.json").write_bytes(data)
        Path("seats.json").write_text(json.dumps(SEATS["instance"]))
        return cli("check", "c.json", *options)

    return run


def test_the_people_are_compared_only_on_request(check):
    for options in [], ["--instance", "seats.json"]:
        assert "the people were not compared" in check(seats(), *options).out
        assert check(seats(), *options, "--json").json["people_compared"] is False
    options = "--instance", "seats.json", "--people", "edges"
    assert "the people are its edges" in check(seats(), *options).out
    assert check(seats(("fairness.people.A.B", "0")), *options, "--json").json["people_compared"]
    assert "people" not in check(dock()).out


@pytest.mark.parametrize(
    ("people", "message"),
    [
        ({"A": {"A": 1}, "B": {"B": 1}}, "person 'C' is only in the certificate"),
        ({**SEATS["fairness"]["people"], "D": {}}, "person 'D' is not in the certificate"),
        ({"A": {"A": 1}, "B": {"B": 2}, "C": {"C": 1}}, "person 'B' differs at edge 'B'"),
        ({"A": {"A": 1}, "B": {}, "C": {"C": 1}}, "person 'B' differs at edge 'B'"),
        ({"A": {"A": 1, "C": 1}, "B": {"B": 1}, "C": {"C": 1}}, "person 'A' differs at edge 'C'"),
    ],
)
def test_other_people_are_a_false_claim(check, people, message):
    Path("people.json").write_text(json.dumps(people))
    run = check(seats(), "--instance", "seats.json", "--people", "people.json")
    assert (run.status, message in run.err) == (1, True)
    with pytest.raises(certify.FalseClaim, match=message):
        certify.check("c.json", instance=certify.read_instance("seats.json"), people=people)


def test_people_need_an_instance_and_a_claim_of_fairness(check):
    Path("dock.json").write_text(json.dumps(DOCK["instance"]))
    run = check(dock(), "--instance", "dock.json", "--people", "vertices")
    assert (run.status, "makes no claim of fairness" in run.err) == (1, True)
    with pytest.raises(certify.InputError, match="only together with the instance"):
        certify.check("c.json", people="edges")


def test_a_file_that_brings_its_own_people(cli):
    Path("pool.wmd").write_text(POOL)
    assert cli("fair", "pool.wmd", "-o", "own.json").status == 0
    run = cli("check", "own.json", "--instance", "pool.wmd")
    assert "the people are the same as in pool.wmd" in run.out
    cli("fair", "pool.wmd", "--people", "edges", "-o", "other.json")
    run = cli("check", "other.json", "--instance", "pool.wmd")
    assert (run.status, "the people are NOT those of pool.wmd" in run.out) == (0, True)
    assert cli("check", "other.json", "--instance", "pool.wmd", "--people", "edges").status == 0


@pytest.mark.parametrize(
    "flag", ["--capacity 5", "--cycle-length 0", "--vertex-weights", "--people edges"]
)
def test_a_flag_without_effect_is_an_error(check, flag):
    run = check(seats(), *flag.split())
    assert run.status == 2
    assert f"{flag.split()[0]} has no effect without --instance" in run.err


def test_clipped_edges_are_named(check):
    assert "held at 0, too large for a vertex: 'ship'" in check(dock()).out
    assert check(dock(), "--json").json["clipped"] == ["ship"]
    assert "clipped" not in check(seats()).out


BEST = {"dual": {"seat": "4"}, "solution": {"B": "1"}}
COUPLE = {"people": {"both": {"A": "1", "C": "1"}}, "ideal": {"A": "1", "C": "1"}}
COUPLE["stages"] = [{"people": {"both": "1"}}]


@pytest.mark.parametrize(
    ("data", "said", "unsaid"),
    [
        (seats(), "the fairest possible (the shares", "price"),
        (seats(), "least 1/2, median 1/2, largest 1 (each share is a chance)", "among"),
        (seats(), "2 on average, of 3 people", "at least"),
        (seats(**BEST), "37.50% of the optimal value, 4", "at most 37.5% of"),
        (
            seats(dual={"seat": "5"}),
            "at most 50.0% of the optimal value, which is at most 5",
            "NOT",
        ),
        (van(dual={"van": "1/2"}), "at most 33.4% of the optimal value", "none"),
        (VALID["lemmas in both proofs"], "none: every outcome has the optimal value", "%"),
        (van(("fairness.value", "1")), "among lotteries of expected value at least 1", "NOT"),
        (kept(), "ratio 2/3: everyone has at least 66.66% of their ideal share", "fairest"),
        (seats(fairness=COUPLE), "least 3/2, median 3/2, largest 3/2 (what", "is a chance"),
        (seats(fairness=COUPLE), "least 1, median 1, largest 1 (of getting anything)", "fairest"),
        (VALID["nobody"], "people", "least"),
    ],
)
def test_the_summary_says_only_what_is_proved(check, data, said, unsaid):
    out = check(data).out
    assert said in out
    assert unsaid not in out


def test_the_figures_agree_with_a_list_of_the_slices_and_survive_a_round_trip(tmp_path):
    rng, path, seen = Random(0), tmp_path / "c.json", set()
    for document in (samples.certificate(rng) for _ in range(80)):
        path.write_bytes(samples.encoded(document))
        certificate = certify.Certificate.load(path)
        replace(certificate).save(path)
        assert certify.check(path) == certificate.report
        uses = bool(document.get("lemmas")) or "fairness" in document
        assert json.loads(path.read_text())["version"] == 1 + uses
        people = document.get("fairness", {}).get("people")
        if not people:
            continue
        figures, slices = fairness_figures(certificate), list(certificate.lottery)
        chances = [sum(p for p, held in slices if held.keys() & own) for own in people.values()]
        shares = [
            sum(p * Fraction(a) * held.get(e, 0) for p, held in slices for e, a in own.items())
            for own in people.values()
        ]
        assert (figures["least_chance"], figures["largest_share"]) == (min(chances), max(shares))
        assert figures["expected_winners"] == sum(chances)
        seen.add(figures["shares_are_chances"])
        problem = naive.read(path.read_bytes())["problem"]
        optimum = max(naive.dot(problem.weights, held) for held in problem.solutions())
        if (price := figures["price_of_fairness_at_most"]) is not None:
            assert optimum - figures["expected_value"] <= price * optimum
    assert seen == {True, False}
