"""The main job: from an instance to a checked certificate."""

import logging
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import partial
from typing import Any, Literal

from flint import fmpq

from certify.api.arguments import require_instance
from certify.api.assembly import assemble
from certify.core.given_point import as_alpha, feasible_point
from certify.core.insertions import given_order
from certify.core.layouts import to_lottery
from certify.core.model import Model, Point, to_fraction
from certify.core.replay import NOTE, trace_note
from certify.data.certificate import Certificate
from certify.data.errors import AlphaNotReached, InputError
from certify.data.instance import Instance
from certify.data.lookahead import Lookahead
from certify.data.rationals import Numeric
from certify.lp.caratheodory import sparsify
from certify.lp.limit import Limit
from certify.lp.relaxation import exact_optimum
from certify.methods import Choice
from certify.methods.construction import Construction, Packed
from certify.methods.method import Method

log = logging.getLogger("certify")


def pack(
    instance: Instance,
    *,
    method: str | None = None,
    alpha: Numeric = "guaranteed",
    point: Mapping[str, Numeric] | None = None,
    repair: bool = False,
    side: Iterable[str] | None = None,
    lp: Literal["exact", "rounded"] = "exact",
    sparse: bool = False,
    time_limit: float = 60,
    order: Iterable[str] | None = None,
    trace: bool = False,
) -> Certificate:
    """Solve the LP, and build a lottery in which each edge appears exactly α·x times on average.

    method      one of docs/methods.md; by default the one with the largest guarantee
    alpha       "guaranteed"; a number, which raises AlphaNotReached only above the guarantee; or
                "best", which searches for up to `time_limit` seconds and proves a bound
    point       your own x by edge name, in place of the LP optimum
    repair      scale an infeasible `point` down instead of refusing it
    side        the vertices that meet each edge once, for the method "bipartite"
    lp          "rounded" solves in floating point and rounds to an exactly feasible point and dual
    sparse      keep at most m + 1 solutions, for m edges in the point
    order       pack by first fit in this order of the edges, which guarantees nothing; α is by
                default the guarantee of `method`, or of the best one that is first fit
    trace       keep the order of the insertions in the certificate, for `certify.trace`

    The certificate has passed the checker, and its `report` holds the figures. Notes, such as a
    repair or a weaker guarantee, are warnings of the logger "certify".

    >>> from certify.families import projective_plane
    >>> report = pack(projective_plane(2)).report
    >>> report.alpha, report.point_value
    (Fraction(3, 7), Fraction(7, 3))
    """
    require_instance(instance, "pack")
    if lp not in ("exact", "rounded"):
        raise InputError(f"lp is {lp!r}, not 'exact' or 'rounded'")
    if repair and point is None:
        raise InputError("there is no point to repair")
    if side is not None and method not in (None, "bipartite"):
        raise InputError("only the method 'bipartite' takes a side")
    if order is not None and side is not None:
        raise InputError("a side is for the method 'bipartite', which takes no order")
    if order is not None and alpha == "best":
        raise InputError("the search for the best alpha keeps no order: give alpha as a number")
    if not time_limit >= 0:
        raise InputError(f"the time limit is {time_limit}, not a number of seconds")
    limit = Limit(time_limit)
    wanted = None if alpha in ("guaranteed", "best") else as_alpha(alpha)
    model = Model(instance)
    choice = Choice(model, side)
    rounded = lp == "rounded" and point is None
    chosen = _chosen(choice, method, rounded=rounded, ordered=order is not None)
    given = None if point is None else feasible_point(model, point, repair=repair)
    turns = None if order is None else given_order(model, order)

    with Lookahead(instance) as lookahead:
        log.info("solving the LP")
        x, dual = _optimum(model, lp)
        lookahead.offer(dual)
        x = x if given is None else given
        log.info("packing %d edges", len(x))
        job = Construction(model, x, order=turns, traced=trace or order is not None)
        notes = {"class": choice.instance_class(), "k": str(model.k)}
        if order is None:
            others = choice if method is None else None
            packed = _by_method(
                job, chosen, wanted, others, given=given is not None, rounded=rounded
            )
        else:
            guarantee = chosen.alpha_anywhere if rounded or given is not None else chosen.alpha
            packed = job.in_order(method or "first-fit", wanted or guarantee)
            notes["order"] = "given"
        proof = None
        if alpha == "best":
            notes["guarantee"] = str(to_fraction(packed.alpha))
            packed, proof = _at_best_alpha(job, packed, limit)
        lottery = to_lottery(model, packed.layout)
        if sparse:
            log.info("reducing %d slices", len(lottery))
            if (reduced := sparsify(lottery)) != lottery:
                lottery, packed = reduced, packed._replace(replayed=True)
        if trace:
            notes[NOTE] = trace_note(job.insertions(packed, lottery), replayed=packed.replayed)
        return assemble(
            model,
            x,
            packed.alpha,
            lottery,
            method=packed.method,
            notes=notes,
            dual=dual,
            alpha_proof=proof,
            lookahead=lookahead,
        )


def _chosen(choice: Choice, method: str | None, *, rounded: bool, ordered: bool) -> Method:
    if ordered:
        return choice.first_fit(method)
    if method is None:
        return choice.best_anywhere() if rounded and choice.side is None else choice.best()
    chosen = choice.named(method)
    if rounded and not chosen.alpha_anywhere:
        raise InputError(f"the method {method!r} needs an extreme point, and a rounded LP has none")
    return chosen


def _by_method(
    job: Construction,
    method: Method,
    wanted: fmpq | None,
    others: Choice | None,
    *,
    given: bool,
    rounded: bool,
) -> Packed:
    """Run the method. Only if it was not named are there `others` to take over from it."""
    try:
        if given:
            return job.at_any_point(method, wanted, others)
        return job.by_method(method, wanted or (method.alpha_anywhere if rounded else method.alpha))
    except AlphaNotReached:
        if others is None or wanted is None:
            raise
        from certify.search.alpha.first_fit import try_alpha

        first_fit = partial(try_alpha, job.model, job.point, wanted)
        return job.run("first-fit", wanted, first_fit, replayed=True)


def _at_best_alpha(job: Construction, start: Packed, limit: Limit) -> tuple[Packed, dict[str, Any]]:
    from certify.search.alpha.best_alpha import best_alpha

    alpha, layout, proof = best_alpha(job.model, job.point, start.alpha, start.layout, limit=limit)
    return start if alpha == start.alpha else Packed("search", alpha, layout, replayed=True), proof


def _optimum(model: Model, lp: str) -> tuple[Point, dict[str, Fraction]]:
    if lp == "exact":
        return exact_optimum(model)
    from certify.lp.rounded_optimum import rounded_optimum

    return rounded_optimum(model)
