"""A form's cell of ticked boxes, such as "Chess, Pottery" or "Chess;Pottery;"."""

import re
from collections.abc import Callable, Collection
from functools import cache

from certify.formats.tables.dates import readings

_MOST_PIECES = 12
"""The most pieces that one name is put together from."""


def split_ticks(cells: Collection[str], known: Callable[[str], bool]) -> dict[str, list[str]]:
    """The boxes in each cell of a column. A `known` name, or a date, is never taken apart.

    Semicolons, bars and line breaks always separate. Commas do unless the column uses those, and
    then still where they stand between known names.
    """

    @cache
    def whole(text: str) -> bool:
        return known(text) or readings(text) is not None

    others = any(re.search("[;|\n]", cell) for cell in cells if not whole(cell))
    boxes = {}
    for cell in cells:
        ticks = []
        for part in _split(cell, "[;|\n]", whole):
            pieces = _split(part, ",", whole)
            ticks += [part] if others and not any(map(known, pieces)) else pieces
        boxes[cell] = ticks
    return boxes


def _split(text: str, marks: str, whole: Callable[[str], bool]) -> list[str]:
    """The pieces between `marks`, of which the longest run that is `whole` stays together."""
    parts = re.split(f"({marks})", text)
    pieces, start = [], 0
    while start < len(parts):
        ends = range(min(len(parts), start + 2 * _MOST_PIECES - 1), start + 1, -2)
        end = next((end for end in ends if whole("".join(parts[start:end]))), start + 1)
        pieces.append("".join(parts[start:end]).strip())
        start = end + 1
    return [piece for piece in pieces if piece]
