"""Running a method, or the user's own order, at one point: which α, and what a failure does."""

import logging
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from flint import fmpq

from certify.core.insertions import edge_by_edge, failed_trace, insertions_of, pack_as_ordered
from certify.core.layouts import to_lottery
from certify.core.model import Model, Point
from certify.core.packer import Blocked, Layout
from certify.core.replay import Insertion
from certify.data.errors import InputError
from certify.data.lottery import Lottery
from certify.methods import Choice
from certify.methods.method import Method, TooLargeToSplit

log = logging.getLogger("certify")


class Packed(NamedTuple):
    method: str
    alpha: fmpq
    layout: Layout
    replayed: bool  # whether the layout is other than one run of insertions


class Construction:
    """One point to pack. With `traced`, a failure carries the steps that led to it."""

    def __init__(
        self, model: Model, point: Point, *, order: list[int] | None, traced: bool
    ) -> None:
        self.model, self.point, self.order, self.traced = model, point, order, traced

    def by_method(self, method: Method, alpha: fmpq) -> Packed:
        build = partial(method.build, self.point, alpha)
        return self.run(method.name, alpha, build, replayed=not method.inserts)

    def in_order(self, name: str, alpha: fmpq) -> Packed:
        build = partial(pack_as_ordered, self.model, self.point, alpha, self.order or [])
        return self.run(name, alpha, build, replayed=False)

    def at_any_point(self, method: Method, wanted: fmpq | None, others: Choice | None) -> Packed:
        """Split a point that is not extreme. Past the limits, lower α or take one of `others`."""
        alpha = wanted or method.alpha
        if alpha <= method.alpha_anywhere or method.alpha == method.alpha_anywhere:
            return self.by_method(method, alpha)
        build = partial(method.build_by_splitting, self.point, alpha)
        replayed = not (self.traced and method.inserts) or method.splits(self.point)
        try:
            return self.run(method.name, alpha, build, replayed=replayed)
        except TooLargeToSplit as error:
            reason = str(error)
        if not method.alpha_anywhere and others is None:
            raise InputError(
                f"the method {method.name!r} needs an extreme point, and {reason}. "
                "Name no method, to get the best one that takes any point"
            )
        fallback = others.best_anywhere() if others and not method.alpha_anywhere else method
        log.warning(
            "%s. The guarantee %s of %r falls back to %s, that of %r at any point",
            *(reason, method.alpha, method.name, fallback.alpha_anywhere, fallback.name),
        )
        return self.by_method(fallback, wanted or fallback.alpha_anywhere)

    def run(self, name: str, alpha: fmpq, build: Callable[[], Layout], *, replayed: bool) -> Packed:
        try:
            return Packed(name, alpha, build(), replayed)
        except Blocked as failure:
            if self.traced:
                lottery = to_lottery(self.model, failure.layout)
                done = self.insertions(Packed(name, alpha, failure.layout, replayed), lottery)
                failure.trace = failed_trace(self.model, alpha, done, failure, replayed=replayed)
            raise

    def insertions(self, packed: Packed, lottery: Lottery) -> list[Insertion]:
        """The steps of the `lottery` that was made of `packed`."""
        if packed.replayed:
            return edge_by_edge(self.model, packed.layout, lottery)
        last = self.order is None
        return insertions_of(self.model, self.point, packed.alpha, packed.layout, whole_last=last)
