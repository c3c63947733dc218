"""The search of a class of instances for the largest integrality gap."""

import logging
import math
from fractions import Fraction
from typing import Literal

from certify.api.gap import gap
from certify.core.model import Model
from certify.data.errors import FalseClaim, InputError
from certify.data.instance import Instance
from certify.data.rationals import excerpt
from certify.lp.limit import Limit
from certify.research.annealing import Found
from certify.research.corners import TooLarge
from certify.research.designs import KINDS, Class, Design, End, Orbit
from certify.research.enumeration import MAX_EDGES, MAX_STEPS, extreme_points
from certify.research.hunt import Hunt
from certify.research.instances import instance_of, reweighted
from certify.research.results import WorstCase

_MAX_CAPACITY = 10**9

log = logging.getLogger("certify")


def worst(
    kind: str = "general",
    *,
    k: int = 3,
    max_edges: int = 7,
    max_capacity: int = 12,
    time_limit: float = 60,
    patience: int | None = None,
) -> WorstCase:
    """The instance with the largest gap that a search of a class finds, with its worst weights.

    The kinds are those of `certify.testing.instances`, with one copy of each edge and any number
    of vertices. The search uses up to eight cores. It ends when it reaches a gap that nothing in
    the class exceeds, or when `patience` runs in a row gain nothing (by default 4·k·`max_edges`,
    and at least 40). The result is then always the same. After `time_limit` seconds or Ctrl-C it
    is the best so far. Either way the gap is confirmed by a checked certificate.

    >>> worst("matching", k=2, max_edges=3).gap
    Fraction(3, 2)
    """
    if kind not in KINDS:
        raise InputError(f"unknown kind {excerpt(kind)}: choose from {', '.join(KINDS)}")
    _require("k", k, MAX_EDGES)
    _require("the number of edges", max_edges, MAX_EDGES)
    _require("the largest capacity", max_capacity, _MAX_CAPACITY)
    patience = max(40, 4 * k * max_edges) if patience is None else patience
    _require("the patience", patience, 10**9)
    within, limit = Class(kind, k, max_edges, max_capacity), Limit(time_limit)
    lone_edge = Design(1, (Orbit(1, 1, kind == "bipartite"),), ((End(0, 0, 1),),))
    hunt = Hunt(within, Found(Fraction(1), lone_edge, (1,)))
    with limit.stopping("the gap is the largest found so far"):
        hunt.pursue(patience, limit)

    instance, value = instance_of(hunt.best), hunt.best.gap
    stopped: Literal["patience", "limit"] = "patience" if hunt.idle >= patience else "limit"
    if value < within.ceiling and hunt.best.design.order > 1:
        instance, value = _with_worst_weights(instance, value)
    report = gap(instance, time_limit=math.inf).report
    if not report.solution_value == report.optimum_bound == report.point_value / value:
        raise FalseClaim(f"the search found the gap {value}, and no certificate confirms it")
    return WorstCase(
        instance=instance,
        gap=value,
        ceiling=within.ceiling,
        runs=hunt.runs,
        stopped="ceiling" if value == within.ceiling else stopped,
    )


def _with_worst_weights(instance: Instance, value: Fraction) -> tuple[Instance, Fraction]:
    """The search tried only symmetric weights. Try all."""
    try:
        found = extreme_points(Model(instance), alpha=True, steps=MAX_STEPS // 4)
    except TooLarge:
        log.warning(
            "the instance has too many extreme points to try all weights: "
            "its weights are the worst of those that share its symmetry"
        )
        return instance, value
    if found.gap and found.weights and found.gap > value:
        edges = reweighted(instance, found.weights).edges.items()
        return Instance(instance.vertices, {name: e for name, e in edges if e.weight}), found.gap
    return instance, value


def _require(what: str, value: object, most: int) -> None:
    if type(value) is not int or not 1 <= value <= most:
        raise InputError(f"{what} is {excerpt(value)}, not a whole number from 1 to {most:,}")
