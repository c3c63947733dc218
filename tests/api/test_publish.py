"""The files of a site, and the care that is taken with its folder."""

import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from hashlib import sha256
from pathlib import Path

import pytest

from certify import Certificate, FalseClaim, InputError, draw, publish
from tests.exports.fair_samples import van, without_fairness, workshops

FILES = ["certificate.json", "checker.py", "index.html"]


def contents(folder):
    return {path.name: path.read_bytes() for path in sorted(Path(folder).iterdir())}


@pytest.fixture
def run(cli):
    workshops().save("w.cert.json")
    return lambda *arguments: cli("publish", "w.cert.json", "-o", *arguments)


def test_the_site_can_be_checked_with_nothing_but_python(run):
    printed = run("new/site", "--json").json
    site = contents("new/site")
    assert list(site) == FILES
    assert site["certificate.json"] == Path("w.cert.json").read_bytes()
    command = [sys.executable, "-I", "-S", "checker.py", "certificate.json"]
    done = subprocess.run(command, cwd="new/site", capture_output=True, text=True, check=True)
    assert printed["instance_sha256"] in done.stdout
    assert printed["lottery_sha256"] == draw(workshops(), "any").lottery_sha256
    for digest in (*printed.values(), sha256(site["checker.py"]).hexdigest()):
        assert not isinstance(digest, str) or digest.encode() in site["index.html"]


def test_the_command_and_the_function_write_the_same_bytes(run):
    assert run("one", "--seed", "7", "--seed-source", "a die", "--title", "Fête").err == ""
    publish(Certificate.load("w.cert.json"), "two", seed="7", seed_source="a die", title="Fête")
    assert contents("one") == contents("two")


def test_winners_come_with_the_seed_and_go_with_it(run, cli):
    run("site")
    before = contents("site")
    assert run("site", "--seed", "7").status == 0
    cli("draw", "w.cert.json", "--seed", "7", "-o", "winners.csv")
    assert contents("site")["winners.csv"] == Path("winners.csv").read_bytes()
    run("site")
    assert contents("site") == before


def test_what_the_page_lacks_is_noted(run):
    assert "--seed-source" in run("site").err
    without_fairness(workshops()).save("w.cert.json")
    assert "no proof of fairness" in run("site").err


def test_another_lottery_in_the_same_folder_is_noted(run):
    first = run("site", "--json").json["lottery_sha256"]
    assert "another lottery" not in run("site", "--seed", "7").err
    van().save("w.cert.json")
    assert f"another lottery, with the hash {first}" in run("site", "--seed", "7").err


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        *((name, "mine", "would overwrite it") for name in (*FILES, "winners.csv")),
        ("sheet.key.csv", "", "must stay private"),
        ("renamed.txt", "\ufeffcode,id\r\nA,B\r\n", "must stay private"),
    ],
)
def test_a_folder_that_cannot_take_a_site_is_untouched(run, name, text, message):
    Path("site").mkdir()
    Path("site", name).write_bytes(text.encode())
    done = run("site")
    assert (done.status, message in done.err) == (2, True)
    assert contents("site") == {name: text.encode()}


def test_other_files_stay_and_are_noted(run):
    Path("site/.git").mkdir(parents=True)
    Path("site/sheet.csv").write_text("mine")
    assert "not the site's: ['sheet.csv']" in run("site").err
    assert Path("site/sheet.csv").read_text() == "mine"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["w.cert.json"], "this is a file"),
        (["w.cert.json/site"], "cannot write a site there"),
        (["site", "--seed", ""], "the seed is empty"),
        (["site", "--title", " "], "the title is empty"),
        (["site", "--seed-source", "\udcff"], "not valid Unicode"),
    ],
)
def test_bad_arguments(run, arguments, message):
    done = run(*arguments)
    assert (done.status, message in done.err, Path("site").exists()) == (2, True, False)


def test_a_false_certificate_is_not_published(tmp_path):
    with pytest.raises(FalseClaim, match="rule 4"):
        publish(replace(van(), alpha=Fraction(1, 2)), tmp_path / "site")
    with pytest.raises(InputError, match="not a string"):
        publish(van(), tmp_path / "site", title=None)
    assert not (tmp_path / "site").exists()
