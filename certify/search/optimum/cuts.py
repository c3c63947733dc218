"""Finding roundings that a fractional point breaks: covers, odd sets and cliques."""

from collections import Counter
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache
from itertools import chain
from math import hypot

from certify.lp.inequalities import Combination, Inequality, Multipliers, RowPool
from certify.lp.limit import Limit

_MARGIN = 0.02
"""How far the point must break a cut."""
_LONG_ROW = 1000
_LARGEST_DEMAND = 1000
_LARGEST_CLIQUE = 60
_CLIQUE_SEEDS = 300


class Separator:
    def __init__(self, pool: RowPool, deadline: Limit) -> None:
        self.pool, self.problem, self.deadline = pool, pool.problem, deadline
        self._rivals = cache(self._find_rivals)

    def cuts(self, values: list[float], suggested: Iterable[Multipliers], budget: int) -> list[int]:
        """Add to the pool the deepest cuts that `budget` pays for, and return their numbers."""
        found: dict[frozenset[tuple[int, int]], Inequality] = {}
        for row in self._candidates(values, suggested, budget):
            if max(row.demands.values()) <= _LARGEST_DEMAND:
                found.setdefault(frozenset(row.demands.items()), row)
        deepest = sorted(
            found.values(), key=lambda row: -row.excess(values) / hypot(*row.demands.values())
        )
        added = []
        for row in deepest[: 50 + len(values) // 10]:
            if row.cost <= budget:
                budget -= row.cost
                added.append(self.pool.add(row))
        return added

    def _candidates(
        self, values: list[float], suggested: Iterable[Multipliers], budget: int
    ) -> Iterator[Inequality]:
        loose = [edge for edge, x in enumerate(values) if 1e-6 < x % 1 < 1 - 1e-6]
        cliques = sorted(self.cliques(values, loose), key=lambda c: -sum(values[e] for e in c))
        spent = 0
        for clique in cliques:
            self.deadline.check()
            if spent <= budget // 2:
                yield (row := self._derive_clique(clique))
                spent += row.cost
        for multipliers in chain(suggested, self._divisions(values, loose)):
            self.deadline.check()
            if cut := _tightest(self.pool.combine(multipliers), values):
                yield cut

    def _divisions(self, values: list[float], loose: list[int]) -> Iterator[Multipliers]:
        """A vertex divided by one of its demands. Rounding that gives a cover, or better."""
        problem = self.problem
        for vertex in sorted({vertex for edge in loose for vertex, _ in problem.columns[edge]}):
            if len(row := problem.rows[vertex]) <= _LONG_ROW:
                used = sorted({demand for edge, demand in row if values[edge] > 1e-6} - {1})
                for demand in used[::-1][:8]:
                    yield {vertex: Fraction(1, demand)}

    def cliques(self, values: list[float], seeds: Iterable[int]) -> Iterator[list[int]]:
        """Greedy sets of edges, any two of which exclude each other, with values above 1 in all."""
        covered: Counter[int] = Counter()
        for seed in sorted(seeds, key=lambda edge: -values[edge])[:_CLIQUE_SEEDS]:
            self.deadline.check()
            if covered[seed] >= 2:
                continue
            clique, common = [seed], set(self._rivals(seed))
            for edge in sorted(common, key=lambda edge: (covered[edge] / 99 - values[edge], edge)):
                if edge in common and len(clique) < _LARGEST_CLIQUE:
                    clique.append(edge)
                    common &= self._rivals(edge).keys()
            if len(clique) > 1 and sum(values[edge] for edge in clique) > 1 + _MARGIN:
                covered.update(clique)
                yield clique

    def _find_rivals(self, edge: int) -> dict[int, int]:
        """The edges that exclude this one, each with a vertex where they clash."""
        problem, rivals = self.problem, {}
        for vertex, demand in problem.columns[edge]:
            capacity, row = problem.capacities[vertex], problem.rows[vertex]
            if len(row) <= _LONG_ROW and (capacity == 1 or problem.copies[edge] == 1):
                for other, asked in row:
                    if demand + asked > capacity and (capacity == 1 or problem.copies[other] == 1):
                        rivals[other] = vertex
        rivals.pop(edge, None)
        return rivals

    def _derive_clique(self, clique: list[int]) -> Inequality:
        """Let one edge join at a time.

        If n edges have a row of capacity 1, then (n−1)/n of it and 1/n of each one's row with the
        newcomer ask 1 of all n+1 edges, and have a capacity below 2.
        """
        row = self.pool[number := self._pair(clique[0], clique[1])]
        for n, edge in enumerate(clique[2:], start=2):
            if edge not in row.demands:
                shares = Counter(self._pair(edge, other) for other in clique[:n])
                shares[number] += n - 1
                row = self.pool.combine({r: Fraction(k, n) for r, k in shares.items()}).rounded()
                number = self.pool.add(row)
        return row

    def _pair(self, edge: int, other: int) -> int:
        """A row of capacity 1 that holds both edges."""
        vertex = self._rivals(edge)[other]
        row = self.pool[vertex]
        if row.capacity == 1:
            return vertex
        larger = max(row.demands[edge], row.demands[other])
        divided = self.pool.combine({vertex: Fraction(1, larger)})
        return self.pool.add(divided.rounded([edge, other]))


def _tightest(total: Combination, values: list[float]) -> Inequality | None:
    """Choose the edges to round up: those nearest their copies, then any that cost nothing."""
    scale, copies = total.scale, total.copies
    if total.capacity // scale > 10**9 or max(total.demands.values()) // scale > _LARGEST_DEMAND:
        return None
    uneven = [edge for edge in total.demands if total.lack(edge)]
    used = [edge for edge in uneven if values[edge] > 1e-6]
    used.sort(key=lambda edge: (round(1 - values[edge] / copies[edge], 6), total.lack(edge)))
    load = sum([demand // scale * values[edge] for edge, demand in total.demands.items()])
    options = [(load - total.capacity // scale, 0, capacity := total.capacity)]
    for count, edge in enumerate(used, start=1):
        load += values[edge]
        capacity += total.lack(edge) * copies[edge]
        options.append((load - capacity // scale, count, capacity))
    excess, count, capacity = max(options)
    if excess < _MARGIN:
        return None
    raised, spare = used[:count], scale - 1 - capacity % scale
    for edge in sorted(set(uneven) - set(raised), key=lambda edge: (total.lack(edge), edge)):
        if (cost := total.lack(edge) * copies[edge]) <= spare:
            raised.append(edge)
            spare -= cost
    return total.rounded(raised)
