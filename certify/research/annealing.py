"""One run of the search for a large gap: anneal a symmetric design, then let the symmetry go.

A design's score is its exact worst gap over the weights that share its symmetry. Those need only
the total of each orbit of edges, so the polytopes have one dimension for each edge of the design.
"""

from fractions import Fraction
from itertools import compress
from random import Random
from typing import NamedTuple

from certify.research.corners import TooLarge, Vector, Work, corners
from certify.research.designs import Class, Design, Draft, is_monotone
from certify.research.hull import facets, furthest, maximal_solutions, undominated

_MOST_ORBITS = 9
_STEPS = 150_000  # of each half of a run, for every 7 edges of the class
_STEPS_PER_CHANGE = 150
_HEAT = 0.12  # the largest share of the score that one change may lose, at the start


class Found(NamedTuple):
    """A design, and a positive weight for each of its edges, which give it this gap."""

    gap: Fraction
    design: Design
    weights: Vector

    def beats(self, other: "Found | None") -> bool:
        """By its gap, and then by having fewer edges and vertices."""
        return other is None or (self.gap, other.design.size) > (other.gap, self.design.size)


def run(within: Class, number: int, champion: Design | None) -> Found | None:
    """The best find of run `number`; None if it scored nothing. Some start from the `champion`."""
    rng = Random(number)
    if champion is not None and number % 4 == 2:
        best = _anneal(champion, within, rng, _HEAT / 2)
    else:
        order = 1 if number % 4 == 3 else rng.randint(1, within.max_edges)
        draft = Draft(Design(order, (), ()), within, rng)
        for _ in range(rng.randint(1, min(within.max_edges // order, _MOST_ORBITS // 2))):
            draft.add_edge()
        best = _anneal(draft.design(), within, rng, _HEAT)
    if best and best.gap < within.ceiling and best.design.size[0] <= _MOST_ORBITS:
        loose = _anneal(best.design.unrolled(), within, rng, _HEAT / 4)
        best = loose if loose and loose.gap > best.gap else best
    return best


def _anneal(design: Design, within: Class, rng: Random, heat: float) -> Found | None:
    work, ceiling = Work(_STEPS * -(-within.max_edges // 7)), within.ceiling
    most = min(
        within.max_edges // design.order, len(design.edges) + rng.choice([0, 1, 3]), _MOST_ORBITS
    )
    scorer, best, current, level = Scorer(work), None, design, 0.0
    try:
        while best is None or best.gap < ceiling:
            work.spend(_STEPS_PER_CHANGE)
            if within.kind != "monotone" or is_monotone(design):
                gap, weights = scorer.score(design)
                if best is None or gap >= best.gap:
                    useful = tuple(compress(design.edges, weights))
                    lean = Draft(design._replace(edges=useful), within, rng).design()
                    found = Found(gap, lean, tuple(filter(None, weights)))
                    best = found if found.beats(best) else best
                loss = heat * (1 - work.done / work.limit) * rng.random() * rng.random()
                if float(gap) >= level * (1 - loss):
                    current, level = design, float(gap)
            draft = Draft(current, within, rng)
            for _ in range(rng.choice([1, 1, 1, 2, 3])):
                draft.change(most)
            design = draft.design()
    except TooLarge:
        pass  # which is how a run ends
    return best


class Scorer:
    """Worst gaps, remembering the designs and the hulls that it has met."""

    def __init__(self, work: Work) -> None:
        self.work = work
        self.scores: dict[Design, tuple[Fraction, Vector]] = {}
        self.hulls: dict[frozenset[Vector], list[Vector]] = {}

    def score(self, design: Design) -> tuple[Fraction, Vector]:
        """The worst gap over symmetric weights, and a weight for each edge of the design."""
        if design not in self.scores:
            self.scores[design] = self._score(design)
        return self.scores[design]

    def _score(self, design: Design) -> tuple[Fraction, Vector]:
        order, size, work = design.order, len(design.edges), self.work
        rows = _rows(design.unrolled())
        groups = [edge // order for edge in range(size * order)]
        work.spend(len(rows) * len(groups))
        solutions = frozenset(maximal_solutions(rows, groups, work))
        if solutions not in self.hulls:
            self.hulls[solutions] = facets(solutions, size, work)
        totals = _total_rows(design)
        points = undominated(corners(totals, size, work), totals, work)
        options = (furthest(point, self.hulls[solutions], work) for point in points)
        gap, facet = max(options, key=lambda option: option[0])
        return gap, facet[:-1]


def _rows(design: Design) -> list[Vector]:
    size = len(design.edges)
    rows = [[0] * size + [orbit.capacity] for orbit in design.orbits]
    for edge, ends in enumerate(design.edges):
        for vertex, _, demand in ends:
            rows[vertex][edge] = demand
    return [*map(tuple, rows), *_bounds(size, 1)]


def _total_rows(design: Design) -> list[Vector]:
    """The constraints on the totals of a symmetric point: those of each orbit, added up."""
    size = len(design.edges)
    rows = [[0] * size + [orbit.capacity * orbit.size] for orbit in design.orbits]
    for edge, ends in enumerate(design.edges):
        for orbit, _, demand in ends:
            rows[orbit][edge] += demand
    return [*map(tuple, rows), *_bounds(size, design.order)]


def _bounds(size: int, most: int) -> list[Vector]:
    return [(*[0] * edge, 1, *[0] * (size - edge - 1), most) for edge in range(size)]
