"""Numbers as a reader wants them. No rounding here makes a chance look certain or impossible."""

from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from math import floor


def counted(count: int, one: str, many: str | None = None) -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def percent(chance: Fraction) -> str:
    """A chance to three digits.

    >>> [percent(Fraction(n, 30_000)) for n in (0, 1, 618, 10_000, 29_999, 30_000)]
    ['0%', '0.00333%', '2.06%', '33.3%', 'over 99.9%', '100%']
    """
    if Fraction(999, 1000) < chance < 1:
        return "over 99.9%"
    if 0 < chance < Fraction(1, 10**8):
        return "under 0.000001%"
    return f"{rounded(100 * chance, 3).normalize():f}%"


def percent_at_least(part: Fraction) -> str:
    """A lower bound, which is therefore rounded down.

    >>> percent_at_least(Fraction(2, 3)), percent_at_least(Fraction(1, 2))
    ('66.66%', '50%')
    """
    return f"{floor(10_000 * part) / 100:g}%"


def amount(number: Fraction | int) -> str:
    """A quantity, which says when it is rounded.

    >>> [amount(Fraction(*pair)) for pair in [(12345, 1), (5, 2), (47, 3), (10**30, 7)]]
    ['12,345', '2.5', 'about 15.67', 'about 1.429e+29']
    """
    if number.denominator == 1 and abs(number.numerator) < 10**15:
        return f"{number.numerator:,}"
    near = rounded(number, 8)
    if not (is_exact := abs(near.adjusted()) < 100 and near == number):
        near = rounded(number, 4)
    text = f"{near:,f}" if -7 < near.adjusted() < 15 else f"{near:e}"
    return text if is_exact else f"about {text}"


def clamped(number: Fraction | int) -> float:
    """The nearest float within ±1e300, for pictures and sorting."""
    try:
        return max(-1e300, min(float(number), 1e300))
    except OverflowError:
        return 1e300 if number > 0 else -1e300


def rounded(number: Fraction | int, digits: int) -> Decimal:
    """To so many digits. Decimal converts long integers slowly, so they are cut first."""
    top, bottom = number.numerator, number.denominator
    spare = max(0, min(top.bit_length(), bottom.bit_length()) - 128)
    return Context(prec=digits, Emin=MIN_EMIN, Emax=MAX_EMAX).divide(top >> spare, bottom >> spare)
