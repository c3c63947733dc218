"""From a tree to the proof that a certificate holds."""

from fractions import Fraction
from math import gcd
from typing import Any

from certify.core.model import Model
from certify.data.certificate import spelled
from certify.data.rationals import spell
from certify.lp.inequalities import Inequality, Multipliers, RowPool
from certify.search.optimum.node_lp import gains_at
from certify.search.optimum.nodes import Dual, Node
from certify.search.optimum.tree import Tree
from proofs.checker import MAX_BYTES

Step = Dual | int | tuple[int, int]
"""A leaf with a dual, a leaf with an overfull row, or a branch on an edge at a count."""

_CHECKER_STEPS = 2_000_000
"""Roughly the products that the checker may have to form for an unfinished proof."""


def affordable_splits(tree: Tree) -> int:
    """How many splits an unfinished proof may hold, so that it is checked in seconds."""
    entries = sum(len(tree.pool[row].demands) for row in tree.rows)
    return _CHECKER_STEPS // (entries + 4 * len(tree.weights) + 20)


def most_splits(tree: Tree) -> int:
    """Past so many splits, even a finished proof could be larger than the checker accepts."""
    return MAX_BYTES // (600 + 40 * min(len(tree.rows), len(tree.weights)))


def free_prefix(model: Model, prefix: str) -> str:
    """`prefix`, changed so that no vertex's name begins with it."""
    while any(name.startswith(prefix) for name in model.vertex_names):
        prefix = "_" + prefix
    return prefix


def sum_up(tree: Tree) -> None:
    """Restate the root's bound as one rounding, which needs no step, and so adds up with others."""
    (prices, scale, _, _), pool = tree.root.dual, tree.pool
    of_rows = {row: Fraction(price, scale) for row, price in prices.items()}
    gains = gains_at(pool, tree.weights, prices, scale)
    of_edges = {edge: Fraction(gain, scale) for edge, gain in enumerate(gains) if gain > 0}
    bound = tree.root.dual.bound
    row = pool.add(Inequality(bound, dict(enumerate(tree.weights)), of_rows, of_edges))
    tree.root.dual = Dual({row: 1}, 1, bound, 0)


def proved_bound(tree: Tree, rivals: int = 1) -> int:
    """The optimum if the tree is finished, and otherwise what its affordable part proves."""
    if tree.finished:
        return tree.best.value
    bounds = [tree.root.dual.bound, *tree.history[: affordable_splits(tree) // rivals + 1]]
    return max(min(bounds), tree.best.value)


def write_proof(tree: Tree, bound: int, unit: Fraction, prefix: str = "") -> dict[str, Any]:
    """The JSON value that proves `bound`, where a weight of 1 in the tree stands for `unit`."""
    steps = _steps(tree.root, bound)
    used = {row for step in steps if isinstance(step, Dual) for row in step.prices}
    used.update(step for step in steps if isinstance(step, int))
    names = _Names(tree.pool, used, prefix or free_prefix(tree.problem.model, "cut "))
    prices = _Prices(names, used, unit)
    listed: list[dict[str, Any]] = []
    for step in steps:
        if isinstance(step, Dual):
            listed.append({"dual": prices.shortened(step, bound)})
        elif isinstance(step, int):
            listed.append({"overfull": names.rows[step]})
        else:
            listed.append({"branch": names.edges[step[0]], "at": spell(step[1])})
    head = {"bound": bound * unit, "step": unit, "roundings": names.roundings()}
    return {**{key: spelled(value) for key, value in head.items() if value != []}, "tree": listed}


def _steps(root: Node, bound: int) -> list[Step]:
    """The proof in preorder. A squeeze is written only if a leaf below it counts on it."""
    nodes = [root]
    for node in nodes:
        if node.dual.bound > bound:
            if node.split is None:
                raise ArithmeticError("the tree does not prove the bound")
            nodes += [half for half in node.split[2:] if isinstance(half, Node)]
    gainers: dict[int, int] = {}
    for node in reversed(nodes):
        if node.split and node.dual.bound > bound:
            down, up = node.split[2:]
            gainers[id(node)] = gainers.get(id(down), 0) | gainers.get(id(up), 0)
        else:
            gainers[id(node)] = node.dual.gainers
    steps: list[Step] = []
    stack: list[Node | int] = [root]
    while stack:
        if isinstance(top := stack.pop(), int):
            steps.append(top)
            continue
        for edge, most, row in top.squeezes:
            if gainers[id(top)] >> edge & 1:
                steps.append((edge, most))
                stack.append(row)
        if top.split and top.dual.bound > bound:
            steps.append(top.split[:2])
            stack += [top.split.up, top.split.down]
        else:
            steps.append(top.dual)
    return steps


class _Prices:
    """Writes the duals of leaves. There may be very many, so it forms no Fraction."""

    def __init__(self, names: "_Names", rows: set[int], unit: Fraction) -> None:
        self.rows = {
            row: (
                names.rows[row],
                names.pool[row].capacity,
                *(unit / names.units.get(row, 1)).as_integer_ratio(),
            )
            for row in rows
        }

    def shortened(self, dual: Dual, bound: int) -> dict[str, str]:
        """Each price rounded up to as few decimals as its share of the leaf's slack allows.

        A higher price lowers every edge's term, so B grows by at most the rise times the capacity.
        """
        prices, scale, total, _ = dual
        slack, left, written = (bound + 1) * scale - total - 1, len(prices), {}
        for row, price in sorted(prices.items()):
            name, capacity, up, down = self.rows[row]
            grid, share = 1, slack // left
            while grid < scale and -price * grid % scale * capacity > share * grid:
                grid *= 10
            grid = min(grid, scale)
            top = -(-price * grid // scale)
            slack += (price * grid - top * scale) * capacity // grid
            left -= 1
            common = gcd(top := top * up, bottom := grid * down)
            text = spell(top // common)
            written[name] = text if bottom == common else f"{text}/{spell(bottom // common)}"
        return written


class _Names:
    """The certificate's names and units for the vertices, and for the roundings that are needed."""

    def __init__(self, pool: RowPool, used: set[int], prefix: str) -> None:
        problem, model = pool.problem, pool.problem.model
        self.pool = pool
        self.edges = [model.edge_names[edge] for edge in problem.edges]
        self.rows = {row: model.vertex_names[v] for row, v in enumerate(problem.vertices)}
        self.units = {row: model.units[v] for row, v in enumerate(problem.vertices)}
        for row in reversed(range(len(self.rows), len(pool))):
            if row in used:
                used.update(pool[row].of_rows)
        self.derived = sorted(used - self.rows.keys())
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
