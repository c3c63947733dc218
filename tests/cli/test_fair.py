"""`certify fair` as a user runs it."""

import json
import os
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import certify
from certify.families import random_instance
from tests.fairness.brute import applications

SEAT = "name,vertices\nA,seat\nB,seat\nC,seat\n"


@pytest.fixture
def seat(cli):
    Path("seat.csv").write_text(SEAT)
    return lambda *flags: cli("fair", "seat.csv", *flags)


def chances(path="seat.cert.json"):
    return {name: str(x) for name, x in certify.Certificate.load(path).lottery.marginals().items()}


def test_three_for_one_seat(seat, cli):
    assert "fairest possible" in seat().out
    assert chances() == dict.fromkeys("ABC", "1/3")
    assert cli("check", "seat.cert.json", "--json").json["fair_ratio"] == "1"


def test_a_search_cut_short_is_not_called_fairest(cli):
    Path("van.csv").write_text("name,vertices,demand\nA,van,2\nB,van,2\nC,van,2\n")
    run = cli("fair", "van.csv", "--capacity", 3, "--time-limit", 0)
    assert (run.status, "ratio 2/3" in run.out, "fairest possible" in run.out) == (0, True, False)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("people.json", '{"x": {"A": 1, "B": 1}, "y": {"C": 0.5}, "z": {}}'),
        ("people.csv", "person,edge,value\nx,A,1\nx,B,1\ny,C,0.5\nz,,\n"),
        ("people.csv", "\ufeffValue;Edge;Person\r\n1;A;x\r\n1;B;x\r\n0,5;C;y\r\n;;z\r\n"),
    ],
)
def test_people_files(seat, cli, name, text):
    Path(name).write_text(text, encoding="utf-8")
    assert seat("--people", name, "--json").json["people"] == 3
    assert chances()["C"] == "2/3"
    assert cli("check", "seat.cert.json", "--instance", "seat.csv", "--people", name).status == 0
    assert cli("check", "seat.cert.json", "--instance", "seat.csv", "--people", "edges").status == 1


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("p.csv", "person,edge\nx,A\ny,D\n", "p.csv, line 3: the instance has no edge 'D'"),
        ("p.csv", "person,edge\nx,A\nx,A\n", "line 3: the edge 'A' is repeated"),
        ("p.csv", "person,edge,value\nx,A,-1\n", "line 2: the value of edge 'A' is -1"),
        ("p.csv", "person,edge,value\nx,A,\n", "line 2: the value is empty"),
        ("p.csv", "person,edge\n,A\n", "line 2: the person has no name"),
        ("p.csv", "who,what\nx,A\n", "expected the headings person and edge"),
        ("p.csv", "person,edge\n", "names no person"),
        ("p.json", '{"x":\n {"D": 1}}', "p.json, line 2: person 'x': the instance has no edge"),
        ("p.json", '{"x": ["A"]}', "needs an object"),
        ("p.json", '{"x": {"A": "many"}}', "not a number"),
    ],
)
def test_bad_people_files(seat, name, text, cause):
    Path(name).write_text(text)
    run = seat("--people", name)
    assert (run.status, cause in run.err) == (2, True), run.err


@pytest.mark.parametrize(
    "flags", [("--keep", 0), ("--keep", 1.5), ("--keep", "most"), ("--time-limit", -1)]
)
def test_bad_flags(seat, flags):
    assert seat(*flags).status == 2
    assert not Path("seat.cert.json").exists()


def test_winners_by_choice(cli):
    instance, people = applications(2, 30, 4)
    certify.write_instance(instance, "days.json")
    Path("people.json").write_text(json.dumps(people))
    figures = cli("fair", "days.json", "--people", "people.json", "--json").json
    by_rank = {rank: Fraction(n) for rank, n in figures["winners_by_choice"].items()}
    marginals = certify.Certificate.load("days.cert.json").lottery.marginals()
    assert by_rank["2"] == sum(x for name, x in marginals.items() if name.endswith("#2")) > 0
    assert sum(by_rank.values()) == Fraction(figures["expected_winners"])


def test_the_same_bytes_in_every_process(tmp_path):
    certify.write_instance(random_instance("general", edges=16, k=3, seed=1), tmp_path / "i.json")
    for seed in "12":
        command = [sys.executable, "-m", "certify", "fair", "i.json", "-o", seed]
        subprocess.run(
            command, cwd=tmp_path, env={**os.environ, "PYTHONHASHSEED": seed}, check=True
        )
    assert (tmp_path / "1").read_bytes() == (tmp_path / "2").read_bytes()


@pytest.mark.parametrize(
    ("pool", "patients", "transplants"), [("00036-00000031", 32, 22), ("MD-00001-00000015", 16, 15)]
)
def test_a_kidney_pool_loses_no_transplant(cli, data, pool, patients, transplants):
    figures = cli("fair", data / "kidney" / f"{pool}.wmd", "--keep", 1, "--json").json
    assert (figures["fair_ratio"], figures["people"]) == ("1", patients)
    assert figures["expected_value"] == figures["optimum_bound"] == str(transplants)
