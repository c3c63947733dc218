"""From a certificate's dual and solution to the optimum and its proof, part by part."""

import logging
from collections import deque
from dataclasses import replace
from fractions import Fraction

from certify.core.model import Model
from certify.core.subproblem import rival_groups
from certify.data.certificate import Certificate
from certify.data.rationals import readable
from certify.lp.limit import Limit
from certify.search.optimum.joining import joined
from certify.search.optimum.parts import Part
from certify.search.optimum.proof import free_prefix

log = logging.getLogger("certify")

_SMALL = 50
"""Up to this many edges, one tree does not suffer from a step that is finer than its own."""
_MOST_LISTED = 20


def with_optimum(model: Model, packed: Certificate, limit: Limit, *, patient: bool) -> Certificate:
    """`packed`, whose dual is optimal, with the best solution found and a proved bound.

    Unless `patient`, a part of tens of thousands of edges gets cuts, and no branching.
    """
    useful = [number for number, edge in enumerate(model.edges) if edge.weight > 0]
    parts = [Part(model, edges, packed) for edges in rival_groups(model, useful)]
    step = model.weight_unit if model.guides_are_exact else None
    hard = [part for part in parts if part.outcome.value < part.outcome.bound]
    if not _is_open(hard, step):
        hard = []
    prefix = free_prefix(model, "cut ")
    for number, part in enumerate(hard, start=1):
        part.prefix = f"{prefix}{number}." if len(hard) > 1 else prefix
    if len(hard) == 1:
        hard[0].step, hard[0].unit = step, step if len(model.edges) <= _SMALL else None
    with limit.catching():
        _take_turns(sorted(hard, key=lambda part: len(part.edges)), parts, limit, patient)
    unfinished = [part for part in hard if part.outcome.value < part.outcome.bound]
    for part in unfinished:
        part.conclude(len(unfinished))
    lemmas, proof = joined(model, parts, step)
    if _is_open(parts, step):
        cause = limit.ending or "the search stopped before its proof grew too large"
        log.warning("%s: the optimum is only known to lie in an interval", cause)
    taken = {name: n for part in parts for name, n in part.outcome.solution.items()}
    solution = {name: taken[name] for name in model.edge_names if name in taken}
    return replace(packed, solution=solution, optimum_proof=proof, lemmas=lemmas or None)


def _is_open(parts: list[Part], step: Fraction | None) -> bool:
    """Whether the bounds leave room for a better solution."""
    room = sum(part.outcome.bound - part.outcome.value for part in parts)
    return room >= step if step else room > 0


def _take_turns(hard: list[Part], parts: list[Part], limit: Limit, patient: bool) -> None:
    """No part waits for a harder one to end."""
    settled = sum((part.outcome.value for part in parts), Fraction(0))
    settled -= sum(part.outcome.value for part in hard)
    queue = deque((part, part.steps(limit, patient=patient)) for part in hard)
    log.info("cutting the LP")
    while queue:
        limit.check()
        part, steps = queue.popleft()
        if next(steps, True) is None:
            queue.append((part, steps))
        if len(hard) <= _MOST_LISTED:
            low, high = (sum(ends, settled) for ends in zip(*(p.ends for p in hard), strict=True))
            log.info("the optimum is %s to %s", readable(low), readable(high))
        else:
            log.info("%d of %d parts are open", len(queue), len(hard))
