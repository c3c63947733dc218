"""The primal simplex method in exact arithmetic: slow, but right from any basis.

Phase one minimises the sum of the violations, and never lets a new one arise. A step of positive
length therefore makes progress for good. During a run of steps of length zero the cost stays the
same and Bland's rule takes over, so the method cannot cycle.
"""

from typing import NamedTuple

import numpy as np

from exact_lp.linear.rationals import Rational, divide
from exact_lp.linear.vectors import Exact
from exact_lp.program import Status
from exact_lp.vertex import Point, Vertex
from float_lp.basis import Basis

_PATIENCE = 20
"""Steps of length zero before Bland's rule replaces Dantzig's."""


class Outcome(NamedTuple):
    """Where a solve ended, with the row multipliers or, if unbounded, the ray."""

    status: Status
    vertex: Vertex
    witness: Exact


class _Stop(NamedTuple):
    """The bound that ends a step. The order of the fields is Bland's rule for leaving."""

    length: Rational
    variable: int
    at_upper: bool


def pivot_to_end(vertex: Vertex) -> Outcome:
    """Pivot until the program is proved optimal, infeasible or unbounded."""
    stalled = 0
    while True:
        prices = vertex.price(_violation_cost(vertex)) if vertex.violations else vertex.prices
        candidates = vertex.improving(prices)
        if not candidates:
            return Outcome("infeasible" if vertex.violations else "optimal", vertex, prices.dual)
        reduced = prices.reduced.numerators.tolist()
        if stalled < _PATIENCE:
            entering = max(candidates, key=lambda j: max(reduced[j], -reduced[j]))
        else:
            entering = candidates[0]
        direction = _direction(vertex, entering, 1 if reduced[entering] < 0 else -1)
        stop = _ratio_test(vertex, direction)
        if stop is None:
            return Outcome("unbounded", vertex, direction.structural)
        stalled = 0 if stop.length else stalled + 1
        vertex = _exchange(vertex, entering, stop)


def make_extreme(vertex: Vertex) -> Vertex:
    """Pivot the free variables into an optimal basis: resting at 0, they touch no bound.

    Their reduced costs are 0, so the value and the dual stay as they are. One that nothing stops
    in either direction spans a line of feasible points, and then there is no extreme point.
    """
    form = vertex.form
    for j in np.flatnonzero(~(form.lower.finite | form.upper.finite)).tolist():
        if not vertex.basis.basic[j]:
            for sign in (1, -1):
                if stop := _ratio_test(vertex, _direction(vertex, j, sign)):
                    vertex = _exchange(vertex, j, stop)
                    break
    return vertex


def _violation_cost(vertex: Vertex) -> Exact:
    cost = np.zeros(len(vertex.form.cost), np.int64)
    for j, excess in vertex.violations.items():
        cost[j] = 1 if excess > 0 else -1
    return cost


def _direction(vertex: Vertex, entering: int, sign: int) -> Point:
    move = np.zeros(len(vertex.form.cost), np.int64)
    move[entering] = sign
    return vertex.complete(move)


def _ratio_test(vertex: Vertex, direction: Point) -> _Stop | None:
    """Find the first bound met; lengths are right up to one positive factor."""
    values, denominator = vertex.point.full
    stops = []
    for j in np.flatnonzero(direction.full.numerators).tolist():
        rate, excess = direction.full.numerators.item(j), vertex.violations.get(j)
        if excess is not None and (excess > 0) == (rate > 0):
            continue
        at_upper = (rate if excess is None else excess) > 0
        bound = (vertex.form.upper if at_upper else vertex.form.lower).at(j)
        if bound is not None:
            gap = bound * denominator - values.item(j)
            if not gap:
                return _Stop(0, j, at_upper)
            stops.append(_Stop(divide(gap, rate), j, at_upper))
    return min(stops, default=None)


def _exchange(vertex: Vertex, entering: int, stop: _Stop) -> Vertex:
    basic, at_upper = (marks.copy() for marks in vertex.basis)
    basic[entering] = True
    basic[stop.variable], at_upper[stop.variable] = False, stop.at_upper
    return Vertex(vertex.form, Basis(basic, at_upper), vertex.deadline)
