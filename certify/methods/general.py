"""α = 1/(2k+1) at any point, for any demands.

Write s_ev for the share of v's capacity that e asks. By Lemma 1, e can be packed last if

    score(e) = x_e + Σ_{v∈e} Σ_{f∋v, f≠e} x_f (s_ev + s_fv)  ≤  1/α.

The average score, weighted by x, is at most 2k+1, so some edge qualifies. Remove it and repeat,
then pack in the reverse order. Scores only fall as edges leave, so all that qualify leave at once.
"""

from collections import defaultdict

from flint import fmpq

from certify.core.model import Model, Point, split_copies
from certify.core.packer import Layout, pack_in_order
from certify.methods.method import Method

_GRID = 2**64


class General(Method):
    name = "general"

    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self.alpha = self.alpha_anywhere = fmpq(1, 2 * self.k + 1)

    def build(self, point: Point, alpha: fmpq) -> Layout:
        return pack_in_order(self.model, point, alpha, self.order(split_copies(point)[1]))

    def order(self, point: Point) -> list[int]:
        # Rounding x up can only raise a score, and keeps the sums at a busy vertex short.
        rest = {edge: fmpq((x * _GRID).ceil(), _GRID) for edge, x in point.items()}
        removed: list[int] = []
        while rest:
            leaving = self._removable(rest) or self._removable({e: point[e] for e in rest})
            if not leaving:
                raise ArithmeticError("no edge scores 2k+1 or less, so the point is infeasible")
            removed += sorted(leaving, key=self.model.size)
            for edge in leaving:
                del rest[edge]
        return removed[::-1]

    def _removable(self, point: Point) -> list[int]:
        limit = 2 * self.k + 1
        return [edge for edge, score in scores(self.model, point).items() if score <= limit]


def scores(model: Model, point: Point) -> Point:
    """Every edge's score, from two sums at each vertex."""
    value: defaultdict[int, fmpq] = defaultdict(fmpq)
    load: defaultdict[int, fmpq] = defaultdict(fmpq)
    for edge, x in point.items():
        for vertex, demand in model.columns[edge]:
            value[vertex] += x
            load[vertex] += x * demand
    return {
        edge: sum(
            (
                ((value[v] - 2 * x) * d + load[v]) / model.capacities[v]
                for v, d in model.columns[edge]
            ),
            x,
        )
        for edge, x in point.items()
    }
