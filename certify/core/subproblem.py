"""Some of a model's edges, taken alone."""

from collections.abc import Iterable

from certify.core.components import components
from certify.core.model import Column, Model, Rows


class Subproblem:
    """`edges` and the `vertices` that they can overfill, both numbered afresh from 0.

    Leaving edges out keeps a solution feasible, so its solutions are exactly the model's
    solutions, cut down to these edges.
    """

    def __init__(self, model: Model, edges: Iterable[int]) -> None:
        self.model = model
        self.edges = list(edges)
        self.copies = [model.copies[edge] for edge in self.edges]
        rows = binding_rows(model, self.edges)
        self.vertices = list(rows)
        self.capacities = [model.capacities[vertex] for vertex in rows]
        place = {vertex: number for number, vertex in enumerate(rows)}
        self.columns: list[Column] = [
            tuple([(place[v], d) for v, d in model.columns[edge] if v in place])
            for edge in self.edges
        ]
        self.rows: Rows = {number: [] for number in range(len(rows))}
        for number, column in enumerate(self.columns):
            for vertex, demand in column:
                self.rows[vertex].append((number, demand))

    def most(self, edge: int) -> int:
        """The copies of an edge that fit when it is alone."""
        return min([self.copies[edge], *(self.capacities[v] // d for v, d in self.columns[edge])])


def binding_rows(model: Model, edges: Iterable[int]) -> Rows:
    """The (edge, demand) pairs at each vertex that cannot hold all of `edges` at once."""
    copies, capacities = model.copies, model.capacities
    return {
        vertex: row
        for vertex, row in model.rows_of(edges).items()
        if sum([copies[edge] * demand for edge, demand in row]) > capacities[vertex]
    }


def rival_groups(model: Model, edges: list[int]) -> list[list[int]]:
    """The groups of `edges` that never compete with each other, each in rising order."""
    return [sorted(group) for group in components(model, edges, binding_rows(model, edges))]
