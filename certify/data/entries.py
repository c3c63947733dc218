"""An instance's demands in flat arrays, over which a pass costs no Python call for each edge."""

from array import array
from bisect import bisect_right
from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import accumulate, chain, compress, count
from operator import attrgetter, gt, methodcaller, mul
from typing import NamedTuple


class Ratios(NamedTuple):
    """Numbers as numerators and denominators. `bottoms` is None if all are whole."""

    tops: list[int]
    bottoms: list[int] | None


class Entries(NamedTuple):
    """Edge e has the entries from `starts[e]` up to `starts[e + 1]`. Vertices go by number."""

    starts: Sequence[int]
    vertices: Sequence[int]
    demands: Ratios


def ratios(numbers: Collection[Fraction]) -> Ratios:
    bottoms = list(map(attrgetter("denominator"), numbers))
    whole = bottoms.count(1) == len(bottoms)
    return Ratios(list(map(attrgetter("numerator"), numbers)), None if whole else bottoms)


def flatten(vertices: Iterable[str], demands: Sequence[Mapping[str, Fraction]]) -> Entries:
    """Raises KeyError for an unknown vertex.

    >>> found = flatten("ab", [{"b": Fraction(2)}, {}, {"a": Fraction(3), "b": Fraction(1)}])
    >>> list(found.starts), list(found.vertices), found.demands
    ([0, 1, 1, 3], [1, 0, 1], Ratios(tops=[2, 3, 1], bottoms=None))
    """
    numbers = {name: number for number, name in enumerate(vertices)}
    return Entries(
        array("q", [0, *accumulate(map(len, demands))]),
        array("i", map(numbers.__getitem__, chain.from_iterable(demands))),
        ratios(list(chain.from_iterable(map(methodcaller("values"), demands)))),
    )


def edges_over(entries: Entries, capacities: Ratios) -> list[int]:
    """The edges that ask more of some vertex than its capacity, in rising order."""
    (asked, under), (room, below), vertices = entries.demands, capacities, entries.vertices
    if below is None and max(asked, default=0) <= min(room, default=0):
        return []
    limits: Iterable[int] = map(room.__getitem__, vertices)
    amounts: Iterable[int] = asked
    if under is not None:
        limits = map(mul, limits, under)
    if below is not None:
        amounts = map(mul, amounts, map(below.__getitem__, vertices))
    places = compress(count(), map(gt, amounts, limits))
    return list(dict.fromkeys(bisect_right(entries.starts, place) - 1 for place in places))
