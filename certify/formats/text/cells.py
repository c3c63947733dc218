"""The cells of a table, whether they come from text or from a workbook."""

import re

Line = tuple[int, list[str]]
"""The number of a line, and its words or cells."""

_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff]")


class NumberCell(str):
    """A workbook's number, whose point is decimal whatever the cells of text around it use."""

    __slots__ = ()


def tidy(text: str) -> str:
    """`text` without the characters that have no width."""
    return text if text.isascii() else _INVISIBLE.sub("", text)
