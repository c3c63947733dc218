"""Workbooks go wherever a CSV does, and cannot ask for more than their limits."""

import datetime
import gzip
import io
import zipfile
from fractions import Fraction

import pytest

from certify import Edge, Instance, read_instance, read_point
from certify.formats.text import workbook_survey
from tests.formats.tables.books import edited, ods, xlsx

EDGES = [
    [],
    [None, "Name", "Weight", "Vertices"],
    [None, "Zoë\u200b ", 0.1, datetime.date(2027, 7, 4)],
    [None, 7, 1.125, 101],
    [None, "tiny", 1e-7, datetime.datetime(2027, 7, 4, 9, 30)],
]
CAPACITIES = [["vertex", "capacity"], ["2027-07-04", 2], [101, "2,5"], ["2027-07-04 09:30", 1e21]]
INSTANCE = Instance(
    {"2027-07-04": 2, "101": "2.5", "2027-07-04 09:30": 10**21},
    {
        "Zoë": Edge(["2027-07-04"], weight="1/10"),
        "7": Edge(["101"], weight="9/8"),
        "tiny": Edge(["2027-07-04 09:30"], weight="1/10000000"),
    },
)
SMALL = [["name", "weight", "vertices"], ["e", 5, "a"]]
both = pytest.mark.parametrize("write", [xlsx, ods])


@both
def test_instance_capacities_and_point(saved, write):
    path, listed = saved(write(Bids=EDGES)), saved(gzip.compress(write(S=CAPACITIES)), "c")
    assert read_instance(path, capacities=listed) == INSTANCE
    assert read_point(saved(write(S=[[7, 0.3]]), "p"), INSTANCE) == {"7": Fraction(3, 10)}


@both
def test_a_number_cell_is_never_ambiguous_but_text_may_be(saved, refusal, write):
    book = write(S=[SMALL[0], ["e", 1.125, "a"], ["f", "1.125", "a"]])
    edges = read_instance(saved(book), decimal="comma").edges
    assert (edges["e"].weight, edges["f"].weight) == (1.125, 1125)
    assert "row 3: the weight: '1.125' is ambiguous" in refusal(book)


@both
def test_choosing_a_sheet(saved, refusal, write, caplog):
    book = write(Empty=[], Limits=CAPACITIES, Bids=EDGES)
    path = saved(book, f"book.{write.__name__}")
    assert read_instance(path, sheet="bids", capacities=f"{path}#Limits") == INSTANCE
    assert "the sheets 'Limits', 'Bids'; choose one with --sheet" in refusal(book)
    assert "no sheet 'Bid', only 'Empty', 'Limits', 'Bids'" in refusal(book, sheet="Bid")
    assert "sheet 'Empty': the sheet is empty" in refusal(book, sheet="Empty")
    assert "this is no workbook" in refusal("name,vertices\ne,a", sheet="Bids")
    assert list(read_instance(saved(write(Notes=[["Read me"]], Bids=SMALL))).edges) == ["e"]
    assert "only the sheet 'Bids' has several columns" in caplog.text


def test_a_hidden_sheet_is_read_only_by_name(saved):
    book = xlsx(Old=[SMALL[0], ["old", 1, "a"]], New=SMALL)
    path = saved(edited(book, 'sheetId="1" state="visible"', 'sheetId="1" state="hidden"'))
    assert list(read_instance(path).edges) == ["e"]
    assert list(read_instance(path, sheet="Old").edges) == ["old"]


@pytest.mark.parametrize(("cell", "shown"), [("#DIV/0!", "#DIV/0!"), ("=2+3", "#FORMULA WITHOUT")])
def test_a_cell_without_a_value_is_not_empty(refusal, cell, shown):
    assert f"row 2: the weight: '{shown}" in refusal(xlsx(S=[SMALL[0], ["e", cell, "a"]]))


def test_an_error_in_an_ods_is_not_empty(refusal):
    error = 'xmlns:calcext="c" calcext:value-type="error" office:value="5"'
    assert "row 2: the weight: '#N/A'" in refusal(edited(ods(S=SMALL), 'office:value="5"', error))


def test_a_formula_counts_as_its_stored_result(saved):
    book = edited(xlsx(S=SMALL), "<v>5</v>", "<f>2+3</f><v>5</v>")
    assert read_instance(saved(book)).edges["e"].weight == 5


def test_formatting_far_from_the_data_costs_nothing(saved):
    far = '<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>'
    assert len(read_instance(saved(edited(xlsx(S=SMALL), "</sheetData>", far))).edges) == 1
    assert len(read_instance(saved(edited(xlsx(S=SMALL), "A1:C2", "A1:XFD1048576"))).edges) == 1
    blank = (
        '<table:table-row table:number-rows-repeated="1048000">'
        '<table:table-cell table:number-columns-repeated="16384"/></table:table-row></table:table>'
    )
    assert len(read_instance(saved(edited(ods(S=SMALL), "</table:table>", blank))).edges) == 1


@pytest.mark.parametrize(
    ("write", "old", "new", "message"),
    [
        (xlsx, 'r="B2"', 'r="XFD1048576"', "5,000,000 cells: a sheet is filled as far as row"),
        (xlsx, 'r="B2"', 'r="?"', "damaged"),
        (xlsx, "</sheetData>", "", "damaged"),
        (xlsx, "<worksheet", '<!DOCTYPE a [<!ENTITY b "c">]><worksheet', "declares entities"),
        (ods, "<table:table-row", '<table:table-row table:number-rows-repeated="999999"', "cells"),
        (
            ods,
            'office:value="5"',
            'office:value="5" table:number-columns-repeated="9999999"',
            "cel",
        ),
        (ods, "<text:p>a", '<text:p><text:s text:c="999999999"/>a', "text is longer than the"),
    ],
    ids=lambda value: str(value)[:20] if isinstance(value, str) else value.__name__,
)
def test_small_files_that_would_cost_much(refusal, write, old, new, message):
    assert message in refusal(edited(write(S=SMALL), old, new))


def test_the_limits_on_unpacked_size_and_on_shared_text(refusal, monkeypatch):
    monkeypatch.setattr(workbook_survey, "MAX_UNPACKED", 2**20)
    data = io.BytesIO(edited(xlsx(S=[[0]] * 40), 't="n"', 't="s"'))
    with zipfile.ZipFile(data, "a") as archive:
        archive.writestr("xl/sharedStrings.xml", f"<sst><si><t>{'x' * 30_000}</t></si></sst>")
    assert "text is longer than the limit of 1 MiB" in refusal(data.getvalue())
    padded = edited(xlsx(S=SMALL), "<sheetData>", "<sheetData>" + " " * 2**20)
    assert "unpacks to more than the limit of 1 MiB" in refusal(padded)


def test_other_archives(refusal):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("bids.csv", "name,vertices\ne,a")
    assert "this zip archive is no .xlsx or .ods workbook" in refusal(data.getvalue())
    assert "damaged or cut short" in refusal(xlsx(S=SMALL)[:-40])
    assert "an .xls workbook, or has a password" in refusal(b"\xd0\xcf\x11\xe0")
    assert "a workbook cannot be read as mps" in refusal(xlsx(S=SMALL), format="mps")
