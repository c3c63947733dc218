"""Resources are held against their quotas, however either file spells them."""

import re
import shlex

import pytest

from certify.formats.applications import assembly
from tests.formats.applications.conftest import asked

QUOTAS = """zone,date,capacity,counts
Core,2027-07-04,8,people
Core,2027-07-05,6,
Core,2027-07-25,8,People
Snow Lake,2027-07-04,2,groups
Snow Lake,2027-07-05,1,groups
"""
SHEET = "Zone 1,Date 1,Size 1,Zone 2,Date 2,Size 2\nCore,{},5,snow  LAKE,{},3\n"
ASKED = {"1 #1": {"Core, 2027-07-25": 5}, "1 #2": {"Snow Lake, 2027-07-04": 1}}
ISO = SHEET.format("2027-07-25", "2027-07-04")


@pytest.mark.parametrize(
    "days",
    [
        ("2027-07-25", "2027-07-04 00:00:00"),
        ("7/25/2027", "7/4/27"),
        ("25/07/2027", "04/07/2027"),
        ("25.07.2027", "4.7.2027"),
        ("25-Jul-27", '"Sunday, July 4, 2027"'),
    ],
)
def test_the_spelling_of_a_date_does_not_matter(read, days):
    assert asked(read(SHEET.format(*days), QUOTAS)) == ASKED
    german = re.sub(r"2027-07-(..)", r"\1.07.2027", QUOTAS).replace(",", ";")
    assert read(SHEET.format(*days), german) == read(ISO, QUOTAS)


def test_day_and_month_either_way_round(read, refused, caplog):
    sheet = SHEET.format("7/5/2027", "7/4/2027")
    assert refused(sheet, QUOTAS).endswith(
        "line 2: day and month could be either way round: '7/5/2027' is 2027-05-07 with "
        "--dates day-first, and 2027-07-05 with --dates month-first"
    )
    assert "Core, 2027-07-05" in asked(read(sheet, QUOTAS, dates="month-first"))["1 #1"]
    assert "'2027-05-07' has no quota" in refused(sheet, QUOTAS, dates="day-first")
    read(SHEET.format("05.07.2027", "04.07.2027"), QUOTAS)
    assert "as 2027-07-05; if that is wrong, give --dates month-first" in caplog.text
    assert "has the month first" in refused(SHEET.format("25/7/2027", "7/25/2027"), QUOTAS)
    contrary = refused(SHEET.format("7/25/2027", "7/4/2027"), QUOTAS, dates="day-first")
    assert "'7/25/2027' is no date with --dates day-first" in contrary
    assert "--dates does not apply" in refused("Choice 1\nChess", dates="day-first")


def test_all_unknown_resources_are_listed_with_aliases_that_mend_them(read, refused):
    sheet = (
        ISO
        + "Cor,2027-07-04,1,Snow Lake,2027-07-25,1\n"
        + "cor,2026-07-05,1,Core,2027-07-24,1\n"
        + "Core,2027-06-31,1,,,\n"
    )
    message = refused(sheet, QUOTAS)
    for fault in [
        "lines 3, 4: 'Cor' has no quota; the nearest is 'Core'",
        "line 3: 'Snow Lake, 2027-07-25' has no quota; the nearest is 'Snow Lake, 2027-07-05'",
        "line 4: '2026-07-05' has no quota; the nearest is '2027-07-05'",
        "line 4: '2027-07-24' has no quota; the nearest is '2027-07-25'",
        "line 5: '2027-06-31' is no day of the calendar",
    ]:
        assert fault in message
    aliases = [shlex.split(flag)[1] for flag in re.findall(r'--alias "[^"]*"', message)]
    mended = asked(read(sheet, QUOTAS, alias=[*aliases, "2027-06-31=4 July 2027"]))
    assert [name for own in mended.values() for name in own][2:] == [
        *("Core, 2027-07-04", "Snow Lake, 2027-07-05"),
        *("Core, 2027-07-05", "Core, 2027-07-25", "Core, 2027-07-04"),
    ]


def test_aliases_that_drop_or_do_nothing(read, refused, caplog):
    assert list(read(ISO, QUOTAS, alias={"Core": ""}).edges) == ["1 #2"]
    assert asked(read(ISO, QUOTAS, alias=["Centre=Core"])) == ASKED
    assert "nobody asks for 'Centre'" in caplog.text
    assert "is no quota" in refused(ISO, QUOTAS, alias=["Centre=Middle"])
    assert "with one meaning" in refused(ISO, QUOTAS, alias=["a=Core", "A=Snow Lake"])
    assert '--alias "Core=Snow Lake"' in refused(ISO, QUOTAS, alias=["Core=Snow Lak"])


