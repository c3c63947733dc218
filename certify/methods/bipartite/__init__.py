"""Unit demands, and a side of vertices that meets each edge once: α = 1/(k − 1) at extreme points.

The construction is that of `balanced`. If a set of fractional edges had degree k at every vertex,
its matrix would be square, and the rows of the side and of the rest would be dependent. So some
degree is at most k − 1, and mass k − 1 is enough. An edge with fewer than k vertices rules out
that square matrix by itself, so it need not meet the side.

`sides` finds the side, and `birkhoff` splits a point. May import whatever `methods` may.
"""

from collections.abc import Iterable

from flint import fmpq

from certify.core.layouts import mix
from certify.core.model import Model, Point
from certify.core.packer import Layout
from certify.methods.balanced import Balanced
from certify.methods.bipartite.birkhoff import birkhoff_layout
from certify.methods.bipartite.sides import find_side
from certify.methods.method import NotApplicable, TooLargeToSplit

MAX_BIRKHOFF_EDGES = 25_000


class Bipartite(Balanced):
    name = "bipartite"

    def __init__(self, model: Model, side: Iterable[int] | None = None) -> None:
        super().__init__(model)
        k = max(self.k, 2)
        full = [edge for edge, column in enumerate(model.columns) if len(column) == k]
        self.side = find_side(model, full) if side is None else set(side)
        for edge in full:
            if (met := sum(vertex in self.side for vertex, _ in model.columns[edge])) != 1:
                raise NotApplicable(f"edge {model.edge_names[edge]!r} meets the side {met} times")
        self.alpha = fmpq(1, k - 1)

    def splits(self, point: Point) -> bool:
        return self.k <= 2 or super().splits(point)

    def build_by_splitting(self, point: Point, alpha: fmpq) -> Layout:
        if self.k > 2:
            return super().build_by_splitting(point, alpha)
        if (size := sum(x.q != 1 for x in point.values())) > MAX_BIRKHOFF_EDGES:
            raise TooLargeToSplit(
                f"the point is not extreme: it has {size:,} fractional edges, and the limit for "
                f"splitting it is {MAX_BIRKHOFF_EDGES:,}"
            )
        return mix([(alpha, birkhoff_layout(self.model, point, self.side))])
