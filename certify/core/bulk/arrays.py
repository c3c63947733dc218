"""A model as NumPy arrays, for the passes over all edges of a large instance.

Whole numbers are 64-bit where the caller's arithmetic cannot overflow, and Python's own otherwise.
The same code then runs on both, and is exact on both.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from certify.core.model import Model

Wholes: TypeAlias = NDArray[Any]
Numbers: TypeAlias = NDArray[np.intp]


def wholes(values: list[int], largest: int) -> Wholes:
    """`largest` bounds the size of the values, and of all that will be computed from them."""
    return np.array(values, np.int64 if largest < 2**63 else object)


class Arrays(NamedTuple):
    """The edge, vertex and demand of each entry, in the order of the edges."""

    edges: Numbers
    vertices: Numbers
    demands: Wholes
    capacities: Wholes

    def loads(self, values: Wholes) -> Wholes:
        """What a value for each edge puts on each vertex."""
        loads = np.zeros_like(self.capacities)
        np.add.at(loads, self.vertices, self.demands * values[self.edges])
        return loads

    def only(self, kept: NDArray[np.bool_]) -> "Arrays":
        """Some of the entries. Edges and vertices keep their numbers."""
        return Arrays(self.edges[kept], self.vertices[kept], self.demands[kept], self.capacities)


def arrays(model: Model, largest: int) -> Arrays:
    starts, vertices, demands = model.flat
    edges = np.repeat(np.arange(len(starts) - 1), np.diff(np.array(starts)))
    amounts = wholes(demands, largest), wholes(model.capacities, largest)
    return Arrays(edges, np.array(vertices, np.intp), *amounts)
