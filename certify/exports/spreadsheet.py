"""The marginals, the people and the lottery as one CSV table that a spreadsheet cannot misread."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from certify.data.certificate import Certificate
from certify.data.rationals import spell
from certify.exports.applicants import applicants, standings
from certify.exports.cells import DIGITS, first_cell, table
from certify.exports.chances import chances
from certify.exports.words import rounded

HEADER = (
    "edge,record,first_slice,last_slice,copies,"
    "probability,probability_exact,marginal,marginal_exact,point,point_exact"
)
SHARES = "share,share_exact,ideal_share,ideal_share_exact"


def render(certificate: Certificate) -> str:
    if certificate.fairness is None:
        return table([HEADER, *_records(certificate)])
    records = (f"{line},,,," for line in _records(certificate))
    return table([f"{HEADER},{SHARES}", *_people(certificate), *records])


def _people(certificate: Certificate) -> Iterator[str]:
    for person, chance, share, ideal in standings(certificate, applicants(certificate)):
        shares = f"{_pair(share)},{_pair(ideal or Fraction(0))}"
        yield f"{first_cell(person)},person,,,,{_pair(chance)},,,,,{shares}"


def _records(certificate: Certificate) -> Iterator[str]:
    edges, cuts = list(chances(certificate)), certificate.lottery.cuts
    for name, probability, marginal, point, _ in edges:
        yield f"{first_cell(name)},edge,,,,{_pair(probability)},{_pair(marginal)},{_pair(point)}"
    for index, (start, end) in enumerate(pairwise(cuts)):
        yield f",slice,{index},{index},,{_pair(end - start)},,,,"
    for chance in edges:
        name = first_cell(chance.edge)
        for i, j, copies in chance.spans:
            count = copies if copies < 10**DIGITS else f"'{spell(copies)}"
            yield f"{name},span,{i},{j - 1},{count},{_pair(cuts[j] - cuts[i])},,,,"


def _pair(number: Fraction) -> str:
    """Two cells: a decimal, and the exact fraction as text. A bare 1/3 would become a date."""
    return f"{rounded(number, DIGITS)},'{spell(number)}"
