"""The quick ways to pack a point, and iterative packing's guarantee behind them."""

from contextlib import suppress
from functools import cached_property

from flint import fmpq

from certify.core.covers import Cover, reached, simplest_between
from certify.core.model import Point
from certify.data.errors import AlphaNotReached
from certify.fairness.lottery.stars import star_lottery
from certify.fairness.problem import Problem
from certify.lp.limit import Limit
from certify.methods import Choice
from certify.methods.method import Method, TooLargeToSplit
from certify.search.alpha.first_fit import attempts

_BISECTIONS = 4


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
        if stars is None:
            found = self._first_fit(point, limit)
        if found.alpha == 1 or found.alpha >= self.method.alpha:
            return found
        return max(found, self._guaranteed(point), key=lambda cover: cover.alpha)

    def _guaranteed(self, point: Point) -> Cover:
        alpha, anywhere = self.method.alpha, self._choice.best_anywhere()
        if alpha > anywhere.alpha_anywhere:
            with suppress(TooLargeToSplit):
                return Cover(alpha, self.method.build_by_splitting(point, alpha))
        return Cover(anywhere.alpha_anywhere, anywhere.build(point, anywhere.alpha_anywhere))

    def _first_fit(self, point: Point, limit: Limit) -> Cover:
        """At 1 in any of the usual orders, or else as high as the likeliest order gets."""
        tries = list(attempts(self.problem.model, point))
        for attempt in tries:
            with suppress(AlphaNotReached):
                return Cover(fmpq(1), attempt(fmpq(1), limit))
        found, low, high = Cover(fmpq(0), {}), self.method.alpha, fmpq(1)
        for _ in range(_BISECTIONS if low < 1 else 0):
            alpha = simplest_between((5 * low + 3 * high) / 8, (3 * low + 5 * high) / 8)
            try:
                found, low = Cover(alpha, tries[0](alpha, limit)), alpha
            except AlphaNotReached:
                high = alpha
        return found
