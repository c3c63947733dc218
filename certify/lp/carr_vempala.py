"""Carr and Vempala's method, by exact column generation.

The master LP covers α·x with the least total probability of the solutions found so far. If that is
above 1, its dual is a weight vector w under which each of them is worth at most 1 and α·x is worth
more. An α-approximation then returns a new solution. There are finitely many, so this ends.
"""

import logging
from collections.abc import Callable, Iterable

from flint import fmpq

from certify.core.covers import side_by_side, trimmed
from certify.core.local_search import fill
from certify.core.model import Model, Point, Solution, to_fraction
from certify.core.packer import Layout
from certify.data.errors import RatioMissed
from certify.lp.limit import Limit
from certify.lp.master import least_cover

log = logging.getLogger("certify")


def generate_lottery(
    model: Model,
    point: Point,
    alpha: fmpq,
    approximate: Callable[[Point], Solution],
    known: Iterable[Solution] = (),
) -> Layout:
    """A lottery for (point, alpha), or RatioMissed with the weights that defeat `approximate`.

    It starts from the `known` solutions, and from each edge alone.
    """
    needs = {edge: alpha * x for edge, x in point.items()}
    solutions = [*known, *({edge: max(1, int(x.floor()))} for edge, x in point.items())]
    uses = dict.fromkeys(point, 0)
    while True:
        probabilities, weights = least_cover(solutions, needs, Limit())
        promised = sum(probabilities, fmpq())
        if promised <= 1:
            return trimmed(side_by_side(zip(probabilities, solutions, strict=True)), point, alpha)
        log.info("column generation: %d solutions", len(solutions))
        found = approximate(weights)
        value = sum((weights.get(edge, fmpq()) * count for edge, count in found.items()), fmpq())
        if value < promised:
            raise RatioMissed(
                {
                    name: to_fraction(weights.get(e, fmpq()))
                    for e, name in enumerate(model.edge_names)
                },
                {model.edge_names[edge]: count for edge, count in found.items()},
                to_fraction(value),
                to_fraction(promised),
            )
        # More edges can only help a column, and the rarely used ones save the most rounds.
        found = {edge: count for edge, count in found.items() if edge in weights}
        filled = fill(model, found, sorted(point, key=lambda e: (uses[e] + 1) / needs[e]))
        solutions.append(
            {e: min(n, max(found.get(e, 0), int(point[e].ceil()))) for e, n in filled.items()}
        )
        for edge, count in solutions[-1].items():
            uses[edge] += count
