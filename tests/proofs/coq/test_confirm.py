"""`certify check --verified`: finding the program, building it, and comparing its figures."""

import dataclasses
import gzip
import os
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

import certify
from certify.api import verified
from tests.proofs.checker.forgeries import FORGED, ONES, TREE, triangle


@pytest.fixture
def path(tmp_path):
    file = tmp_path / "-triangle.json"
    fairness = {"people": {}, "ideal": {}, "stages": []}
    proofs = {"optimum_proof": TREE, "alpha_proof": {"weights": ONES, **TREE}}
    file.write_bytes(triangle(version=2, fairness=fairness, **proofs))
    return file


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """The sources as an installed package has them, and a user with no build."""
    sources = tmp_path / "site packages" / "proofs" / "coq"
    shutil.copytree(verified.SOURCES, sources)
    monkeypatch.setattr(verified, "SOURCES", sources)
    monkeypatch.setenv("HOME", str(tmp_path / "it's home"))
    for name in "CERTIFY_BUILD", "XDG_CACHE_HOME":
        monkeypatch.delenv(name, raising=False)
    return sources


def test_the_command_confirms_a_certificate(program, cli, path):
    assert cli("check", "--verified", "--json", "--", path.name).json["alpha_bound"] == "2/3"


def test_every_figure_is_compared(program, path):
    report = certify.check(path, verified=True)
    for name in dataclasses.asdict(report).keys() - {"instance_sha256"}:
        for wrong in None, getattr(report, name) + Fraction(1, 10**5000):
            with pytest.raises(certify.FalseClaim, match=f"disagree about {name}$"):
                verified.confirm(path, dataclasses.replace(report, **{name: wrong}))


def test_a_broken_rule_is_a_false_claim(program, path):
    report = certify.check(path)
    path.write_bytes(FORGED["poor solution"].data)
    with pytest.raises(certify.FalseClaim, match="the verified checker rejects it: rule 6"):
        verified.confirm(path, report)


def test_a_file_that_only_python_can_read_has_status_2(program, cli, path):
    zipped = bytearray(gzip.compress(path.read_bytes()))
    zipped[3] |= 0x80  # a reserved flag, which Python ignores
    path.with_name("c.gz").write_bytes(zipped)
    assert cli("check", path.with_name("c.gz")).status == 0
    run = cli("check", path.with_name("c.gz"), "--verified")
    assert run.status == 2
    assert "the verified checker gives no verdict: cannot read it" in run.err


def test_the_advice_builds_it_outside_the_package(coq, installed, path):
    before = sorted(installed.rglob("*"))
    with pytest.raises(certify.InputError, match="is not built") as error:
        certify.check(path, verified=True)
    subprocess.run(str(error.value).splitlines()[-1], shell=True, check=True, capture_output=True)
    assert certify.check(path, verified=True).alpha == Fraction(2, 3)
    assert verified.program().is_relative_to(Path.home() / ".cache")
    assert sorted(installed.rglob("*")) == before


@pytest.mark.parametrize("changed", ["Spec.v", "checker/rules/Check.v", "main.ml", "Makefile"])
def test_a_stale_program_is_refused(program, installed, path, monkeypatch, changed):
    monkeypatch.setenv("CERTIFY_BUILD", str(program.parent))
    certify.check(path, verified=True)
    with (installed / changed).open("a") as file:
        file.write("\n")
    with pytest.raises(certify.InputError, match=r"(?s)built from other sources.* make -C "):
        certify.check(path, verified=True)


def test_the_current_folder_is_never_searched(installed, cli, path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", ".")
    assert verified.build_folder().is_relative_to(Path.home())
    monkeypatch.setenv("XDG_CACHE_HOME", str(path.parent / "cache"))
    assert verified.build_folder().is_relative_to(path.parent / "cache")
    monkeypatch.setenv("CERTIFY_BUILD", ".")
    run = cli("check", path, "--verified")
    assert run.status == 2
    assert "CERTIFY_BUILD must be an absolute path" in run.err


@pytest.mark.skipif(os.name != "posix", reason="the stand-in program is a shell script")
def test_a_program_that_fails_is_no_confirmation(path, monkeypatch):
    monkeypatch.setenv("CERTIFY_BUILD", str(path.parent))
    stand_in = path.parent / "verified-checker"
    stand_in.write_text(f'#!/bin/sh\n[ "$1" != --sources ] || echo {verified.digest()}\n')
    with pytest.raises(certify.InputError, match="cannot be run"):
        certify.check(path, verified=True)
    stand_in.chmod(0o755)
    with pytest.raises(certify.InputError, match="stopped with status 0 and no verdict"):
        certify.check(path, verified=True)


def test_only_a_plain_file_can_be_read_again(path):
    with pytest.raises(certify.InputError, match="must be a plain file"):
        verified.confirm(os.devnull, certify.check(path))
