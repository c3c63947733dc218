"""The marginals and the lottery as one CSV table that a spreadsheet cannot misread."""

import re
from collections.abc import Iterator
from decimal import MAX_EMAX, MIN_EMIN, Context
from fractions import Fraction
from itertools import pairwise

from certify.data.certificate import Certificate
from certify.data.rationals import spell
from certify.exports.chances import chances

HEADER = (
    "edge,record,first_slice,last_slice,copies,"
    "probability,probability_exact,marginal,marginal_exact,point,point_exact"
)
_DIGITS = 15  # all that a spreadsheet keeps
_ROUNDING = Context(prec=_DIGITS, Emin=MIN_EMIN, Emax=MAX_EMAX)
_DATE_OR_TRUTH = re.compile(
    r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\W*\d|(true|false)\s*$", re.IGNORECASE
)


def render(certificate: Certificate) -> str:
    """The byte-order mark tells Excel that the text is UTF-8."""
    return "\ufeff" + "".join(f"{line}\r\n" for line in (HEADER, *_records(certificate)))


def _records(certificate: Certificate) -> Iterator[str]:
    edges, cuts = list(chances(certificate)), certificate.lottery.cuts
    for name, probability, marginal, point, _ in edges:
        yield f"{_text(name)},edge,,,,{_pair(probability)},{_pair(marginal)},{_pair(point)}"
    for index, (start, end) in enumerate(pairwise(cuts)):
        yield f",slice,{index},{index},,{_pair(end - start)},,,,"
    for chance in edges:
        name = _text(chance.edge)
        for i, j, copies in chance.spans:
            count = copies if copies < 10**_DIGITS else f"'{spell(copies)}"
            yield f"{name},span,{i},{j - 1},{count},{_pair(cuts[j] - cuts[i])},,,,"


def _text(name: str) -> str:
    """A name, behind an apostrophe if it could be taken for a formula, a number or a date.

    It is always quoted and starts its line, so the quotes also hold for a spreadsheet that splits
    lines at semicolons or tabs.
    """
    mark = "" if name[:1].isalpha() and not _DATE_OR_TRUTH.match(name) else "'"
    return '"' + mark + name.replace('"', '""') + '"'


def _pair(number: Fraction) -> str:
    """Two cells: a decimal, and the exact fraction as text. A bare 1/3 would become a date."""
    top, bottom = number.numerator, number.denominator
    spare = max(0, min(top.bit_length(), bottom.bit_length()) - 128)
    return f"{_ROUNDING.divide(top >> spare, bottom >> spare)},'{spell(number)}"
