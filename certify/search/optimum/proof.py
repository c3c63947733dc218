"""From a tree to the proof that a certificate holds."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from certify.data.certificate import spelled
from certify.lp.inequalities import Multipliers, RowPool
from certify.search.optimum.node_lp import Dual
from certify.search.optimum.tree import Node, Tree

_CHECKER_STEPS = 2_000_000
"""Roughly the products that the checker may have to form for an unfinished proof."""


def affordable_splits(tree: Tree) -> int:
    """How many splits an unfinished proof may hold, so that it is checked in seconds."""
    entries = sum(len(tree.pool[row].demands) for row in tree.rows)
    return _CHECKER_STEPS // (entries + 4 * len(tree.weights) + 20)


def proved_bound(tree: Tree) -> int:
    """The optimum if the tree is finished, and otherwise what its affordable part proves."""
    if tree.finished:
        return tree.best.value
    bounds = [tree.root.dual.bound, *tree.history[: affordable_splits(tree) + 1]]
    return max(min(bounds), tree.best.value)


def write_proof(tree: Tree, bound: int, unit: Fraction) -> dict[str, Any]:
    """The JSON value that proves `bound`, where a weight of 1 in the tree stands for `unit`."""
    nodes = list(_preorder(tree.root, bound))
    prices = {
        index: _shortened(tree.pool, node.dual, bound)
        for index, node in enumerate(nodes)
        if isinstance(node, Node) and node.dual.bound <= bound
    }
    names = _Names(tree.pool, {row for own in prices.values() for row in own})
    listed: list[dict[str, Any]] = []
    for index, node in enumerate(nodes):
        if isinstance(node, int):
            listed.append({"overfull": names.rows[node]})
        elif index in prices:
            listed.append({"dual": names.of_rows(prices[index], unit)})
        elif node.split:
            listed.append({"branch": names.edges[node.split.edge], "at": node.split.at})
    proof = {"bound": bound * unit, "step": unit, "roundings": names.roundings(), "tree": listed}
    return {key: spelled(value) for key, value in proof.items() if value != []}


def _preorder(root: Node, bound: int) -> Iterator[Node | int]:
    stack: list[Node | int] = [root]
    while stack:
        yield (node := stack.pop())
        if isinstance(node, Node) and node.dual.bound > bound:
            if node.split is None:
                raise ArithmeticError("the tree does not prove the bound")
            stack += [node.split.up, node.split.down]


def _shortened(pool: RowPool, dual: Dual, bound: int) -> Multipliers:
    """The prices rounded up to the coarsest grid that still proves `bound`.

    A higher price lowers every edge's term, so B grows by at most the rise times the capacity.
    """
    prices, scale, total = dual
    grid = 1
    while grid < scale:
        rise = sum([-price * grid % scale * pool[row].capacity for row, price in prices.items()])
        if total * grid + rise < (bound + 1) * scale * grid:
            return {row: Fraction(-(-price * grid // scale), grid) for row, price in prices.items()}
        grid *= 10
    return {row: Fraction(price, scale) for row, price in prices.items()}


class _Names:
    """The certificate's names and units for the vertices, and for the roundings that are needed."""

    def __init__(self, pool: RowPool, used: set[int]) -> None:
        problem, model = pool.problem, pool.problem.model
        self.pool = pool
        self.edges = [model.edge_names[edge] for edge in problem.edges]
        self.rows = {row: model.vertex_names[v] for row, v in enumerate(problem.vertices)}
        self.units = {row: model.units[v] for row, v in enumerate(problem.vertices)}
        for row in reversed(range(len(self.rows), len(pool))):
            if row in used:
                used.update(pool[row].of_rows)
        self.derived = sorted(used - self.rows.keys())
        prefix = "cut "
        while any(name.startswith(prefix) for name in model.vertex_names):
            prefix = "_" + prefix
        self.rows.update({row: f"{prefix}{n}" for n, row in enumerate(self.derived, start=1)})

    def of_rows(self, multipliers: Multipliers, unit: Fraction) -> dict[str, Fraction]:
        return {
            self.rows[row]: y * unit / self.units.get(row, 1)
            for row, y in sorted(multipliers.items())
        }

    def roundings(self) -> list[dict[str, Any]]:
        listed = []
        for number in self.derived:
            row = self.pool[number]
            entry = {"name": self.rows[number], "vertices": self.of_rows(row.of_rows, Fraction(1))}
            bounds = {self.edges[edge]: s for edge, s in sorted(row.of_edges.items())}
            listed.append({**entry, "edges": bounds} if bounds else entry)
        return listed
