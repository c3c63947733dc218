"""The cells that list an edge's vertices, each perhaps with its own demand: `dock=2; crane`."""

import re
from collections.abc import Collection, Iterable

from certify.data.rationals import excerpt
from certify.formats.tables.dates import readings

_NUMBER_START = re.compile(r"[-+−]?[.,]?[0-9]")
_AROUND_DEMAND = re.compile(r"(?<=\S) *([:=]) *(?=[-+−]?[.,]?[0-9])")
_DECIMAL_COMMA = re.compile(r"[:=] *[-+−]?[0-9.]+,[0-9.]+(?![^\s,])")
_YEAR = re.compile(r"\b(19|20|21)[0-9]{2}\b")
_TIME = re.compile(r"(^| )[0-9]{1,2}:[0-5][0-9]($|\D)")


class VertexLists:
    """Splits the cells of one column, all in the same way. Its methods raise ValueError.

    Semicolons or bars separate vertices if any cell has one, or else commas, and then names may
    hold spaces. Otherwise spaces do. A name among `known` is never taken apart, and nor is a
    date that fills its cell.
    """

    def __init__(self, cells: Iterable[str], known: Collection[str]) -> None:
        self.known = known
        text = "\n".join(cell for cell in cells if not self._is_one_known(cell))
        if ";" in text or "|" in text:
            self.separator = ";"
        else:
            self.separator = "," if "," in _DECIMAL_COMMA.sub("", text) else " "
        self.members: dict[str, tuple[str, str]] = {}

    def split(self, cell: str) -> list[tuple[str, str]]:
        """Each vertex of the cell, with the text of its own demand or else ""."""
        if self._is_one_known(cell):
            parts = [cell]
        elif self.separator == " ":
            loose = ":" in cell or "=" in cell
            parts = (_AROUND_DEMAND.sub(r"\1", cell) if loose else cell).split()
        elif self.separator == ",":
            if _DECIMAL_COMMA.search(cell):
                raise ValueError(f"a comma in {excerpt(cell)} is ambiguous; separate by semicolons")
            parts = cell.replace("\n", ",").split(",")
        else:
            parts = cell.replace("\n", ";").replace("|", ";").split(";")
        return [self._member(part) for part in map(str.strip, parts) if part]

    def require_one_vertex(self, name: str, vertices: Collection[str]) -> None:
        """Refuse a name that is a list of other vertices, written with another separator."""
        parts = name.replace(",", " ").split()
        if len(parts) > 1 and name not in self.known and all(part in vertices for part in parts):
            cause = f"other cells separate vertices by {self.separator!r}"
            raise ValueError(f"{excerpt(name)} is ambiguous, one vertex or several: {cause}")

    def _is_one_known(self, cell: str) -> bool:
        if cell in self.known or _is_day(cell):
            return True
        name, _, demand = cell.rpartition("=" if "=" in cell else ":")
        return name.strip() in self.known and bool(re.fullmatch(r" *[-+0-9.,/eE]+", demand))

    def _member(self, part: str) -> tuple[str, str]:
        if (member := self.members.get(part)) is None:
            member = self.members[part] = self._parse(part)
        return member

    def _parse(self, part: str) -> tuple[str, str]:
        mark = "=" if "=" in part else ":"
        if part in self.known or mark not in part or _is_day(part):
            return part, ""
        name, _, demand = map(str.strip, part.rpartition(mark))
        if mark == ":" and name not in self.known:
            if demand and not _NUMBER_START.match(demand):
                return part, ""
            if _TIME.search(part):
                advice = f"write '{name}={demand}' for a demand, or '{part}=1' for a name"
                raise ValueError(f"{excerpt(part)} is ambiguous, for it may be a time: {advice}")
        if not name or not demand or re.search(r"=|:[0-9.]+[ ,]", name):
            raise ValueError(f"expected one 'vertex{mark}demand', not {excerpt(part)}")
        return name, demand


def _is_day(text: str) -> bool:
    found = readings(text) if _YEAR.search(text) else None
    return found is not None and any("-" in iso for iso in found.by_order.values())
