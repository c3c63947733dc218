"""`certify pack` and `certify check` as a user runs them."""

import json
import os
import pty
import signal
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from certify.cli.common.summary import distance
from certify.data.files import write_atomically
from tests.support import HARBOUR

COMMAND = [sys.executable, "-m", "certify"]


def test_the_summary(cli):
    run = cli("pack", HARBOUR)
    assert (run.status, run.err) == (0, "")
    for part in ("k = 3", "monotone", "1/6", "≈ 93.95238095", "'tanker'", "harbour.cert.json"):
        assert part in run.out
    assert cli("check", "harbour.cert.json", "--instance", HARBOUR).status == 0


def test_json_is_exact_and_agrees_with_check(cli):
    packed = cli("pack", HARBOUR, "-o", "c.json.gz", "--json").json
    assert (packed["point_value"], packed["clipped"]) == ("1973/21", ["tanker"])
    checked = cli("check", "c.json.gz", "--json").json
    assert all(packed[key] == checked[key] for key in ("valid", "alpha", "instance_sha256"))


@pytest.mark.parametrize(
    ("options", "method", "alpha", "alpha_bound"),
    [
        ("--method general", "general", "1/5", None),
        ("--alpha 1/7", "matching", "1/7", None),
        ("--alpha best --time-limit 30", "search", "4/5", "4/5"),
        ("--lp rounded", "balanced", "1/2", None),
    ],
)
def test_the_options_of_pack(cli, options, method, alpha, alpha_bound):
    cli("generate", "cycle", "--length", 5, "-o", "cycle.json")
    packed = cli("pack", "cycle.json", "--json", *options.split()).json
    assert (packed["method"], packed["alpha"], packed["alpha_bound"]) == (
        method,
        alpha,
        alpha_bound,
    )


def test_an_alpha_out_of_reach_names_the_edge_and_writes_nothing(cli):
    cli("generate", "cycle", "--length", 3, "-o", "triangle.json")
    run = cli("pack", "triangle.json", "--alpha", "3/4")
    assert run.status == 1
    assert "edge 'e2' did not fit" in run.err
    assert "blocked at vertex 'v2' in 3/8, 'v0' in 3/8" in run.err
    assert os.listdir() == ["triangle.json"]


def test_the_distance_to_the_bound_is_rounded_up():
    assert distance(Fraction(2), Fraction(3)) == "at most 33.4% below optimal"
    assert distance(Fraction(10**9 - 1), Fraction(10**9)) == "at most 0.0001% below optimal"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"weight": 31', '"weight": 32', "edge 'grain' differs in its weight"),
        ('"copies": 2', '"copies": 3', "edge 'fruit' differs in its copies"),
        ('"dock": 15', '"dock": 16', "edge 'tanker' differs in its demands"),
        ('"rail": 9', '"rail": 8', "vertex 'rail' differs in its capacity"),
        ('"salt"', '"malt"', "edge 'malt' is only in the instance"),
    ],
)
def test_check_notices_another_instance(cli, old, new, message):
    cli("pack", HARBOUR, "-o", "c.json")
    Path("other.json").write_text(HARBOUR.read_text().replace(old, new))
    run = cli("check", "c.json", "--instance", "other.json")
    assert run.status == 1
    assert message in run.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["pack", "absent"], "absent: cannot read it"),
        (["pack", "."], "cannot read it"),
        (["pack", "i.json", "-o", "no/c.json"], "cannot write it"),
        (["pack", "i.json", "-o", "i.json"], "would overwrite the instance"),
        (["check", "i.json"], "malformed"),
        ([], "usage"),
    ],
)
def test_bad_usage(cli, arguments, message):
    Path("i.json").write_text(HARBOUR.read_text())
    run = cli(*arguments)
    assert run.status == 2
    assert message in run.err


def test_the_same_input_gives_the_same_bytes(tmp_path):
    for seed in "12":
        command = [*COMMAND, "pack", HARBOUR, "-o", tmp_path / f"{seed}.json.gz"]
        subprocess.run(command, env={**os.environ, "PYTHONHASHSEED": seed}, check=True)
    assert (tmp_path / "1.json.gz").read_bytes() == (tmp_path / "2.json.gz").read_bytes()


def test_check_loads_no_solver(cli):
    cli("pack", HARBOUR, "-o", "c.json")
    script = "import sys, certify.cli as c; c.main(['check', 'c.json']); print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert not {"highspy", "numpy", "scipy", "sympy", "flint", "networkx"} & set(
        done.stdout.split()
    )


def test_an_interrupted_write_keeps_the_old_file(tmp_path, monkeypatch):
    def interrupt(descriptor):
        raise KeyboardInterrupt

    (tmp_path / "c").write_text("old")
    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        write_atomically(tmp_path / "c", b"new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_progress_shows_on_a_terminal_and_ctrl_c_leaves_nothing(tmp_path):
    screen, terminal = pty.openpty()
    # Standard input stays open, so the command is still reading when the signal comes.
    process = subprocess.Popen(
        [*COMMAND, "pack", "/dev/stdin", "--json"],
        cwd=tmp_path,
        stdin=subprocess.PIPE,
        stderr=terminal,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    os.close(terminal)
    with process, open(screen, "rb", buffering=0) as shown:
        assert b"reading" in shown.read(1000)
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=60) == 130
        assert b"interrupted" in shown.read(10_000)
    assert not list(tmp_path.iterdir())


def test_an_error_is_also_json(cli):
    assert "cannot read" in json.loads(cli("pack", "absent", "--json").out)["error"]
