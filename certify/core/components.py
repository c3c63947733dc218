"""Connectivity among the edges of a model."""

from collections.abc import Collection

from certify.core.model import Model, Rows


def components(model: Model, edges: Collection[int], rows: Rows | None = None) -> list[list[int]]:
    """`edges` in groups that share no vertex, each in breadth-first order.

    With `rows`, only those vertices connect edges.
    """
    unvisited = model.rows_of(edges) if rows is None else dict(rows)
    seen: set[int] = set()
    groups = []
    for first in edges:
        if first in seen:
            continue
        seen.add(first)
        group = [first]
        for edge in group:
            for vertex, _ in model.columns[edge]:
                met = [other for other, _ in unvisited.pop(vertex, ()) if other not in seen]
                seen.update(met)
                group += met
        groups.append(group)
    return groups
