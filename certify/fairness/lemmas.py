"""Proving that no solution passes a bound. Proofs are about the instance, with its twins apart."""

import logging
from collections.abc import Generator
from fractions import Fraction

from certify.core.model import Model, Solution
from certify.data.instance import Edge, Instance
from certify.data.rationals import Numeric
from certify.fairness.problem import Lemma
from certify.fairness.twins import Twins
from certify.lp.limit import Limit
from certify.search.alpha.ceiling import weighted_tree
from certify.search.optimum.proof import write_proof
from certify.search.optimum.tree import Incumbent

log = logging.getLogger("certify")

_MOST_CELLS = 100_000
"""Of the checker's table for one knapsack."""
_SPLITS_A_PAUSE = 20


def prove(
    twins: Twins, weights: dict[int, int], bound: int, limit: Limit
) -> Generator[None, None, Lemma | Solution]:
    """The lemma, or else a solution that is worth more. It pauses now and then."""
    names = twins.problem.model.edge_names
    leaders = {name: edge for edge in weights for name in twins.edges[names[edge]]}
    model = _with_lemmas(twins, leaders)
    tree = weighted_tree(model, dict(enumerate(weights[e] for e in leaders.values())), {}, limit)
    tree.best = Incumbent(bound, {})
    tree.start()
    while not tree.grow(_SPLITS_A_PAUSE) and tree.best.value == bound:
        yield
    log.debug("a tree of %d splits over %d edges", len(tree.history), len(leaders))
    if tree.best.value == bound:
        proof = write_proof(tree, bound, Fraction(1))
        return Lemma(weights, bound, {key: part for key, part in proof.items() if key != "bound"})
    better: Solution = {}
    for place, count in tree.best.solution.items():
        edge = leaders[model.edge_names[place]]
        better[edge] = better.get(edge, 0) + count
    return better


def _with_lemmas(twins: Twins, leaders: dict[str, int]) -> Model:
    """These edges alone, with each earlier lemma as one more vertex. That shrinks the tree."""
    problem, instance = twins.problem, twins.original.instance
    capacities: dict[str, Numeric] = {}
    edges = {}
    for name, leader in leaders.items():
        edge = instance.edges[name]
        demands: dict[str, Numeric] = dict(edge.demands)
        capacities.update({vertex: instance.vertices[vertex] for vertex in demands})
        for row, weight in problem.columns[leader]:
            if row in problem.lemmas:
                demands[twins.lemma_name(row)] = weight
                capacities[twins.lemma_name(row)] = problem.lemmas[row].bound
        edges[name] = Edge(demands, copies=edge.copies)
    return Model(Instance(capacities, edges))


def knapsack_lemma(twins: Twins, vertex: int, weights: dict[int, int], bound: int) -> Lemma | None:
    """The lemma for a bound that `vertex` alone implies, if the checker's rule can take it."""
    model = twins.problem.model
    name, unit = model.vertex_names[vertex], model.units[vertex]
    capacity = model.capacities[vertex]
    demands = {demand for edge, demand in model.rows[vertex] if edge in weights}
    cells = (capacity * unit + 1) * sum(capacity // demand for demand in demands)
    if unit.denominator != 1 or cells > _MOST_CELLS or len(twins.vertices[name]) > 1:
        return None
    return Lemma(weights, bound, {"knapsack": name})
