"""The exact check of a result against its program. It shares no arithmetic with the solver."""

import math
from collections import deque
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import compress, islice
from operator import mul
from typing import Any

from exact_lp.errors import VerificationError
from exact_lp.program import Constraint, Number, Program, Result, Variable

_SPARE_BITS = 2**30
"""What a common denominator may add to a whole vector, beyond a multiple of its length."""
_LONG_BITS = 100_000
"""Past this, a gcd costs far more than a product."""


def verify(program: Program, result: Result) -> None:
    """Raise VerificationError unless the result's witness proves its status and objective."""
    data = _Data(program)
    width, height = len(data.costs), len(data.rows)
    sense = 1 if program.maximize else -1
    if result.status == "infeasible":
        y, _ = _scaled(result.farkas, height, "Farkas vector")
        if not data.has_crossed_bounds():
            factors, bounds = data.bounding([0] * width, y)
            _require(_dot(factors, bounds)[0] < 0, "the Farkas sum is not false")
        return
    x, x_scale = _scaled(result.primal, width, "point")
    values = data.within_bounds(x, x_scale, "the point")
    if result.status == "unbounded":
        ray, _ = _scaled(result.ray, width, "ray")
        data.within_bounds(ray, 0, "the ray")
        _require(sense * _dot(data.costs, ray)[0] > 0, "the ray does not improve the objective")
        return
    if result.objective is None:
        raise VerificationError("the objective is missing")
    top, bottom = _dot(data.costs, x)
    claimed, under = (result.objective - program.constant).as_integer_ratio()
    exact = claimed * bottom * x_scale * data.cost_scale == top * under
    _require(exact, "the objective is not the point's")
    y, y_scale = _scaled(result.dual, height, "dual")
    gain_scale, price_scale = sense * y_scale * data.row_scale, sense * data.cost_scale
    factors, bounds = data.bounding(
        [gain_scale * cost for cost in data.costs], [price_scale * price for price in y]
    )
    # The point keeps each term within its bound, so the sums agree only if all the terms do.
    tight = [bound * x_scale for bound in compress(bounds, factors)]
    _require(tight == list(compress(values, factors)), "the dual bound differs from the objective")


class _Data:
    """A program's numbers, with the costs and the constraints each scaled to be whole.

    The bounds list the variables and then the constraints.
    """

    def __init__(self, program: Program) -> None:
        bounded: list[Variable | Constraint] = [*program.variables, *program.constraints]
        width = len(program.variables)
        self.costs, self.cost_scale = _whole([variable.cost for variable in program.variables])
        self.rows = [constraint.terms for constraint in program.constraints]
        listed: list[Number] = []
        for row in self.rows:
            listed += row.values()
        entries, self.row_scale = _whole(listed)
        if entries is not listed:
            rest = iter(entries)
            self.rows = [dict(zip(row, islice(rest, len(row)), strict=True)) for row in self.rows]
        self.lower = [item.lower for item in bounded]
        self.upper = [item.upper for item in bounded]
        for bounds in self.lower, self.upper:
            bounds[width:] = [b and b * self.row_scale for b in bounds[width:]]
            bounds[:] = _plain(bounds)

    def has_crossed_bounds(self) -> bool:
        bounds = zip(self.lower, self.upper, strict=True)
        return any(low is not None and high is not None and low > high for low, high in bounds)

    def within_bounds(self, x: Sequence[Number], scale: int, what: str) -> list[Number]:
        """Return x and its rows' activities, if they are within scale times every bound.

        With a scale of 0, x is a direction.
        """
        values = list(x)
        for row in self.rows:
            activity: Number = 0
            for j in row:
                if value := x[j]:
                    activity = value * row[j] + activity  # a Fraction is quicker on the left
            values.append(activity)
        for j, (low, value, high) in enumerate(zip(self.lower, values, self.upper, strict=True)):
            if (low is not None and value < low * scale) or (
                high is not None and value > high * scale
            ):
                culprit = f"variable {j}" if j < len(x) else f"constraint {j - len(x)}"
                raise VerificationError(f"{what} violates {culprit}")
        return values

    def bounding(self, gains: list[Number], y: Sequence[Number]) -> tuple[list[Number], list[Any]]:
        """Write gains·x as (gains − yA)·x + y·Ax: each factor, and the bound that caps its term."""
        factors = list(gains)
        for row, multiplier in zip(self.rows, y, strict=True):
            if multiplier:
                for j, entry in row.items():
                    factors[j] -= entry * multiplier
        factors += y
        bounds = [
            0 if not factor else high if factor > 0 else low
            for low, factor, high in zip(self.lower, factors, self.upper, strict=True)
        ]
        _require(None not in bounds, "the multipliers rely on a bound that does not exist")
        return factors, bounds


def _scaled(
    vector: Sequence[Fraction] | None, length: int, what: str
) -> tuple[Sequence[Number], int]:
    if vector is None or len(vector) != length:
        raise VerificationError(f"the {what} is missing or has the wrong length")
    return _whole(vector)


def _whole(vector: Sequence[Number]) -> tuple[Sequence[Number], int]:
    """Return (vector·scale, scale), in integers unless the scale would be very long."""
    if {int}.issuperset(map(type, vector)):
        return vector, 1
    distinct = {id(value): value for value in vector}  # most vectors repeat a few objects
    bottoms = [value.denominator for value in distinct.values()]
    denominators = set(bottoms)
    room = 16 * sum(map(int.bit_length, bottoms)) + _SPARE_BITS
    longest = min(4 * max(denominators).bit_length() + 2000, room // len(vector))
    scale = 1
    for denominator in denominators:
        if scale % denominator:
            scale = math.lcm(scale, denominator)
            if scale.bit_length() > longest:
                return _plain(vector), 1
    factors = {denominator: scale // denominator for denominator in denominators}
    whole = {key: x.numerator * factors[x.denominator] for key, x in distinct.items()}
    return [whole[id(value)] for value in vector], scale


def _plain(values: Iterable[Number | None]) -> list[Any]:
    """Turn whole Fractions into ints, which are many times faster, and keep the rest."""
    return [v.numerator if type(v) is Fraction and v.denominator == 1 else v for v in values]


def _dot(left: Sequence[Number], right: Sequence[Number]) -> tuple[int, int]:
    """Return the sum of the products as a numerator and a positive denominator.

    Terms with different denominators are added in pairs, so that few of the sums are long.
    """
    sums = {1: 0}
    for term in filter(None, map(mul, left, right)):
        sums[term.denominator] = sums.get(term.denominator, 0) + term.numerator
    parts = deque((top, bottom) for bottom, top in sums.items())
    while len(parts) > 1:
        (p, q), (r, s) = parts.popleft(), parts.popleft()
        shared = math.gcd(q, s) if q.bit_length() < _LONG_BITS else 1
        parts.append((p * (s // shared) + r * (q // shared), q // shared * s))
    return parts[0]


def _require(condition: bool, failure: str) -> None:
    if not condition:
        raise VerificationError(failure)
