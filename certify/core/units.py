"""Common units, in which fractions become whole numbers, and the limits on their length.

A common denominator of n unrelated fractions is n times as long as each, so that the whole
numbers together grow with the square of n.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd, lcm
from operator import floordiv, mul

from flint import fmpq, fmpz

from certify.data.entries import Entries, Ratios, ratios
from certify.data.errors import InputError
from proofs import checker

FREE_BITS = 1024
"""What a common denominator may add to the length of each number."""
MAX_BITS = 2**30
"""What it may add beyond that, to all of them together."""
TOTAL_BITS = 2**20
"""The length of the common denominator of the positive weights."""
CUT_STEPS = 2**24


def common_denominator(denominators: Iterable[int], most_bits: int) -> int | None:
    """The least common multiple, or None if it is longer than `most_bits`."""

    def multiple(part: list[int]) -> fmpz | None:
        if len(part) <= 2:
            common = fmpz(lcm(*part))
        elif (left := multiple(part[::2])) and (right := multiple(part[1::2])):
            common = left.lcm(right)
        else:
            return None
        return common if common.bit_length() <= most_bits else None

    common = multiple(list(set(denominators)))
    return None if common is None else int(common)


def whole_multiples(values: list[Fraction], what: str = "weights") -> tuple[Fraction, list[int]]:
    """The largest unit of which every value is a whole multiple, and those multiples."""
    if found := whole_multiples_within(ratios(values), MAX_BITS):
        return found
    raise InputError(_too_long(f"the {len(values):,} {what}"))


def whole_multiples_within(values: Ratios, spare_bits: int) -> tuple[Fraction, list[int]] | None:
    """`whole_multiples`, or None if they would take more than `spare_bits` beyond FREE_BITS."""
    tops, bottoms = values
    common, bottom = gcd(*tops) or 1, 1
    if common != 1:
        tops = [top // common for top in tops]
    if bottoms:
        if not (bottom := common_denominator(bottoms, FREE_BITS + spare_bits // len(tops)) or 0):
            return None
        factors = {under: bottom // under for under in set(bottoms)}
        tops = list(map(mul, tops, map(factors.__getitem__, bottoms)))
    return Fraction(common, bottom), tops


def allowance() -> int:
    """The factor by which the user has raised the limits on work, as for the checker."""
    try:
        return checker.allowance()
    except checker.Malformed as error:
        raise InputError(str(error)) from None


def require_summable(weights: Ratios) -> None:
    """Refuse, before any work, weights whose total would take the checker minutes."""
    tops, bottoms = weights
    if not bottoms:
        return
    used = {bottom for top, bottom in zip(tops, bottoms, strict=True) if top > 0}
    if sum(map(int.bit_length, used)) <= TOTAL_BITS:
        return
    limit = min(TOTAL_BITS * allowance(), checker.MAX_SUM_BITS)
    if not common_denominator(used, limit):
        raised = ", or set CERTIFY_WORK=4 for four times that" if limit == TOTAL_BITS else ""
        raise InputError(
            f"the weights have {len(used):,} different denominators, whose common multiple is past "
            f"the limit of {limit:,} bits; round the weights{raised}"
        )


def require_writable(optimum: Iterable[Fraction]) -> None:
    """Refuse to pack an optimum that no certificate can hold."""
    bits = max([value.denominator.bit_length() for value in optimum], default=0)
    if (bits - 1) * 3 > checker.MAX_DIGITS * 10:  # a bit is more than 0.3 digits
        raise InputError(
            f"the LP optimum has a denominator past the limit of {checker.MAX_DIGITS:,} digits for "
            "a number in a certificate; --lp rounded keeps the numbers short"
        )


class CutMeter:
    """Stops a packing in which each cut adds an unrelated denominator to the one before.

    The work on a cut, here and in the checker, grows with the square of its length. Only cuts far
    longer than every mass so far are counted.
    """

    def __init__(self) -> None:
        self._free, self._steps = FREE_BITS, 0

    def count(self, mass: fmpq, cut: fmpq) -> None:
        self._free = max(self._free, 4 * mass.height_bits())
        if (bits := cut.height_bits()) > self._free:
            self._steps += (bits // 384) ** 2
            if self._steps > CUT_STEPS and self._steps > (limit := CUT_STEPS * allowance()):
                raise InputError(
                    f"the point has so many different denominators that its cuts have grown to "
                    f"{bits:,} bits, past the limit of {limit:,} steps of work; round it, as "
                    "--lp rounded does, or set CERTIFY_WORK=N to allow N times the usual work"
                )


def in_own_units(
    names: Sequence[str], capacities: Ratios, entries: Entries
) -> tuple[Ratios, list[int], list[int]]:
    """Each vertex's unit, and the capacities and the demands in those units.

    A unit is the gcd of the numerators over the lcm of the denominators. No edge may be clipped.
    """
    vertices, (demands, under) = entries.vertices, entries.demands
    room, below = capacities
    tops, bottoms = list(room), None
    if tops.count(1) < len(tops):
        for vertex, top in zip(vertices, demands, strict=True):
            if top % tops[vertex]:
                tops[vertex] = gcd(tops[vertex], top)
        tops = [top or 1 for top in tops]
    if tops.count(1) < len(tops):
        room = list(map(floordiv, room, tops))
        demands = list(map(floordiv, demands, map(tops.__getitem__, vertices)))
    if under or below:
        below, under = below or [1] * len(room), under or [1] * len(demands)
        bottoms = vertex_denominators(names, capacities, entries)
        room = list(map(mul, room, map(floordiv, bottoms, below)))
        demands = list(map(mul, demands, map(floordiv, map(bottoms.__getitem__, vertices), under)))
    return Ratios(tops, bottoms), room, demands


def vertex_denominators(names: Sequence[str], capacities: Ratios, entries: Entries) -> list[int]:
    """The common denominator at each vertex. Raises InputError past the limit."""
    vertices, below = entries.vertices, capacities.bottoms or [1] * len(names)
    under = entries.demands.bottoms or [1] * len(vertices)
    bottoms, degrees = list(below), Counter(vertices)
    spare = MAX_BITS + FREE_BITS * len(vertices)
    spare -= sum([bottom.bit_length() * degrees[v] for v, bottom in enumerate(below)])
    for vertex, bottom in zip(vertices, under, strict=True):
        if (before := bottoms[vertex]) % bottom:
            bottoms[vertex] = lcm(before, bottom)
            spare -= (bottoms[vertex].bit_length() - before.bit_length()) * degrees[vertex]
        if spare < 0:
            worst = max(degrees, key=lambda v: bottoms[v].bit_length() * degrees[v])
            raise InputError(_too_long(f"the capacity and the demands of vertex {names[worst]!r}"))
    return bottoms


def _too_long(numbers: str) -> str:
    return (
        f"{numbers} need so long a common denominator that the instance is past the limit of "
        f"{MAX_BITS:,} bits as whole numbers; round them"
    )
