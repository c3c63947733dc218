"""Dates and times as people and spreadsheets spell them, turned into their ISO form."""

import datetime
import re
from collections.abc import Mapping
from typing import NamedTuple

from certify.data.errors import InputError
from certify.data.rationals import excerpt
from certify.formats.text.options import DATE_ORDERS
from certify.formats.text.source import Source

DAY_FIRST, MONTH_FIRST = DATE_ORDERS

_MONTHS = (
    "january januar jänner, february februar, march märz mrz, april, may mai, june juni, "
    "july juli, august, september, october oktober, november, december dezember"
)
_WEEKDAYS = (
    "monday montag, tuesday dienstag, wednesday mittwoch, thursday donnerstag, friday freitag, "
    "saturday samstag, sunday sonntag"
)


def _by_prefix(names: str, least: int) -> dict[str, int]:
    return {
        word[:length]: number
        for number, words in enumerate(names.split(","), start=1)
        for word in words.split()
        for length in range(least, len(word) + 1)
    }


_MONTH, _WEEKDAY = _by_prefix(_MONTHS, 3), _by_prefix(_WEEKDAYS, 2)
_SHAPE = re.compile(r"[0-9][^0-9]+[0-9]{2}")
_CLOCK = r"([0-9]{1,2}):([0-5][0-9])(?::([0-5][0-9])(?:\.0+)?)? ?([ap]m)?"
_TIME = re.compile(rf"(?:^|,? |(?<=[0-9])t){_CLOCK}$")
_YEAR = r"(?P<year>(?:19|20|21)[0-9]{2})"
_ANY_YEAR = r"(?P<year>(?:19|20|21)?[0-9]{2})"
_DAY = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th|\.)?"
_NAME = r"(?P<month>[^\W\d_]{3,})\.?"
_PLAIN = [
    re.compile(rf"{_YEAR}([-/.])(?P<month>[0-9]{{1,2}})\2(?P<day>[0-9]{{1,2}})"),
    re.compile(rf"{_DAY}[-/ ]?(?:of )?{_NAME},?[-/ ]{_ANY_YEAR}"),
    re.compile(rf"{_NAME}[-/ ]{_DAY}(?:, ?|[-/ ]){_ANY_YEAR}"),
]
_EITHER = re.compile(rf"([0-9]{{1,2}})([-/.]) ?([0-9]{{1,2}})\2 ?{_ANY_YEAR}")


class Readings(NamedTuple):
    """`by_order` lacks an order that gives no date. `mark` is "" if order plays no part."""

    mark: str
    by_order: dict[str, str]


def readings(cell: str) -> Readings | None:
    """What `cell` can mean, or None if it is not shaped like a date or a time of day.

    >>> readings("7/4/2027").by_order
    {'day-first': '2027-04-07', 'month-first': '2027-07-04'}
    >>> readings("Sunday, July 4th, 2027 2:30 PM").by_order[DAY_FIRST]
    '2027-07-04 14:30'
    """
    if len(cell) > 60 or not _SHAPE.search(cell):
        return None
    text, time = " ".join(cell.casefold().split()), ""
    if clock := _TIME.search(text):
        hour = int(clock[1])
        if hour > (12 if clock[4] else 23):
            return None
        hour = hour % 12 + 12 * (clock[4] == "pm") if clock[4] else hour
        time = f"{hour:02}:{clock[2]}:{clock[3] or '00'}".removesuffix(":00")
        if not (text := text[: clock.start()]):
            return Readings("", dict.fromkeys(DATE_ORDERS, time))
    first, _, rest = text.partition(" ")
    if weekday := _WEEKDAY.get(first.rstrip(".,")):
        text = rest
    if (parsed := _parse(text)) is None:
        return None
    mark, year, pairs = parsed
    dates = {}
    for order, (month, day) in zip(DATE_ORDERS, pairs, strict=True):
        try:
            date = datetime.date(year + 2000 * (year < 100), month, day)
        except ValueError:
            continue
        if weekday in (None, date.isoweekday()):
            dates[order] = str(date) if time in ("", "00:00") else f"{date} {time}"
    return Readings(mark, dates) if dates or year >= 100 else None


