"""Shepherd and Vetta's rounding of a fractional forest into two feasible sets.

Augment along paths between leaves (Lemma 5), never losing weight, until every edge is whole. A
vertex keeps its load until it is a leaf, so at the end it is over capacity by at most its last
fractional edge. Colour the chosen edges so that each vertex's last edge differs from its others.
Both colours are feasible, and together they are worth at least the fractional forest.
"""

from itertools import pairwise

from flint import fmpq

from certify.core.model import Model, Point
from certify.methods.third.trees import span_forest


def augmentation(model: Model, edges: list[int], joints: list[int]) -> Point:
    """Lemma 5: a change along a simple path that keeps the load of each inner vertex."""
    change = {edges[0]: fmpq(1)}
    for (before, after), vertex in zip(pairwise(edges), joints, strict=True):
        ratio = fmpq(dict(model.columns[before])[vertex], dict(model.columns[after])[vertex])
        change[after] = -ratio * change[before]
    return change


def round_forest(model: Model, point: Point, weights: Point) -> tuple[list[int], list[int]]:
    """Two solutions worth at least `point` together, whose values lie strictly between 0 and 1."""
    x = dict(point)
    open_at = {v: dict(row) for v, row in model.rows_of(x).items()}
    last = {v: next(iter(row)) for v, row in open_at.items() if len(row) == 1}
    chosen = []
    while x:
        change = augmentation(model, *_path_between_leaves(model, open_at, next(iter(x))))
        if sum((z * weights.get(edge, 0) for edge, z in change.items()), fmpq()) < 0:
            change = {edge: -z for edge, z in change.items()}
        step = min(((z > 0) - x[edge]) / z for edge, z in change.items())
        for edge, z in change.items():
            x[edge] += step * z
        settled = [edge for edge in change if x[edge].q == 1]
        for edge in settled:
            if x.pop(edge):
                chosen.append(edge)
            for vertex, _ in model.columns[edge]:
                del open_at[vertex][edge]
                if len(open_at[vertex]) == 1:
                    last[vertex] = next(iter(open_at[vertex]))
    return _two_colours(model, chosen, last)


def _path_between_leaves(
    model: Model, open_at: dict[int, dict[int, int]], first: int
) -> tuple[list[int], list[int]]:
    """The edges and inner vertices of a maximal path through `first`."""
    edges, joints = [first], list[int]()
    for start, _ in model.columns[first]:
        vertex: int | None = start
        while vertex is not None and len(open_at[vertex]) > 1:
            joints.append(vertex)
            edges.append(next(edge for edge in open_at[vertex] if edge != edges[-1]))
            vertex = next((v for v, _ in model.columns[edges[-1]] if v != vertex), None)
        edges.reverse()
        joints.reverse()
    return edges, joints


def _two_colours(
    model: Model, edges: list[int], last: dict[int, int]
) -> tuple[list[int], list[int]]:
    colour = dict.fromkeys(edges, False)
    for vertex, parent, row in span_forest(model, edges)[0]:
        ordinary = parent is not None and colour[parent] != (parent == last[vertex])
        for edge, _ in row:
            colour[edge] = ordinary != (edge == last[vertex])
    return [e for e in edges if colour[e]], [e for e in edges if not colour[e]]
