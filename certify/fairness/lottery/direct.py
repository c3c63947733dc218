"""The quick ways to pack a point, and iterative packing's guarantee behind them."""

from contextlib import suppress
from functools import cached_property

from flint import fmpq

from certify.core.covers import Cover, reached
from certify.core.model import Point
from certify.core.packer import Layout
from certify.data.errors import AlphaNotReached
from certify.fairness.lottery.stars import star_lottery
from certify.fairness.problem import Problem
from certify.lp.limit import Limit
from certify.methods import Choice
from certify.methods.method import Method, TooLargeToSplit
from certify.search.alpha.first_fit import attempts


class Direct:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._choice = Choice(problem.model, None)

    @cached_property
    def method(self) -> Method:
        return self._choice.best()

    def cover(self, point: Point, limit: Limit) -> Cover:
        """A lottery with marginals of at most `point`, and at least the guaranteed part of it."""
        stars = star_lottery(self.problem, point)
        found = Cover(fmpq(0), {}) if stars is None else Cover(reached(stars, point), stars)
        if stars is None and (layout := self._first_fit(point, fmpq(1), limit)) is not None:
            return Cover(fmpq(1), layout)
        if found.alpha == 1 or found.alpha >= self.method.alpha:
            return found
        return max(found, self._guaranteed(point, limit), key=lambda cover: cover.alpha)

    def _guaranteed(self, point: Point, limit: Limit) -> Cover:
        alpha, anywhere = self.method.alpha, self._choice.best_anywhere()
        if alpha > anywhere.alpha_anywhere:
            if alpha < 1 and (layout := self._first_fit(point, alpha, limit)) is not None:
                return Cover(alpha, layout)
            with suppress(TooLargeToSplit):
                return Cover(alpha, self.method.build_by_splitting(point, alpha))
        return Cover(anywhere.alpha_anywhere, anywhere.build(point, anywhere.alpha_anywhere))

    def _first_fit(self, point: Point, alpha: fmpq, limit: Limit) -> Layout | None:
        for attempt in attempts(self.problem.model, point):
            with suppress(AlphaNotReached):
                return attempt(alpha, limit)
        return None
