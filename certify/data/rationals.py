"""Exact numbers in and out: reading them without a float, and spelling them at any length."""

import numbers
import re
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import lru_cache

Numeric = Fraction | int | float | Decimal | str
"""Whatever `exact` accepts."""

MAX_DIGITS = 100_000
"""The checker's limit, repeated so that a small job need not load the checker."""

MAX_EXPONENT = 9999
"""Without this limit, a file of a few bytes could ask for hours of arithmetic."""

DECIMAL_COMMA = "has a comma; write a decimal point for a decimal comma, and no mark for thousands"

_FRACTION = re.compile(r"([-+]?[0-9]+) */ *([0-9]+)")
_DECIMAL = re.compile(r"[-+]?([0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE]([-+]?[0-9]+))?")


def exact(value: object) -> Fraction:
    """The rational that `value` spells; a float counts as its shortest decimal.

    Raises ValueError, with a message that a caller can prefix with the place.

    >>> exact(0.1), exact("2/6"), exact("-1.5e2")
    (Fraction(1, 10), Fraction(1, 3), Fraction(-150, 1))
    """
    if type(value) is Fraction:
        return value
    if isinstance(value, str):
        return _parse(value)
    if isinstance(value, bool):
        raise ValueError(f"{value!r} is not a number")
    if isinstance(value, numbers.Rational):
        return _fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, numbers.Real | Decimal):
        return _parse(str(value))
    raise ValueError(f"{excerpt(value)} is not a number")


# Large instances repeat a few numbers many times; the caches let them share the objects.
@lru_cache(maxsize=4096)
def _fraction(numerator: int, denominator: int) -> Fraction:
    return Fraction(numerator, denominator)


@lru_cache(maxsize=4096)
def _parse(text: str) -> Fraction:
    text = text.strip()
    too_long = f"has more than {MAX_DIGITS} digits"
    if match := _DECIMAL.fullmatch(text):
        digits, exponent = match.groups("0")
        if len(exponent) > 12 or abs(int(exponent)) > MAX_EXPONENT:
            raise ValueError(
                f"{excerpt(text)} has an exponent past ±{MAX_EXPONENT}: write its digits"
            )
        if len(digits) + abs(int(exponent)) > MAX_DIGITS:
            raise ValueError(f"{excerpt(text)} {too_long}")
        whole, _, decimals = digits.partition(".")
        size, shift = _integer(whole + decimals), int(exponent) - len(decimals)
        size = -size if text[0] == "-" else size
        return Fraction(size * 10**shift) if shift >= 0 else Fraction(size, 10**-shift)
    if match := _FRACTION.fullmatch(text):
        top, bottom = match.groups()
        if max(len(top.lstrip("+-")), len(bottom)) > MAX_DIGITS:
            raise ValueError(f"{excerpt(text)} {too_long}")
        if not bottom.strip("0"):
            raise ValueError(f"{excerpt(text)} divides by zero")
        size = _integer(top.lstrip("+-"))
        return Fraction(-size if top[0] == "-" else size, _integer(bottom))
    if "," in text and _DECIMAL.fullmatch(text.replace(".", "").replace(",", "")):
        raise ValueError(f"{excerpt(text)} is not a number: it {DECIMAL_COMMA}")
    raise ValueError(f"{excerpt(text)} is not a number")


def _integer(digits: str) -> int:
    """By halves, for `int` refuses a long number, and `Decimal` takes quadratic time."""
    if len(digits) <= 600:
        return int(digits)
    low = len(digits) // 2
    scale: int = 10**low
    return _integer(digits[:-low]) * scale + _integer(digits[-low:])


def spell(number: Fraction | int) -> str:
    """`number` as "p" or "p/q", even past the digits that `str` allows."""
    try:
        return str(number)
    except ValueError:
        top, bottom = Decimal(number.numerator), Decimal(number.denominator)
        return f"{top}" if bottom == 1 else f"{top}/{bottom}"


def readable(number: Fraction | int) -> str:
    """`number` for a person: exact when short, otherwise a decimal marked with "≈".

    >>> [readable(Fraction(*pair)) for pair in [(3, 7), (4514844, 1000), (10**9, 7**9)]]
    ['3/7', '4514.844', '≈ 24.78093222']
    """
    top, bottom = number.numerator, number.denominator
    if abs(top) < 10**15 and (bottom == 1 or (abs(top) < 1000 and bottom < 1000)):
        return str(number)
    # Only the leading bits matter, and Decimal converts long integers slowly.
    spare = max(0, min(top.bit_length(), bottom.bit_length()) - 128)
    rounded = Context(prec=10, Emin=MIN_EMIN, Emax=MAX_EMAX).divide(top >> spare, bottom >> spare)
    text = f"{rounded:f}" if -7 < rounded.adjusted() < 10 else f"{rounded:e}"
    return text if rounded == number else f"≈ {text}"


def excerpt(value: object) -> str:
    """The `repr` of a user's value, cut to fit in a message."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."
