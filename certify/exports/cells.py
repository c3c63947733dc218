"""CSV that a spreadsheet shows as it is: no cell becomes a formula or a date."""

import re
from collections.abc import Iterable

DIGITS = 15  # all that a spreadsheet keeps

_DATE_OR_TRUTH = re.compile(
    r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\W*\d|(true|false)\s*$", re.IGNORECASE
)
_WHOLE = re.compile(rf"0|[1-9][0-9]{{0,{DIGITS - 1}}}")
_INNER_FORMULA = re.compile(r'(?<=[;\t\r\n])(?=[ "]*[-=+@\uff1d\uff0b\uff0d\uff20])')


def table(lines: Iterable[str]) -> str:
    """The byte-order mark tells Excel that the text is UTF-8."""
    return "\ufeff" + "".join(f"{line}\r\n" for line in lines)


def first_cell(name: str) -> str:
    """A name, behind an apostrophe if it could be taken for a formula, a number or a date.

    It is always quoted and starts its line, so the quotes also hold for a spreadsheet that splits
    lines at semicolons or tabs.
    """
    mark = "" if name[:1].isalpha() and not _DATE_OR_TRUTH.match(name) else "'"
    return '"' + mark + name.replace('"', '""') + '"'


def any_cell(text: str) -> str:
    """A cell for any column. A plain whole number stays a number.

    A spreadsheet that splits at semicolons ignores quotes in the middle of a line, so each part
    that would then start a formula gets an apostrophe too.

    >>> print(any_cell("17"), any_cell("007"), any_cell("x;=1"))
    17 "'007" "x;'=1"
    """
    if not text or _WHOLE.fullmatch(text):
        return text
    return first_cell(_INNER_FORMULA.sub("'", text))
