"""The extreme points of an instance by name, with their best α's and its worst weights."""

import logging
from fractions import Fraction
from math import gcd
from operator import itemgetter

from certify.core.model import Model
from certify.research.corners import TooLarge, Vector, Work, corners
from certify.research.hull import facets, furthest, maximal_solutions
from certify.research.results import ExtremePoint, ExtremePoints

MAX_EDGES = 30
MAX_STEPS = 60_000_000

log = logging.getLogger("certify")


def extreme_points(model: Model, *, alpha: bool, steps: int = MAX_STEPS) -> ExtremePoints:
    """Raises TooLarge, with a message that says what passed which limit."""
    size, work = len(model.columns), Work(steps)
    if (edges := len(model.instance.edges)) > MAX_EDGES:
        raise TooLarge(f"the instance has {edges:,} edges, and the limit is {MAX_EDGES}")
    rows, stage = _rows(model), "listing the extreme points"
    try:
        log.info(stage)
        found = sorted(corners(rows, size, work), key=_place)
        if not alpha:
            return ExtremePoints(points=tuple(_named(model, x, None) for x in found))
        log.info(stage := "finding the best alphas")
        outside = _outside(found, rows, work)
    except TooLarge as limit:
        raise TooLarge(f"{stage} passes the limit of {limit}") from None
    listed = [_named(model, x, 1 / outside[x][0] if x in outside else Fraction(1)) for x in found]
    worst = max(outside, key=lambda x: outside[x][0], default=None)
    if worst is None:  # every gap is 1
        worst = max(found, key=lambda x: Fraction(sum(x[:-1]), x[-1]))
    gap, facet = outside.get(worst, (Fraction(1), (1,) * (size + 1)))
    common = gcd(*facet[:-1])
    weights = {name: w // common for name, w in zip(model.edge_names, facet, strict=False)}
    return ExtremePoints(
        points=tuple(listed),
        gap=gap,
        weights=dict.fromkeys(model.instance.edges, 0) | weights,
        worst=listed[found.index(worst)],
    )


def _rows(model: Model) -> list[Vector]:
    """The vertices, and then the copies, which mostly cut off less."""
    edges = range(len(model.columns))
    demands = [(dict(row), model.capacities[vertex]) for vertex, row in model.rows.items()]
    demands += [({edge: 1}, model.copies[edge]) for edge in edges]
    rows = [(*(own.get(edge, 0) for edge in edges), capacity) for own, capacity in demands]
    return list(dict.fromkeys(rows))


def _outside(
    points: list[Vector], rows: list[Vector], work: Work
) -> dict[Vector, tuple[Fraction, Vector]]:
    """1/α and its facet, for each fractional point. An extreme one is no mix of solutions."""
    if not (fractional := [x for x in points if x[-1] != 1]):
        return {}
    size = len(fractional[0]) - 1
    try:
        solutions = maximal_solutions(rows, range(size), trial := Work(work.limit // 20))
        hull = facets(solutions, size, trial)
    except TooLarge:
        return _outside_by_support(fractional, rows, work)
    return {x: furthest(x, hull, work) for x in fractional}


def _outside_by_support(
    points: list[Vector], rows: list[Vector], work: Work
) -> dict[Vector, tuple[Fraction, Vector]]:
    """The same from a small hull for each support, where the whole hull has too many facets."""
    hulls: dict[frozenset[Vector], list[Vector]] = {}
    by_support: dict[tuple[int, ...], list[Vector]] = {}
    found = {}
    for x in points:
        support = tuple(edge for edge, value in enumerate(x[:-1]) if value)
        size, part = len(support), itemgetter(*support, -1)
        if support not in by_support:
            work.spend(len(rows) * size)
            solutions = frozenset(maximal_solutions([*map(part, rows)], range(size), work))
            if solutions not in hulls:
                hulls[solutions] = facets(solutions, size, work)
            by_support[support] = hulls[solutions]
        value, facet = furthest(part(x), by_support[support], work)
        weights = dict(zip(support, facet, strict=False))
        found[x] = value, (*(weights.get(edge, 0) for edge in range(len(x) - 1)), facet[-1])
    return found


def _place(x: Vector) -> tuple[bool, int, list[int | Fraction]]:
    """Whole points first, then by the size of the support, then with the earlier edges larger."""
    *values, t = x
    return t != 1, sum(map(bool, values)), [Fraction(-n, t) if n % t else -n // t for n in values]


def _named(model: Model, x: Vector, alpha: Fraction | None) -> ExtremePoint:
    values = {name: Fraction(n, x[-1]) for name, n in zip(model.edge_names, x, strict=False) if n}
    return ExtremePoint(
        point=dict.fromkeys(model.instance.edges, Fraction(0)) | values, alpha=alpha
    )
