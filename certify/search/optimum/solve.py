"""From a certificate's dual and solution to a finished tree."""

import logging
from fractions import Fraction

from certify.core.model import Model
from certify.core.subproblem import Subproblem
from certify.data.certificate import Certificate
from certify.data.rationals import readable
from certify.lp.floats import search_mip
from certify.lp.limit import Limit
from certify.search.optimum.tree import Tree

log = logging.getLogger("certify")

_BATCH = 50


def plant(model: Model, packed: Certificate, limit: Limit) -> Tree:
    """A tree whose root has the certificate's dual and solution."""
    problem = Subproblem(model, (edge for edge, weight in enumerate(model.weights) if weight > 0))
    dual, solution = packed.dual or {}, packed.solution or {}
    prices = {
        row: dual.get(model.vertex_names[v], 0) * model.units[v] / model.weight_unit
        for row, v in enumerate(problem.vertices)
    }
    tree = Tree(problem, [model.weights[edge] for edge in problem.edges], prices, limit)
    names = (model.edge_names[edge] for edge in problem.edges)
    tree.offer({edge: solution[name] for edge, name in enumerate(names) if name in solution})
    return tree


def search(tree: Tree, unit: Fraction) -> None:
    """Grow the tree. Whenever it has grown tenfold, let HiGHS look for a better solution."""
    log.info("cutting the LP")
    tree.start()
    due = 10
    while not tree.grow(min(_BATCH, due - len(tree.history))):
        low, high = tree.best.value, [tree.root.dual.bound, *tree.history[-1:]][-1]
        log.info("the optimum is %s to %s", readable(low * unit), readable(high * unit))
        if len(tree.history) >= due:
            problem, start, nodes = tree.problem, tree.best.solution, 50 + due // 4
            search_mip(problem, tree.weights, start, tree.offer, nodes=nodes, deadline=tree.limit)
            due *= 10