def is_impossible(cell: str) -> bool:
    """Whether `cell` is shaped like a date, but is no day of the calendar."""
    return (found := readings(cell)) is not None and not found.by_order


def _parse(text: str) -> tuple[str, int, list[tuple[int, int]]] | None:
    """The mark, the year, and the month and day under each order."""
    for pattern in _PLAIN:
        if match := pattern.fullmatch(text):
            month = (
                int(match["month"]) if match["month"].isdecimal() else _MONTH.get(match["month"])
            )
            if month is not None:
                return "", int(match["year"]), [(month, int(match["day"]))] * 2
    if match := _EITHER.fullmatch(text):
        first, mark, second, year = match.groups()
        if mark == "/" or len(year) == 4 or len(first + second) == 4:  # 1.2.10 is a section
            return mark, int(year), [(int(second), int(first)), (int(first), int(second))]
    return None


def iso_dates(source: Source, lines: Mapping[str, int | None], order: str | None) -> dict[str, str]:
    """The ISO form of each date among the cells of one file, which come with their first lines.

    All dates with one mark have day and month in one order: `order`, or else the one that some
    date shows, such as 25/7/2027. With neither, only dotted dates are read: day first.
    """
    if order is not None and order not in DATE_ORDERS:
        raise InputError(f"unknown order of dates {order!r}: choose {' or '.join(DATE_ORDERS)}")
    by_mark: dict[str, dict[str, dict[str, str]]] = {}
    for cell in lines:
        if (found := readings(cell)) and found.by_order:
            by_mark.setdefault(found.mark, {})[cell] = found.by_order
    dates: dict[str, str] = {}
    for mark, cells in by_mark.items():
        chosen = _order(source, lines, mark, cells, order) if mark else DAY_FIRST
        dates |= {cell: by_order[chosen] for cell, by_order in cells.items()}
    return dates


def _order(
    source: Source,
    lines: Mapping[str, int | None],
    mark: str,
    cells: dict[str, dict[str, str]],
    asked: str | None,
) -> str:
    shown: dict[str, str] = {}
    for cell, by_order in cells.items():
        if len(by_order) == 1:
            shown.setdefault(next(iter(by_order)), cell)
    if len(shown) == 2:
        day, month = shown[DAY_FIRST], shown[MONTH_FIRST]
        where = "" if (line := lines[month]) is None else f" in {source.place(line)}"
        cause = f"{excerpt(day)} has the day first, but {excerpt(month)}{where} has the month first"
        raise source.error(lines[day], f"{cause}; spell all dates in one way")
    for order, cell in shown.items():
        # The flag may be meant for the other file, if this one has the usual dotted dates.
        if asked not in (None, order) and (mark, order) != (".", DAY_FIRST):
            raise source.error(lines[cell], f"{excerpt(cell)} is no date with --dates {asked}")
        if asked != order:
            source.note(lines[cell], f"dates are read {order}, as {excerpt(cell)} shows")
        return order
    open_cell = next((cell for cell, both in cells.items() if len(set(both.values())) > 1), None)
    if asked is not None or open_cell is None:
        return asked or DAY_FIRST
    both = cells[open_cell]
    if mark == ".":
        remark = f"{excerpt(open_cell)} is read day-first, as {both[DAY_FIRST]}"
        source.note(lines[open_cell], f"{remark}; if that is wrong, give --dates month-first")
        return DAY_FIRST
    meanings = ", and ".join(f"{both[order]} with --dates {order}" for order in DATE_ORDERS)
    cause = f"day and month could be either way round: {excerpt(open_cell)} is {meanings}"
    raise source.error(lines[open_cell], cause)
