"""Edges and people that have nothing to do with any others, and the best found for them."""

from functools import cached_property
from typing import NamedTuple

from flint import fmpq

from certify.core.layouts import mix
from certify.core.model import Point, Solution
from certify.core.packer import Layout
from certify.fairness.ideal.relaxation import Relaxation
from certify.fairness.lottery.direct import Direct
from certify.fairness.lottery.tracks import width
from certify.fairness.problem import Ideal
from certify.fairness.twins import Twins
from certify.lp.limit import Limit


class Candidate(NamedTuple):
    """A lottery, and an ideal of which it gives everyone at least `ratio`."""

    ratio: fmpq
    ideal: Ideal
    layout: Layout
    marginals: Point


class Part:
    """`ideal` and `best` are replaced whole, so a search can be stopped at any moment.

    `start` is a solution that has the value to be kept, if there is one.
    """

    def __init__(self, twins: Twins, direct: Direct, edges: list[int], start: Solution) -> None:
        self.twins, self.problem, self.direct = twins, twins.problem, direct
        self.edges, self.start = edges, start
        self.relaxation = Relaxation(self.problem, edges)
        self.ideal = self.relaxation.solve(Limit())
        self.best: Candidate | None = None

    @cached_property
    def is_stars(self) -> bool:
        """Whether each edge uses one resource at most, beside its own person's vertex."""
        columns, own = self.problem.model.columns, self.problem.own_vertex
        return all(len(columns[edge]) <= 1 + (edge in own) for edge in self.edges)

    @property
    def reached(self) -> bool:
        """Whether the lottery has the ideal's shares and its weight, so that none is better."""
        best, worth = self.best, self.problem.worth
        return bool(best and best.ratio == 1 and worth(best.marginals) == worth(best.ideal.point))

    def offer(self, layout: Layout, ideal: Ideal | None = None) -> None:
        """Keep a lottery unless its ratio is worse. If it lacks value, mix in enough of `start`."""
        problem, ideal = self.problem, ideal or self.ideal
        marginals = {edge: width(spans) for edge, spans in layout.items()}
        if problem.value is not None and (worth := problem.worth(marginals)) < problem.value:
            share = (problem.value - worth) / (problem.worth(self.start) - worth)
            sure = {edge: [(fmpq(0), fmpq(1), count)] for edge, count in self.start.items()}
            layout = mix([(share, sure), *([(1 - share, layout)] if share < 1 else [])])
            marginals = {edge: width(spans) for edge, spans in layout.items()}
        ratios = [problem.share(p, marginals) / t for p, t in ideal.shares.items() if t]
        found = Candidate(min([fmpq(1), *ratios]), ideal, layout, marginals)
        if self.best is None or found.ratio >= self.best.ratio:
            self.best = found
