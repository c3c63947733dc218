"""Upper bounds on α: if no solution is worth more than U under w, then α ≤ U/(w·x)."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from flint import fmpq

from certify.core.model import Model, Point, Solution
from certify.core.subproblem import Subproblem
from certify.data.certificate import spelled
from certify.lp.limit import Limit
from certify.search.optimum.proof import affordable_splits, proved_bound, write_proof
from certify.search.optimum.tree import Tree


class Ceiling:
    """The lowest bound so far, with its `alpha_proof`. The bound 1 needs no weights."""

    def __init__(self, point: Point) -> None:
        self.point = point
        trivial = {"weights": {}, "bound": "0", "tree": [{"dual": {}}]}
        self.proved: tuple[fmpq, dict[str, Any]] = fmpq(1), trivial

    @property
    def alpha(self) -> fmpq:
        return self.proved[0]

    def offer(self, tree: Tree) -> None:
        """Keep what the tree proves so far, if it is lower."""
        weights, bound = (
            dict(zip(tree.problem.edges, tree.weights, strict=True)),
            proved_bound(tree),
        )
        alpha = bound / sum((weight * self.point[edge] for edge, weight in weights.items()), fmpq())
        if alpha < self.alpha:
            names = tree.problem.model.edge_names
            named = spelled({names[edge]: weight for edge, weight in weights.items()})
            self.proved = alpha, {"weights": named, **write_proof(tree, bound, Fraction(1))}

    def lower(self, tree: Tree) -> Iterator[None]:
        """Grow a tree, with pauses, until it ends or finds a better solution than it began with."""
        value = tree.best.value
        tree.start()
        batch = 0
        while not tree.grow(batch) and tree.best.value == value:
            if len(tree.history) - batch <= affordable_splits(tree):
                self.offer(tree)
            batch = 10 + len(tree.history) // 2
            yield
        self.offer(tree)


def weighted_tree(model: Model, weights: dict[int, int], known: Solution, limit: Limit) -> Tree:
    """A tree over the weighted edges alone. Both mappings are by the model's numbers."""
    tree = Tree(Subproblem(model, weights), list(weights.values()), {}, limit)
    tree.offer({number: known[edge] for number, edge in enumerate(weights) if edge in known})
    return tree
