"""A floating-point guess at which choices can matter. A wrong guess costs time and nothing else.

Each row has a level, which rises while the row has room. An edge offers the lowest level of its
rows, and each person moves their stake towards the edges that offer most. Between equal levels the
smaller demand wins, as it does in the LP.
"""

import numpy as np

from certify.fairness.problem import Problem

_ROUNDS = 1500
_DEMAND_POWER = 0.002
_MARGIN = 0.004
"""An edge is kept if it offers within this part of its person's best."""
_STAKE = 1e-3


def likely_edges(problem: Problem, edges: list[int]) -> set[int]:
    """Some edges of each person. Every one of `edges` belongs to exactly one person."""
    model, own_vertex = problem.model, problem.own_vertex
    edges = sorted(edges, key=lambda edge: problem.owners[edge][0][0])
    _, firsts, person = np.unique(
        [problem.owners[edge][0][0] for edge in edges], return_index=True, return_inverse=True
    )
    worth = np.array([float(problem.owners[edge][0][1]) for edge in edges])
    ceiling = worth * [float(model.copies[edge]) for edge in edges]
    entries = [
        (place, vertex, demand / model.capacities[vertex])
        for place, edge in enumerate(edges)
        for vertex, demand in model.columns[edge]
        if vertex != own_vertex.get(edge) or len(model.columns[edge]) == 1
    ]
    places, vertices, sizes = (np.array(part) for part in zip(*entries, strict=True))
    _, row = np.unique(vertices, return_inverse=True)
    starts = np.searchsorted(places, np.arange(len(edges)))
    sizes /= worth[places]
    thrift = np.add.reduceat(sizes, starts) ** -_DEMAND_POWER

    stake, level = np.ones(len(edges)), np.ones(row.max() + 1)
    top = 4 * ceiling.max()
    for _ in range(_ROUNDS):
        stake /= np.bincount(person, stake)[person]
        offer = level[row] if len(row) == len(edges) else np.minimum.reduceat(level[row], starts)
        given = stake * np.minimum(offer, ceiling)
        load = np.bincount(row, sizes * (given if len(row) == len(edges) else given[places]))
        level = np.minimum(level / np.maximum(load, 0.5), top)
        offer = level[row] if len(row) == len(edges) else np.minimum.reduceat(level[row], starts)
        offer *= thrift
        stake = stake * offer + 1e-100
    stake /= np.bincount(person, stake)[person]
    kept = (offer >= np.maximum.reduceat(offer, firsts)[person] * (1 - _MARGIN)) | (stake > _STAKE)
    return {edges[place] for place in np.flatnonzero(kept).tolist()}
