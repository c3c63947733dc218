"""The spread of the chances, as a few labelled bars."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from certify.exports.words import percent

_FEW = 8  # different chances, up to which each has a bar of its own
_STEPS = (0, 1, 2, 3, 4, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100)  # per cent
_BANDS = [
    "No chance",
    "Under 1%",
    *(f"{low} to under {high}%" for low, high in pairwise(_STEPS[1:])),
    "Certain",
]


class Spread(NamedTuple):
    """Each bar's label and number of people, and the bar of each of the chances in turn."""

    bars: list[tuple[str, int]]
    places: list[int]


def spread(chances: Sequence[Fraction]) -> Spread:
    """Bands that hold nobody are left out.

    >>> spread([Fraction(1, 2), Fraction(0), Fraction(1, 2)])
    Spread(bars=[('0%', 1), ('50%', 2)], places=[1, 0, 1])
    """
    different = sorted(set(chances))
    label = {chance: percent(chance) for chance in different[: _FEW + 1]}
    if len(label) > _FEW:
        label = {c: _BANDS[bisect_right(_STEPS, 100 * c) if c else 0] for c in different}
    place = {text: n for n, text in enumerate(dict.fromkeys(label.values()))}
    places = [place[label[chance]] for chance in chances]
    counts = Counter(places)
    return Spread([(text, counts[n]) for text, n in place.items()], places)
