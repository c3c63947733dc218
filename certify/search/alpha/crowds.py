"""Quick ceilings for an obstruction that is spread too widely for the exact search to cover."""

from collections.abc import Iterator

from certify.core.model import Point
from certify.core.subproblem import Subproblem
from certify.lp.limit import Limit
from certify.lp.master import Master
from certify.search.alpha.ceiling import Ceiling, weighted_tree
from certify.search.alpha.pricing import Pricer

_SIZES = 40, 60, 80, 100
_HEAVIEST = 300
"""The weights are rounded to whole numbers up to this."""
_SPLITS = 600
_RIVALS = 100
"""How many edges of a vertex count towards the crowding of the others."""


def crowd_ceilings(
    problem: Subproblem, point: Point, ceiling: Ceiling, limit: Limit
) -> Iterator[None]:
    """Take ever more of the most crowded edges, for as long as that lowers the ceiling.

    Any weights give a bound. So a rough dual will do, from column generation by heuristics alone.
    """
    ranked = _by_crowding(problem, point, limit)
    for size in (size for size in _SIZES if 2 * size <= len(ranked)):
        before, crowd = ceiling.alpha, Subproblem(problem.model, sorted(ranked[:size]))
        if not (weights := _rough_dual(crowd, point, float(before), limit)):
            return
        tree = weighted_tree(problem.model, weights, {}, limit)
        tree.start()
        try:
            tree.grow(_SPLITS)
        finally:
            ceiling.offer(tree)
        yield
        if not tree.finished or ceiling.alpha == before:
            return


def _by_crowding(problem: Subproblem, point: Point, limit: Limit) -> list[int]:
    """The model's edges, by their value times the square of the value around them."""
    most = [problem.most(place) for place in range(len(problem.edges))]
    values = [float(point[edge] / n) for edge, n in zip(problem.edges, most, strict=True)]
    keys = {}
    for place, column in enumerate(problem.columns):
        limit.check()
        rivals: dict[int, float] = {}
        for vertex, _ in column:
            capacity = problem.capacities[vertex]
            for other, demand in problem.rows[vertex][:_RIVALS]:
                rivals[other] = max(rivals.get(other, 0), demand * most[other] / capacity)
        around = sum([share * values[other] for other, share in rivals.items()])
        keys[problem.edges[place]] = values[place] * around**2
    return sorted(keys, key=keys.__getitem__, reverse=True)


def _rough_dual(crowd: Subproblem, point: Point, ceiling: float, limit: Limit) -> dict[int, int]:
    """Weights by the model's edges, or none if the crowd alone allows the ceiling's α."""
    master, pricer = Master(crowd, point, limit), Pricer(crowd, limit)
    enough = master.worth_one + master.worth_one // 200
    while (answer := master.solve()) and answer[0] < ceiling:
        _, weights, surplus = answer
        if not master.add(pricer.better(weights, enough, surplus, thorough=False)):
            short = (weight * _HEAVIEST // max(weights) for weight in weights)
            return {edge: w for edge, w in zip(crowd.edges, short, strict=True) if w}
    return {}
