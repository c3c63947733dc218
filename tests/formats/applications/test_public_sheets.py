"""The public permits and projects, against the facts that their README states."""

import csv
import re

import pytest

from certify import read_instance
from certify.formats.text.source import Source

COLUMNS = {
    "resource": ["Preferred Division #", "Preferred Entry Date #"],
    "size": "Maximum Requested Group Size #",
}
ALIASES = {f"{zone} (stock)": zone for zone in ("Stuart Zone", "Eightmile/Caroline Zone")}


def test_the_permits_and_their_first_rows_saved_as_text(data, tmp_path, caplog):
    book = data / "permits" / "enchantments-2021.xlsx"
    options = {"capacities": book.with_name("quotas-2021.csv"), "column": COLUMNS, "alias": ALIASES}
    instance = read_instance(book, **options)
    left_out = int(re.search(r"(\d+) repeats are left out", caplog.text)[1])
    assert (len(instance.people), len(instance.edges) + left_out) == (36_695, 108_642)
    assert instance.edges["1 #1"].demands == {
        "applicant 1": 1,
        "Core Enchantment Zone, 2021-07-25": 7,
    }
    assert instance.edges["1 #3"].demands == {"applicant 1": 1, "Snow Zone, 2021-07-25": 1}
    rows = [cells for _, cells in Source.open(book).grid[:501]]
    for separator, spelling in (",", r"\2/\3/\1"), (";", r"\3.\2.\1"):
        with (path := tmp_path / "saved.csv").open("w", newline="") as file:
            saved = [[re.sub(r"(\d{4})-(..)-(..)", spelling, cell) for cell in row] for row in rows]
            csv.writer(file, delimiter=separator).writerows(saved)
        edges = read_instance(path, **options).edges
        assert edges == {n: e for n, e in instance.edges.items() if int(n.split()[0]) <= 500}


@pytest.mark.parametrize(("number", "students", "projects"), [(1, 35, 61), (7, 51, 155)])
def test_the_projects(data, number, students, projects):
    instance = read_instance(data / "projects" / f"00038-0000000{number}.soi")
    assert (len(instance.people), len(instance.vertices)) == (students, students + projects)
    assert {len(choices) for choices in instance.people.values()} == {5}
