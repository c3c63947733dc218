"""Rearranging one lottery so that an edge lands where another lottery holds it."""

from bisect import bisect_right
from operator import itemgetter
from typing import NamedTuple

from flint import fmpq

from certify.core.loads import END, START, Mark, mark
from certify.core.packer import Range


class _Piece(NamedTuple):
    """A range that moves by `shift`, and is then perhaps mirrored."""

    start: Mark
    end: Mark
    shift: fmpq
    mirrored: bool


def glue(local: dict[int, list[Range]], shared: int, target: list[Range]) -> dict[int, list[Range]]:
    """Move the solutions of `local` about so that `shared` occupies `target`, of the same width.

    Those that hold the edge are paired off with `target`, and the others with the rest of [0, 1).
    Any pairing is correct. Choosing its direction keeps each edge of a long path in one range at
    an end of the lottery; a fixed direction would let ranges and denominators pile up along it.
    """
    nearer_the_end = 1 - target[-1][1].position < target[0][0].position
    inside = _pair_off(local[shared], target, nearer_the_end)
    options = []
    for mirrored in (False, True):
        outside = _pair_off(_complement(local[shared]), _complement(target), mirrored)
        pieces = sorted(inside + outside, key=itemgetter(0))
        options.append({e: _moved(ranges, pieces) for e, ranges in local.items() if e != shared})
    return min(options, key=_cost)


def _cost(placed: dict[int, list[Range]]) -> tuple[int, int]:
    ends = [end for ranges in placed.values() for both in ranges for end in both]
    return len(ends), sum(end.position.height_bits() for end in ends)


def _complement(ranges: list[Range]) -> list[Range]:
    ends = [START, *(end for both in ranges for end in both), END]
    return [(start, end) for start, end in zip(ends[::2], ends[1::2], strict=True) if start != end]


def _pair_off(source: list[Range], target: list[Range], mirrored: bool) -> list[_Piece]:
    """Lay `source` over `target` from the left, or from the right if `mirrored`."""
    stack = [
        (1 - b.position, 1 - a.position) if mirrored else (a.position, b.position)
        for a, b in target
    ]
    if not mirrored:
        stack.reverse()
    pieces = []
    for start, end in source:
        while start != end:
            low, high = stack.pop()
            shift = low - start.position
            stop = mark(high - shift)
            if stop > end:
                stop = end
                stack.append((end.position + shift, high))
            pieces.append(_Piece(start, stop, shift, mirrored))
            start = stop
    return pieces


def _moved(ranges: list[Range], pieces: list[_Piece]) -> list[Range]:
    images = []
    for start, end in ranges:
        index = bisect_right(pieces, start, key=itemgetter(0)) - 1
        while start != end:
            _, stop, shift, mirrored = pieces[index]
            stop = min(stop, end)
            low, high = start.position + shift, stop.position + shift
            images.append((mark(1 - high), mark(1 - low)) if mirrored else (mark(low), mark(high)))
            start, index = stop, index + 1
    joined: list[Range] = []
    for start, end in sorted(images):
        joined.append((joined.pop()[0] if joined and joined[-1][1] == start else start, end))
    return joined
