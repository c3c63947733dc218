"""The cost of a check is bounded by its file, and no input ends in anything but a verdict."""

import gzip
import json
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import certify
from proofs import checker
from tests.proofs.checker import costly, naive, running
from tests.proofs.checker.forgeries import triangle
from tests.support import ROOT

SOAK = os.environ.get("HYPOTHESIS_PROFILE") == "soak"
SHORT_NUMBERS = [make for make in costly.LINEAR + costly.COUNTED if make not in costly.LONG_NUMBERS]
linux = pytest.mark.skipif(sys.platform != "linux", reason="the caps need Linux")


def capped(*arguments, megabytes=2048, seconds=20):
    """Run Python with a cap on its memory and on its processor time."""

    def cap():
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (megabytes * 2**20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (seconds,) * 2)

    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, preexec_fn=cap, capture_output=True, text=True)


def written(path, document):
    Path(path).write_text(json.dumps(document))
    return path


@pytest.mark.parametrize("make", SHORT_NUMBERS)
def test_the_costly_certificates_are_valid(make, tmp_path):
    path = written(tmp_path / "c.json", make(5))
    assert running.verdict(checker, path) == naive.verdict(path.read_bytes())
    assert running.verdict(checker, path)[0] == 0


@pytest.mark.parametrize("make", costly.LINEAR)
def test_what_can_be_linear_spends_no_more_than_its_length(make):
    data = json.dumps(make(600)).encode()
    checker.verify(parsed := checker.parse(data))
    assert parsed.work.done < len(data)


@pytest.mark.parametrize("make", costly.COUNTED)
def test_the_rest_is_counted_and_refused_by_name(make, cli, monkeypatch):
    written("c.json", make(1200 if make is costly.many_denominators else 400))
    monkeypatch.setattr(checker, "MAX_STEPS", 0)
    run = cli("check", "c.json")
    assert run.status == 2
    assert "not checked: it is past the limit of" in run.err
    assert "CERTIFY_WORK" in run.err


def test_the_user_can_allow_more_work(cli, monkeypatch):
    written("c.json", costly.many_leaves(300))
    monkeypatch.setattr(checker, "MAX_STEPS", 100_000)
    for factor, status in ("", 2), ("3", 0), ("0", 2), ("many", 2):
        monkeypatch.setenv("CERTIFY_WORK", factor)
        assert cli("check", "c.json").status == status
    assert "CERTIFY_WORK is 'many'" in cli("draw", "c.json", "--seed", "1").err


def test_our_own_certificate_is_never_lost_to_the_limit(tmp_path, monkeypatch, caplog):
    loaded = certify.Certificate.load(written(tmp_path / "c.json", costly.many_leaves(300)))
    monkeypatch.setattr(checker, "MAX_STEPS", 100_000)
    replace(loaded).save(tmp_path / "d.json")
    with pytest.raises(certify.InputError, match="steps of work"):
        certify.check(tmp_path / "d.json")
    monkeypatch.setenv("CERTIFY_WORK", caplog.text.split("CERTIFY_WORK=")[1].strip())
    assert certify.check(tmp_path / "d.json") == loaded.report


def test_a_very_compressible_certificate_opens(tmp_path):
    vertex = "v" * 50_000
    edges = {f"e{i}": certify.Edge([vertex]) for i in range(100)}
    certify.pack(certify.Instance({vertex: 1}, edges)).save(path := tmp_path / "c.json.gz")
    assert len(gzip.decompress(path.read_bytes())) > 2 * checker.MAX_RATIO * path.stat().st_size
    assert certify.check(path).point_value == 1


@linux
@pytest.mark.parametrize("filling", [b" ", b"[],"])
def test_a_bomb_is_refused_in_little_memory(tmp_path, filling):
    (tmp_path / "c.json.gz").write_bytes(gzip.compress(filling * 2**20) * 150)
    done = capped(checker.__file__, tmp_path / "c.json.gz", megabytes=300)
    assert done.returncode == 2
    assert "unzips past the limit of 250 times its size" in done.stderr


@linux
@pytest.mark.parametrize("command", [[checker.__file__], ["-m", "certify", "check"]])
def test_memory_follows_the_file_and_a_lack_is_called_that(tmp_path, command):
    (tmp_path / "c.json").write_bytes(triangle())
    assert capped(*command, tmp_path / "c.json", megabytes=150).returncode == 0
    (tmp_path / "c.json").write_bytes(b"[" + b"[]," * 4_000_000 + b"[]]")
    done = capped(*command, tmp_path / "c.json", megabytes=150)
    assert (done.returncode, done.stderr.endswith("out of memory\n")) == (2, True)
    assert "malformed" not in done.stderr


@linux
@pytest.mark.hypothesis
def test_fuzzing_ends_in_verdicts():
    seed, files = (int.from_bytes(os.urandom(4)), 20_000) if SOAK else (0, 300)
    done = capped("-m", "tests.proofs.checker.fuzz", seed, files, seconds=files)
    assert done.returncode == 0, done.stderr
    assert all(count > files / 50 for count in json.loads(done.stdout).values())


@linux
@pytest.mark.hypothesis
@pytest.mark.parametrize("make", costly.LINEAR + costly.COUNTED if SOAK else [costly.wide_edge])
def test_the_full_size_fits_in_memory(make, tmp_path):
    """The cap on time only stops a run that would not end."""
    path = written(tmp_path / "c.json", make(60_000 if SOAK else 6_000))
    done = capped("-m", "certify", "check", path, seconds=120)
    assert done.returncode == 0 or (make in costly.COUNTED and "the limit of" in done.stderr)
