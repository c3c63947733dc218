"""The leximin point of one part of the problem, solved again as lemmas arrive.

On a large part, most choices lead to a resource that people who are worse off fill, and a guess
puts those edges to sleep. The rest falls into small blocks. Each sleeping edge is then priced
exactly against the stages, and woken unless the first stage to touch it rules it out. Only blocks
that gain an edge or a lemma are solved again.
"""

import logging

from flint import fmpq

from certify.core.loads import mark
from certify.fairness.ideal.guess import likely_edges
from certify.fairness.ideal.ladder import Ladder
from certify.fairness.problem import Ideal, Problem, Stage
from certify.lp.limit import Limit

log = logging.getLogger("certify")

_GUESS_FROM = 1500
_FLOAT_RANGE = 10**30


class Relaxation:
    def __init__(self, problem: Problem, edges: list[int]) -> None:
        self.problem, self.edges = problem, edges
        self._asleep = _unlikely(problem, edges) if len(edges) >= _GUESS_FROM else set()
        self._ladders: dict[tuple[int, ...], Ladder] = {}

    def solve(self, limit: Limit) -> Ideal:
        while True:
            awake = [edge for edge in self.edges if edge not in self._asleep]
            ladders = {}
            for block in self.problem.groups(awake, lambda _: True):
                columns = self.problem.columns  # a lemma is always the last row of a column
                key = (max([columns[e][-1][0] for e in block if columns[e]], default=0), *block)
                ladders[key] = self._ladders.get(key) or Ladder(self.problem, block, limit)
            self._ladders = ladders
            stages = _in_order(list(ladders.values()))
            if not (woken := self._woken(stages)):
                return _ideal(list(ladders.values()), stages, limit)
            log.debug("waking %d edges", len(woken))
            self._asleep -= woken

    def resume(self, ideal: Ideal, sure: fmpq, limit: Limit) -> Ideal:
        """`solve`, where a lottery is known to reach every level of `ideal` up to `sure`."""
        if self._asleep:
            return self.solve(limit)
        known = [stage for stage in ideal.stages if stage.level <= sure]
        ladders = [Ladder(self.problem, self.edges, limit, known)]
        return _ideal(ladders, _in_order(ladders), limit)

    def _woken(self, stages: list[Stage]) -> set[int]:
        problem, never = self.problem, len(stages)
        priced: dict[int, int] = {}
        weighted: dict[int, int] = {}
        for place in reversed(range(never if self._asleep else 0)):
            priced.update(dict.fromkeys(stages[place].rows, place))
            weighted.update(dict.fromkeys(stages[place].people, place))
        woken = set()
        for edge in self._asleep:
            [(person, worth)], column = problem.owners[edge], problem.columns[edge]
            if min([priced.get(row, never) for row, _ in column]) >= weighted[person]:
                stage = stages[weighted[person]]
                price = sum([stage.rows[row] * d for row, d in column if row in stage.rows])
                if price <= stage.people[person] * worth:
                    woken.add(edge)
        return woken


def _unlikely(problem: Problem, edges: list[int]) -> set[int]:
    """Guessing needs people who have edges of their own, and numbers that floats can hold."""
    model, wanted = problem.model, [edge for edge in edges if problem.owners[edge]]
    if problem.value is not None or len(problem.people_of(wanted)) >= len(wanted):
        return set()
    for edge in wanted:
        (_, worth), *others = problem.owners[edge]
        sizes = [worth, model.copies[edge], *(model.capacities[v] for v, _ in model.columns[edge])]
        if others or len(sizes) == 2 or max(sizes) > _FLOAT_RANGE or worth * _FLOAT_RANGE < 1:
            return set()
    return set(wanted) - likely_edges(problem, wanted)


def _in_order(ladders: list[Ladder]) -> list[Stage]:
    return sorted((s for ladder in ladders for s in ladder.stages), key=lambda s: mark(s.level))


def _ideal(ladders: list[Ladder], stages: list[Stage], limit: Limit) -> Ideal:
    point = {edge: x for ladder in ladders for edge, x in ladder.point(limit).items()}
    shares = {person: t for ladder in ladders for person, t in ladder.shares.items()}
    return Ideal(dict(sorted(point.items())), shares, stages)
