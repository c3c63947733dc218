"""k ≤ 2 and any demands: α = 1/3 at an extreme point, directly.

Remove one edge from each cycle of the fractional edges. At each vertex the rest are a knapsack,
which Theorem 1 packs at 1/2. Neighbours share one edge and agree on its probability, so their
lotteries glue down each tree. The removed edges share no vertex, so they have a lottery at 1.
Mixing the two with probabilities 2/3 and 1/3 gives every fractional edge x_e/3.
"""

from operator import itemgetter

from flint import fmpq

from certify.core.layouts import mix
from certify.core.loads import Profile
from certify.core.model import Point
from certify.core.packer import Layout, Range, first_fit
from certify.methods.third.base import ThirdForGraphs
from certify.methods.third.gluing import glue
from certify.methods.third.trees import Node, span_forest


class Forest(ThirdForGraphs):
    name = "forest"

    def base_case(self, fractional: Point, alpha: fmpq) -> Layout:
        nodes, removed = span_forest(self.model, fractional)
        placed: dict[int, list[Range]] = {}
        for node in nodes:
            if node.parent is None:
                placed |= self._knapsack(node, fractional)
            elif len(node.row) > 1:
                placed |= glue(self._knapsack(node, fractional), node.parent, placed[node.parent])
        trees = {
            edge: [(a.position, b.position, 1) for a, b in ranges]
            for edge, ranges in placed.items()
        }
        cycles = {edge: [(fmpq(0), fractional[edge], 1)] for edge in removed}
        return mix([(2 * alpha, trees), (alpha, cycles)])

    def _knapsack(self, node: Node, point: Point) -> dict[int, list[Range]]:
        """Theorem 1 at one vertex: the largest demands first, at α = 1/2."""
        profile, capacity = Profile(), self.model.capacities[node.vertex]
        placed = {}
        for edge, demand in sorted(node.row, key=itemgetter(1), reverse=True):
            ranges = first_fit([(profile, capacity - demand)], point[edge] / 2)
            if ranges is None:
                raise ArithmeticError("Theorem 1 failed at one vertex, so the point is infeasible")
            for start, end in ranges:
                profile.add(start, end, demand)
            placed[edge] = ranges
        return placed
