"""The largest α for a point, with a proof."""

import heapq
import logging
from typing import Any

from flint import fmpq

from certify.core.covers import Cover, simplest_between, trimmed
from certify.core.model import Model, Point
from certify.core.packer import Layout
from certify.core.subproblem import rival_groups
from certify.lp.limit import Limit
from certify.search.alpha.ceiling import Ceiling
from certify.search.alpha.component import Component

log = logging.getLogger("certify")

_SACRIFICE = fmpq(1, 10_000)
"""The share of an α that is not proved optimal which may be given up for a shorter fraction."""


def best_alpha(
    model: Model, point: Point, alpha: fmpq, layout: Layout, *, limit: Limit
) -> tuple[fmpq, Layout, dict[str, Any]]:
    """The best α found from the lottery (alpha, layout) on, its layout, and an `alpha_proof`.

    The proof's bound equals that α unless the time limit or Ctrl-C ended the search.
    """
    ceiling = Ceiling(point)
    parts: list[Component] = []
    if not point or alpha == 1:
        return fmpq(1), layout, ceiling.proved[1]
    with limit.stopping("alpha is the best found so far"):
        limit.check()
        groups = sorted(rival_groups(model, sorted(point)), key=len)
        given = Cover(alpha, layout)
        parts = [Component(model, {e: point[e] for e in g}, given, ceiling, limit) for g in groups]
        _raise_lowest(parts, ceiling, limit)
    bound, proof = ceiling.proved
    best = min((part.cover.alpha for part in parts), default=alpha)
    if best == alpha:
        return alpha, layout, proof
    best = bound if best >= bound else simplest_between(max(alpha, best * (1 - _SACRIFICE)), best)
    log.info("trimming the lottery")
    exact: Layout = {}
    for part in parts:
        exact |= trimmed(part.cover.layout, part.point, best)
    return best, exact, proof


def _raise_lowest(parts: list[Component], ceiling: Ceiling, limit: Limit) -> None:
    """The components are independent, so α is their least. Always work on the one that has it."""
    queue = [(part.cover.alpha, number, part.steps()) for number, part in enumerate(parts)]
    while queue[0][0] < ceiling.alpha:
        limit.check()
        lowest, number, steps = queue[0]
        log.info("alpha is %.5f to %.5f", float(lowest), float(ceiling.alpha))
        next(steps, None)
        heapq.heapreplace(queue, (parts[number].cover.alpha, number, steps))
