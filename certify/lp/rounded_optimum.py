"""A nearly optimal point and dual from floating point, rounded to be exactly feasible.

This is for instances too large for an exact extreme point. Nothing here is trusted: the gap
between the point's value and the dual's bound, both exact, shows what the rounding cost.
"""

from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, Context
from fractions import Fraction
from itertools import compress
from operator import attrgetter, mul
from typing import NamedTuple

import numpy as np
from flint import fmpq
from numpy.typing import NDArray

from certify.core.bulk.arrays import Arrays, Wholes, arrays, wholes
from certify.core.model import Model, Point
from certify.lp import sifting

_GRID = 10**6  # the point is a multiple of 1/_GRID
_COARSE_GRID = 10**4  # makes far fewer cuts, and so a large lottery that is quicker to check
_COARSE_LOSS = Fraction(1, 20_000)  # of the value: a quarter of the first-order tolerance
_PRICES = Context(prec=7, rounding=ROUND_CEILING, Emin=MIN_EMIN, Emax=MAX_EMAX)
_FIRST_ORDER_FROM = 40_000  # demands; below it, interior point is quick and more accurate


def rounded_optimum(model: Model) -> tuple[Point, dict[str, Fraction]]:
    useful = np.array([guide > 0 for guide in model.guides], bool)
    if not useful.any():
        return {}, {}
    # This bounds a load, and an amount times a capacity, both in multiples of 1/_GRID.
    factor = max(2 * len(useful), max(model.copies) * _GRID)
    largest = factor * _GRID * max([1, *model.capacities])
    entries = arrays(model, largest)
    entries = entries.only(useful[entries.edges])
    # Measure each edge against the most of it that can be used, so that floats see only [0, 2].
    copies = wholes(model.copies, largest)
    reach = np.where(useful, copies, 0)
    np.minimum.at(reach, entries.edges, -(-entries.capacities[entries.vertices] // entries.demands))
    gains = list(map(mul, model.guides, reach.tolist()))
    top = max(gains)
    edges, vertices, demands, capacities = entries
    packing = sifting.Packing(
        np.array([gain / top for gain in gains]),
        len(capacities),
        edges,
        vertices,
        (demands * reach[edges] / capacities[vertices]).astype(float),
    )
    large = len(edges) >= _FIRST_ORDER_FROM
    shares, prices = sifting.solve(packing, useful, first_order=large)
    entries = entries.only(shares[edges] > 0)
    best = _feasible(entries, shares, reach, _GRID, model.guides)
    if large:
        coarse = _feasible(entries, shares, reach, _COARSE_GRID, model.guides)
        best = coarse if coarse.value >= (1 - _COARSE_LOSS) * best.value else best
    stopped = np.flatnonzero(useful & (reach < copies)).tolist()
    return best.point(), _dual(model, prices.tolist(), top, stopped)


class _Rounded(NamedTuple):
    """The point units/grid, and what it is worth."""

    units: Wholes
    grid: int
    value: Fraction

    def point(self) -> Point:
        support = np.flatnonzero(self.units)
        amounts = self.units[support].tolist()
        values = {amount: fmpq(amount, self.grid) for amount in set(amounts)}
        return dict(zip(support.tolist(), map(values.__getitem__, amounts), strict=True))


def _feasible(
    entries: Arrays, shares: NDArray[np.float64], reach: Wholes, grid: int, weights: list[int]
) -> _Rounded:
    """Round to the grid, and shrink each edge by the overload of its worst vertex.

    Sparing the whole values usually loses less, and they are the quickest to pack and to check.
    But it can wipe out a small and valuable edge beside them, so both ways are tried.
    """
    units = np.rint(shares * grid).astype(np.int64).astype(reach.dtype) * reach
    broken = units % grid > 0
    loads, rooms = entries.loads(units), entries.capacities * grid
    parts = entries.loads(np.where(broken, units, 0))
    edges, vertices, _, _ = entries.only((loads > rooms)[entries.vertices])
    amount, load, part, room = units[edges], loads[vertices], parts[vertices], rooms[vertices]
    share, left = amount * room // load, np.maximum(room - (load - part), -1)
    spared = np.where(broken[edges], amount * left // np.maximum(part, 1), amount)
    sparing, even = units.copy(), units.copy()
    np.minimum.at(even, edges, share)
    np.minimum.at(sparing, edges, np.where(left < 0, share, spared))
    options = [
        _Rounded(kept, grid, Fraction(sum(map(mul, kept.tolist(), weights)), grid))
        for kept in (sparing, even)
    ]
    return max(options, key=attrgetter("value"))


def _dual(model: Model, prices: list[float], top: int, stopped: list[int]) -> dict[str, Fraction]:
    """Short decimal prices in the instance's own units. Any prices ≥ 0 give a true bound."""
    instance, (up, down) = model.instance, (top * model.guide_unit).as_integer_ratio()
    capacities = list(instance.vertices.values())
    dual = {}
    for vertex, price in compress(enumerate(prices), prices):
        (p, q), (r, s) = price.as_integer_ratio(), capacities[vertex].as_integer_ratio()
        dual[model.vertex_names[vertex]] = _short(p * up * s, q * down * r)
    # The bound multiplies an edge's unpaid weight by all of its copies. Where fewer fit, it is
    # cheaper to charge that weight to the vertex that stops them.
    for edge in map(model.edges.__getitem__, stopped):
        unpaid = edge.weight - sum(d * dual.get(v, 0) for v, d in edge.demands.items())
        if unpaid > 0:
            _, name = min((instance.vertices[v] / d, v) for v, d in edge.demands.items())
            raised = dual.get(name, 0) + unpaid / edge.demands[name]
            dual[name] = _short(*raised.as_integer_ratio())
    return dual


def _short(top: int, bottom: int) -> Fraction:
    return Fraction(*_PRICES.divide(top, bottom).as_integer_ratio())
