"""Groups of edges that never compete with each other, each with a tree of its own."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from certify.core.model import Model, whole_multiples
from certify.core.subproblem import Subproblem
from certify.data.certificate import Certificate
from certify.lp.floats import search_mip
from certify.lp.limit import Limit
from certify.search.optimum.proof import (
    affordable_splits,
    most_splits,
    proved_bound,
    sum_up,
    write_proof,
)
from certify.search.optimum.tree import Tree

_SPLITS_A_PAUSE = 50
_FEW_SPLITS, _BATCHED_SPLITS = 10, 2000
"""When HiGHS may first be asked for a solution, if nodes are split singly or in batches."""


class Outcome(NamedTuple):
    """`proof`, unless the LP's dual is as good, shows that no solution passes `bound`."""

    solution: dict[str, int]
    value: Fraction
    bound: Fraction
    proof: dict[str, Any] | None = None
    is_sum: bool = False
    """Whether the proof is one leaf that gives the bound exactly, without its step."""


class Part:
    """Begins with the solution and the optimal dual of `packed`. `steps` closes the gap."""

    def __init__(self, model: Model, edges: list[int], packed: Certificate) -> None:
        self.model, self.edges, self.packed = model, edges, packed
        self.weights = {model.edge_names[edge]: model.edges[edge].weight for edge in edges}
        taken, point = packed.solution or {}, packed.point
        solution = {name: taken[name] for name in self.weights if name in taken}
        relaxed = {name: point[name] for name in self.weights if name in point}
        self.outcome = Outcome(solution, self._worth(solution), self._worth(relaxed))
        self.unit: Fraction | None = None
        """A step that divides the weights. Unless one is set, the tree takes the largest."""
        self.prefix = ""
        """Of the names of its roundings."""
        self.step: Fraction | None = None
        """That of the whole proof, if this is the only part to be searched."""
        self._tree: Tree | None = None

    @property
    def ends(self) -> tuple[Fraction, Fraction]:
        """What the search knows of the optimum, which may be more than a proof can afford."""
        if (tree := self._tree) and self.unit:
            return tree.best.value * self.unit, tree.bound * self.unit
        return self.outcome.value, self.outcome.bound

    def steps(self, limit: Limit, *, patient: bool) -> Iterator[None]:
        """Grow the tree until it ends, or its proof would be too large.

        Unless `patient`, a very large part ends with its root: a proof could hold few splits more.
        """
        self._tree = tree = self._plant(limit)
        tree.start()
        if not patient and affordable_splits(tree) < _FEW_SPLITS and not tree.grow(0):
            return
        most, first = most_splits(tree), tree.bound
        due, nodes = _BATCHED_SPLITS if tree.in_batches else _FEW_SPLITS, 50
        while not tree.grow(min(_SPLITS_A_PAUSE, due - len(tree.history))):
            if len(tree.history) > most:
                return
            yield
            if len(tree.history) >= due:  # ask HiGHS for a solution, unless the gap is closing fast
                if tree.bound - tree.best.value > 3 * (first - tree.bound):
                    problem, start = tree.problem, tree.best.solution
                    search_mip(
                        problem, tree.weights, start, tree.offer, nodes=nodes, deadline=limit
                    )
                due, nodes, first = 10 * due, 4 * nodes, tree.bound
        self.conclude()

    def conclude(self, rivals: int = 1) -> None:
        """Write down what the tree has found. `rivals` unfinished proofs share the budget."""
        if (tree := self._tree) and self.unit:
            names, bound = list(self.weights), proved_bound(tree, rivals)
            solution = {names[edge]: count for edge, count in tree.best.solution.items()}
            dual, outcome = tree.root.dual, self.outcome
            if bound * self.unit < outcome.bound:
                is_sum = dual.bound <= bound and not dual.gainers and self.unit != self.step
                if is_sum:
                    sum_up(tree)
                proof = write_proof(tree, bound, self.unit, self.prefix)
                outcome = outcome._replace(bound=bound * self.unit, proof=proof, is_sum=is_sum)
            self.outcome = outcome._replace(solution=solution, value=self._worth(solution))
            self._tree = None

    def _plant(self, limit: Limit) -> Tree:
        model, dual = self.model, self.packed.dual or {}
        given = [self.unit] if self.unit else []
        self.unit, weights = whole_multiples([*self.weights.values(), *given])
        problem = Subproblem(model, self.edges)
        prices = {
            row: y * model.units[vertex] / self.unit
            for row, vertex in enumerate(problem.vertices)
            if (y := dual.get(model.vertex_names[vertex]))
        }
        tree = Tree(problem, weights[: len(self.edges)], prices, limit)
        taken = self.outcome.solution
        tree.offer({edge: taken[name] for edge, name in enumerate(self.weights) if name in taken})
        return tree

    def _worth(self, values: dict[str, int] | dict[str, Fraction]) -> Fraction:
        return sum((self.weights[name] * x for name, x in values.items()), Fraction(0))
