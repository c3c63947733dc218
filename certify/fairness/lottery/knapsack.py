"""A lottery for the edges at one vertex, or the inequality that rules one out.

Edges of equal demand and value are interchangeable, so solutions are counts by kind. A day with
300 groups has about eight kinds, and its few patterns of counts then go round the groups.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from flint import fmpq

from certify.core.covers import side_by_side
from certify.core.model import Model, Point, to_fraction, whole_multiples
from certify.core.packer import Layout
from certify.fairness.lottery.tracks import Spans, shuffled, take_turns

_MOST_KINDS = 60
_MOST_CELLS = 20_000
"""Of the table that prices one pattern."""


class Kind(NamedTuple):
    edges: list[int]
    demand: int
    most: int
    need: fmpq


class Mixture(NamedTuple):
    """Patterns whose masses cover every kind's need. Where they add up to over 1, none do better.

    The `prices` then show why: no pattern is worth more than 1, and the needs are worth `mass`.
    """

    mass: fmpq
    patterns: list[tuple[fmpq, dict[int, int]]]
    prices: list[fmpq]


def local_lottery(model: Model, vertex: int, point: Point) -> Layout | None:
    """The largest multiple of `point`, up to 1, that fits the vertex; None if that is too hard."""
    demands = {edge: dict(model.columns[edge])[vertex] for edge in point}
    capacity, numbers = model.capacities[vertex], model.edge_numbers
    order = [numbers[name] for name in shuffled(model.edge_names[edge] for edge in point)]
    if _has_slack(capacity, demands, point):
        return wrapped({e: point[e] for e in sorted(order, key=demands.__getitem__, reverse=True)})
    kinds = _by_value(model, capacity, {edge: demands[edge] for edge in order}, point)
    if (mixed := _mixture(kinds, capacity)) is None:
        return None
    scale = max(mixed.mass, fmpq(1))
    layout: Layout = {}
    for kind, spans in side_by_side((m / scale, held) for m, held in mixed.patterns).items():
        edges = kinds[kind].edges
        layout.update(zip(edges, take_turns([spans], len(edges))[0], strict=True))
    return layout


def broken_inequality(model: Model, vertex: int, point: Point) -> tuple[dict[int, int], int] | None:
    """Weights and a bound that the vertex alone implies and `point`, at that vertex, breaks.

    Weights by demand alone are tried first. They hold for the edges outside the point too, so the
    next point cannot slip past them by changing who is served.
    """
    capacity, row = model.capacities[vertex], model.rows[vertex]
    demands = {edge: demand for edge, demand in row if edge in point}
    if _has_slack(capacity, demands, point):
        return None
    by_demand: dict[int, list[int]] = {}
    for edge, demand in row:
        by_demand.setdefault(demand, []).append(edge)
    coarse = [_kind(model, capacity, edges, demand, point) for demand, edges in by_demand.items()]
    for kinds in [kind for kind in coarse if kind.need], _by_value(model, capacity, demands, point):
        if (mixed := _mixture(kinds, capacity)) and mixed.mass > 1:
            _, weights = whole_multiples([to_fraction(max(y, fmpq(0))) for y in mixed.prices])
            bound, _ = best_pattern(kinds, weights, capacity)
            pairs = zip(kinds, weights, strict=True)
            known = {edge: g for kind, g in pairs for edge in kind.edges if g}
            return _lifted(model, vertex, known, bound), bound
    return None


def _lifted(model: Model, vertex: int, weights: dict[int, int], bound: int) -> dict[int, int]:
    """Each other edge of the vertex in turn gets the largest weight that keeps the bound."""
    capacity, row = model.capacities[vertex], model.rows[vertex]
    best, lifted = [0] * (capacity + 1), {}
    for edge, demand in sorted(row, key=lambda entry: (entry[0] not in weights, -entry[1])):
        counts = range(1, min(model.copies[edge], capacity // demand) + 1)
        if weight := weights.get(edge) or min((bound - best[-1 - n * demand]) // n for n in counts):
            lifted[edge] = weight
            for count in _doublings(len(counts)):
                best = _with_item(best, count * demand, count * weight)
    return dict(sorted(lifted.items()))


def wrapped(point: Point) -> Layout:
    """The edges end to end around a circle of length 1."""
    layout: Layout = {}
    start = fmpq(0)
    for edge, x in point.items():
        whole = int(x.floor())
        end = start + x - whole
        spans: Spans = [(fmpq(0), fmpq(1), whole), (start, min(end, fmpq(1)), 1)]
        if end >= 1:
            end -= 1
            spans.append((fmpq(0), end, 1))
        layout[edge], start = [span for span in spans if span[2] and span[0] < span[1]], end
    return layout


def _has_slack(capacity: int, demands: dict[int, int], point: Point) -> bool:
    """`wrapped` in falling order of demand keeps each load below the mean plus the largest."""
    mean = sum([point[edge] * demand for edge, demand in demands.items()], fmpq())
    return mean + max(demands.values(), default=0) <= capacity + 1


def _by_value(model: Model, capacity: int, demands: dict[int, int], point: Point) -> list[Kind]:
    alike: dict[tuple[int, ...], list[int]] = {}
    for edge, demand in demands.items():
        key = demand, model.copies[edge], int(point[edge].p), int(point[edge].q)
        alike.setdefault(key, []).append(edge)
    return [_kind(model, capacity, edges, key[0], point) for key, edges in alike.items()]


def _kind(model: Model, capacity: int, edges: list[int], demand: int, point: Point) -> Kind:
    most = min(sum([model.copies[edge] for edge in edges]), capacity // demand)
    return Kind(edges, demand, most, sum([point[e] for e in edges if e in point], fmpq()))


def _mixture(kinds: Sequence[Kind], capacity: int) -> Mixture | None:
    """Column generation in a dense exact tableau, far quicker at this size than a call of a solver.

    Each row holds a basic mass and then its row of the inverse, so comparing whole rows is the
    lexicographic rule, which cannot cycle.
    """
    size = len(kinds)
    if size > _MOST_KINDS or capacity * sum(k.most.bit_length() for k in kinds) > _MOST_CELLS:
        return None
    basis = [{place: kind.most} for place, kind in enumerate(kinds)]
    tableau = [
        [kind.need / kind.most, *(fmpq(int(j == i), kind.most) for j in range(size))]
        for i, kind in enumerate(kinds)
    ]
    while True:
        mass, *prices = (sum(column, fmpq()) for column in zip(*tableau, strict=True))
        if mass <= 1:
            break
        unit, weights = whole_multiples([to_fraction(price) for price in prices])
        value, pattern = best_pattern(kinds, weights, capacity)
        if value * unit <= 1:
            break
        rates = [sum([row[1 + j] * n for j, n in pattern.items()], fmpq()) for row in tableau]
        first = min(row[0] / rate for row, rate in zip(tableau, rates, strict=True) if rate > 0)
        pivot, leaving = min(
            ([entry / rate for entry in tableau[i]], i)
            for i, rate in enumerate(rates)
            if rate > 0 and tableau[i][0] == first * rate
        )
        for i, rate in enumerate(rates):
            if rate:
                tableau[i] = [a - rate * b for a, b in zip(tableau[i], pivot, strict=True)]
        tableau[leaving], basis[leaving] = pivot, pattern
    return Mixture(mass, [(row[0], held) for row, held in zip(tableau, basis, strict=True)], prices)


def best_pattern(
    kinds: Sequence[Kind], weights: Sequence[int], capacity: int
) -> tuple[int, dict[int, int]]:
    """The counts by kind that are worth the most, by dynamic programming over the room."""
    best, steps = [0] * (capacity + 1), []
    for place, (kind, weight) in enumerate(zip(kinds, weights, strict=True)):
        for count in _doublings(kind.most if weight > 0 else 0):
            steps.append((place, count, best))
            best = _with_item(best, count * kind.demand, count * weight)
    pattern: dict[int, int] = {}
    room, after = capacity, best
    for place, count, before in reversed(steps):
        if after[room] != before[room]:
            pattern[place] = pattern.get(place, 0) + count
            room -= count * kinds[place].demand
        after = before
    return best[capacity], pattern


def _doublings(most: int) -> Iterator[int]:
    """Counts whose sums are just the numbers up to `most`."""
    count = 1
    while count := min(count, most):
        yield count
        most, count = most - count, 2 * count


def _with_item(best: list[int], size: int, gain: int) -> list[int]:
    """The best value for each room, once one more item may be taken."""
    return best[:size] + list(map(max, best[size:], [value + gain for value in best]))
