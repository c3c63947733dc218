"""From the cells of a choice to the quotas that it uses."""

import datetime
import difflib
import re
from collections.abc import Callable, Collection, Mapping
from fractions import Fraction
from functools import partial
from heapq import nlargest
from itertools import pairwise

from certify.data.errors import InputError
from certify.data.rationals import excerpt
from certify.formats.applications.quotas import Key, Quota
from certify.formats.applications.wording import flag, folded, pairs, quoted, spelled
from certify.formats.tables.dates import is_impossible, readings
from certify.formats.text.options import Pairs

_NOTHING = {"-", "--", "n/a", "none", "no choice"}
_SERIAL = re.compile(r"[3-6][0-9]{4}")


class NoQuota(Exception):
    """Holds each cause, with a function that gives advice on it."""

    def __init__(self, *faults: tuple[str, Callable[[], str] | None]) -> None:
        self.faults = faults


class Resources:
    """The listed quotas, and any others that are asked for if those have a `common` capacity."""

    def __init__(
        self,
        listed: Mapping[Key, tuple[Key, Quota]],
        width: int,
        common: Fraction | None,
        aliases: Pairs | None,
    ) -> None:
        self.listed, self.common = listed, common
        self.unlisted: dict[Key, Quota] = {}
        self.names = [{key[i]: own[i] for key, (own, _) in listed.items()} for i in range(width)]
        """Each column's listed names, from the folded form to the spelled one."""
        self.whole = {", ".join(key): own for key, (own, _) in listed.items()}
        self.aliases: dict[str, str] = {}
        self.given: dict[str, str] = {}
        """The left side of each alias, as it was typed."""
        for old, new in pairs(aliases, "alias", "OLD=NEW"):
            key = folded(_iso(old))
            if not key or folded(self.aliases.setdefault(key, _iso(new))) != folded(_iso(new)):
                raise InputError(f"--alias: {excerpt(old)} must be a name, with one meaning")
            self.given[key] = old
        self.unused = dict(self.given)

    def is_known(self, column: int, name: str) -> bool:
        return folded(name) in self.names[column] or folded(name) in self.aliases

    def is_nothing(self, column: int, name: str) -> bool:
        """Whether a cell is empty, or says as much."""
        key = folded(name)
        if key in self.aliases:
            return not self._aliased(name)
        return not key or (key in _NOTHING and key not in self.names[column])

    def stay(self, cells: Key, nights: int | None) -> tuple[Quota, ...]:
        """The quota for each night, or none if an alias drops the choice. Raises NoQuota."""
        parts = tuple(self._aliased(cell) for cell in cells)
        if len(parts) > 1 and folded(whole := ", ".join(parts)) in self.aliases:
            if not (new := self._aliased(whole)):
                return ()
            if folded(new) not in self.whole:
                raise NoQuota((f"--alias leads to {excerpt(new)}, which has no quota", None))
            parts = self.whole[folded(new)]
        first = self._quota(parts, later=False)
        if nights is None:
            return (first,)
        if len(dated := [i for i, part in enumerate(parts) if _is_day(part)]) != 1:
            raise NoQuota((f"nights need one date to count from, unlike {quoted(parts)}", None))
        at, start = dated[0], datetime.date.fromisoformat(parts[dated[0]])
        days = [str(start + datetime.timedelta(night)) for night in range(1, nights)]
        return first, *(self._quota((*parts[:at], d, *parts[at + 1 :]), later=True) for d in days)

    def unused_aliases(self) -> list[str]:
        """Raises InputError for one that leads nowhere either, so that it cannot be right."""
        for key, old in self.unused.items():
            new = folded(self.aliases[key])
            known = new in self.whole or any(new in names for names in self.names)
            if new and not known and self.common is None:
                raise InputError(
                    f"--alias: nobody asks for {excerpt(old)}, and {new!r} is no quota"
                )
        return list(self.unused.values())

    def _aliased(self, name: str) -> str:
        self.unused.pop(folded(name), None)
        return spelled(self.aliases.get(folded(name), name))

    def _quota(self, parts: Key, *, later: bool) -> Quota:
        key, name = tuple(map(folded, parts)), ", ".join(parts)
        if key in self.listed:
            return self.listed[key][1]
        if wrong := next(filter(is_impossible, parts), None):
            raise NoQuota((f"{excerpt(wrong)} is no day of the calendar", None))
        if self.common is not None:
            return self.unlisted.setdefault(key, Quota(name, self.common))
        if later:
            cause = f"a stay runs into {excerpt(name)}, which has no quota"
            raise NoQuota((f"{cause}; add one, with the capacity 0 if it is closed", None))
        for part, names in zip(parts, self.names, strict=True):
            if folded(part) not in names and (serial := _serial_dates(part, names)):
                raise NoQuota((f"{serial}; format that column as dates", None))
        unknown = [
            (f"{excerpt(part)} has no quota", partial(self._advice, part, names.values()))
            for part, names in zip(parts, self.names, strict=True)
            if folded(part) not in names
        ]
        raise NoQuota(*unknown or [(f"{excerpt(name)} has no quota", partial(self._other, parts))])

    def _advice(self, name: str, known: Collection[str]) -> str:
        return self._remedy(name, _nearest(name, known))

    def _other(self, parts: Key) -> str:
        """The advice where each part is known, but not together."""
        name, key = ", ".join(parts), tuple(map(folded, parts))
        for i in sorted(range(len(key)), key=lambda i: not _is_day(key[i])):
            alike = {
                own[i]: quota.name
                for other, (own, quota) in self.listed.items()
                if other[:i] + other[i + 1 :] == key[:i] + key[i + 1 :]
            }
            if alike:
                return self._remedy(name, alike[_nearest(parts[i], alike)])
        return self._remedy(name, _nearest(name, [q.name for _, q in self.listed.values()]))

    def _remedy(self, name: str, nearest: str) -> str:
        """A name that an alias led to is mended in that alias, for aliases do not chain."""
        olds = [old for old, new in self.aliases.items() if folded(new) == folded(name)]
        alias = flag("alias", self.given[olds[0]] if olds else name, nearest)
        return f"the nearest is {excerpt(nearest)}; if that is meant, give {alias}"


