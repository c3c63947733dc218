"""Common units, in which fractions become whole numbers, and the limits on their length.

A common denominator of n unrelated fractions is n times as long as each, so that the whole
numbers together grow with the square of n.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd, lcm
from operator import floordiv, mul

from flint import fmpz

from certify.data.entries import Entries, Ratios, ratios
from certify.data.errors import InputError
from proofs.checker import MAX_SUM_BITS

FREE_BITS = 1024
"""What a common denominator may add to the length of each number."""
MAX_BITS = 2**30
"""What it may add beyond that, to all of them together."""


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


def require_summable(weights: Ratios) -> None:
    """Refuse, before any work, weights whose total the checker would refuse after it."""
    tops, bottoms = weights
    if bottoms:
        used = {bottom for top, bottom in zip(tops, bottoms, strict=True) if top > 0}
        longest = sum(map(int.bit_length, used))
        if longest > MAX_SUM_BITS and not common_denominator(used, MAX_SUM_BITS):
            raise InputError(
                f"the weights have {len(used):,} different denominators, and a sum of them is past "
                f"the limit of {MAX_SUM_BITS:,} bits for a denominator; round the weights"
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
