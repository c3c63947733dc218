"""From applicants and their choices to an instance, with notes on what is odd among them."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from certify.data.choices import applicant_vertex, choice_name
from certify.data.instance import Edge, Instance
from certify.data.rationals import excerpt
from certify.formats.applications.quotas import Quota
from certify.formats.applications.wording import counted, rows
from certify.formats.text.source import Source

MAX_USES, USES_PER_ROW = 300_000, 20

_ONE = Fraction(1)


class Choice(NamedTuple):
    line: int
    rank: int
    size: Fraction
    uses: tuple[Quota, ...]


@dataclass(slots=True)
class Applicant:
    line: int
    tickets: Fraction = _ONE
    choices: list[Choice] = field(default_factory=list)


def require_few(source: Source, line: int | None, uses: int, height: int) -> None:
    """A few bytes can ask for many choices: a count of voters, two columns of ticks, a stay."""
    if uses > (limit := MAX_USES + USES_PER_ROW * height):
        cause = f"there are more than the limit of {limit:,} choices, for a file of this many rows"
        raise source.error(line, cause)


def assemble(
    source: Source, applicants: Mapping[str, Applicant], quotas: Iterable[Quota]
) -> Instance:
    vertices = dict.fromkeys(map(applicant_vertex, applicants), _ONE)
    for quota in quotas:
        if quota.name in vertices:
            raise source.error(None, f"two things have the name {excerpt(quota.name)}; rename one")
        vertices[quota.name] = quota.capacity
    weights = _weights({choice.rank for one in applicants.values() for choice in one.choices})
    edges: dict[str, Edge] = {}
    people: dict[str, dict[str, Fraction]] = {}
    oddities = _Oddities()
    for person, applicant in applicants.items():
        choices = oddities.sift(applicant)
        own, worth = applicant_vertex(person), 1 / applicant.tickets
        people[person] = {}
        for name, choice in zip(_names(person, choices), choices, strict=True):
            demands = {own: _ONE}
            for quota in choice.uses:
                demands[quota.name] = _demand(choice, quota)
            edges[name] = Edge(demands, weight=weights[choice.rank])
            people[person][name] = worth
    source.note(
        None,
        f"{counted(len(people), 'applicant')} with {counted(len(edges), 'choice')}, among "
        f"{counted(len(vertices) - len(people), 'resource')}; each can win one choice",
    )
    oddities.report(source)
    return Instance(vertices, edges, people=people)


def _weights(ranks: set[int]) -> dict[int, Fraction]:
    """1, 0.999, 0.998, …, or finer, so that no choice is worth less than 0.9."""
    scale = 1000
    while max(ranks, default=1) * 10 > scale:
        scale *= 10
    return {rank: 1 - Fraction(rank - 1, scale) for rank in ranks}


def _names(person: str, choices: list[Choice]) -> Iterable[str]:
    ranks = [choice.rank for choice in choices]
    if len(set(ranks)) == len(ranks):
        return [choice_name(person, rank) for rank in ranks]
    return [
        choice_name(person, rank, tie if count > 1 else None)
        for rank, count in Counter(ranks).items()
        for tie in range(1, count + 1)
    ]


def _demand(choice: Choice, quota: Quota) -> Fraction:
    return _ONE if quota.counts_groups else choice.size


class _Oddities:
    """The lines of the applications that deserve a remark."""

    def __init__(self) -> None:
        self.empty: list[int] = []
        self.hopeless: list[int] = []
        self.too_large: list[int] = []
        self.repeating: list[int] = []
        self.dropped = self.smaller = 0

    def sift(self, applicant: Applicant) -> list[Choice]:
        """The choices in order, without any that asks again for no less than an earlier one."""
        kept: list[Choice] = []
        least: dict[tuple[str, int], Fraction] = {}
        # The order in which equal choices were ticked is no part of the application.
        for choice in sorted(applicant.choices, key=lambda c: (c.rank, c.uses[0].name, c.size)):
            stay = choice.uses[0].name, len(choice.uses)
            by_size = not all(quota.counts_groups for quota in choice.uses)
            if stay in least and not (by_size and choice.size < least[stay]):
                self.dropped += 1
                continue
            self.smaller += stay in least
            least[stay] = choice.size
            kept.append(choice)
        if len(least) < len(applicant.choices):
            self.repeating.append(applicant.line)
        large = [c.line for c in kept if any(_demand(c, q) > q.capacity for q in c.uses)]
        self.too_large += large
        if len(large) == len(kept):
            (self.hopeless if kept else self.empty).append(applicant.line)
        return kept

    def report(self, source: Source) -> None:
        def note(lines: list[int], one: str, many: str, outcome: str) -> None:
            if lines:
                what = counted(len(lines), one, many)
                source.note(None, f"{what} ({rows(source, lines)}){outcome}")

        outcome = f"; {counted(self.dropped, 'repeat is', 'repeats are')} left out"
        if self.smaller:
            outcome += f", and {self.smaller:,} kept for asking with a smaller group"
        note(self.repeating, "applicant repeats a choice", "applicants repeat a choice", outcome)
        note(self.empty, "application has no choice", "applications have no choice", "")
        never = "can never fit, for the group is larger than the quota"
        note(self.too_large, f"choice {never}", f"choices {never}", "")
        only = "no choice that can fit, and so no chance"
        note(self.hopeless, f"applicant has {only}", f"applicants have {only}", "")
