"""Numeric lifting: the exact solution of a square integer system from one float factorisation.

This is long division by a matrix. Floats guess the next digit of every unknown, and the remainder
is carried exactly. Continued fractions then turn the digits into fractions, which are put back
into the equations. The method is Zhendong Wan's.
"""

import random
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from flint import fmpz
from numpy.typing import NDArray

from exact_lp.linear.sparse import Sparse
from exact_lp.linear.vectors import vector
from float_lp.clock import Deadline
from float_lp.highs import Floats

Solution: TypeAlias = tuple[list[fmpz], fmpz]
"""Numerators and their common denominator."""

_DIGIT_BITS = (32, 24, 16, 8)
_PROBE_BITS = 128
_GUARD_BITS = 64
_LARGEST_DIGIT = 2.0**60


class _Diverged(Exception):
    """The floats are too coarse for digits of this size, or the matrix is singular."""


class Lifter:
    """Solves matrix·x = b exactly, given a function that solves it roughly."""

    def __init__(
        self, matrix: Sparse, estimate: Callable[[Floats], Floats], deadline: Deadline
    ) -> None:
        self._matrix, self._estimate, self._deadline = matrix, estimate, deadline
        self._floats = matrix.entries.astype(float)
        norms = np.add.reduceat(np.abs(self._floats), matrix.starts[:-1])
        self._hadamard_bits = int(np.frexp(norms)[1].sum())
        self._dtype = np.int64 if norms.max() < 2**36 else object
        self._remainder_limit = norms * 2.0**20
        self._entries = matrix.entries.astype(self._dtype)
        self._bits = 0

    def calibrate(self) -> bool:
        """Find the longest digit that works for a pseudo-random right-hand side; False if none.

        This is also the test for singularity. If w·matrix = 0, then w·remainder = w·b whatever the
        digits, and b is so much longer than any remainder allowed that the chance of this is about
        2^−_PROBE_BITS.
        """
        generator = random.Random(0)
        length = _PROBE_BITS + int(self._remainder_limit.sum()).bit_length()
        probe = [generator.getrandbits(length) for _ in range(self._matrix.height)]
        for self._bits in _DIGIT_BITS:
            try:
                self._expand(np.zeros(len(probe), self._dtype), _digits(probe, self._bits))
            except _Diverged:
                continue
            return True
        return False

    def solve(self, right: Sequence[int]) -> Solution | None:
        """Return x, or None if the floats fail."""
        try:
            return self._lift(right)
        except _Diverged:
            return None

    def _lift(self, right: Sequence[int]) -> Solution | None:
        remainder = np.zeros(len(right), self._dtype)
        digits, remainder = self._expand(remainder, _digits(right, self._bits))
        # One weighted sum of the unknowns tells cheaply when there are digits enough.
        weights = np.array(random.Random(0).choices(range(1, 256), k=len(right)), np.int64)
        sample = _append_sum(0, digits, weights, self._bits)
        precision, convergents = 0, _Convergents()
        while precision <= 4 * (self._hadamard_bits + 2 * _GUARD_BITS):
            steps = max(2 * _GUARD_BITS, precision // 4) // self._bits
            more, remainder = self._expand(remainder, np.zeros((steps, 1), np.int64))
            digits += more
            sample = _append_sum(sample, more, weights, self._bits)
            precision += steps * self._bits
            if denominator := convergents.denominator(sample, precision):
                found = _fractions(_join(digits, self._bits), precision, denominator)
                if found and self._satisfies(right, *found):
                    return found
        return None

    def _expand(
        self, remainder: NDArray[Any], incoming: NDArray[np.int64]
    ) -> tuple[list[NDArray[np.int64]], NDArray[Any]]:
        """Bring down each incoming digit of b, and return the digits of x and the remainder."""
        digits = []
        for brought in incoming:
            self._deadline.check()
            target = remainder.astype(float) * 2.0**self._bits + brought
            guess = np.rint(self._estimate(target))
            if not np.abs(guess).max() < _LARGEST_DIGIT:
                raise _Diverged
            # In int64 the products may wrap around, which is harmless if the remainder fits.
            rough = target - self._product(self._floats, guess)
            if self._dtype is np.int64 and np.abs(rough).max() > _LARGEST_DIGIT:
                raise _Diverged
            digit = guess.astype(np.int64)
            remainder = (remainder << self._bits) + brought - self._product(self._entries, digit)
            if (np.abs(remainder) > self._remainder_limit).any():
                raise _Diverged
            digits.append(digit)
        return digits, remainder

    def _product(self, entries: NDArray[Any], vector: NDArray[Any]) -> NDArray[Any]:
        return np.add.reduceat(entries * vector[self._matrix.columns], self._matrix.starts[:-1])

    def _satisfies(self, right: Sequence[int], numerators: list[fmpz], denominator: fmpz) -> bool:
        products = self._matrix.times(vector(numerators)).tolist()
        return bool(products == [b * denominator for b in right])


def _digits(numbers: Sequence[int], bits: int) -> NDArray[np.int64]:
    """Split numbers into signed digits: a row per position, the most significant first."""
    count = max(map(abs, numbers)).bit_length() // bits + 1
    raw = b"".join(abs(number).to_bytes(count * bits // 8, "big") for number in numbers)
    octets = np.frombuffer(raw, np.uint8).reshape(len(numbers), count, bits // 8)
    signs = np.array([-1 if number < 0 else 1 for number in numbers], np.int64)
    places = 256 ** np.arange(bits // 8, dtype=np.int64)[::-1]
    return np.asarray((octets @ places).T * signs)


def _join(digits: list[NDArray[np.int64]], bits: int) -> list[int]:
    """Undo `_digits`, for digits that may be negative or exceed the base."""
    table = np.array(digits[::-1], "<i8")
    carry = np.zeros(table.shape[1], np.int64)
    for position in table:
        position += carry
        carry = position >> bits
    octets = table.T.copy().view(np.uint8).reshape(-1, len(digits), 8)[:, :, : bits // 8]
    return [
        int.from_bytes(low.tobytes(), "little") + (high << bits * len(digits))
        for low, high in zip(np.ascontiguousarray(octets), carry.tolist(), strict=True)
    ]


def _append_sum(
    total: int, digits: list[NDArray[np.int64]], weights: NDArray[np.int64], bits: int
) -> int:
    """Extend the weighted sum of the unknowns by more digits, in halves so that none overflows."""
    table = np.array(digits)
    highs, lows = (table >> 30) @ weights, (table & (2**30 - 1)) @ weights
    for high, low in zip(highs.tolist(), lows.tolist(), strict=True):
        total = (total << bits) + (high << 30) + low
    return total


class _Convergents:
    """The continued fraction of a number that is known to more and more places."""

    def __init__(self) -> None:
        self._tops, self._bottoms = (fmpz(0), fmpz(1)), (fmpz(1), fmpz(0))

    def denominator(self, value: int, precision: int) -> fmpz | None:
        """Return the denominator of a fraction that is uncannily close to value/2^precision."""
        (p, top), (q, bottom) = self._tops, self._bottoms
        larger, smaller = value * q - (p << precision), (top << precision) - value * bottom
        # Stop once an error in the last places could account for what is left.
        while not bottom or smaller.bit_length() > bottom.bit_length() + _GUARD_BITS:
            quotient, rest = divmod(larger, smaller)
            larger, smaller = smaller, rest
            p, top, q, bottom = top, p + quotient * top, bottom, q + quotient * bottom
        self._tops, self._bottoms = (p, top), (q, bottom)
        close = 2 * bottom.bit_length() + 3 * _GUARD_BITS // 2 <= precision
        return abs(bottom) if close else None


def _fractions(values: list[int], precision: int, denominator: fmpz) -> Solution | None:
    """Round values/2^precision to a common denominator, enlarging it where it falls short."""
    numerators: list[fmpz] = []
    for value in values:
        while (numerator := _numerator(value, precision, denominator)) is None:
            own = _Convergents().denominator(value, precision)
            if own is None or (missing := own // own.gcd(denominator)) == 1:
                return None
            denominator *= missing
            numerators = [earlier * missing for earlier in numerators]
        numerators.append(numerator)
    return numerators, denominator


def _numerator(value: int, precision: int, denominator: fmpz) -> fmpz | None:
    """Return denominator·value/2^precision, if that is all but whole."""
    places = min(precision, denominator.bit_length() + _GUARD_BITS)  # the rest cannot matter
    product = denominator * (value >> (precision - places))
    nearest = ((product >> (places - 1)) + 1) >> 1
    error = product - (nearest << places)
    return nearest if error.bit_length() + _GUARD_BITS // 2 <= places else None
