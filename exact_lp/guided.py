"""The method for all but small programs: floats first, exact pivots last."""

import logging
from fractions import Fraction

from exact_lp.auxiliary import elastic_form, recession_form, without_elastics
from exact_lp.form import Form, standard_form
from exact_lp.guide import Guide
from exact_lp.linear.rationals import divide, rationals
from exact_lp.linear.vectors import Exact, fractions, product, vector
from exact_lp.program import Program, Result
from exact_lp.simplex import Outcome, make_extreme, pivot_to_end
from exact_lp.vertex import Vertex
from float_lp.clock import Deadline

_log = logging.getLogger("exact_lp")


def solve_guided(program: Program, deadline: Deadline) -> Result:
    """Return an unverified result."""
    form = standard_form(program)
    if (form.lower.finite & form.upper.finite & (form.lower.values > form.upper.values)).any():
        return Result("infeasible", farkas=(Fraction(0),) * form.matrix.height)
    status, vertex, witness = _decide(form, deadline)
    units = form.scales[: form.width]
    if status == "infeasible":
        return Result(status, farkas=_multipliers(form, witness, -1))
    if status == "unbounded":
        primal = fractions(vertex.point.structural, units)
        return Result(status, primal=primal, ray=fractions(witness, units))
    vertex = make_extreme(vertex)
    divisor = -form.cost_scale if program.maximize else form.cost_scale
    objective = divide(vertex.value, divisor) + rationals([program.constant])[0]
    return Result(
        status,
        objective=fractions(vector([objective]))[0],
        primal=fractions(vertex.point.structural, units),
        dual=_multipliers(form, witness, divisor),
    )


def _decide(form: Form, deadline: Deadline) -> Outcome:
    guide = Guide(form, deadline)
    vertex = guide.approach()
    if vertex.optimal:
        return Outcome("optimal", vertex, vertex.prices.dual)
    if vertex.violations:
        _log.info("deciding feasibility")
        relaxed = _optimum(elastic_form(form), deadline)
        if relaxed.value > 0:
            return Outcome("infeasible", relaxed, relaxed.prices.dual)
        vertex = Vertex(form, without_elastics(form, relaxed.basis), deadline)
    if not vertex.optimal:
        _log.info("looking for a ray")
        steepest = _optimum(recession_form(form), deadline)
        if steepest.value < 0:
            return Outcome("unbounded", vertex, steepest.point.structural)
    return _finish(guide.refine(vertex))


def _optimum(form: Form, deadline: Deadline) -> Vertex:
    """Solve a form that is known to have an optimum."""
    return _finish(Guide(form, deadline).approach()).vertex


def _finish(vertex: Vertex) -> Outcome:
    if not vertex.optimal:
        _log.info("pivoting exactly")
    return pivot_to_end(vertex)


def _multipliers(form: Form, dual: Exact, divisor: int) -> tuple[Fraction, ...]:
    return fractions(product(dual, form.row_scales), divisor)
