"""A point or an α that the user gives."""

import logging
from collections.abc import Mapping
from fractions import Fraction

from flint import fmpq

from certify.core.model import Model, Point, to_fmpq, to_fraction
from certify.data.errors import InputError
from certify.data.instance import as_number
from certify.data.rationals import Numeric, readable

log = logging.getLogger("certify")


def as_alpha(value: Numeric) -> fmpq:
    alpha = as_number(value, "alpha")
    if not 0 < alpha <= 1:
        raise InputError(f"alpha is {readable(alpha)}, and must be above 0 and at most 1")
    return to_fmpq(alpha)


def feasible_point(
    model: Model, values: Mapping[str, Numeric], *, repair: bool, what: str = "the point"
) -> Point:
    """`values` as a point. With `repair`, clamp it to its bounds and scale it down to fit."""
    point = _within_bounds(model, values, repair, what)
    shares = {v: load / model.capacities[v] for v, load in model.loads(point).items()}
    worst = max(shares, key=shares.__getitem__, default=None)
    if worst is None or shares[worst] <= 1:
        return point
    name, share = model.vertex_names[worst], to_fraction(shares[worst])
    capacity = model.instance.vertices[name]
    fault = (
        f"{what} is over the capacity {readable(capacity)} of vertex {name!r} "
        f"by {readable((share - 1) * capacity)}"
    )
    if not repair:
        raise InputError(fault)
    log.warning("%s: every value is multiplied by %s", fault, _factor(1 / share))
    return {edge: x / shares[worst] for edge, x in point.items()}


def _factor(factor: Fraction) -> str:
    """A factor below 1, in a form that does not round to 1."""
    return readable(factor) if factor < 0.999 else f"1 − ε, where ε is {readable(1 - factor)}"


def _within_bounds(model: Model, values: Mapping[str, Numeric], repair: bool, what: str) -> Point:
    point, moves = {}, []
    for name, given in values.items():
        if name not in model.instance.edges:
            raise InputError(f"{what} names the unknown edge {name!r}")
        value, edge = as_number(given, f"{what} at {name!r}"), model.edge_numbers.get(name)
        most = 0 if edge is None else model.copies[edge]
        kept = min(max(value, Fraction(0)), Fraction(most))
        if kept != value:
            clipped = edge is None and value > 0 and model.instance.edges[name].copies
            cause = "but it is clipped" if clipped else f"outside 0 to {readable(most)}"
            if not repair:
                raise InputError(f"{what} gives edge {name!r} the value {readable(value)}, {cause}")
            moves.append((abs(kept - value), name))
        if kept and edge is not None:
            point[edge] = to_fmpq(kept)
    if moves:
        furthest, name = max(moves)
        message = "%s was outside its bounds on %d of its edges: moved by at most %s, at %r"
        log.warning(message, what, len(moves), readable(furthest), name)
    return dict(sorted(point.items()))
