"""The CSV holds the whole lottery, and nothing that a spreadsheet would evaluate."""

import csv
import re
from collections import Counter
from decimal import Decimal
from fractions import Fraction

import pytest

from certify import export, pack
from certify.data.rationals import exact
from tests.exports.fair_samples import FAIR
from tests.exports.samples import NAMES, extreme, loaded, oddly_named, staircase
from tests.proofs.checker.forgeries import VALID
from tests.support import ROOT, untidy_instance


def table(certificate, folder, **dialect):
    export(certificate, folder / "out.csv", to="csv")
    with (folder / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, **dialect))


def compare(certificate, folder):
    header, *lines = table(certificate, folder)
    rows = [dict(zip(header, (c.removeprefix("'") for c in line), strict=True)) for line in lines]
    for row in rows:
        for key in ("probability", "marginal", "point"):
            if row[key]:
                decimal, row[key] = Fraction(Decimal(row[key])), exact(row[f"{key}_exact"])
                assert abs(decimal - row[key]) <= row[key] / 10**14
    edges, slices, spans = (
        [r for r in rows if r["record"] == k] for k in ("edge", "slice", "span")
    )
    lottery = [(row["probability"], Counter()) for row in slices]
    for row in spans:
        covered = lottery[int(row["first_slice"]) : int(row["last_slice"]) + 1]
        assert row["probability"] == sum(width for width, _ in covered)
        for _, solution in covered:
            solution[row["edge"]] += exact(row["copies"])
    assert lottery == list(certificate.lottery)
    assert [row["edge"] for row in edges] == list(certificate.instance.edges)
    for row in edges:
        name = row["edge"]
        assert row["point"] == certificate.point.get(name, 0)
        assert row["marginal"] == sum(width * held[name] for width, held in lottery)
        assert row["probability"] == sum(width for width, held in lottery if held[name])


@pytest.mark.parametrize("name", VALID)
def test_every_kind_of_certificate(name, tmp_path):
    compare(loaded(VALID[name], tmp_path), tmp_path)


def test_untidy_instances_names_and_numbers(tmp_path):
    for certificate in (oddly_named(), extreme(), *(pack(untidy_instance(n)) for n in range(15))):
        compare(certificate, tmp_path)


@pytest.mark.parametrize("delimiter", ",;\t")
def test_no_cell_is_a_formula_however_the_lines_are_split(delimiter, tmp_path):
    lines = table(oddly_named(), tmp_path, delimiter=delimiter)
    assert len(lines) == 1 + 3 * len(NAMES)
    for cell in (cell for line in lines for cell in line):
        assert not re.match(r"\s*([-=+@\uff1d]|\d+/)", cell)


def test_only_doubtful_names_are_marked(tmp_path):
    names = {line[0] for line in table(oddly_named(), tmp_path)}
    assert {"Zoë", "a b", "'007", "'1e5", "'MARCH1", "'Sep 2", "'true", "''quoted"} <= names


def test_the_rows_grow_with_the_spans(tmp_path):
    assert len(table(staircase(500, 20), tmp_path)) == 1 + 3 * 500


def test_the_documented_example(tmp_path):
    manual = (ROOT / "docs" / "export.md").read_text(encoding="utf-8")
    example = re.search(r"```csv\n(.*?)```", manual, re.DOTALL)[1]
    assert table(loaded(VALID["copies"], tmp_path), tmp_path) == [*csv.reader(example.splitlines())]


@pytest.mark.parametrize("sample", FAIR)
def test_people(sample, tmp_path):
    certificate = sample()
    compare(certificate, tmp_path)
    header, *lines = table(certificate, tmp_path)
    rows = [dict(zip(header, (c.removeprefix("'") for c in line), strict=True)) for line in lines]
    people, ideal = certificate.fairness["people"], certificate.fairness["ideal"]
    rows = [row for row in rows if row["record"] == "person"]
    assert [row["edge"] for row in rows] == list(people)
    for row, own in zip(rows, people.values(), strict=True):
        chance = sum(width for width, held in certificate.lottery if held.keys() & own)
        share = sum(exact(a) * certificate.lottery.marginal(e) for e, a in own.items())
        due = sum(exact(a) * exact(ideal.get(e, 0)) for e, a in own.items())
        stated = [exact(row[f"{key}_exact"]) for key in ("probability", "share", "ideal_share")]
        assert stated == [chance, share, due]
