"""The list of winners, and the names that a key puts back."""

import csv
import re
from dataclasses import replace
from pathlib import Path

import pytest

from certify import draw, pack, write_winners
from tests.exports import fair_samples as fair
from tests.exports.samples import NAMES


def rows(path="winners.csv", **dialect):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, **dialect))


def seed_for(certificate, index):
    return next(str(n) for n in range(1000) if draw(certificate, str(n)).slice == index)


def write_key(names, path="key.csv"):
    with open(path, "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("code", "id"), *names.items()])


@pytest.mark.parametrize(
    ("sample", "index", "expected"),
    [
        (
            fair.workshops,
            1,
            "id,choice,resource,amount 2,1,Pottery,2 4,2,Baking,1 6,1,Chess,1 8,1,Archery,3",
        ),
        (fair.van, 2, "id,resource,amount C,van+road,'2+1"),
        (fair.pool, 0, "id,item,resource,amount 1,'1-2,2,1 2,'1-2,1,1"),
        (fair.crates, 0, "id,item,resource,amount,copies A,a,shelf,1,2 ,spare,,,1"),
        (fair.nobody, 0, "id,resource,amount"),
    ],
)
def test_who_won_what(sample, index, expected, tmp_path):
    certificate, path = sample(), tmp_path / "winners.csv"
    assert write_winners(certificate, seed_for(certificate, index), path).slice == index
    assert [",".join(row).replace(" ", "") for row in rows(path)] == expected.split()


def test_the_command(cli):
    fair.workshops().save("w.json")
    run = cli("draw", "w.json", "--seed", "7", "-o", "winners.csv", "--json").json
    assert [row[0] for row in rows()[1:]] == run["winners"]
    assert run["solution"] == cli("draw", "w.json", "--seed", "7", "--json").json["solution"]
    assert "4 of 10 applicants" in cli("draw", "w.json", "--seed", "7").out


def test_filling_is_in_the_list(cli):
    idle = fair.without_fairness(fair.van())
    replace(idle, point={}, lottery=replace(idle.lottery, spans={})).save("idle.json")
    for flags, winners in ([], 0), (["--fill"], 1):
        cli("draw", "idle.json", "--seed", "7", "-o", "winners.csv", *flags)
        assert len(rows()) == 1 + winners


def test_a_key_puts_the_names_back(cli):
    fair.workshops().save("w.json")
    write_key({str(n): f"group {n}" for n in range(1, 20)})
    assert cli("draw", "w.json", "--seed", "7", "-o", "winners.csv", "--key", "key.csv").status == 0
    header, *won = rows()
    assert header[:2] == ["id", "name"]
    assert [name for _, name, *_ in won] == [f"group {code}" for code, *_ in won] != []


@pytest.mark.parametrize("delimiter", ",;\t")
def test_no_cell_is_a_formula_however_the_lines_are_split(delimiter, tmp_path):
    odd = [name for name in NAMES if name.strip() and "\0" not in name] + ["a\n=1", 'a;"=1']
    wishes = {f"code {n}": [{name: 1}] for n, name in enumerate(odd)}
    instance, people = fair.applications(dict.fromkeys(odd, 1), wishes)
    write_key({code: f"'{name}" for code, name in zip(people, odd, strict=True)}, tmp_path / "key")
    write_winners(pack(instance), "7", tmp_path / "out", fill=True, key=tmp_path / "key")
    lines = rows(tmp_path / "out", delimiter=delimiter)
    assert len(lines) > len(odd)
    for cell in (cell for line in lines for cell in line):
        assert not re.match(r"\s*([-=+@\uff1d]|\d+/)", cell)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--key", "key.csv"], "needs -o"),
        (["-o", "w.json"], "would overwrite a certificate"),
        (["-o", "key.csv"], "would overwrite a key"),
        (["-o", "./odd.csv", "--key", "odd.csv"], "would overwrite a key"),
        (["-o", "sheet.XLSX"], "written as CSV"),
        (["-o", "out.csv", "--key", "key.csv"], "lacks 9 of the applicants, such as '2'"),
        (["-o", "out.csv", "--key", "absent.csv"], "absent.csv"),
    ],
)
def test_refusals_change_nothing(cli, arguments, message):
    fair.workshops().save("w.json")
    write_key({"1": "group 1"})
    Path("odd.csv").write_text("id,code\ngroup 1,1\n")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    run = cli("draw", "w.json", "--seed", "7", *arguments)
    assert (run.status, message in run.err) == (2, True)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before
