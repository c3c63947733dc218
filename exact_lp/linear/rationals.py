"""The solver's numbers: Python ints where they suffice, FLINT rationals elsewhere."""

import math
import numbers
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias, cast

from flint import fmpq, fmpz

Rational: TypeAlias = int | fmpq

_SHORT_BITS = 150
"""Below this, a gcd costs less than avoiding it."""
_SPARE_BITS = 2**30
"""What a common denominator may add to a whole vector, beyond a multiple of its length."""


def rationals(values: Sequence[int | Fraction]) -> list[Rational]:
    """Convert numbers of the public API."""
    return [value if type(value) is int else _rational(value) for value in values]


def _rational(value: int | Fraction) -> Rational:
    top, bottom = value.numerator, value.denominator
    return top if bottom == 1 else fmpq(top, bottom)


def divide(dividend: Rational, divisor: Rational) -> Rational:
    """Return the exact quotient, as an int if it is whole."""
    if type(dividend) is int and type(divisor) is int:
        whole, rest = divmod(dividend, divisor)
        return fmpq(dividend, divisor) if rest else whole
    return simplest(fmpq(dividend) / divisor)


def total(values: list[Rational]) -> Rational:
    """Add in halves, so that few of the sums are long where there are many denominators."""
    if len(values) <= 16 or {int}.issuperset(map(type, values)):
        return sum(values)
    return total(values[: len(values) // 2]) + total(values[len(values) // 2 :])


def simplest(value: fmpq) -> Rational:
    """Return the value as an int if it is whole."""
    return int(value.p) if value.q == 1 else value


class _LowestTerms(NamedTuple):
    """Fraction copies the parts of a registered Rational and so skips a slow, needless gcd."""

    numerator: int
    denominator: int


numbers.Rational.register(_LowestTerms)


def lowest_terms(top: int, bottom: int) -> Fraction:
    """Return a Fraction from parts that are known to have no common factor."""
    if bottom.bit_length() < _SHORT_BITS:
        return Fraction(top, bottom)
    return Fraction(cast(Fraction, _LowestTerms(top, bottom)))


def whole_multiple(values: Sequence[Rational]) -> tuple[list[int], int]:
    """Return (values·d, d) for the least common denominator d."""
    common = common_denominator([v.denominator for v in values if type(v) is not int], math.inf)
    return _numerators(values, common), int(common)


def over_one_denominator(values: list[Rational], count: int) -> tuple[Sequence[Rational], int]:
    """`whole_multiple`, or (values, 1) if it would make `count` numbers far longer than these."""
    bottoms = [value.denominator for value in values if type(value) is not int]
    if not bottoms:
        return values, 1
    lengths = [bottom.bit_length() for bottom in bottoms]
    most = min(4 * max(lengths) + 20_000, (16 * sum(lengths) + _SPARE_BITS) // count)
    if not (common := common_denominator(bottoms, most)):
        return values, 1
    return _numerators(values, common), int(common)


def common_denominator(bottoms: Iterable[int | fmpz], most_bits: float) -> fmpz:
    """Return the least common multiple, or 0 if it is too long."""
    common = fmpz(1)
    for bottom in bottoms:
        if common % bottom:
            common = common.lcm(bottom)
            if common.bit_length() > most_bits:
                return fmpz(0)
    return common


def _numerators(values: Sequence[Rational], common: fmpz) -> list[int]:
    factor = int(common)
    return [
        value * factor
        if type(value) is int
        else int(value.numerator * (common // value.denominator))
        for value in values
    ]
