"""A point as a convex combination of extreme points.

Here a point is extreme within the unit box around it, between the floor and the ceiling of each
value. With single copies that is the usual meaning. With many it is all that the methods need, for
it makes the columns of the fractional edges independent.
"""

from collections.abc import Iterator

from flint import fmpq

import exact_lp
from certify.core.model import Model, Point, split_copies, to_fmpq


def corner_of_face(model: Model, point: Point) -> Point:
    """An extreme point of the smallest face that holds `point`: itself, if it is extreme."""
    whole, fractional = split_copies(point)
    corner = {edge: fmpq(count) for edge, count in whole.items()}
    if not fractional:
        return corner
    loads, taken = model.loads(point), model.loads(corner)
    places = {edge: place for place, edge in enumerate(fractional)}
    constraints = []
    for vertex, row in model.rows_of(fractional).items():
        room = model.capacities[vertex] - int(taken.get(vertex, fmpq()).p)
        tight = loads[vertex] == model.capacities[vertex]
        terms = {places[edge]: demand for edge, demand in row}
        constraints.append(exact_lp.Constraint(terms, lower=room if tight else None, upper=room))
    variables = [exact_lp.Variable(upper=1)] * len(places)
    values = exact_lp.solve(exact_lp.Program(variables, constraints)).primal or ()
    for edge, value in zip(places, values, strict=True):
        if value:
            corner[edge] = to_fmpq(value) + whole.get(edge, 0)
    return corner


def split_point(model: Model, point: Point) -> Iterator[tuple[fmpq, Point]]:
    """At most m + 1 pairs (weight, extreme point) whose weighted sum is `point`.

    Take a corner of the point's face, and move away from it until one more bound or capacity is
    tight. The point lies between the corner and that stop, which is on a smaller face.
    """
    remaining = fmpq(1)
    while (corner := corner_of_face(model, point)) != point:
        away = {edge: x - corner.get(edge, 0) for edge, x in point.items()}
        steps = [
            ((point[edge].ceil() if slope > 0 else point[edge].floor()) - point[edge]) / slope
            for edge, slope in away.items()
            if slope
        ]
        loads = model.loads(point)
        steps += [
            (model.capacities[vertex] - loads[vertex]) / slope
            for vertex, slope in model.loads(away).items()
            if slope > 0
        ]
        step = min(steps)
        yield remaining * step / (1 + step), corner
        remaining /= 1 + step
        point = {edge: moved for edge, x in point.items() if (moved := x + step * away[edge])}
    yield remaining, point
