"""Reaching an ideal's shares by column generation, and lowering the ideal where none can.

First all shares rise together, which gives the best ratio for this ideal. If that stops short of
1, the levels are reached one by one. The dual at the first level out of reach is a lemma, and with
it the LP's level is exactly the one that was reached, so each lemma settles a level for good.
"""

import logging
from collections.abc import Generator, Iterator
from random import Random

from flint import fmpq

from certify.core.covers import side_by_side
from certify.core.model import Solution, to_fraction, whole_multiples
from certify.core.packer import Layout
from certify.fairness.columns.master import Answer, Estimate, Goal, Master, bounded
from certify.fairness.columns.pricing import Pricer
from certify.fairness.lemmas import prove
from certify.fairness.part import Part
from certify.fairness.problem import VALUE, Ideal, Lemma
from certify.lp.limit import Limit

log = logging.getLogger("certify")

_GRID = 1 << 40
_TOLERANCE = 1e-8


class ByPeople:
    def __init__(self, part: Part, limit: Limit) -> None:
        self.part, self.problem, self.limit = part, part.problem, limit
        problem, model = part.problem, part.problem.model
        scales = {
            person: t or fmpq(max(problem.wants[person].values()))
            for person, t in part.ideal.shares.items()
        }
        scales[VALUE] = fmpq(max([1, *(abs(model.weights[edge]) for edge in part.edges)]))
        self.master = Master(problem, scales, part.start)
        self.pricer = Pricer(model, part.edges, limit)
        self.kept = {} if problem.value is None else {VALUE: problem.value}
        # Where only optimal solutions are of use, their weight goes before any price.
        self.optimal_only = problem.value == problem.worth(part.start)
        self.random = Random(0).random
        self._worths = [
            [
                (row, bounded(a / scales[row]))
                for row, a in (*problem.owners[e], (VALUE, model.weights[e]))
            ]
            for e in part.edges
        ]

    def steps(self) -> Iterator[None]:
        part = self.part
        answer = yield from self._approach(self._together(part.ideal), "ratio")
        part.offer(side_by_side(answer.lottery))
        sure, known = fmpq(0), fmpq(-1)
        while answer.progress < 1 or part.best is None or part.best.ratio < 1:
            shares = part.ideal.shares
            level = min((t for t in shares.values() if t > sure), default=sure)
            floors, targets = ({p: min(t, top) for p, t in shares.items()} for top in (sure, level))
            aim = f"{sum(t <= sure for t in shares.values())} of {len(shares)} settled; next level"
            answer = yield from self._approach(Goal(floors | self.kept, targets | self.kept), aim)
            part.offer(side_by_side(answer.lottery))
            if answer.progress == 1:
                sure = known = level
            elif isinstance(found := (yield from self._prove(answer)), Lemma):
                self.problem.add(found)
                part.ideal = part.relaxation.resume(part.ideal, known, self.limit)
                part.offer(side_by_side(answer.lottery))
            else:
                self.master.insist(found)
            yield
        yield from self._gain_weight(part.ideal, self.problem.worth(part.best.marginals))

    def salvage(self) -> Layout:
        """The best ratio for the latest ideal, from the solutions found so far.

        The master is a new one, for the old one's solver may have been stopped in mid-stride.
        """
        master = Master(self.problem, self.master.scales, self.part.start)
        master.add(self.master.solutions)
        master.aim(self._together(self.part.ideal))
        master.estimate(Limit())
        return side_by_side(master.solve(Limit()).lottery)

    def _together(self, ideal: Ideal) -> Goal:
        return Goal(dict.fromkeys(ideal.shares, fmpq(0)) | self.kept, ideal.shares | self.kept)

    def _gain_weight(self, ideal: Ideal, value: fmpq) -> Iterator[None]:
        """With the shares fixed, go towards the ideal's weight, which no such lottery exceeds."""
        if value < (most := self.problem.worth(ideal.point)):
            goal = Goal({**ideal.shares, VALUE: value}, {**ideal.shares, VALUE: most})
            answer = yield from self._approach(goal, "gaining weight")
            self.part.offer(side_by_side(answer.lottery))

    def _approach(self, goal: Goal, aim: str) -> Generator[None, None, Answer]:
        """Add solutions until the floats see the goal reached, or no way on."""
        self.master.aim(goal)
        while (found := self.master.estimate(self.limit)) and found.progress < 1 - _TOLERANCE:
            log.info("%s: %.4f", aim, found.progress)
            if not self.master.add(self._better(found)):
                break
            yield
        return self.master.solve(self.limit)

    def _better(self, found: Estimate) -> list[Solution]:
        prices, problem, edges = found.prices, self.problem, self.part.edges
        worths = [sum([prices.get(row, 0) * a for row, a in own]) for own in self._worths]
        unit = (max(worths) if max(worths) > 0 else 1) / _GRID
        weights, enough = self._with_bonus(
            [round(worth / unit) for worth in worths], round((found.enough + _TOLERANCE) / unit)
        )

        def spare() -> list[int]:
            keys = {
                place: min([found.surplus[p] for p, _ in problem.owners[edge]], default=1e9)
                + self.random() / 100
                for place, edge in enumerate(edges)
                if VALUE not in self.master.goal.floors or problem.model.weights[edge] >= 0
            }
            return sorted(keys, key=keys.__getitem__)

        return self.pricer.better(weights, enough, spare)

    def _with_bonus(self, weights: list[int], bound: int) -> tuple[list[int], int]:
        if self.optimal_only:
            own = [self.problem.model.weights[edge] for edge in self.part.edges]
            bonus = 2 * max(*weights, 1)
            weights = [weight + bonus * c for weight, c in zip(weights, own, strict=True)]
            bound += bonus * int(self.kept[VALUE].p)
        return [max(weight, 0) for weight in weights], bound

    def _prove(self, answer: Answer) -> Generator[None, None, Lemma | Solution]:
        problem, prices, edges = self.problem, answer.prices, self.part.edges
        worths = [
            sum([prices[p] * a for p, a in problem.owners[edge] if p in prices], fmpq())
            + prices.get(VALUE, 0) * problem.model.weights[edge]
            for edge in edges
        ]
        *whole, enough = whole_multiples([to_fraction(w) for w in (*worths, answer.enough)])[1]
        weights, bound = self._with_bonus(whole, enough)
        positive = {edge: weight for edge, weight in zip(edges, weights, strict=True) if weight}
        return (yield from prove(self.part.twins, positive, bound, self.limit))
