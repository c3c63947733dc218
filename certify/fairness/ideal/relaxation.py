"""The leximin point of one part of the problem, solved again as lemmas arrive.

On a large part, most choices lead to a resource that people who are worse off fill, and a guess
puts those edges to sleep. The rest falls into small blocks. Each sleeping edge is then priced
exactly against the stages, and woken unless the first stage to touch it rules it out. Only blocks
that gain an edge or a lemma are solved again.
"""

import logging
from contextlib import suppress

from flint import fmpq

from certify.core.loads import mark
from certify.fairness.ideal.affordable import affordable_level
from certify.fairness.ideal.guess import likely_edges
from certify.fairness.ideal.ladder import Ladder
from certify.fairness.ideal.stage_lp import OutOfReach
from certify.fairness.problem import VALUE, Ideal, Problem, Stage
from certify.lp.limit import Limit

log = logging.getLogger("certify")

_GUESS_FROM = 1500
_FLOAT_RANGE = 10**30


class Relaxation:
    def __init__(self, problem: Problem, edges: list[int]) -> None:
        self.problem, self.edges = problem, edges
        self._by_blocks = len(edges) >= _GUESS_FROM and _suits_guessing(problem, edges)
        self._asleep: set[int] = set()
        self._ladders: dict[tuple[int, ...], Ladder] = {}
        wanted = [edge for edge in edges if problem.owners[edge]]
        if self._by_blocks and len(problem.people_of(wanted)) < len(wanted):
            self._asleep = set(wanted) - likely_edges(problem, wanted)

    def solve(self, limit: Limit) -> Ideal:
        """The stages are the same with a value to keep as without, until that value binds."""
        problem = self.problem
        if not self._by_blocks:
            return self._whole([], limit)
        free = self._solve_by_blocks(limit)
        if problem.value is None or problem.worth(free.point) >= problem.value:
            return free
        sure = affordable_level(problem, problem.value, self.edges, free.shares, limit)
        levels = sorted({t for t in free.shares.values() if sure is not None and t <= sure})
        back = 1
        while back <= len(levels):
            with suppress(OutOfReach):
                return self.resume(free, levels[-back], limit)
            back *= 2
        return self._whole([], limit)

    def resume(self, ideal: Ideal, sure: fmpq, limit: Limit) -> Ideal:
        """`solve`, where a lottery is known to reach every level of `ideal` up to `sure`."""
        return self._whole([stage for stage in ideal.stages if stage.level <= sure], limit)

    def _whole(self, known: list[Stage], limit: Limit) -> Ideal:
        ladders = [Ladder(self.problem, self.edges, limit, known)]
        return _ideal(ladders, _in_order(ladders), limit)

    def _solve_by_blocks(self, limit: Limit) -> Ideal:
        problem = self.problem
        while True:
            awake = [edge for edge in self.edges if edge not in self._asleep]
            ladders = {}
            for block in problem.groups(awake, lambda row: row != VALUE):
                newest = max([problem.columns[edge][-1][0] for edge in block])  # the latest lemma
                key = (newest, *block)
                ladders[key] = self._ladders.get(key) or Ladder(problem, block, limit, free=True)
            self._ladders = ladders
            stages = _in_order(list(ladders.values()))
            if not (woken := self._woken(stages)):
                return _ideal(list(ladders.values()), stages, limit)
            log.debug("waking %d edges", len(woken))
            self._asleep -= woken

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


def _suits_guessing(problem: Problem, edges: list[int]) -> bool:
    """Guessing needs people who have edges of their own, and numbers that floats can hold."""
    model = problem.model
    for edge in edges:
        worths = [worth for _, worth in problem.owners[edge]]
        sizes = [model.copies[edge], *[model.capacities[v] for v, _ in model.columns[edge]]]
        if worths[1:] or not sizes[1:] or max(*sizes, *worths) > _FLOAT_RANGE:
            return False
        if worths and worths[0] * _FLOAT_RANGE < 1:
            return False
    return True


def _in_order(ladders: list[Ladder]) -> list[Stage]:
    return sorted((s for ladder in ladders for s in ladder.stages), key=lambda s: mark(s.level))


def _ideal(ladders: list[Ladder], stages: list[Stage], limit: Limit) -> Ideal:
    point = {edge: x for ladder in ladders for edge, x in ladder.point(limit).items()}
    shares = {person: t for ladder in ladders for person, t in ladder.shares.items()}
    return Ideal(dict(sorted(point.items())), shares, stages)
