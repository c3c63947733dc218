"""The numbers of a large file, kept as plain integers where they are whole."""

import math
import re
from fractions import Fraction
from typing import TypeAlias

from certify.data.rationals import exact

Number: TypeAlias = int | Fraction
Limit: TypeAlias = Number | float
"""A bound: exact, or one of the two infinite floats."""

INFINITY = {"inf", "infinity"}

MAX_SUM_DIGITS = 10_000
"""Of the denominator of a sum. Without a limit, n fractions would take n² steps to add."""

MAX_EXPONENT_SUM = 10**7
"""Of a file's exponents of four digits, each of which makes a few bytes into thousands."""

_LONG_EXPONENT = r"(?<=[0-9.].)[-+]?0{0,11}([1-9][0-9]{3})(?![0-9])"


def excess_of_exponents(text: str) -> tuple[int, str] | None:
    """The line at which the long exponents of `text` pass their limit, and what to say there."""
    total = 0
    for letter in "eEdD":  # a search for one letter is many times faster than for any of four
        for match in re.finditer(letter + _LONG_EXPONENT, text):
            mantissa = text[max(0, match.start() - 100) : match.start()]
            if not mantissa.rstrip("0123456789.")[-1:].isidentifier():  # as in the name x1e2345
                total += int(match[1])
            if total > MAX_EXPONENT_SUM:
                cause = f"the exponents past ±999 add up to over the limit of {MAX_EXPONENT_SUM:,}"
                return text.count("\n", 0, match.start()) + 1, cause
    return None


def digits(number: Number) -> int:
    """About how many digits it takes to write `number`."""
    return (number.numerator.bit_length() + number.denominator.bit_length()) * 3 // 10


def add(total: Number, value: Number) -> Number:
    """The sum, as one step of a long one. Raises ValueError past the limit."""
    total += value
    if total.denominator.bit_length() * 3 > MAX_SUM_DIGITS * 10:
        raise ValueError(f"a sum's denominator passes the limit of {MAX_SUM_DIGITS:,} digits")
    return total


class Numbers(dict[str, Number]):
    """Exact numbers by their spelling, each read once. Raises ValueError for any other word."""

    def __missing__(self, word: str) -> Number:
        number: Number
        if len(word) < 20 and word.isascii() and word.isdigit():
            number = int(word)
        else:
            try:
                number = exact(word.replace("D", "E").replace("d", "e"))  # Fortran's exponent
            except ValueError:
                number = exact(word)
            if number.denominator == 1:
                number = number.numerator
        self[word] = number
        return number

    def limit(self, word: str) -> Limit:
        if word not in self and word.lower().lstrip("+-") in INFINITY:
            return -math.inf if word.startswith("-") else math.inf
        return self[word]
