"""`certify lp`, and linear programs as packings."""

import subprocess
import sys
from fractions import Fraction

import pytest

from certify import Edge, Instance, pack, read_instance, read_program
from exact_lp import solve


def program(rows, rest="", objective="Maximize\n x + y"):
    return f"{objective}\nSubject To\n {rows}\n{rest}\nEnd\n"


def test_optimal(cli, saved):
    path = saved(program("a: 2 x + y <= 1\n b: x + 2 y <= 1", "General\n x"))
    run = cli("lp", path, "--json")
    assert run.status == 0
    assert (run.json["status"], run.json["objective"]) == ("optimal", "2/3")
    assert run.json["primal"] == {"x": "1/3", "y": "1/3"}
    assert run.json["dual"] == {"a": "1/3", "b": "1/3"}
    assert "relaxed" in run.json["notes"][0]
    assert "objective  2/3\n" in cli("lp", path).out


def test_infeasible_below_float_precision(cli, saved):
    run = cli("lp", saved(program(f"a: x + y <= 1\n b: x + y >= 1.{'0' * 30}1")), "--json")
    assert (run.status, run.json["status"], run.json["objective"]) == (0, "infeasible", None)
    assert Fraction(run.json["farkas"]["a"]) > 0 > Fraction(run.json["farkas"]["b"])


def test_crossed_bounds_are_named(cli, saved):
    assert "the lower bound of 'x'" in cli("lp", saved(program("", "Bounds\n x <= -1"))).out


def test_unbounded(cli, saved):
    run = cli("lp", saved(program("x <= 1")), "--json")
    assert (run.status, run.json["status"], run.json["ray"]["x"]) == (0, "unbounded", "0")
    assert Fraction(run.json["ray"]["y"]) > 0


def test_the_time_limit(cli, saved):
    path = saved(program("x + y <= 1"))
    run = cli("lp", path, "--time-limit", 0, "--json")
    assert (run.status, run.json["status"]) == (1, None)
    assert cli("lp", path, "--time-limit", "nan").status == 2


def test_clipped_edges_stay_in_the_program(cli, saved):
    path = saved("name,weight,demand,vertices\nbig,8,4,a\n")
    run = cli("lp", path, "--capacity", 3, "--json")
    assert run.json["objective"] == "6"
    assert "may be taken in part here, unlike in a lottery: 'big'" in run.err
    assert cli("pack", path, "--capacity", 3, "--json").json["clipped"] == ["big"]


def test_only_the_reader_that_is_needed_is_imported(saved):
    script = "import sys, certify.cli as c; c.main(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", script, "lp", saved(program("x + y <= 1"))]
    loaded = set(subprocess.run(command, capture_output=True, text=True).stdout.split())
    assert "certify.formats.programs.cplex" in loaded
    assert not loaded & {
        "certify.formats.programs.mps",
        "certify.formats.tables.table",
        "certify.data.instance",
        "certify.data.trace",
        "proofs.checker",
        "networkx",
        "sympy",
    }


def test_a_minimised_program_with_negated_rows(saved, caplog):
    rows = "a: -2 x - y >= -5\n b: -1 <= y <= 3\n idle: x + y >= 0"
    instance = read_instance(saved(program(rows, "Binary\n y", "Minimize\n -3 x + y + 7")))
    edges = {"x": Edge({"a": 2}, weight=3, copies=3), "y": Edge({"a": 1, "b": 1}, weight=-1)}
    assert instance == Instance({"a": 5, "b": 3}, edges)
    for note in ("opposite sign", "constant, 7,", "dropped: 'idle'", "packed whole: 'x'"):
        assert note in caplog.text


@pytest.mark.parametrize("bounds", ["", "x <= 1.5", "x <= 9.5", "x <= 0\n y <= 2"])
def test_the_packing_keeps_the_value_of_the_program(saved, bounds):
    path = saved(program("2 x + 3 y <= 7", f"Bounds\n {bounds}"))
    assert pack(read_instance(path)).report.upper_bound == solve(read_program(path)).objective


@pytest.mark.parametrize(
    ("rows", "bounds", "line", "cause"),
    [
        ("x <= 1\n r: x - y <= 1", "", 5, "the row 'r' gives 'y' the coefficient -1"),
        ("r: x + y = 1", "", 4, "the row 'r' is an equation"),
        ("r: x + y >= 1", "", 4, "the row 'r' has the lower bound 1"),
        ("r: x + y <= -1", "", 4, "the row 'r' has the negative right side -1"),
        ("x + y <= 5", "y >= 1", 6, "the variable 'y' has the lower bound 1"),
        ("x + y <= 5", "y free", 6, "the variable 'y' has no lower bound"),
        ("x + y <= 5", "y <= -1", 6, "the variable 'y' has the negative upper bound"),
        ("x <= 5", "", 2, "nothing limits the variable 'y'"),
    ],
)
def test_what_is_no_packing_is_refused(refusal, rows, bounds, line, cause):
    message = refusal(program(rows, f"Bounds\n {bounds}"))
    assert f"line {line}: not a packing program: {cause}" in message
