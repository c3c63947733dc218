"""The main job: from an instance to a checked certificate."""

import logging
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Literal, NamedTuple

from flint import fmpq

from certify.api.arguments import require_instance
from certify.api.assembly import assemble
from certify.core.given_point import as_alpha, feasible_point
from certify.core.layouts import to_lottery
from certify.core.model import Model, Point, to_fraction
from certify.core.packer import Layout
from certify.data.certificate import Certificate
from certify.data.errors import AlphaNotReached, InputError
from certify.data.instance import Instance
from certify.data.rationals import Numeric
from certify.lp.caratheodory import sparsify
from certify.lp.relaxation import exact_optimum
from certify.methods import Choice
from certify.methods.method import Method, TooLargeToSplit

log = logging.getLogger("certify")


class _Packed(NamedTuple):
    method: str
    alpha: fmpq
    layout: Layout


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
    if not time_limit >= 0:
        raise InputError(f"the time limit is {time_limit}, not a number of seconds")
    wanted = None if alpha in ("guaranteed", "best") else as_alpha(alpha)
    model = Model(instance)
    choice = Choice(model, side)
    rounded = lp == "rounded" and point is None
    if method is None:
        chosen = choice.best_anywhere() if rounded else choice.best()
    else:
        chosen = choice.named(method)
    if rounded and not chosen.alpha_anywhere:
        raise InputError(f"the method {method!r} needs an extreme point, and a rounded LP has none")
    given = None if point is None else feasible_point(model, point, repair=repair)

    log.info("solving the LP")
    x, dual = _optimum(model, lp)
    x = x if given is None else given
    log.info("packing %d edges", len(x))
    try:
        if given is not None:
            packed = _at_given_point(chosen, choice, x, wanted)
        else:
            packed = _build(
                chosen, x, wanted or (chosen.alpha_anywhere if rounded else chosen.alpha)
            )
    except AlphaNotReached:
        if method is not None or wanted is None:
            raise
        from certify.search.alpha.first_fit import try_alpha

        packed = _Packed("first-fit", wanted, try_alpha(model, x, wanted))

    notes = {"class": choice.instance_class(), "k": str(model.k)}
    name, reached, layout = packed
    proof = None
    if alpha == "best":
        from certify.search.alpha.best_alpha import best_alpha

        reached, layout, proof = best_alpha(model, x, reached, layout, time_limit=time_limit)
        name = name if reached == packed.alpha else "search"
        notes["guarantee"] = str(to_fraction(packed.alpha))
    lottery = to_lottery(model, layout)
    if sparse:
        log.info("reducing %d slices", len(lottery))
        lottery = sparsify(lottery)
    return assemble(
        model, x, reached, lottery, method=name, notes=notes, dual=dual, alpha_proof=proof
    )


def _optimum(model: Model, lp: str) -> tuple[Point, dict[str, Fraction]]:
    if lp == "exact":
        return exact_optimum(model)
    from certify.lp.rounded_optimum import rounded_optimum

    return rounded_optimum(model)


def _build(method: Method, point: Point, alpha: fmpq) -> _Packed:
    return _Packed(method.name, alpha, method.build(point, alpha))


def _at_given_point(method: Method, choice: Choice, point: Point, wanted: fmpq | None) -> _Packed:
    """Pack a point that may not be extreme: split it if need be, or fall back and say so."""
    alpha = wanted or method.alpha
    if alpha <= method.alpha_anywhere or method.alpha == method.alpha_anywhere:
        return _build(method, point, alpha)
    try:
        return _Packed(method.name, alpha, method.build_by_splitting(point, alpha))
    except TooLargeToSplit as reason:
        fallback = method if method.alpha_anywhere else choice.best_anywhere()
        log.warning(
            "the point is not extreme, and %s. The guarantee %s of %r falls back to %s, "
            "that of %r at any point",
            *(reason, method.alpha, method.name, fallback.alpha_anywhere, fallback.name),
        )
        return _build(fallback, point, wanted or fallback.alpha_anywhere)
