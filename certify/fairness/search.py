"""The loop between ideals and lotteries, over all parts, within the time limit."""

import logging
from collections import deque
from collections.abc import Iterator

from certify.core.model import Solution
from certify.core.subproblem import binding_rows
from certify.fairness.by_edges import ByEdges
from certify.fairness.by_people import ByPeople
from certify.fairness.lottery.direct import Direct
from certify.fairness.lottery.filling import filled
from certify.fairness.part import Candidate, Part
from certify.fairness.twins import Twins
from certify.lp.limit import Limit

log = logging.getLogger("certify")

_FEW_PEOPLE, _FEW_WITH_VALUE = 200, 1000
"""Up to this many, a part goes to column generation, which alone can hold a value exactly."""
_STAR_ROUNDS, _ROUNDS, _FEW_ROUNDS = 60, 12, 2
"""Of quick lemmas before a search. With one resource to a choice, they are mostly all it takes."""


def fairest(twins: Twins, start: Solution, seconds: float) -> list[Candidate]:
    """The best lottery of each part. `seconds` count from the first ideal on."""
    problem, model = twins.problem, twins.problem.model
    useful = [e for e, weight in enumerate(model.weights) if weight > 0 or problem.owners[e]]
    if problem.value is None:
        groups = problem.groups(useful, binding_rows(model, useful).__contains__)
    else:
        groups = [useful]
    log.info("solving the LP for the fairest point")
    direct = Direct(problem)
    parts = [Part(twins, direct, edges, start) for edges in sorted(groups, key=len)]
    limit = Limit(seconds)
    searches = [_Search(part, limit) for part in parts]
    with limit.stopping("the lottery is the fairest found so far"):
        queue = deque(search.steps() for search in searches)
        while queue:
            limit.check()
            if next(steps := queue.popleft(), False) is None:
                queue.append(steps)
    return [search.result() for search in searches]


class _Search:
    def __init__(self, part: Part, limit: Limit) -> None:
        self.part, self.limit = part, limit
        self.by_edges = ByEdges(part, limit)
        self.by_people: ByPeople | None = None

    def steps(self) -> Iterator[None]:
        part, free = self.part, self.part.problem.value is None
        few = len(part.ideal.shares) <= (_FEW_PEOPLE if free else _FEW_WITH_VALUE)
        rounds = _STAR_ROUNDS if part.is_stars else _FEW_ROUNDS if few else _ROUNDS
        log.info("looking for a lottery that reaches the ideal")
        if part.is_stars or free or not few:
            yield from self.by_edges.tighten(rounds)
        part.offer(self.by_edges.layout(self.limit))
        if part.reached:
            return
        yield
        if few:
            self.by_people = ByPeople(part, self.limit)
            steps = self.by_people.steps()
        else:
            steps = self.by_edges.steps(rounds)
        yield from steps

    def result(self) -> Candidate:
        """Whatever the search was doing, its work so far as a lottery that wastes nothing."""
        part = self.part
        if part.best is None or part.best.ratio < 1:
            part.offer(
                self.by_people.salvage() if self.by_people else self.by_edges.layout(Limit())
            )
        if part.best is None:
            raise ArithmeticError("a lottery was offered and not kept")
        if part.best.ratio < 1:
            ideal = part.best.ideal
            part.offer(filled(part.problem, part.edges, part.best.layout, ideal), ideal)
        return part.best