def _iso(name: str) -> str:
    """A side of an alias, in ISO form if it is a date with one reading."""
    dates = set(found.by_order.values()) if (found := readings(name)) else set()
    if len(dates) > 1:
        raise InputError(f"--alias: write {excerpt(name)} as {' or '.join(sorted(dates))}")
    return dates.pop() if dates else name


def _serial_dates(name: str, known: Collection[str]) -> str | None:
    """The complaint, if one file has dates where the other has a spreadsheet's count of days."""
    example = next(iter(known))
    if _SERIAL.fullmatch(name) and _is_day(example):
        return "a date is a plain number, as a spreadsheet counts days"
    if _SERIAL.fullmatch(example) and _is_day(name):
        return f"the quotas have the plain number {example} for a date"
    return None


def _is_day(name: str) -> bool:
    """Whether `name` is a date in ISO form, with no time."""
    found = readings(name) if len(name) == len("2027-07-04") else None
    return found is not None and name in found.by_order.values()


def _nearest(name: str, known: Collection[str]) -> str:
    if _is_day(name) and (days := list(filter(_is_day, known))):
        day = datetime.date.fromisoformat
        # A slip in the year is likelier than a date that is months out of season.
        same = [other for other in days if other[4:] == name[4:]]
        return min(same or days, key=lambda other: abs(day(other) - day(name)))
    spellings = {folded(other)[:200]: other for other in known}
    wanted = folded(name)[:200]
    own = set(pairwise(wanted))
    # Shared pairs of letters are quick to count, and leave few names for the slow comparison.
    likely = nlargest(30, spellings, key=lambda s: (len(own.intersection(pairwise(s))), -len(s)))
    return spellings[difflib.get_close_matches(wanted, likely, n=1, cutoff=0)[0]]
