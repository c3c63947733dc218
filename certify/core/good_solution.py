"""One good whole solution to go with a lottery."""

from itertools import accumulate

from certify.core.local_search import fill, improve, worth
from certify.core.model import Model, Point, Solution, split_copies
from certify.data.lottery import Lottery, changes

_LEAST_WORK, _WORK_PER_EDGE, _MOST_WORK = 1_000_000, 50, 5_000_000


def best_slice(model: Model, lottery: Lottery) -> Solution:
    """The most valuable solution of the lottery. It is worth at least the average, α·c·x."""
    weights, numbers = model.weights, model.edge_numbers
    values = [0] * len(lottery.cuts)
    for index, change in changes(
        (first, last, weights[numbers[name]] * count)
        for name, spans in lottery.spans.items()
        for first, last, count in spans
    ):
        values[index] = change
    values = list(accumulate(values[:-1]))
    chosen = lottery.solution(values.index(max(values)))
    return {numbers[name]: count for name, count in chosen.items()}


def good_solution(model: Model, point: Point, lottery: Lottery) -> Solution:
    """A maximal solution that is worth at least the best slice.

    The point is rounded down and filled greedily. If the best slice without its harmful edges is
    better, that is filled instead. Local search follows, for a number of steps that depends only
    on the size of the model. On a very large one, setting it up would use them all.
    """
    weights, order = model.weights, _favourites_first(model, point)
    rounded, drawn = (
        {edge: count for edge, count in start.items() if weights[edge] > 0}
        for start in (split_copies(point)[0], best_slice(model, lottery))
    )
    best = fill(model, rounded, order)
    if worth(drawn, weights) > worth(best, weights):
        best = fill(model, drawn, order)
    work = min(_LEAST_WORK + _WORK_PER_EDGE * len(order), _MOST_WORK)
    work -= 2 * sum(map(len, model.columns))
    return fill(model, improve(model, weights, best, order, work), order) if work > 0 else best


def _favourites_first(model: Model, point: Point) -> list[int]:
    """The edges of positive weight, by their value in the point and then by weight for size."""
    heaviest, size = max(model.weights, default=1), model.size
    useful = [edge for edge, weight in enumerate(model.weights) if weight > 0]
    keys = [0.0] * len(model.weights)
    for edge in useful:
        keys[edge] = model.weights[edge] / heaviest / (size(edge) + 1e-300)
    useful.sort(key=keys.__getitem__, reverse=True)
    values = [0.0] * len(keys)
    for edge, x in point.items():
        values[edge] = 1.0 if x >= 1 else float(x)
    return sorted(useful, key=values.__getitem__, reverse=True)
