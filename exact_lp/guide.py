"""Floating-point guesses at an optimal basis: a first solve, then corrections of exact vertices.

The corrections are iterative refinement (Gleixner, Steffy and Wolter): move the origin to the
exact vertex, magnify what is wrong with it until floats can see it, and let HiGHS go on from there.
"""

import logging
import math
from functools import cached_property

import numpy as np

from exact_lp import strategy
from exact_lp.form import Bounds, Form, logical_basis
from exact_lp.linear.scaling import Wide, float_matrix, recentre, wide
from exact_lp.linear.vectors import difference, product, vector
from exact_lp.vertex import Vertex
from float_lp.basis import Basis
from float_lp.clock import Deadline
from float_lp.highs import Floats, Guess, Matrix

_log = logging.getLogger("exact_lp")

_FAR = 2.0**36
"""Scaled bounds and costs beyond this would drown the others."""
_DEAR = 2.0**24
"""The cap on a magnified reduced cost: enough to keep its variable where it is."""
_PATIENCE = 4
"""Corrections in a row that may fail to reduce the largest error."""


class Guide:
    """A float copy of a form, in which variable j is measured in units of 2^units[j]."""

    def __init__(self, form: Form, deadline: Deadline) -> None:
        self._form, self._deadline = form, deadline
        self._matrix, self._units = float_matrix(form.matrix, form.row_scales)
        self._cost = wide(form.cost).shifted(self._units)
        self._lower = self._measured(form.lower, -math.inf)
        self._upper = self._measured(form.upper, math.inf)
        unscaled = 1 - form.cost_scale.bit_length()
        self._cost_zoom = unscaled + recentre(self._cost.sizes() + unscaled)
        self._bound_zoom = recentre(np.concatenate([self._lower.sizes(), self._upper.sizes()]))

    def approach(self) -> Vertex:
        """Return a vertex that is optimal, if floats can find one."""
        _log.info("solving in floating point")
        cost = self._cost.shifted(self._cost_zoom).floats().clip(-_FAR, _FAR)[: self._form.width]
        lower, upper = (b.shifted(self._bound_zoom).floats() for b in (self._lower, self._upper))
        verdict, basis = strategy.solve_floats(
            self._matrix, cost, *_drop_far(lower, upper), self._deadline
        )
        _log.info("solving the basis exactly")
        vertex = Vertex(self._form, basis or logical_basis(self._form), self._deadline)
        hopeless = verdict in ("infeasible", "unbounded") and not _any_far(lower, upper)
        return vertex if hopeless else self.refine(vertex)

    def refine(self, vertex: Vertex) -> Vertex:
        """Correct a vertex until it is optimal, or the corrections stop helping."""
        least, failures = math.inf, 0
        while not vertex.optimal:
            primal, dual = self._errors(vertex)
            error = max(size for size in (primal, dual) if size is not None)
            least, failures = min(least, error), 0 if error < least else failures + 1
            if failures >= _PATIENCE:
                break
            _log.info("refining the basis")
            verdict, basis = self._correct(vertex, primal, dual)
            if verdict != "optimal" or basis is None or basis.same_as(vertex.basis):
                break
            vertex = Vertex(self._form, basis, self._deadline)
        return vertex

    def _errors(self, vertex: Vertex) -> tuple[int | None, int | None]:
        """Return the exponents of the largest primal and dual error; None where there is none."""
        violated, improving = list(vertex.violations), vertex.improving(vertex.prices)
        reduced, denominator = vertex.prices.reduced
        primal = wide(vector(list(vertex.violations.values())), vertex.point.full.denominator)
        dual = wide(reduced[improving], denominator)
        return (
            int((primal.exponents - self._units[violated]).max()) if violated else None,
            int((dual.exponents + self._units[improving]).max()) if improving else None,
        )

    def _correct(self, vertex: Vertex, primal: int | None, dual: int | None) -> Guess:
        """Solve the program as seen from the vertex, with its largest errors magnified to 1."""
        zoom = self._bound_zoom if primal is None else -primal
        lower = self._room(vertex, self._form.lower, -math.inf).shifted(zoom).floats()
        upper = self._room(vertex, self._form.upper, math.inf).shifted(zoom).floats()
        reduced = wide(*vertex.prices.reduced).shifted(self._units)
        cost = reduced.shifted(self._cost_zoom if dual is None else -dual).floats()
        cost = np.where(lower == upper, 0.0, cost.clip(-_DEAR, _DEAR))
        start = Basis(vertex.basis.basic, upper == 0)
        found = self._resume(start, cost, *_drop_far(lower, upper))
        if found[0] == "unbounded" and _any_far(lower, upper):  # one may matter after all
            found = self._resume(start, cost, _pull_in(lower), _pull_in(upper))
        return found

    def _room(self, vertex: Vertex, bounds: Bounds, missing: float) -> Wide:
        values, denominator = vertex.point.full
        gaps = difference(product(bounds.values, denominator), values)
        return self._measured(Bounds(gaps, bounds.finite), missing, denominator)

    def _measured(self, bounds: Bounds, missing: float, denominator: int = 1) -> Wide:
        return wide(bounds.values, denominator).only(bounds.finite, missing).shifted(-self._units)

    def _resume(self, start: Basis, cost: Floats, lower: Floats, upper: Floats) -> Guess:
        zeros = np.zeros(self._form.matrix.height)
        bounds = np.concatenate([lower, zeros]), np.concatenate([upper, zeros])
        start = Basis(*(np.pad(marks, (0, len(zeros))) for marks in start))
        verdict, basis = strategy.resume(self._equations, cost, *bounds, start, self._deadline)
        if basis is None:
            return verdict, None
        # An equation's own slack is parallel to our logical variable, and stands for it.
        count = len(cost)
        targets = np.concatenate([np.arange(count), np.arange(self._form.width, count)])
        return verdict, Basis(basis.merged(targets, count).basic, basis.at_upper[:count])

    @cached_property
    def _equations(self) -> Matrix:
        """The rows as Ax − s = 0, because HiGHS can put a cost on a column but not on a row."""
        starts, indices, values = self._matrix
        logicals = np.arange(self._form.width, len(self._form.cost))
        return Matrix(
            (starts + np.arange(len(starts))).astype(np.int32),
            np.insert(indices, starts[1:], logicals),
            np.insert(values, starts[1:], -1.0),
        )


def _any_far(lower: Floats, upper: Floats) -> bool:
    return any((_pull_in(bounds) != bounds).any() for bounds in (lower, upper))


def _drop_far(lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    """Drop the far bounds that allow the origin, and pull in those that exclude it."""
    return (
        np.where(lower < -_FAR, -np.inf, np.minimum(lower, _FAR)),
        np.where(upper > _FAR, np.inf, np.maximum(upper, -_FAR)),
    )


def _pull_in(bounds: Floats) -> Floats:
    return np.where(np.isinf(bounds), bounds, bounds.clip(-_FAR, _FAR))
