"""Column generation: the best α for some edges alone, which bounds the α of all."""

from collections.abc import Generator, Iterator
from itertools import count

from certify.core.covers import Cover, samples
from certify.core.model import Point, Solution
from certify.core.packer import Layout
from certify.core.subproblem import Subproblem
from certify.lp.limit import Limit
from certify.lp.master import Master
from certify.search.alpha.ceiling import Ceiling, weighted_tree
from certify.search.alpha.pricing import Pricer

_ROUNDS_A_PAUSE = 20


class Generation:
    """Raises `cover` on the edges of `problem`, and lowers the ceiling, until the two meet.

    If these edges turn out to fix the ceiling, `obstruction` lists those that its proof weighs.
    """

    def __init__(
        self, problem: Subproblem, point: Point, start: Cover, ceiling: Ceiling, limit: Limit
    ) -> None:
        self.problem, self.ceiling, self.limit = problem, ceiling, limit
        self.cover = start
        self.obstruction: list[int] = []
        self.master = Master(problem, point, limit)
        self.pricer = Pricer(problem, limit)
        self._seed(start.layout)

    def run(self) -> Iterator[None]:
        """Pauses now and then, so that the caller can take the cover."""
        while self.cover.alpha < self.ceiling.alpha:
            yield from self._price()
            if self.cover.alpha < self.ceiling.alpha and (missed := (yield from self._prove())):
                self.master.insist(missed)

    def _seed(self, layout: Layout) -> None:
        edges = self.problem.edges
        level = [0.0] * len(edges)
        seeds = samples(layout, edges, min(2 * len(edges), 500))
        self.master.add([self.pricer.filled(solution, level) for solution in seeds])

    def _price(self) -> Iterator[None]:
        """Add columns until the floats see no gain, or see the ceiling reached."""
        master = self.master
        enough = master.worth_one + master.worth_one // 10**7
        for turn in count(1):
            if not (answer := master.solve()):
                return
            alpha, weights, surplus = answer
            if alpha > float(self.ceiling.alpha) * (1 - 1e-9):
                self._keep(master.rounded_cover())
                return
            if turn % _ROUNDS_A_PAUSE == 0:
                self._keep(master.rounded_cover())
                yield
            if not master.add(self.pricer.better(weights, enough, surplus)):
                return

    def _prove(self) -> Generator[None, None, Solution | None]:
        """Solve the master exactly and prove it optimal, or return a solution that it lacks."""
        cover, weights, best = self.master.exact_cover()
        self._keep(cover)
        yield
        if cover.alpha >= self.ceiling.alpha:
            return None
        tree = weighted_tree(self.problem.model, weights, best, self.limit)
        value = tree.best.value
        yield from self.ceiling.lower(tree)
        if tree.best.value == value:
            self.obstruction = list(weights)
            return None
        places = {edge: number for number, edge in enumerate(self.problem.edges)}
        return {places[tree.problem.edges[edge]]: n for edge, n in tree.best.solution.items()}

    def _keep(self, cover: Cover) -> None:
        if cover.alpha > self.cover.alpha:
            self.cover = cover
