"""The fractional edges of an extreme point for k ≤ 2, as a forest and one edge of each cycle."""

from collections.abc import Collection
from typing import NamedTuple

from certify.core.model import Model


class Node(NamedTuple):
    vertex: int
    parent: int | None  # the edge towards the root
    row: list[tuple[int, int]]  # the (edge, demand) pairs of the forest at this vertex


def span_forest(model: Model, edges: Collection[int]) -> tuple[list[Node], list[int]]:
    """The nodes of a spanning forest, parents before children, and the edges left over.

    An edge with one vertex hangs on the forest like a leaf. By Lemma 3, the fractional edges of an
    extreme point leave at most one edge over in each component, so those share no vertex.
    """
    rows = model.rows_of(edges)
    parents: dict[int, int | None] = {}
    nodes = []
    left_over: dict[int, None] = {}
    for root in rows:
        queue = [] if root in parents else [root]
        parents.setdefault(root, None)
        for vertex in queue:
            for edge, _ in rows[vertex]:
                for other, _ in model.columns[edge] if edge != parents[vertex] else ():
                    if other not in parents:
                        parents[other] = edge
                        queue.append(other)
                    elif other != vertex:
                        left_over[edge] = None
            row = [entry for entry in rows[vertex] if entry[0] not in left_over]
            nodes.append(Node(vertex, parents[vertex], row))
    return nodes, list(left_over)
