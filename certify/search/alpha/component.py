"""Raising α on one component of the point, by the cheapest means first.

1. First fit, in several orders, placing each edge leftmost or after its latest neighbour.
2. A quick bound from equal weights on a clique, or on a point with a single value.
3. The slot search, in which α rises until prices run away. The dearest edges join the core.
4. Column generation on the core alone. Its dual is the weight vector of the proof, and a tree
   either shows that no solution beats the master's, or yields a further column.
5. The slot search fits the other edges around the core's exact lottery. If it succeeds, the bounds
   meet. If not, the core grows and the search returns to step 3.

A small component is its own core from the start. Once a core is too large to be solved quickly,
a population of solutions gives a rough lottery, and the most crowded edges a rough ceiling.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from flint import fmpq

from certify.core.covers import Cover, simplest_between, trimmed
from certify.core.model import Model, Point
from certify.core.packer import Layout
from certify.core.subproblem import Subproblem, rival_groups
from certify.data.errors import AlphaNotReached
from certify.lp.inequalities import RowPool
from certify.lp.limit import Limit
from certify.search.alpha.ceiling import Ceiling, weighted_tree
from certify.search.alpha.crowds import crowd_ceilings
from certify.search.alpha.first_fit import attempts
from certify.search.alpha.generation import Generation
from certify.search.alpha.population import population_cover
from certify.search.alpha.slots import Slots
from certify.search.optimum.cuts import Separator

_SMALL = 40
"""Up to this many edges, column generation takes them all at once."""
_SMALL_CORE = 80
_EVEN = 5000
_BISECTIONS = 6
_FIRST_RISE, _LAST_RISE = fmpq(1, 25), fmpq(1, 1000)
_PATIENCE = 30


class Component:
    """`steps` raises `cover` and lowers the shared ceiling. The caller stops it when they meet.

    The best α is mostly fixed by a few edges. So column generation works only on a `core` of the
    edges that gave the slot search trouble. The core's best α is a ceiling, and the slot search
    then tries to fit the other edges around the core's lottery. If it fails, the core grows.
    """

    def __init__(
        self, model: Model, point: Point, cover: Cover, ceiling: Ceiling, limit: Limit
    ) -> None:
        self.model, self.point, self.ceiling, self.limit = model, point, ceiling, limit
        self.cover = cover
        self.core: set[int] = set()
        self.pinned: set[int] = set()
        self.solved: dict[tuple[int, ...], Generation] = {}
        self.rise = _FIRST_RISE

    def steps(self) -> Iterator[None]:
        self._fit_at_ceiling()
        yield
        if len(self.point) <= _EVEN and len(set(self.point.values())) == 1:
            yield from self._try_equal_weights(list(self.point))
        if len(self.point) > _SMALL:
            yield from self._bisect()
            problem = Subproblem(self.model, self.point)
            if clique := self._heaviest_clique(problem):
                yield from self._try_equal_weights(clique)
            yield from self._work_on_core(problem)
        whole = self._generation(list(self.point))
        for _ in whole.run():
            self._keep(whole.cover)
            yield
        self._keep(whole.cover)

    def _keep(self, cover: Cover) -> None:
        if cover.alpha > self.cover.alpha:
            self.cover = cover

    def _fit(self, alpha: fmpq, tries: int | None = None) -> bool:
        for attempt in islice(attempts(self.model, self.point), tries):
            with suppress(AlphaNotReached):
                self._keep(Cover(alpha, attempt(alpha, self.limit)))
                return True
        return False

    def _fit_at_ceiling(self) -> bool:
        """First fit makes the shortest certificates, so it gets the first try at each ceiling."""
        return self._fit(self.ceiling.alpha, None if len(self.point) <= _EVEN else 1)

    def _try_equal_weights(self, edges: list[int]) -> Iterator[None]:
        """A quick ceiling, for a clique or for a point with one value, as on a cycle or a plane."""
        tree = weighted_tree(self.model, dict.fromkeys(edges, 1), {}, self.limit)
        tree.start()
        self.ceiling.offer(tree)
        yield
        self._fit_at_ceiling()
        yield

    def _heaviest_clique(self, problem: Subproblem) -> list[int]:
        values = [1.0 if x >= 1 else float(x) for x in self.point.values()]
        cliques = Separator(RowPool(problem), self.limit).cliques(values, range(len(values)))
        best = max(cliques, key=lambda clique: sum(values[edge] for edge in clique), default=[])
        return [problem.edges[edge] for edge in best]

    def _bisect(self) -> Iterator[None]:
        high = self.ceiling.alpha
        for _ in range(_BISECTIONS):
            alpha = self._above((min(high, self.ceiling.alpha) - self.cover.alpha) / 2)
            if not self._fit(alpha, 1):
                high = alpha
            yield

    def _above(self, rise: fmpq) -> fmpq:
        """A short α that is about `rise` above the cover's, and not above the ceiling."""
        middle = self.cover.alpha + rise
        return min(simplest_between(middle - rise / 4, middle + rise / 4), self.ceiling.alpha)

    def _work_on_core(self, problem: Subproblem) -> Iterator[None]:
        """Alternate between the two bounds, until the core is most of the component."""
        slots = Slots(problem, self.point, self.limit)
        rough = self._rough_bounds(problem)
        while True:
            patience = _PATIENCE + len(self.core)
            yield from self._climb(slots, patience)
            self._widen(slots)
            if len(self.core) > _SMALL_CORE:  # the exact work gets slow, so finish the quick work
                yield from rough
                while self.rise >= _LAST_RISE:
                    yield from self._climb(slots, patience)
            if 4 * len(self.core) > 3 * len(self.point):
                return
            before = self.ceiling.alpha
            parts = list(map(tuple, rival_groups(self.model, sorted(self.core))))
            self.solved = {p: self.solved.get(p) or self._generation(list(p)) for p in parts}
            for generation in self.solved.values():
                yield from generation.run()
            yield
            if not (self.ceiling.alpha < before and self._fit_at_ceiling()):
                self._extend(problem, patience)
            yield

    def _rough_bounds(self, problem: Subproblem) -> Iterator[None]:
        self._keep(population_cover(problem, self.point, self.limit) or self.cover)
        yield
        yield from crowd_ceilings(problem, self.point, self.ceiling, self.limit)

    def _climb(self, slots: Slots, patience: int) -> Iterator[None]:
        """Raise α step by step until the slot search fails, and halve the step for next time."""
        while True:
            alpha = self._above(max(self.rise, _LAST_RISE))
            if not (layout := slots.reach(alpha, patience)):
                self.rise = min(self.rise, alpha - self.cover.alpha) / 2
                return
            self._keep(Cover(alpha, layout))
            yield

    def _widen(self, slots: Slots) -> None:
        """Add the edges that were in the most trouble: at least a few, and never very many."""
        size = len(self.core)
        troubled = slots.troubled()
        new = [edge for edge in troubled if edge not in self.core]
        if not new:
            new = [edge for edge in slots.troubled(size + 2 + size // 8) if edge not in self.core]
            del new[2 + size // 8 :]
        self.core.update(new[: _SMALL + size // 4])

    def _generation(self, edges: list[int]) -> Generation:
        problem = Subproblem(self.model, edges)
        return Generation(problem, self.point, self.cover, self.ceiling, self.limit)

    def _extend(self, problem: Subproblem, patience: int) -> None:
        """Try to fit the other edges around the core's lotteries, at the ceiling."""
        alpha = self.ceiling.alpha
        start: Layout = {}
        for edges, generation in self.solved.items():
            start |= trimmed(generation.cover.layout, {e: self.point[e] for e in edges}, alpha)
            if generation.cover.alpha < alpha + _LAST_RISE:
                self.pinned.update(generation.obstruction)
        slots = Slots(
            problem, self.point, self.limit, start, self.pinned, fine=len(self.core) > _SMALL
        )
        if layout := slots.reach(alpha, patience):
            self._keep(Cover(alpha, layout))
        else:
            if len(troubled := slots.troubled()) <= _SMALL:  # a second tight spot, not a crowd
                self.pinned.update(self.core.intersection(troubled))
            self._widen(slots)
