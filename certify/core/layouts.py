"""Mixing layouts, and turning their ranges of [0, 1) into numbered slices."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import chain, islice
from operator import itemgetter

from flint import fmpq

from certify.core.loads import END, START
from certify.core.model import Model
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
    ranges = list(chain.from_iterable(layout.values()))
    starts, ends, counts = (list(map(itemgetter(place), ranges)) for place in range(3))
    rank_of, positions = _ranked([START.position, END.position, *starts, *ends])
    firsts, lasts = (map(rank_of.__getitem__, map(id, part)) for part in (starts, ends))
    ranked = zip(firsts, lasts, counts, strict=True)
    spans = {
        name: tuple(joined)
        for name, own in layout.items()
        if (joined := runs(list(islice(ranked, len(own)))))
    }
    kept = list(chain.from_iterable(spans.values()))
    used = {rank_of[id(START.position)], rank_of[id(END.position)]}
    used.update(map(itemgetter(0), kept), map(itemgetter(1), kept))
    if len(used) < len(positions):
        numbers = {rank: number for number, rank in enumerate(sorted(used))}
        positions = [positions[rank] for rank in numbers]
        for name, own in spans.items():
            spans[name] = tuple([(numbers[start], numbers[end], n) for start, end, n in own])
    return Lottery(tuple([Fraction(top, bottom) for top, bottom in positions]), spans)


def _ranked(ends: list[fmpq]) -> tuple[dict[int, int], list[tuple[int, int]]]:
    """The different positions in order, as ratios, and the rank of each object by its `id`.

    Many ranges share their ends, and an fmpq is slow to hash.
    """
    objects = dict(zip(map(id, ends), ends, strict=True))
    ratios = [(int(end.p), int(end.q)) for end in objects.values()]
    distinct = dict(zip(ratios, objects.values(), strict=True))
    marks = sorted([((p << 60) // q, end, (p, q)) for (p, q), end in distinct.items()])
    ranks = {ratio: rank for rank, (_, _, ratio) in enumerate(marks)}
    return dict(zip(objects, map(ranks.__getitem__, ratios), strict=True)), list(ranks)
