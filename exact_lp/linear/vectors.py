"""Exact vectors as NumPy arrays: of int64 where that cannot overflow, and else of Python objects.

NumPy wraps around in silence, so all arithmetic on them goes through the functions here. Take
numbers out with `tolist` or `item`, which give Python's own.
"""

import struct
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

from exact_lp.linear.rationals import Rational, lowest_terms, over_one_denominator

Exact: TypeAlias = NDArray[Any]
Places: TypeAlias = NDArray[np.integer]

WORD = 2**63
"""An int64 holds every whole number of smaller size."""


class Scaled(NamedTuple):
    """The vector numerators/denominator, which can be summed and compared without any gcd."""

    numerators: Exact
    denominator: int


def words(values: Sequence[object]) -> Exact | None:
    """Return the values as int64, if all are whole and fit."""
    try:
        return np.frombuffer(struct.pack(f"{len(values)}q", *values), np.int64)
    except struct.error:
        return None


def vector(values: Sequence[Rational | fmpz]) -> Exact:
    short = words(values)
    return np.fromiter(values, object, len(values)) if short is None else short


def size(values: Exact | int) -> int:
    """Return a bound of at least 1 on the absolute values; WORD for Python objects."""
    if isinstance(values, int):
        return max(abs(values), 1)
    if values.dtype == object:
        return WORD
    return max(int(values.max(initial=1)), -int(values.min(initial=0)))


def product(left: Exact, right: Exact | int) -> Exact:
    if isinstance(right, int) and right == 1:
        return left
    return (left if size(left) * size(right) < WORD else left.astype(object)) * right


def difference(left: Exact, right: Exact) -> Exact:
    return np.subtract(left if size(left) + size(right) < WORD else left.astype(object), right)


def replaced(values: Exact, places: Places, new: Exact) -> Exact:
    copy = values.astype(np.result_type(values, new))
    copy[places] = new
    return copy


def scaled(values: Exact, places: Places, new: list[Rational]) -> Scaled:
    """Return the values, with new ones at these places, over one denominator if that is short."""
    if values.dtype == object:
        every = replaced(values, places, vector(new)).tolist()
        numerators, denominator = over_one_denominator(every, len(values))
        return Scaled(vector(numerators), denominator)
    numerators, denominator = over_one_denominator(new, len(values))
    return Scaled(replaced(product(values, denominator), places, vector(numerators)), denominator)


def fractions(values: Exact, divisors: Exact | int = 1) -> tuple[Fraction, ...]:
    """Return values/divisors in numbers of the public API. Equal ones mostly share one object."""
    used = np.flatnonzero(values)
    bottoms = [divisors] * len(used) if isinstance(divisors, int) else divisors[used].tolist()
    found = [Fraction(0)] * len(values)
    known: dict[tuple[int, int], Fraction] = {}
    for place, top, bottom in zip(used.tolist(), values[used].tolist(), bottoms, strict=True):
        whole = type(top) is int
        if not whole:
            ratio = top if bottom == 1 else top / bottom
            top, bottom = int(ratio.p), int(ratio.q)
        if (value := known.get((top, bottom))) is None:
            value = known[top, bottom] = (Fraction if whole else lowest_terms)(top, bottom)
        found[place] = value
    return tuple(found)
