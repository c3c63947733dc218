"""The manual and the examples run as they are printed."""

import json
import os
import re
import runpy
import subprocess
import sys
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest

import certify
from tests.proofs.checker.forgeries import TRIANGLE
from tests.support import HARBOUR, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def commands(page):
    """The page's uses of the product. Installing, building and benchmarks are not repeated here."""
    lines = "".join(blocks(page, "sh")).splitlines()
    return [
        line
        for line in lines
        if line.startswith(("certify ", "python")) and not re.search("--verified| -m ", line)
    ]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A folder like the checkout of a reader who has followed the README."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    for name in "examples", "proofs":
        (tmp_path / name).symlink_to(ROOT / name)
    certify.pack(certify.read_instance(HARBOUR)).save("harbour.cert.json")
    (tmp_path / "triangle.cert.json").write_text(json.dumps(TRIANGLE))
    return tmp_path


@pytest.mark.parametrize("page", list(filter(commands, PAGES)), ids=lambda page: page.name)
def test_commands(folder, page):
    for command in commands(page):
        done = subprocess.run(command, shell=True, capture_output=True, text=True)
        assert done.returncode == 0, f"{command}\n{done.stderr}"


@pytest.mark.parametrize("shown", [block for page in PAGES for block in blocks(page, "console")])
def test_shown_output(folder, shown):
    command, _, output = shown.removeprefix("$ ").partition("\n")
    done = subprocess.run(command, shell=True, capture_output=True, encoding="utf-8")
    assert done.stdout == output


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    prose = re.sub(r"```.*?```|`.*?`", "", page.read_text(encoding="utf-8"), flags=re.S)
    for target in re.findall(r"\]\((?!https?:)([^)]+)\)", prose):
        name, _, anchor = target.partition("#")
        path = page.parent / name if name else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_python_page(folder, capsys):
    scope = {}
    for block in blocks(ROOT / "docs" / "python.md", "python"):
        exec(block, scope)
    *_, marginal, missed = capsys.readouterr().out.splitlines()
    assert marginal == "1/4"
    assert missed.startswith("{'e0': Fraction(")


def test_no_bidder_gains_by_lying():
    example = runpy.run_path(str(ROOT / "examples" / "auction.py"))
    values, worth = example["BIDS"], example["worth"]

    def utility(bidder, bids):
        certificate, rates = example["auction"](bids)
        return sum(
            chance * (worth(bidder, values, won) - rates[bidder] * worth(bidder, bids, won))
            for chance, won in certificate.lottery
        )

    for bidder in example["BIDDERS"]:
        own = [name for name in values if name.startswith(bidder)]
        honest = utility(bidder, values)
        lies = [
            utility(bidder, values | dict(zip(own, lie, strict=True)))
            for lie in product((0, 5, 11, 30), repeat=len(own))
        ]
        assert honest > 0
        assert min(lies) < honest >= max(lies)


def test_the_hall_lottery_is_fair_and_best():
    folder = ROOT / "examples"
    instance = certify.read_instance(folder / "requests.csv", capacities=folder / "hall.csv")
    point = certify.read_point(folder / "shares.csv", instance)
    certificate = certify.pack(instance, point=point, alpha="best")
    assert {certificate.lottery.marginal(name) for name in instance.edges} == {Fraction(1, 3)}
    assert certificate.report.alpha_bound == certificate.alpha


def test_the_gap_example_confirms_the_claim(capsys):
    runpy.run_path(str(ROOT / "examples" / "gap.py"))
    lines = capsys.readouterr().out.splitlines()
    assert [line.rpartition(", ")[2] for line in lines] == ["as claimed"] * 6
