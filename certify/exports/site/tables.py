"""The data of the page's scripts. Every figure is worked out here, exactly, and put into words.

A large lottery repeats a few figures many times, so each is listed once in `texts`, and the rows
hold places in that list. tables.js names the columns.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from certify.data.certificate import Certificate
from certify.data.choices import choice_rank
from certify.data.lottery import runs
from certify.data.rationals import spell
from certify.exports.chances import chances
from certify.exports.site.reasons import Bottleneck, reasons
from certify.exports.site.roll import Roll
from certify.exports.words import amount, clamped, percent

Row = list[object]


class _Texts:
    def __init__(self) -> None:
        self.listed: list[str] = []
        self._places: dict[Hashable, int] = {}

    def place(self, say: Callable[[Any], str], number: Fraction | int) -> int:
        key = say, number.numerator, number.denominator  # a Fraction is slow to hash
        if key not in self._places:
            self._places[key] = len(self.listed)
            self.listed.append(say(number))
        return self._places[key]


def tables(certificate: Certificate, roll: Roll, bars: Sequence[int]) -> dict[str, object]:
    """What the page needs at once. `bars` has each person's bar in the spread of chances."""
    texts, ratio = _Texts(), certificate.report.fair_ratio
    quota = {vertex: n for n, vertex in enumerate(roll.quotas)}
    option = {name: n for n, name in enumerate(certificate.instance.edges)}
    why = reasons(certificate, roll.people, roll.own_vertex, roll.private)
    group: dict[Bottleneck, int] = {}
    say = amount if roll.measure == "share" else percent
    people: list[Row] = []
    for (person, chance, share, ideal), bar in zip(roll.standings, bars, strict=True):
        own = roll.people[person]
        row: Row = [person, texts.place(percent, chance), texts.place(_odds, chance), bar]
        itself = quota[person] if roll.own_vertex.get(person) == person else -1
        row += [[option[name] for name in own], itself]
        if ideal is not None:
            bottleneck, earlier = why[person]
            row += [group.setdefault(bottleneck, len(group))]
            row += [sorted(quota[vertex] for vertex in earlier if vertex in quota)]
            row += [texts.place(say, share), texts.place(say, ideal)]
            row += [(share > ideal) - (share < ideal)]
            if roll.measure == "chance per ticket" and own:
                row += [texts.place(amount, next(iter(own.values())).denominator)]
        people.append(row)
    return {
        "measure": roll.measure,
        "pool": roll.pool,
        "fairest": None if ratio is None else ratio == 1,
        "kept": roll.kept is not None,
        "people": people,
        "groups": [[len(b.people), sorted(quota[v] for v in b.vertices), b.whole] for b in group],
        "options": list(_options(certificate, roll, quota, texts)),
        "quotas": list(_quotas(certificate, roll)),
        "texts": texts.listed,
    }


def outcomes(certificate: Certificate) -> dict[str, object]:
    """What the page needs only for a draw: the exact cuts, and the runs of each edge."""
    edges, spans = certificate.instance.edges, certificate.lottery.spans
    return {
        "cuts": [spell(cut) for cut in certificate.lottery.cuts],
        "runs": [
            [number, *([i, j] if n == 1 else [i, j, amount(n)] for i, j, n in runs(spans[name]))]
            for number, name in enumerate(edges)
            if name in spans
        ],
    }


def _odds(chance: Fraction) -> str:
    if chance in (0, 1):
        return "certain" if chance else "none"
    if chance.denominator <= 1000:
        return f"exactly {chance.numerator} in {chance.denominator:,}"
    if chance < Fraction(1, 10):
        return f"about 1 in {amount(round(1 / chance)).removeprefix('about ')}"
    return f"about {round(100 * chance)} in 100" if chance < Fraction(99, 100) else "nearly certain"


def _options(
    certificate: Certificate, roll: Roll, quota: dict[str, int], texts: _Texts
) -> Iterator[Row]:
    instance, clipped = certificate.instance, set(certificate.instance.clipped)
    ranks = {e: choice_rank(person, e) for person, own in roll.people.items() for e in own}
    for name, probability, marginal, _, _ in chances(certificate):
        edge = instance.edges[name]
        uses = [
            place
            for vertex, demand in edge.demands.items()
            if vertex in quota
            for place in (quota[vertex], texts.place(amount, demand))
        ]
        fits = int(edge.copies > 0 and name not in clipped)
        row: Row = [ranks.get(name) or name, uses, texts.place(percent, probability), fits]
        yield row if marginal == probability else [*row, texts.place(amount, marginal)]


def _quotas(certificate: Certificate, roll: Roll) -> Iterator[Row]:
    edges, capacities = certificate.instance.edges, certificate.instance.vertices
    asked: dict[str, Fraction] = defaultdict(Fraction)
    planned: dict[str, Fraction] = defaultdict(Fraction)
    for name, edge in edges.items():
        for vertex, demand in edge.demands.items():
            if vertex not in roll.private:
                asked[vertex] += demand * edge.copies
                if certificate.point.get(name):
                    planned[vertex] += demand * certificate.point[name]
    askers = Counter(
        vertex
        for person, own in roll.people.items()
        for vertex in {v for e in own for v in edges[e].demands} - {roll.own_vertex.get(person)}
    )
    for vertex in roll.quotas:
        capacity, given = capacities[vertex], certificate.alpha * planned[vertex]
        times = clamped(asked[vertex] / capacity) if capacity else None
        figures = map(amount, (capacity, asked[vertex], given))
        yield [vertex, *figures, askers[vertex], given == capacity, times]
