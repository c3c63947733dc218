"""Reaching the ideal point itself, and cutting it off where no lottery can.

This suits parts with too many people for a master LP. The point's edges fall into groups that never
compete, and the search for the best α runs in each group that falls short. Where it proves α below
1, its weights are an inequality that the ideal breaks.
"""

import logging
from collections import deque
from collections.abc import Generator, Iterator

from flint import fmpq

from certify.core.covers import Cover, trimmed
from certify.core.model import Point
from certify.core.packer import Layout
from certify.core.subproblem import Subproblem, rival_groups
from certify.data.rationals import exact
from certify.fairness.lemmas import knapsack_lemma, prove
from certify.fairness.lottery.knapsack import broken_inequality
from certify.fairness.part import Part
from certify.fairness.problem import Lemma
from certify.lp.inequalities import RowPool
from certify.lp.limit import Limit
from certify.search.alpha.ceiling import Ceiling
from certify.search.alpha.component import Component
from certify.search.optimum.cuts import Separator

log = logging.getLogger("certify")

_Key = tuple[tuple[int, int, int], ...]


class ByEdges:
    def __init__(self, part: Part, limit: Limit) -> None:
        self.part, self.problem, self.limit = part, part.problem, limit
        self._fitting: dict[int, Point] = {}  # by vertex: the last values that broke nothing
        self._covers: dict[_Key, Cover] = {}
        self._searches: list[Component] = []

    def tighten(self, rounds: int) -> Iterator[None]:
        """Cut the ideal by single vertices and by cliques, until it breaks none."""
        for _ in range(rounds):
            lemmas = yield from self._knapsacks()
            if not (lemmas := lemmas or (yield from self._cliques())):
                return
            self._solve_with(lemmas)
            yield

    def layout(self, limit: Limit) -> Layout:
        """The best that is known for the latest ideal. No edge has more than the ideal gives it."""
        for search in self._searches:
            alpha = min(search.cover.alpha, fmpq(1))
            if alpha > self._covers[key := _key(search.point)].alpha:
                self._covers[key] = Cover(alpha, trimmed(search.cover.layout, search.point, alpha))
        layout: Layout = {}
        for point in self._groups():
            if (key := _key(point)) not in self._covers:
                self._covers[key] = self.part.direct.cover(point, limit)
            layout |= self._covers[key].layout
        return layout

    def steps(self, rounds: int) -> Iterator[None]:
        model = self.problem.model
        while short := [point for point in self._groups() if self._covers[_key(point)].alpha < 1]:
            self._searches = [
                Component(model, point, self._covers[_key(point)], Ceiling(point), self.limit)
                for point in short
            ]
            queue = deque((search, search.steps()) for search in self._searches)
            while queue:
                search, steps = queue.popleft()
                self.limit.check()
                if search.cover.alpha < search.ceiling.alpha:
                    next(steps, None)
                    queue.append((search, steps))
                    log.info(
                        "ratio %.4f for %d edges", float(search.cover.alpha), len(search.point)
                    )
                    yield
            self.part.offer(self.layout(self.limit))
            lemmas = []
            for proof in [s.ceiling.proved[1] for s in self._searches if s.ceiling.alpha < 1]:
                weights = {
                    model.edge_numbers[e]: int(exact(g)) for e, g in proof["weights"].items()
                }
                lemmas.append((yield from self._proved(weights, int(exact(proof["bound"])))))
            if lemmas:
                self._solve_with(lemmas)
                yield from self.tighten(rounds)
                self.part.offer(self.layout(self.limit))

    def _groups(self) -> list[Point]:
        point = self.part.ideal.point
        groups = rival_groups(self.problem.model, list(point))
        return [{edge: point[edge] for edge in group} for group in groups]

    def _solve_with(self, lemmas: list[Lemma]) -> None:
        log.info("solving the LP again, with %d more lemmas", len(lemmas))
        for lemma in lemmas:
            self.problem.add(lemma)
        self.part.ideal = self.part.relaxation.solve(self.limit)

    def _knapsacks(self) -> Generator[None, None, list[Lemma]]:
        model, point, lemmas = self.problem.model, self.part.ideal.point, []
        for vertex, row in model.rows_of(point).items():
            if model.capacities[vertex] == 1:
                continue
            self.limit.check()
            values = {edge: point[edge] for edge, _ in row}
            if self._fitting.get(vertex) == values:
                continue
            if (broken := broken_inequality(model, vertex, values)) is None:
                self._fitting[vertex] = values
            else:
                lemma = knapsack_lemma(self.part.twins, vertex, *broken)
                lemmas.append(lemma or (yield from self._proved(*broken)))
        return lemmas

    def _cliques(self) -> Generator[None, None, list[Lemma]]:
        if self.part.is_stars:
            return []
        problem, point = Subproblem(self.problem.model, self.part.edges), self.part.ideal.point
        values = [float(min(point.get(edge, 0), 1)) for edge in problem.edges]
        seeds = [place for place, x in enumerate(values) if 0 < x < 1]
        lemmas = []
        for clique in Separator(RowPool(problem), self.limit).cliques(values, seeds):
            weights = {problem.edges[place]: 1 for place in sorted(clique)}
            lemmas.append((yield from self._proved(weights, 1)))
        return lemmas

    def _proved(self, weights: dict[int, int], bound: int) -> Generator[None, None, Lemma]:
        lemma = yield from prove(self.part.twins, weights, bound, self.limit)
        if not isinstance(lemma, Lemma):
            raise ArithmeticError("a solution passes a bound that was proved")
        return lemma


def _key(point: Point) -> _Key:
    return tuple([(edge, int(x.p), int(x.q)) for edge, x in point.items()])
