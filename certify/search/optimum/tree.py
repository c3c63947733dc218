"""Branch and cut, in which every node holds an exact bound. It can stop at any moment.

Cuts are made at the root alone. A leaf is HiGHS's dual, rounded to the fewest decimals that still
prove the bound. The exact solver takes a node whose bound floats cannot tell from the best
solution, and every node if an edge has more copies than floats can count.
"""

import heapq
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from math import floor
from typing import NamedTuple

from certify.core.local_search import fill, worth
from certify.core.model import Solution
from certify.core.subproblem import Subproblem
from certify.lp import floats
from certify.lp.inequalities import Multipliers, RowPool
from certify.lp.limit import Limit
from certify.search.optimum.branching import Brancher, halves, overfull_vertex
from certify.search.optimum.cuts import Separator
from certify.search.optimum.node_lp import Box, Dual, FloatLP, evaluate_exact, solve_exactly

_CUT_ROUNDS = 60
_CUT_BUDGET = 500_000
"""The products that the checker may have to form for all the roundings: a few seconds."""
_PATIENCE = 4
"""How many rounds of cuts in a row may achieve next to nothing."""
_FLOAT_BITS = 27
"""A bound that agrees with the best solution in this many bits is left to the exact solver."""


class Split(NamedTuple):
    """At most `at` copies of `edge`, or more. A half that is overfull is just that row's number."""

    edge: int
    at: int
    down: "Node | int"
    up: "Node | int"


class Incumbent(NamedTuple):
    value: int
    solution: Solution


@dataclass(slots=True)
class Node:
    """`dual` is valid in `box`. `loose` holds the fractional values of the LP's point there."""

    box: Box
    dual: Dual
    loose: dict[int, float]
    value: float = 0.0
    split: Split | None = None

    def tighten(self, dual: Dual) -> None:
        if dual.total * self.dual.scale < self.dual.total * dual.scale:
            self.dual = dual


class Tree:
    """Maximises `weights`, which are positive, over the solutions of `problem`.

    The node with the highest bound is always split first. So `history`, the bounds of the nodes
    in the order of splitting, never rises, and each is proved by the splits before it.
    """

    def __init__(
        self, problem: Subproblem, weights: Sequence[int], prices: Multipliers, limit: Limit
    ) -> None:
        self.problem, self.weights, self.limit = problem, weights, limit
        self.pool = RowPool(problem)
        self.root = Node({}, evaluate_exact(self.pool, weights, prices, {}), {})
        self.best = Incumbent(0, {})
        self.history: list[int] = []
        self.finished = False
        self.rows = list(range(len(self.pool)))  # those in the LP
        self._brancher: Brancher | None = None
        self._open: list[tuple[int, int, Node]] = []
        self._ticket = count()

    def offer(self, solution: Solution) -> None:
        """Keep a feasible solution if it is the best so far."""
        if (value := worth(solution, self.weights)) > self.best.value:
            self.best = Incumbent(value, solution)

    def start(self) -> None:
        """Solve the root's LP, and tighten it with cuts."""
        if (
            self.root.dual.bound > self.best.value
            and max(self.problem.copies) <= floats.MOST_COPIES
        ):
            lp = FloatLP(self.pool, self.weights, self.limit)
            self._brancher = Brancher(lp)
            self._cut(lp)
        self._push(self.root)

    def grow(self, splits: int) -> bool:
        """Split up to so many nodes. Return whether the best solution is now proved optimal."""
        goal = len(self.history) + splits
        while self._open and (node := self._open[0][2]).dual.bound > self.best.value:
            if len(self.history) >= goal:
                return False
            self.limit.check()
            heapq.heappop(self._open)
            self.history.append(node.dual.bound)
            if choice := self._choose(node):
                edge, at = choice
                down, up = (
                    self._child(node, b, edge) for b in halves(self.problem, node.box, *choice)
                )
                node.split, node.loose = Split(edge, at, down, up), {}
        self.finished = True
        return True

    def _cut(self, lp: FloatLP) -> None:
        separator, root = Separator(self.pool, self.limit), self.root
        values, stalled = self._solve(root, lp), 0
        for _ in range(_CUT_ROUNDS):
            if values is None or root.dual.bound <= self.best.value or stalled >= _PATIENCE:
                break
            before = root.value
            budget = _CUT_BUDGET - sum(self.pool[row].cost for row in lp.rows)
            cuts = separator.cuts(values, lp.tableau(values), budget)
            if not cuts:
                break
            lp.add(cuts)
            values = self._solve(root, lp)
            if before - root.value > (before - self.best.value / lp.heaviest) / 200:
                stalled = 0
                lp.drop_slack_cuts()
                values = self._solve(root, lp)
            else:
                stalled += 1
        if values is not None:
            lp.drop_slack_cuts()
        self.rows = lp.rows

    def _solve(self, node: Node, lp: FloatLP) -> list[float] | None:
        """Improve the node's dual, and round its point to a solution."""
        node.loose = {}
        if (value := lp.solve(node.box)) is None:
            return None
        values, dual = lp.answer()
        node.tighten(dual)
        node.value = value
        for edge, x in enumerate(values):
            if 1e-6 < x % 1 < 1 - 1e-6:
                low, high = node.box.get(edge, (0, self.problem.copies[edge]))
                if low < x < high:
                    node.loose[edge] = x
        if node.dual.bound > self.best.value and (not node.loose or len(self.history) % 8 == 0):
            self._round([floor(x + 1e-6) for x in values], values)
        return values

    def _round(self, counts: list[int], values: Sequence[float | Fraction]) -> None:
        start = {edge: n for edge, n in enumerate(counts) if n > 0}
        if floats.is_solution(self.problem, start):
            edges = range(len(counts))
            order = sorted(edges, key=lambda e: (counts[e] - values[e], -self.weights[e]))
            self.offer(fill(self.problem, start, order))

    def _choose(self, node: Node) -> tuple[int, int] | None:
        """The edge and the count to split at, or None if the node turns out to be a leaf."""
        best = self.best.value
        if self._brancher and node.loose and node.dual.bound - best > best >> _FLOAT_BITS:
            enough = (best + 1) / self._brancher.lp.heaviest
            edge = self._brancher.choose(node.box, node.loose, node.value, enough)
            return edge, floor(node.loose[edge])
        values, dual = solve_exactly(self.pool, self.rows, self.weights, node.box, self.limit)
        node.tighten(dual)
        self._round([floor(x) for x in values], values)
        if node.dual.bound <= self.best.value:
            return None
        edge = max(range(len(values)), key=lambda e: self.weights[e] * (values[e] % 1 > 0))
        return edge, floor(values[edge])

    def _child(self, parent: Node, box: Box, edge: int) -> Node | int:
        if (vertex := overfull_vertex(self.problem, box, edge)) is not None:
            return vertex
        child = Node(box, parent.dual, {})
        if self._brancher:
            self._solve(child, self._brancher.lp)
        self._push(child)
        return child

    def _push(self, node: Node) -> None:
        if node.dual.bound > self.best.value:  # among equals the newest goes first, which dives
            heapq.heappush(self._open, (-node.dual.bound, -next(self._ticket), node))
