"""The spellings of a date, and sheets of edges that spell one day in several ways."""

import datetime

import pytest

from certify import read_instance
from certify.formats.tables.dates import readings

SPELLINGS = [
    "%Y-%m-%d", "%Y/%m/%d", "%Y-%m-%d 00:00:00", "%Y-%m-%dT00:00", "%d %b %Y", "%d-%b-%y",
    "%B %d, %Y", "%A, %B %d, %Y", "%a %d %B %Y", "%d. %B %Y", "%b %d %Y 12:00:00 AM",
]  # fmt: skip


def test_every_day_of_a_leap_year():
    for day in (datetime.date(2028, 1, 1) + datetime.timedelta(n) for n in range(366)):
        for spelling in SPELLINGS:
            assert set(readings(day.strftime(spelling)).by_order.values()) == {str(day)}
        for text in f"{day.month}/{day.day}/28", f"{day:%m-%d-%Y}":
            assert readings(text).by_order["month-first"] == str(day)
        for text in f"{day.day}.{day.month}.2028", f"{day:%d.%m.%y}", f"{day:%d/%m/%Y}":
            assert readings(text).by_order["day-first"] == str(day)


@pytest.mark.parametrize(
    ("text", "iso"),
    [
        ("9:30", "09:30"),
        ("9:30:00 pm", "21:30"),
        ("12:05 AM", "00:05"),
        ("3. Mai 2027", "2027-05-03"),
    ],
)
def test_times_and_german_names(text, iso):
    assert readings(text).by_order["day-first"] == iso


@pytest.mark.parametrize("text", ["1.2.10", "Room 12", "10-20-30x", "25:00", "2027", "3 Hall 2027"])
def test_names_that_are_no_dates(text):
    assert readings(text) is None


@pytest.mark.parametrize("text", ["2027-02-29", "31/31/2027", "Monday 4 July 2027"])
def test_days_that_do_not_exist(text):
    assert readings(text).by_order == {}


def sheet(*days):
    return "name,vertices\n" + "".join(f'e{i},"{day}"\n' for i, day in enumerate(days))


def test_one_day_in_three_spellings(saved, refusal):
    text = sheet("7/4/2027", "07/04/2027", "2027-07-04")
    assert refusal(text).endswith(
        "line 2: '7/4/2027' and '07/04/2027' and '2027-07-04' are one day, 2027-07-04, "
        "with --dates month-first, but not with --dates day-first"
    )
    assert list(read_instance(saved(text), dates="month-first").vertices) == ["2027-07-04"]
    assert len(read_instance(saved(text), dates="day-first").vertices) == 2


@pytest.mark.parametrize(
    ("days", "vertices"),
    [
        (["7/4/2027", "2027-07-04", "7/25/2027"], ["2027-07-04", "7/25/2027"]),
        (["4 July 2027", "July 4, 2027", "04.07.2027"], ["2027-07-04"]),
        (["7/4/2027", "4/7/2027"], ["7/4/2027", "4/7/2027"]),
        (["9:30=1", "09:30=1"], ["09:30"]),
    ],
)
def test_only_clashing_spellings_are_renamed(saved, days, vertices):
    assert list(read_instance(saved(sheet(*days))).vertices) == vertices


def test_a_listed_spelling_is_kept(saved, refusal):
    listed = saved("25.07.2027,3\n", "c.csv")
    instance = read_instance(saved(sheet("2027-07-25")), capacities=listed, capacity=1)
    assert instance.vertices == {"25.07.2027": 3}
    twice = saved("25.07.2027,3\n2027-07-25,4", "c.csv")
    assert "each has a capacity" in refusal(sheet("2027-07-25"), capacities=twice)
    assert "--dates does not apply" in refusal(sheet("hall"), dates="day-first")
