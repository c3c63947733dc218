"""The solver's numbers: Python ints where they suffice, FLINT rationals elsewhere."""

import math
import numbers
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias, cast, overload

from flint import fmpq, fmpz

Rational: TypeAlias = int | fmpq

_SPARE_BITS = 2**30
"""What a common denominator may add to a whole vector, beyond a multiple of its length."""


@overload
def rationals(values: Sequence[int | Fraction]) -> list[Rational]: ...
@overload
def rationals(values: Sequence[int | Fraction | None]) -> list[Rational | None]: ...
def rationals(values: Sequence[int | Fraction | None]) -> Sequence[Rational | None]:
    """Convert numbers of the public API, and pass None on."""
    return [v if v is None or type(v) is int else _rational(v) for v in values]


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


def fractions(values: Sequence[Rational]) -> tuple[Fraction, ...]:
    """Convert to numbers of the public API. Most solutions repeat a few values many times."""
    ratios = [v if type(v) is int else (int(v.numerator), int(v.denominator)) for v in values]
    converted = {ratio: _fraction(ratio) for ratio in set(ratios)}
    return tuple(map(converted.__getitem__, ratios))


def _fraction(ratio: int | tuple[int, int]) -> Fraction:
    return Fraction(ratio if isinstance(ratio, int) else cast(Fraction, _LowestTerms(*ratio)))


def whole_multiple(values: Sequence[Rational]) -> tuple[list[int], int]:
    """Return (values·d, d) for the least common denominator d."""
    common = _common_denominator([v.denominator for v in values if type(v) is not int], math.inf)
    return _numerators(values, common), int(common)


class Scaled(NamedTuple):
    """The vector numerators/denominator, which can be summed and compared without any gcd."""

    numerators: list[Rational]
    denominator: int


def scaled(values: Sequence[Rational]) -> Scaled:
    """Put values over one denominator, unless that would make them far longer than they are."""
    bottoms = [value.denominator for value in values if type(value) is not int]
    if not bottoms:
        return Scaled(list(values), 1)
    lengths = [bottom.bit_length() for bottom in bottoms]
    most = min(4 * max(lengths) + 20_000, (16 * sum(lengths) + _SPARE_BITS) // len(values))
    if not (common := _common_denominator(bottoms, most)):
        return Scaled(list(values), 1)
    return Scaled(cast(list[Rational], _numerators(values, common)), int(common))


def _common_denominator(bottoms: Sequence[int | fmpz], most_bits: float) -> fmpz:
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
