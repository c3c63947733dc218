"""A nearly optimal point and dual from floating point, rounded to be exactly feasible.

This is for instances too large for an exact extreme point. Nothing here is trusted: the gap
between the point's value and the dual's bound, both exact, shows what the rounding cost.
"""

from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, Context
from fractions import Fraction

import numpy as np
from flint import fmpq

from certify.core.local_search import worth
from certify.core.model import Model, Point
from certify.lp import floats
from certify.lp.limit import Limit

_GRID = 10**6  # the point is a multiple of 1/_GRID
_PRICES = Context(prec=7, rounding=ROUND_CEILING, Emin=MIN_EMIN, Emax=MAX_EMAX)
_FIRST_ORDER_FROM = 40_000  # demands; below it, interior point is quick and more accurate


def rounded_optimum(model: Model) -> tuple[Point, dict[str, Fraction]]:
    # Measure each edge against the most of it that can be used, so that floats see only [0, 2].
    reach = {}
    for edge, column in enumerate(model.columns):
        if model.weights[edge] > 0:
            most = model.copies[edge]
            fits = (-(-model.capacities[vertex] // demand) for vertex, demand in column)
            reach[edge] = most if most == 1 else min(most, min(fits, default=most))
    if not reach:
        return {}, {}
    top = max(model.weights[edge] * most for edge, most in reach.items())
    shares, prices = _solve_in_floats(model, reach, top)
    units = {edge: round(share * _GRID) * reach[edge] for edge, share in shares.items()}
    return _feasible_point(model, units), _dual(model, prices, top, reach)


def _solve_in_floats(
    model: Model, reach: dict[int, int], top: int
) -> tuple[dict[int, float], dict[int, float]]:
    """The positive shares of their reach that the edges get, and the positive prices."""
    columns, capacities, height = model.columns, model.capacities, len(model.capacities)
    vertices = np.array([vertex for edge in reach for vertex, _ in columns[edge]], np.int32)
    places = np.repeat(np.arange(len(reach), dtype=np.int32), [len(columns[e]) for e in reach])
    values = np.array([d * n / capacities[v] for e, n in reach.items() for v, d in columns[e]])
    by_row = np.argsort(vertices, kind="stable")
    starts = np.searchsorted(vertices[by_row], np.arange(height + 1)).astype(np.int32)
    matrix = floats.Matrix(starts, places[by_row], values[by_row])
    cost = np.array([-(model.weights[edge] * most / top) for edge, most in reach.items()])
    if len(matrix.values) < _FIRST_ORDER_FROM:
        solver = floats.create(solver="ipm")
    else:
        solver = floats.create(solver="hipdlp", presolve="off", kkt_tolerance=2e-4)
    lower = np.concatenate([np.zeros(len(reach)), np.full(height, -np.inf)])
    floats.load(solver, matrix, cost, lower, np.ones(len(lower)))
    floats.solve(solver, Limit())
    found = solver.getSolution()
    shares = np.clip(np.nan_to_num(found.col_value), 0, 1).tolist()
    prices = (-np.nan_to_num(found.row_dual)).tolist()
    return (
        {edge: share for edge, share in zip(reach, shares, strict=True) if share > 0},
        {v: price for v, price in enumerate(prices) if price > 1e-15 and starts[v] < starts[v + 1]},
    )


def _feasible_point(model: Model, units: dict[int, int]) -> Point:
    """Shrink each edge by the overload of its worst vertex, in whole multiples of 1/_GRID.

    Sparing the whole values usually loses less, and they are the quickest to pack and to check.
    But it can wipe out a small and valuable edge beside them, so both ways are tried.
    """
    wholes, parts = [0] * len(model.capacities), [0] * len(model.capacities)
    for edge, amount in units.items():
        loads = parts if amount % _GRID else wholes
        for vertex, demand in model.columns[edge]:
            loads[vertex] += amount * demand
    overloads = {
        vertex: (whole, part, capacity * _GRID)
        for vertex, (whole, part, capacity) in enumerate(
            zip(wholes, parts, model.capacities, strict=True)
        )
        if whole + part > capacity * _GRID
    }
    sparing, even = dict(units), dict(units)
    for edge, amount in units.items():
        for vertex, _ in model.columns[edge]:
            if vertex in overloads:
                whole, part, room = overloads[vertex]
                share = amount * room // (whole + part)
                even[edge] = min(even[edge], share)
                if whole > room:
                    sparing[edge] = min(sparing[edge], share)
                elif amount % _GRID:
                    sparing[edge] = min(sparing[edge], amount * (room - whole) // part)
    best = max(sparing, even, key=lambda kept: worth(kept, model.weights))
    return {edge: fmpq(kept, _GRID) for edge, kept in best.items() if kept}


def _dual(
    model: Model, prices: dict[int, float], top: int, reach: dict[int, int]
) -> dict[str, Fraction]:
    """Short decimal prices in the instance's own units. Any prices ≥ 0 give a true bound."""
    instance, scale = model.instance, top * model.weight_unit
    dual = {}
    for vertex, price in prices.items():
        name = model.vertex_names[vertex]
        dual[name] = _short(Fraction(price) * scale / instance.vertices[name])
    # The bound multiplies an edge's unpaid weight by all of its copies. Where fewer fit, it is
    # cheaper to charge that weight to the vertex that stops them.
    for number, most in reach.items():
        if most < model.copies[number]:
            edge = instance.edges[model.edge_names[number]]
            unpaid = edge.weight - sum(d * dual.get(v, 0) for v, d in edge.demands.items())
            if unpaid > 0:
                _, name = min((instance.vertices[v] / d, v) for v, d in edge.demands.items())
                dual[name] = _short(dual.get(name, 0) + unpaid / edge.demands[name])
    return dual


def _short(price: Fraction) -> Fraction:
    return Fraction(_PRICES.divide(price.numerator, price.denominator))
