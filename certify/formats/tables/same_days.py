"""Vertices of a sheet of edges that are one day, spelled in several ways."""

from collections.abc import Collection, Mapping

from certify.data.rationals import excerpt
from certify.formats.tables.dates import DAY_FIRST, iso_dates, readings
from certify.formats.text.options import DATE_ORDERS
from certify.formats.text.source import Source

_MOST_NAMED = 5


def same_days(
    source: Source, lines: Mapping[str, int], listed: Collection[str], order: str | None
) -> dict[str, str]:
    """One name for all spellings of a day: the `listed` one, or else the ISO form.

    A day with a single spelling keeps it, so a sheet without such a clash needs no `order`.
    """
    found = {name: own for name in (*lines, *listed) if (own := readings(name)) and own.by_order}
    if order is not None and not found:
        raise source.error(None, "--dates does not apply, for no vertex is a date")
    groups = {
        each: _clashes(
            {
                name: own.by_order.get(DAY_FIRST if own.mark == "." and not order else each)
                for name, own in found.items()
            }
        )
        for each in DATE_ORDERS
    }
    if not any(groups.values()):
        return {}
    if order is None and all(len(own.by_order) == 2 for own in found.values() if own.mark):
        _require_one_reading(source, lines, groups)
    renamed: dict[str, str] = {}
    dates = iso_dates(source, {name: lines.get(name) for name in found}, order)
    for day, names in _clashes(dates).items():
        if len(given := [name for name in names if name in listed]) > 1:
            raise source.error(None, f"{_listed(given)} are all {day}, but each has a capacity")
        if not renamed:
            remark = f"the spellings of a day or a time are one vertex, as are {_listed(names)}"
            source.note(lines[names[0]], remark)
        renamed |= dict.fromkeys(names, given[0] if given else day)
    return renamed


def _require_one_reading(
    source: Source, lines: Mapping[str, int], groups: dict[str, dict[str, list[str]]]
) -> None:
    """The longest list that one order alone gives is several days under the other."""
    alike = {order: set(map(tuple, days.values())) for order, days in groups.items()}
    differing = [
        (names, day, one, other)
        for one, other in (DATE_ORDERS, DATE_ORDERS[::-1])
        for day, names in groups[one].items()
        if tuple(names) not in alike[other]
    ]
    if differing:
        names, day, one, other = max(differing, key=lambda case: len(case[0]))
        cause = f"{_listed(names)} are one day, {day}, with --dates {one}"
        raise source.error(lines.get(names[0]), f"{cause}, but not with --dates {other}")


def _clashes(days: Mapping[str, str | None]) -> dict[str, list[str]]:
    """The spellings of each day that has several."""
    spellings: dict[str, list[str]] = {}
    for name, day in days.items():
        if day is not None:
            spellings.setdefault(day, []).append(name)
    return {day: names for day, names in spellings.items() if len(names) > 1}


def _listed(names: list[str]) -> str:
    return " and ".join(map(excerpt, names[:_MOST_NAMED]))
