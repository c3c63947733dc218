"""One good whole solution to go with a lottery."""

from itertools import accumulate

from flint import fmpq

from certify.core.local_search import fill, improve, worth
from certify.core.model import Model, Point, Solution, split_copies, to_fmpq
from certify.data.lottery import Lottery

_LEAST_WORK, _WORK_PER_EDGE, _MOST_WORK = 1_000_000, 50, 5_000_000
_BULK_FROM = 20_000
"""Edges; below it, loading NumPy could cost more than it saves."""


def good_solution(model: Model, point: Point, lottery: Lottery) -> Solution:
    """A maximal solution that is worth at least the best slice.

    The point is rounded down and filled greedily. If the best slice without its harmful edges is
    better, that is filled instead. Local search follows, for a number of steps that depends only
    on the size of the model. On a very large one, setting it up would use them all.
    """
    guides = model.guides
    values = {edge: 1.0 if x >= 1 else float(x) for edge, x in point.items()}
    if len(guides) >= _BULK_FROM:
        from certify.core.bulk.greedy import BulkGreedy

        greedy: BulkGreedy | _Greedy = BulkGreedy(model, values)
    else:
        greedy = _Greedy(model, values)
    rounded, drawn = (
        {edge: count for edge, count in start.items() if guides[edge] > 0}
        for start in (split_copies(point)[0], best_slice(model, lottery))
    )
    best = greedy.fill(rounded)
    if _is_better(model, drawn, best):
        best = greedy.fill(drawn)
    useful = sum([guide > 0 for guide in guides])
    work = min(_LEAST_WORK + _WORK_PER_EDGE * useful, _MOST_WORK) - 2 * len(model.flat.vertices)
    if work <= 0:
        return best
    found = greedy.fill(improve(model, guides, best, greedy.order, work))
    return best if _is_better(model, best, found) else found


class _Greedy:
    """Fills solutions with the useful edges, by `values` and then by weight for size."""

    def __init__(self, model: Model, values: dict[int, float]) -> None:
        guides = model.guides
        heaviest = max(guides, default=1)

        def key(edge: int) -> tuple[float, float]:
            return values.get(edge, 0.0), guides[edge] / heaviest / (model.size(edge) + 1e-300)

        useful = [edge for edge, guide in enumerate(guides) if guide > 0]
        self.model, self.order = model, sorted(useful, key=key, reverse=True)

    def fill(self, solution: Solution) -> Solution:
        return fill(self.model, solution, self.order)


def best_slice(model: Model, lottery: Lottery) -> Solution:
    """The most valuable solution of the lottery. It is worth at least the average, α·c·x."""
    numbers = model.edge_numbers
    edges = list(map(numbers.__getitem__, lottery.spans))
    owned = list(zip(edges, lottery.spans.values(), strict=True))
    if model.guides_are_exact:
        weights, steps = model.guides, [0] * len(lottery.cuts)
        for edge, spans in owned:
            for first, last, count in spans:
                steps[first] += weights[edge] * count
                steps[last] -= weights[edge] * count
        values = list(accumulate(steps[:-1]))
        index = values.index(max(values))
    else:
        terms: list[list[fmpq]] = [[] for _ in lottery.cuts]
        for edge, spans in owned:
            for first, last, count in spans:
                terms[first].append(amount := to_fmpq(model.edges[edge].weight) * count)
                terms[last].append(-amount)
        index = _peak(list(map(_total, terms[:-1])))[0]
    chosen: Solution = {}
    for edge, spans in owned:
        for first, last, count in spans:
            if first <= index < last:
                chosen[edge] = chosen.get(edge, 0) + count
    return chosen


def _is_better(model: Model, one: Solution, other: Solution) -> bool:
    if model.guides_are_exact:
        return worth(one, model.guides) > worth(other, model.guides)
    surplus = ((edge, one.get(edge, 0) - other.get(edge, 0)) for edge in {*one, *other})
    return _total([to_fmpq(model.edges[edge].weight) * n for edge, n in surplus if n]) > 0


# With many denominators a running sum is long at every step. In halves, few sums are long.


def _total(terms: list[fmpq]) -> fmpq:
    half = len(terms) // 2
    return _total(terms[:half]) + _total(terms[half:]) if half > 4 else sum(terms, fmpq(0))


def _peak(steps: list[fmpq]) -> tuple[int, fmpq, fmpq]:
    """Where the running sum is first highest, that height, and the whole sum."""
    if not (half := len(steps) // 2):
        return 0, steps[0], steps[0]
    (early, high, total), (late, rise, rest) = _peak(steps[:half]), _peak(steps[half:])
    if (higher := total + rise) > high:
        return half + late, higher, total + rest
    return early, high, total + rest
