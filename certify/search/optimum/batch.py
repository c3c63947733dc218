"""Splitting many nodes of a small problem at once.

Each half of a split first squeezes the edges that no longer fit, which the LP cannot see. Several
edges are tried at each node: the most promising by the falls that they have caused so far.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from certify.lp.inequalities import RowPool
from certify.search.optimum.fixed_point import FixedPoint
from certify.search.optimum.nodes import Box, Node, Split, Squeeze
from certify.search.optimum.tableaus import Array, Tableaus

_MOST_CELLS = 20_000
"""Of one tableau. Past this, HiGHS's sparse factors are quicker."""
_MOST_COPIES = 1000
_STACK_CELLS = 400_000
"""Of the tableaus that are worked on together, so that they stay in the processor's cache."""
_TRIALS = 3, 16
"""The edges tried at a node of a full batch, and at a node that is alone."""


def suits(pool: RowPool, rows: list[int]) -> bool:
    copies = pool.problem.copies
    return 0 < len(rows) * len(copies) <= _MOST_CELLS and max(copies) <= _MOST_COPIES


class Batch:
    """A node's `start` holds the low ends of its box, the high ends, and its basic variables."""

    def __init__(self, pool: RowPool, rows: list[int], weights: Sequence[int]) -> None:
        self.copies, self.heaviest = pool.problem.copies, max(weights)
        self.exact = exact = FixedPoint(pool, rows, weights)
        self.matrix = exact.demands / np.maximum(exact.capacities, 0.5)[:, None]
        n = len(weights)
        # Unequal costs keep the simplex method from stalling.
        self.costs = exact.weights / exact.weights.max() * (1 + 1e-9 * (np.arange(n) * 0.618 % 1))
        self.width = max(_STACK_CELLS // (2 * _TRIALS[0] * self.matrix.size), 8)
        self._type = np.min_scalar_type(max(self.copies))
        self._falls = np.zeros((2, n))  # for a unit of change, down and up, added over the trials
        self._trials = np.zeros(n)

    def adopt(self, root: Node) -> None:
        m, n = self.matrix.shape
        low, copies = np.zeros((1, n), np.int64), np.array([self.copies])
        high = self._squeezed(low, copies)
        basic = np.arange(n + m)[None] >= n
        root.squeezes = self._squeezes(low, copies, high)[0]
        root.start = np.hstack([low, high, basic]).astype(self._type).tobytes()

    def box(self, start: bytes) -> Box:
        ends, n = np.frombuffer(start, self._type).tolist(), len(self.copies)
        return {e: (ends[e], ends[n + e]) for e in range(n)}

    def split(self, nodes: list[Node], starts: list[bytes], best: int) -> list[float]:
        """Split the nodes whose points are fractional. Return the point best worth rounding."""
        n, enough = len(self.copies), (best + 1) / self.heaviest
        packed = np.frombuffer(b"".join(starts), self._type).reshape(len(nodes), -1)
        low, high = packed[:, :n].astype(np.int64), packed[:, n : 2 * n].astype(np.int64)
        with np.errstate(all="ignore"):  # a basis that floats cannot hold only gives a poor bound
            return self._split(nodes, low, high, packed[:, 2 * n :] > 0, enough)

    def _split(
        self, nodes: list[Node], low: Array, high: Array, basic: Array, enough: float
    ) -> list[float]:
        count, n = low.shape
        # Only the edges that are still free, and the rows that they can fill, are in a tableau.
        columns = _first(basic[:, :n] | (low < high))
        rows = _first(~basic[:, n:] | (high @ self.matrix.T > 1 + 1e-9))
        each, variables = np.arange(count)[:, None], np.hstack([columns, rows + n])
        taken = low.astype(float)
        taken[each, columns] = 0
        parents = Tableaus.at(
            self.matrix[rows[:, :, None], columns[:, None]],
            (1 - taken @ self.matrix.T)[each, rows],
            self.costs[columns],
            basic[each, variables],
            low[each, columns],
            high[each, columns],
        )
        parents.worth += taken @ self.costs
        points = taken
        points[each, columns] = parents.solve(-np.inf, keep=True).by_variable(slice(None))[0]
        points = np.clip(np.nan_to_num(points), low, high)
        rooms = np.fmax(parents.worth - enough, 1e-9)

        owners, edges = self._candidates(points, rooms)
        if not len(owners):
            return list(points[0].tolist())
        tried, at = np.arange(len(owners)), np.floor(points[owners, edges]).astype(np.int64)
        down, up = high[owners], low[owners]
        down[tried, edges], up[tried, edges] = at, at + 1
        lows = np.vstack([low[owners], up])
        highs = np.vstack([down, self._squeezed(up, high[owners])])
        both = np.tile(owners, 2)
        halves, every = parents[both], np.arange(len(both))[:, None]
        halves.narrow(lows[every, columns[both]], highs[every, columns[both]])
        answers = halves.solve(enough * (1 - 1e-5))

        falls = np.fmax(parents.worth[both] - answers.worth, 0).reshape(2, -1)
        self._learn(edges, points[owners, edges] % 1, np.fmin(falls, 2 * rooms[owners]))
        order = np.lexsort((-_score(falls, rooms[owners]), owners))
        chosen = order[np.flatnonzero(np.diff(owners[order], prepend=-1))]
        kept, homes = np.concatenate([chosen, chosen + len(owners)]), np.tile(owners[chosen], 2)
        lows, highs, every = lows[kept], highs[kept], every[: len(kept)]
        points, shares = lows.astype(float), np.zeros((len(kept), len(self.matrix)))
        basic = basic[homes]
        (
            points[every, columns[homes]],
            shares[every, rows[homes]],
            basic[every, variables[homes]],
        ) = answers.by_variable(kept)

        duals, size = self.exact.duals(shares, lows, highs), len(chosen)
        squeezes = [()] * size + self._squeezes(lows[size:], high[homes[size:]], highs[size:])
        starts = np.hstack([lows, highs, basic]).astype(self._type)
        children = list(map(Node, duals, map(np.ndarray.tobytes, starts), squeezes))
        splits = map(Split, edges[chosen].tolist(), at[chosen].tolist(), children, children[size:])
        for home, split in zip(homes.tolist(), splits, strict=False):
            nodes[home].split = split
        points = np.clip(np.nan_to_num(points), lows, highs)
        return list(points[(np.floor(points + 1e-6) @ self.costs).argmax()].tolist())

    def _candidates(self, points: Array, rooms: Array) -> tuple[Array, Array]:
        """Pairs of a node and a fractional edge to try there. Untried edges go first."""
        shares = points % 1
        rates = (self._falls / np.maximum(self._trials, 1))[:, None]
        scores = _score(rates * np.stack([shares, 1 - shares]), rooms[:, None])
        scores += (self._trials < 2) * (2 + self.costs * shares * (1 - shares))
        scores[np.abs(shares - 0.5) > 0.5 - 1e-6] = -1
        fewest, most = _TRIALS
        trials = min(max(fewest * min(self.width, 32) // len(points), fewest), most)
        ranked = np.argsort(-scores, axis=1, kind="stable")[:, :trials]
        owners, places = np.nonzero(np.take_along_axis(scores, ranked, axis=1) >= 0)
        return owners, ranked[owners, places]

    def _learn(self, edges: Array, shares: Array, falls: Array) -> None:
        n = len(self._trials)
        self._trials += np.bincount(edges, minlength=n)
        self._falls[0] += np.bincount(edges, falls[0] / shares, n)
        self._falls[1] += np.bincount(edges, falls[1] / (1 - shares), n)

    def _squeezed(self, low: Array, high: Array) -> Array:
        more = np.minimum(self.exact.fitting(low).min(axis=1), high - low)
        return np.asarray(low + more.astype(np.int64))

    def _squeezes(self, low: Array, before: Array, after: Array) -> list[tuple[Squeeze, ...]]:
        boxes, edges = np.nonzero(after < before)
        rows = self.exact.tightest(low, boxes, edges)
        flat = tuple(map(Squeeze, edges.tolist(), after[boxes, edges].tolist(), rows.tolist()))
        ends = np.searchsorted(boxes, np.arange(len(low) + 1)).tolist()
        return [flat[first:last] for first, last in pairwise(ends)]


def _first(wanted: Array) -> Array:
    """The places that each line marks, filled up with others to one length."""
    length = max(int(wanted.sum(axis=1).max()), 1)
    return np.argsort(~wanted, axis=1, kind="stable")[:, :length]


def _score(falls: Array, rooms: Array) -> Array:
    """The product of the two falls, as parts of the way down to where a leaf would be."""
    down, up = np.clip(falls / rooms, 1e-3, 1)
    return np.asarray(down * up)
