"""Branch and cut, in which every node holds an exact bound. It can stop at any moment.

Cuts are made at the root alone. A small problem's nodes are split in batches, and the others one by
one with HiGHS. A leaf is a rounded dual from either. The exact solver takes a node whose bound
floats cannot tell from the best solution, and every node if an edge has more copies than floats
can count.
"""

import heapq
from collections.abc import Sequence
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
from certify.search.optimum.batch import Batch, suits
from certify.search.optimum.branching import Brancher, halves, overfull_vertex
from certify.search.optimum.cuts import Separator
from certify.search.optimum.node_lp import FloatLP, evaluate, evaluate_exact, solve_exactly
from certify.search.optimum.nodes import Box, Node, Split, Start

_CUT_ROUNDS = 60
_CUT_BUDGET = 500_000
"""The products that the checker may have to form for all the roundings: a few seconds."""
_PATIENCE = 4
"""How many rounds of cuts in a row may achieve next to nothing."""
_FLOAT_BITS = 27
"""A bound that agrees with the best solution in this many bits is left to the exact solver."""


class Incumbent(NamedTuple):
    value: int
    solution: Solution


class Tree:
    """Maximises `weights`, which are positive, over the solutions of `problem`.

    The node with the highest bound is always split first. So `history`, the highest bound
    at the time of each split, never rises, and each is proved by the splits before it.
    """

    def __init__(
        self, problem: Subproblem, weights: Sequence[int], prices: Multipliers, limit: Limit
    ) -> None:
        self.problem, self.weights, self.limit = problem, weights, limit
        self.pool = RowPool(problem)
        self.root = Node(evaluate_exact(self.pool, weights, prices, {}))
        self.best = Incumbent(0, {})
        self.history: list[int] = []
        self.finished = False
        self.rows = list(range(len(self.pool)))  # those in the LP
        self._brancher: Brancher | None = None
        self._batch: Batch | None = None
        self._open: list[tuple[int, int, Node]] = []
        self._by_weight = sorted(range(len(weights)), key=weights.__getitem__, reverse=True)
        self._ticket = count()

    @property
    def in_batches(self) -> bool:
        return self._batch is not None

    @property
    def bound(self) -> int:
        """What the whole tree proves, but for the latest splits."""
        return max([self.root.dual.bound, *self.history[-1:]][-1], self.best.value)

    def offer(self, solution: Solution) -> None:
        """Keep a feasible solution if it is the best so far."""
        if (value := worth(solution, self.weights)) > self.best.value:
            self.best = Incumbent(value, solution)

    def start(self) -> None:
        """Solve the root's LP, and tighten it with cuts."""
        self.root.start = start = Start({})
        if (
            self.root.dual.bound > self.best.value
            and max(self.problem.copies) <= floats.MOST_COPIES
        ):
            lp = FloatLP(self.pool, self.weights, self.limit)
            self._brancher = Brancher(lp)
            self._cut(lp, start)
            if self.root.dual.bound > self.best.value and suits(self.pool, self.rows):
                self._batch = Batch(self.pool, self.rows, self.weights)
                self._batch.adopt(self.root)
        self._push(self.root)

    def grow(self, splits: int) -> bool:
        """Split so many nodes, or a batch more. Return whether the best solution is now optimal."""
        goal = len(self.history) + splits
        while self._open and (node := self._open[0][2]).dual.bound > self.best.value:
            if len(self.history) >= goal:
                return False
            self.limit.check()
            if isinstance(node.start, Start):
                heapq.heappop(self._open)
                self.history.append(node.dual.bound)
                self._split(node, node.start)
            elif self._batch:
                self._split_many(self._batch)
        self.finished = True
        return True

    def _cut(self, lp: FloatLP, start: Start) -> None:
        separator, root = Separator(self.pool, self.limit), self.root
        values, stalled = self._solve(root, start, lp), 0
        for _ in range(_CUT_ROUNDS):
            if values is None or root.dual.bound <= self.best.value or stalled >= _PATIENCE:
                break
            before = start.value
            budget = _CUT_BUDGET - sum(self.pool[row].cost for row in lp.rows)
            cuts = separator.cuts(values, lp.tableau(values), budget)
            if not cuts:
                break
            lp.add(cuts)
            values = self._solve(root, start, lp)
            if before - start.value > (before - self.best.value / lp.heaviest) / 200:
                stalled = 0
                lp.drop_slack_cuts()
                values = self._solve(root, start, lp)
            else:
                stalled += 1
        if values is not None:
            lp.drop_slack_cuts()
        if root.dual.bound > self.best.value:
            lp.drop(self.pool.implied(lp.rows))
        self.rows = lp.rows

    def _solve(self, node: Node, start: Start, lp: FloatLP) -> list[float] | None:
        """Improve the node's dual, and round its point to a solution."""
        start.loose = {}
        if (value := lp.solve(start.box)) is None:
            return None
        values, dual = lp.answer()
        node.tighten(dual)
        start.value = value
        for edge, x in enumerate(values):
            if 1e-6 < x % 1 < 1 - 1e-6:
                low, high = start.box.get(edge, (0, self.problem.copies[edge]))
                if low < x < high:
                    start.loose[edge] = x
        if node.dual.bound > self.best.value and (not start.loose or len(self.history) % 8 == 0):
            self._round(values, 1e-6)
        return values

    def _round(self, values: Sequence[float | Fraction], margin: float = 0) -> None:
        """Round a point down, and fill up: with what was rounded the most, then by weight."""
        used = {edge: x for edge, x in enumerate(values) if x > margin}
        start = {edge: n for edge, x in used.items() if (n := floor(x + margin))}
        if floats.is_solution(self.problem, start):
            order = sorted(used, key=lambda e: (start.get(e, 0) - used[e], -self.weights[e]))
            self.offer(fill(self.problem, start, [*order, *self._by_weight]))

    def _split_many(self, batch: Batch) -> None:
        """The highest nodes, the more the larger the tree. Some may be left to `_split`."""
        top = -self._open[0][0]
        nodes: list[Node] = []
        starts: list[bytes] = []
        while self._open and len(nodes) < min(batch.width, 1 + len(self.history) // 2):
            node = self._open[0][2]
            if node.dual.bound <= self.best.value or not isinstance(node.start, bytes):
                break
            heapq.heappop(self._open)
            if self._is_close(node):
                self._set_aside(node, batch.box(node.start))
            else:
                nodes.append(node)
                starts.append(node.start)
        if not nodes:
            return
        self.history += [top] * len(nodes)
        values = batch.split(nodes, starts, self.best.value)
        self._round(values, 1e-6)
        for node, start in zip(nodes, starts, strict=True):
            node.start = None
            for child in node.split[2:] if node.split else ():
                if isinstance(child, Node):
                    child.tighten(node.dual)
                    self._push(child)
            if not node.split:
                self._set_aside(node, batch.box(start))

    def _set_aside(self, node: Node, box: Box) -> None:
        """Leave a node to `_split`. An overfull box may have fitted the batch's rounded rows."""
        node.start = Start(box)
        if (row := overfull_vertex(self.problem, box)) is not None:
            price = worth(dict(enumerate(self.problem.copies)), self.weights)
            node.tighten(evaluate(self.pool, self.weights, {row: price}, 1, box))
        self._push(node)

    def _is_close(self, node: Node) -> bool:
        return node.dual.bound - self.best.value <= self.best.value >> _FLOAT_BITS

    def _split(self, node: Node, start: Start) -> None:
        if choice := self._choose(node, start):
            edge, at = choice
            down, up = (self._child(node, b) for b in halves(self.problem, start.box, *choice))
            node.split = Split(edge, at, down, up)
        node.start = None

    def _choose(self, node: Node, start: Start) -> tuple[int, int] | None:
        """The edge and the count to split at, or None if the node turns out to be a leaf."""
        if self._brancher and not start.loose and not self._is_close(node):
            self._solve(node, start, self._brancher.lp)
            if node.dual.bound <= self.best.value:
                return None
        if self._brancher and start.loose and not self._is_close(node):
            enough = (self.best.value + 1) / self._brancher.lp.heaviest
            edge = self._brancher.choose(start.box, start.loose, start.value, enough)
            return edge, floor(start.loose[edge])
        values, dual = solve_exactly(self.pool, self.rows, self.weights, start.box, self.limit)
        node.tighten(dual)
        self._round(values)
        if node.dual.bound <= self.best.value:
            return None
        edge = max(range(len(values)), key=lambda e: self.weights[e] * (values[e] % 1 > 0))
        return edge, floor(values[edge])

    def _child(self, parent: Node, box: Box) -> Node | int:
        if (vertex := overfull_vertex(self.problem, box)) is not None:
            return vertex
        child = Node(parent.dual, start := Start(box))
        if self._brancher:
            self._solve(child, start, self._brancher.lp)
        self._push(child)
        return child

    def _push(self, node: Node) -> None:
        if (bound := node.dual.bound) > self.best.value:  # the newest of equals goes first: a dive
            heapq.heappush(self._open, (-bound, -next(self._ticket), node))
        else:
            node.start = None
