"""Each rule of the checker, by its message and exit status, through both of its commands."""

import ast
import gzip
import hashlib
import json
import shutil
import subprocess
import sys

import pytest

from proofs import checker
from tests.proofs.checker.forgeries import FORGED, VALID, dock, triangle
from tests.support import ROOT


@pytest.fixture
def run(tmp_path, capsys):
    def run(data, name="c.json"):
        (tmp_path / name).write_bytes(data)
        status = checker.main([str(tmp_path / name), "--json"])
        out, err = capsys.readouterr()
        return status, json.loads(out), err

    return run


@pytest.mark.parametrize("name", VALID)
def test_valid(run, name):
    status, figures, err = run(VALID[name])
    assert (status, figures["valid"], err) == (0, True, "")


@pytest.mark.parametrize("name", FORGED)
def test_forged(run, cli, name):
    forgery = FORGED[name]
    status, figures, err = run(forgery.data)
    assert (status, figures["valid"], figures["alpha"]) == (forgery.status, False, None)
    assert forgery.message in err
    command = cli("check", "c.json", "--json")
    assert (command.status, command.json["valid"]) == (forgery.status, False)
    assert forgery.message in command.err


def test_figures(run):
    _, figures, _ = run(dock(dual={"dock": "5/7"}, solution={"crate": "1", "truck": "1"}))
    keys = "alpha", "point_value", "upper_bound", "solution_value"
    assert [figures[key] for key in keys] == ["1/2", "17/2", "72/7", "8"]
    _, figures, _ = run(dock())
    assert [figures[key] for key in keys] == ["1/2", "17/2", None, None]


def test_the_fingerprint_is_of_the_canonical_text(run):
    canonical = (
        '{"edges":{"é":{"copies":"1","demands":{"a":"1/2","b":"1"},"weight":"-2"}},'
        '"vertices":{"a":"1","b":"3"}}'
    )
    instance = {
        "vertices": {"b": "6/2", "a": "01"},
        "edges": {"é": {"weight": "-2", "demands": {"b": "1", "a": "2/4"}}},
    }
    _, figures, _ = run(dock(instance=instance, point={}, spans={}))
    assert figures["instance_sha256"] == hashlib.sha256(canonical.encode()).hexdigest()


def test_figures_may_be_longer_than_python_prints(run):
    weight = "7" * 6000
    _, figures, _ = run(
        dock(("instance.edges.crate.weight", weight), ("instance.edges.truck.weight", "0"))
    )
    assert figures["point_value"] == "1" + "5" * 5999 + "4"


def test_gzip(run):
    zipped = gzip.compress(triangle())
    assert run(zipped, "c.json.gz")[0] == 0
    assert run(zipped[:-9], "c.json.gz")[0] == 2
    assert run(triangle(), "c.json.gz")[0] == 2


def test_the_size_limit_applies_after_unzipping(run, monkeypatch):
    monkeypatch.setattr(checker, "MAX_BYTES", 2000)
    status, _, err = run(gzip.compress(triangle() + b" " * 2000), "c.json.gz")
    assert status == 2
    assert "larger than the limit" in err


@pytest.mark.parametrize(
    ("data", "status"),
    [(triangle(), 0), (FORGED["slice over capacity"].data, 1), (None, 2)],
    ids=["valid", "forged", "absent"],
)
def test_runs_alone_and_optimised(tmp_path, data, status):
    shutil.copy(checker.__file__, tmp_path)
    if data:
        (tmp_path / "c.json").write_bytes(data)
    command = [sys.executable, "-O", "-I", "-S", "checker.py", "c.json"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == status
    assert "Traceback" not in done.stderr
    assert done.stdout.startswith("valid") == (status == 0)


def imported_by(path):
    nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    names = [alias.name for n in nodes if isinstance(n, ast.Import) for alias in n.names]
    names += [n.module or "" for n in nodes if isinstance(n, ast.ImportFrom)]
    return {name.split(".")[0] for name in names}


def test_the_checker_needs_only_the_standard_library():
    assert imported_by(ROOT / "proofs" / "checker.py") <= sys.stdlib_module_names


@pytest.mark.parametrize(("package", "other"), [("proofs", "exact_lp"), ("exact_lp", "proofs")])
def test_the_packages_stay_apart(package, other):
    for path in (ROOT / package).rglob("*.py"):
        assert not imported_by(path) & {"certify", other}, path
