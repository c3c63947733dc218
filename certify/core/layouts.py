"""Mixing layouts, and turning their ranges of [0, 1) into numbered slices."""

from collections.abc import Iterable

from flint import fmpq

from certify.core.loads import END, START, mark
from certify.core.model import Model, to_fraction
from certify.core.packer import Layout
from certify.data.lottery import Lottery, runs


def mix(parts: Iterable[tuple[fmpq, Layout]]) -> Layout:
    """Lotteries side by side, each shrunk to its probability. What remains of 1 stays empty."""
    mixed: Layout = {}
    offset = fmpq(0)
    for share, layout in parts:
        for edge, spans in layout.items():
            moved = [(offset + share * start, offset + share * end, n) for start, end, n in spans]
            mixed.setdefault(edge, []).extend(moved)
        offset += share
    return mixed


def to_lottery(model: Model, layout: Layout) -> Lottery:
    return named_lottery({model.edge_names[edge]: layout[edge] for edge in sorted(layout)})


def named_lottery(layout: dict[str, list[tuple[fmpq, fmpq, int]]]) -> Lottery:
    """Number the slices. A cut stands only where some edge's count changes."""
    ends = [
        START.position,
        END.position,
        *[end for own in layout.values() for span in own for end in span[:2]],
    ]
    # Pairs of integers hash quickly, so each position is sorted once however many spans share it.
    seen: dict[tuple[int, int], int] = {}
    firsts = [seen.setdefault((int(end.p), int(end.q)), i) for i, end in enumerate(ends)]
    positions = sorted(seen.values(), key=lambda i: mark(ends[i]))
    rank_of = [0] * len(ends)
    for rank, i in enumerate(positions):
        rank_of[i] = rank
    ranks = iter([rank_of[i] for i in firsts])
    used = {next(ranks), next(ranks)}
    ranges = {
        name: runs([(next(ranks), next(ranks), count) for _, _, count in own])
        for name, own in layout.items()
    }
    used.update([end for own in ranges.values() for span in own for end in span[:2]])
    numbers = {rank: number for number, rank in enumerate(sorted(used))}
    spans = {
        name: tuple([(numbers[start], numbers[end], count) for start, end, count in own])
        for name, own in ranges.items()
        if own
    }
    return Lottery(tuple([to_fraction(ends[positions[rank]]) for rank in numbers]), spans)
