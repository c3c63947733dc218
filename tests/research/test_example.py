"""The worked example of docs/research.md, from the conjecture to the trace, as it is printed."""

import re
import shlex
from fractions import Fraction
from pathlib import Path

import certify
from certify.families import projective_plane
from tests.support import ROOT

PAGE = (ROOT / "docs" / "research.md").read_text(encoding="utf-8")


def blocks(language):
    return "".join(re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.M | re.S))


def test_the_worked_example(cli, capsys):
    assert certify.points(projective_plane(1, demand=6), alpha=True).gap == Fraction(11, 4)
    statuses = []
    for entry in re.split(r"^\$ ", blocks("shell-session"), flags=re.M)[1:]:
        command, *shown = entry.splitlines(keepends=True)
        match shlex.split(command):
            case ["echo", text, ">", name]:
                Path(name).write_text(text)
            case [_, *arguments]:
                run = cli(*arguments)
                pattern = "".join(".*" if line == "...\n" else re.escape(line) for line in shown)
                assert re.fullmatch(pattern, run.out, re.S), run.out
                statuses.append(run.status)
    assert statuses == [0, 0, 1, 0, 0]
    assert "77/232" in Path("worst.html").read_text(encoding="utf-8")
    exec(blocks("python"), {})
    assert "-1/231" in capsys.readouterr().out
