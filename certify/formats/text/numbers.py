"""The numbers of a large file, kept as plain integers where they are whole."""

import math
from fractions import Fraction
from typing import TypeAlias

from certify.data.rationals import exact

Number: TypeAlias = int | Fraction
Limit: TypeAlias = Number | float
"""A bound: exact, or one of the two infinite floats."""

INFINITY = {"inf", "infinity"}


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
