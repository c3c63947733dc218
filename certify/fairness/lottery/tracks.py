"""Sets of positions in a lottery: sorting them by what they hold, and dealing them out in turn."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from hashlib import sha256
from itertools import accumulate, pairwise

from flint import fmpq

Spans = list[tuple[fmpq, fmpq, int]]


class Track:
    """Ranges of [0, 1), laid end to end."""

    def __init__(self, ranges: list[tuple[fmpq, fmpq]]) -> None:
        self.ranges = ranges
        self._passed = [fmpq(0), *accumulate(end - start for start, end in ranges)]
        self.length = self._passed[-1]

    def between(self, low: fmpq, high: fmpq) -> list[tuple[fmpq, fmpq]]:
        """The ranges of [0, 1) from `low` to `high` along the track."""
        found, index = [], bisect_right(self._passed, low) - 1
        while low < high:
            stop, shift = min(high, self._passed[index + 1]), self.ranges[index][0]
            found.append((low - self._passed[index] + shift, stop - self._passed[index] + shift))
            low, index = stop, index + 1
        return found


def tracks(layers: Sequence[Spans]) -> dict[tuple[int, ...], Track]:
    """All of [0, 1), by the total count that each of `layers` has there."""
    events = [(fmpq(0), 0, 0), (fmpq(1), 0, 0)]
    for layer, spans in enumerate(layers):
        for start, end, count in spans:
            events += (start, layer, count), (end, layer, -count)
    events.sort()
    counts = [0] * len(layers)
    found: dict[tuple[int, ...], list[tuple[fmpq, fmpq]]] = {}
    for (start, layer, change), (end, _, _) in pairwise(events):
        if change:
            counts[layer] += change
        if start != end:
            ranges = found.setdefault(tuple(counts), [])
            ranges.append((ranges.pop()[0] if ranges and ranges[-1][1] == start else start, end))
    return {held: Track(ranges) for held, ranges in found.items()}


def take_turns(layers: Sequence[Spans], members: int) -> list[list[Spans]]:
    """Each layer's copies, dealt out so that all members get exactly the same of each.

    Where the layers hold at most `members` copies together, nobody gets two at once. Otherwise the
    members' counts in a layer differ by at most one.

    >>> take_turns([[(fmpq(0), fmpq(1), 2)]], 3)[0][2]
    [(2/3, 1, 1), (0, 1/3, 1)]
    """
    if members == 1:
        return [[spans] for spans in layers]
    dealt: list[list[Spans]] = [[[] for _ in range(members)] for _ in layers]
    for held, track in tracks(layers).items():
        step, offset = track.length / members, 0
        for count, by_member in zip(held, dealt, strict=True):
            each, extra = divmod(count, members)
            for member, spans in enumerate(by_member if count else ()):
                spans += [(start, end, each) for start, end in track.ranges if each]
                first = (member + offset) % members
                last = first + extra
                turn = track.between(step * first, step * min(last, members))
                turn += track.between(fmpq(0), step * (last - members))
                spans += [(start, end, 1) for start, end in turn]
            offset += extra
    return dealt


def width(spans: Spans) -> fmpq:
    """The marginal of an edge with these spans."""
    return sum([(end - start) * count for start, end, count in spans], fmpq())


def shuffled(names: Iterable[str]) -> list[str]:
    """In the order of their hashes, so that neighbours in a file do not win and lose together."""
    return sorted(names, key=lambda name: sha256(name.encode()).digest())
