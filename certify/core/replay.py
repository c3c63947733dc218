"""The trace that a certificate carries, and the figures of its steps.

The note "trace" holds no figure, only the order in which to take the lottery apart. It is the JSON
text {"replayed": bool, "steps": [...]}. A step is the name of an edge, for all of its spans, or
[name, copies, [[start, end], ...]] for a part of them. The steps must add up to the lottery, and
each figure is worked out here, so a false note cannot make a false figure.
"""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

from flint import fmpq

from certify.core.loads import Profile, mark
from certify.core.model import Model, to_fmpq, to_fraction
from certify.data.certificate import Certificate
from certify.data.errors import InputError
from certify.data.lottery import Lottery
from certify.data.rationals import exact, excerpt, spell
from certify.data.trace import Step, Trace

NOTE = "trace"

Ranges = tuple[tuple[Fraction, Fraction], ...]

_POSITION = re.compile("[0-9]+(/[0-9]+)?")


class Insertion(NamedTuple):
    edge: str
    copies: int
    ranges: Ranges


def read_trace(certificate: Certificate) -> Trace | None:
    """The trace in a valid certificate's notes, if any. InputError if it is not of this lottery."""
    if NOTE not in certificate.notes:
        return None
    try:
        replayed, insertions = _parse(certificate.notes[NOTE], certificate.lottery)
    except (ValueError, RecursionError) as error:
        raise InputError(f"the note {NOTE!r} is no trace of this lottery: {error}") from None
    replay = Replay(Model(certificate.instance), certificate.alpha)
    return Trace(steps=tuple(map(replay.insert, insertions)), replayed=replayed)


def trace_note(insertions: list[Insertion], *, replayed: bool) -> str:
    """The note for insertions that add up to a lottery."""
    parts = Counter(edge for edge, _, _ in insertions)
    steps = [
        edge if parts[edge] == 1 else [edge, spell(n), [[spell(a), spell(b)] for a, b in ranges]]
        for edge, n, ranges in insertions
    ]
    document = {"replayed": replayed, "steps": steps}
    return json.dumps(document, ensure_ascii=False, separators=(",", ":"))


def by_copies(edge: str, spans: Iterable[tuple[Fraction, Fraction, int]]) -> list[Insertion]:
    """An edge's spans, which may overlap, as one insertion for each count that they add up to."""
    net: defaultdict[Fraction, int] = defaultdict(int)
    for start, end, count in spans:
        net[start] += count
        net[end] -= count
    found: dict[int, list[tuple[Fraction, Fraction]]] = {}
    held = 0
    for start, end in pairwise(sorted(position for position in net if net[position])):
        if held := held + net[start]:
            found.setdefault(held, []).append((start, end))
    return [Insertion(edge, copies, tuple(found[copies])) for copies in sorted(found)]


def whole_edge(lottery: Lottery, edge: str) -> list[Insertion]:
    cuts = lottery.cuts
    return by_copies(edge, ((cuts[i], cuts[j], n) for i, j, n in lottery.spans.get(edge, ())))


class Replay:
    """A lottery for some point at `alpha`, put together again one insertion at a time."""

    def __init__(self, model: Model, alpha: Fraction) -> None:
        self.model, self.alpha = model, alpha
        self.loads: defaultdict[int, Profile] = defaultdict(Profile)
        self.least: dict[int, int] = {}  # δ of Lemma 2: the least that an earlier step asked

    def insert(self, insertion: Insertion) -> Step:
        edge, copies, ranges = insertion
        step = self.measure(insertion, sum((end - start for start, end in ranges), Fraction(0)))
        for vertex, demand in self.model.columns[self.model.edge_numbers[edge]]:
            asked = copies * demand
            self.least[vertex] = min(asked, self.least.get(vertex, asked))
            for start, end in ranges:
                self.loads[vertex].add(mark(to_fmpq(start)), mark(to_fmpq(end)), asked)
        return step

    def measure(self, insertion: Insertion, mass: Fraction) -> Step:
        """The figures of an insertion that needs the probability `mass`, without making it."""
        model, (edge, copies, ranges) = self.model, insertion
        betas, bounds, closed = {}, {}, Profile()
        for vertex, demand in model.columns[model.edge_numbers[edge]]:
            name, capacity = model.vertex_names[vertex], model.capacities[vertex]
            asked, load = copies * demand, self.loads[vertex]
            for start, end in load.above(capacity - asked):
                closed.add(start, end, 1)
            betas[name], bounds[name] = _mass_above(load, capacity - asked), Fraction(0)
            if vertex in self.least:
                blocking = max(capacity - asked + 1, self.least[vertex])
                bounds[name] = (self.alpha * capacity - asked * mass) / blocking
        room = 1 - _mass_above(closed, 0)
        return Step(
            edge=edge,
            copies=copies,
            mass=mass,
            betas=betas,
            bounds=bounds,
            room=room,
            ranges=ranges,
        )


def _mass_above(profile: Profile, limit: int) -> Fraction:
    return to_fraction(sum((b.position - a.position for a, b in profile.above(limit)), fmpq(0)))


def _parse(note: str, lottery: Lottery) -> tuple[bool, list[Insertion]]:
    match json.loads(note):
        case {"replayed": bool(replayed), "steps": list(steps)}:
            insertions = list(_insertions(steps, lottery))
        case _:
            raise ValueError('it is not an object with "replayed" and "steps"')
    spans: dict[str, list[tuple[Fraction, Fraction, int]]] = {edge: [] for edge in lottery.spans}
    for edge, copies, ranges in insertions:
        spans.setdefault(edge, []).extend((start, end, copies) for start, end in ranges)
    for edge, own in spans.items():
        if by_copies(edge, own) != whole_edge(lottery, edge):
            raise ValueError(f"the steps of edge {excerpt(edge)} do not add up to its spans")
    return replayed, insertions


def _insertions(steps: list[Any], lottery: Lottery) -> Iterator[Insertion]:
    named = set()
    for number, step in enumerate(steps, start=1):
        match step:
            case str(edge) if edge in lottery.spans and edge not in named:
                named.add(edge)
                yield from whole_edge(lottery, edge)
            case [str(edge), str(count), [_, *_] as pairs] if count.isdecimal() and exact(count):
                ranges = tuple(map(_range, pairs))
                if any(first[1] > second[0] for first, second in pairwise(ranges)):
                    raise ValueError(f"the ranges of step {number} do not run from left to right")
                yield Insertion(edge, int(exact(count)), ranges)
            case _:
                raise ValueError(f"step {number} is {excerpt(step)}")


def _range(pair: object) -> tuple[Fraction, Fraction]:
    match pair:
        case [str(start), str(end)] if _POSITION.fullmatch(start) and _POSITION.fullmatch(end):
            if exact(start) < exact(end):
                return exact(start), exact(end)
    raise ValueError(f"{excerpt(pair)} is not a range")