def test_a_stay_uses_each_day(read, refused, monkeypatch):
    sheet = (
        "Zone,Date,Nights,Size\nCore,2027-07-04,2,7\nSnow Lake,2027-07-04,2,7\nCore,2027-07-05,,2\n"
    )
    instance = read(sheet, QUOTAS)
    assert asked(instance) == {
        "1 #1": {"Core, 2027-07-04": 7, "Core, 2027-07-05": 7},
        "2 #1": {"Snow Lake, 2027-07-04": 1, "Snow Lake, 2027-07-05": 1},
        "3 #1": {"Core, 2027-07-05": 2},
    }
    assert instance.clipped == ("1 #1",)
    assert "line 4: a stay runs into 'Core, 2027-07-06'" in refused(
        sheet.replace(",,", ",2,"), QUOTAS
    )
    assert "nights need one date" in refused("Choice 1,Nights\nHut,2")
    monkeypatch.setattr(assembly, "MAX_USES", 1)
    monkeypatch.setattr(assembly, "USES_PER_ROW", 1)
    assert "line 4: there are more than the limit of 4 choices" in refused(sheet, QUOTAS)


def test_repeats_and_groups_that_cannot_fit(read, caplog):
    sheet = "Zone 1,Size 1,Zone 2,Size 2\nA,3,A,3\nA,3,A,2\nB,3,B,2\nA,9,B,9\nA,9,A,10\n"
    instance = read(sheet, "zone,capacity,counts\nA,4,people\nB,1,groups\n")
    assert list(instance.edges) == ["1 #1", "2 #1", "2 #2", "3 #1", "4 #1", "4 #2", "5 #1"]
    for remark in [
        "4 applicants repeat a choice (lines 2, 3, 4, 6); 3 repeats are left out, and 1 kept",
        "2 choices can never fit, for the group is larger than the quota (lines 5, 6)",
        "1 applicant has no choice that can fit, and so no chance (line 6)",
    ]:
        assert remark in caplog.text


def test_a_heading_may_say_that_groups_count(read):
    instance = read("Choice 1,Size\nHut,5", "Place,Capacity (groups)\nHut,2")
    assert asked(instance) == {"1 #1": {"Hut": 1}}


def test_columns_are_matched_by_their_cells_where_the_order_is_another(read):
    lines = [line.split(",") for line in QUOTAS.splitlines()]
    shuffled = "\n".join(",".join(["note", d, counts, z, c]) for z, d, c, counts in lines)
    assert [list(own) for own in asked(read(ISO, shuffled)).values()] == [
        ["2027-07-25, Core"],
        ["2027-07-04, Snow Lake"],
    ]


def test_resources_that_no_file_lists(read, caplog):
    sheet = "Choice 1,Choice 2\npottery,Chess\nPottery,Potery\nPottery,\n"
    assert list(read(sheet, capacity=3).vertices.items())[3:] == [
        *(("Chess", 3), ("Potery", 3), ("Pottery", 3))
    ]
    assert "'Pottery' and 'Potery' are different" in caplog.text
    vertices = read(sheet, "Chess,9\n", capacity=3).vertices
    assert (vertices["Chess"], vertices["Pottery"]) == (9, 3)


@pytest.mark.parametrize(
    ("sheet", "quotas", "message"),
    [
        (ISO, QUOTAS + "core,4 July 2027,1,", "line 7: 'core, 2027-07-04' is repeated from line 2"),
        (ISO, QUOTAS + "Total,,25,", "line 7: 'date' is empty"),
        (ISO, QUOTAS + "X,2027-07-04,1,teams", "line 7: counts is 'teams', not people or groups"),
        (ISO, QUOTAS + "X,2027-07-04,-1,", "line 7: the capacity of 'X, 2027-07-04' is negative"),
        (ISO, QUOTAS.replace("counts", "unit"), "'unit' seems to say what a quota counts"),
        (ISO, QUOTAS.replace("capacity", "room"), "no heading is capacity"),
        (ISO, "zone,capacity\nCore,1", "a resource has 2 columns in the applications"),
        (ISO, "zone,date,capacity\n", "there is a header, but no row below it"),
        ("Choice 1\nA", "name,minimum,capacity\nA,1,2", "seems to be a lower quota"),
        ("Choice 1\nCore", QUOTAS, "give one more --column resource=HEADING"),
        ("Choice 1\napplicant 1", None, "two things have the name 'applicant 1'"),
        (SHEET.format("2027-07-25", ""), QUOTAS, "line 2: 'Date 2' is empty, but the rest"),
        (SHEET.format("46593", "46572"), QUOTAS, "line 2: a date is a plain number"),
        (ISO, re.sub("2027-07-", "465", QUOTAS), "the quotas have the plain number 46504"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_refusals(refused, sheet, quotas, message):
    assert message in refused(sheet, quotas)
