"""k ≤ 2 and any demands: α = 1/3 at an extreme point, by the paper's polynomial route.

Under any weights, let the forest of a component be worth F and the edge deleted from its cycle C.
Shepherd and Vetta's rounding finds F/2, the deleted edge is a solution, and max(F/2, C) is at least
(F + C)/3. Carr and Vempala's method turns that approximation into a lottery. Its first
solution is the rounding under equal weights, so the rounding runs however small the component.
"""

from functools import partial

from flint import fmpq

from certify.core.components import components
from certify.core.model import Model, Point, Solution
from certify.core.packer import Layout
from certify.lp.carr_vempala import generate_lottery
from certify.methods.third.base import ThirdForGraphs
from certify.methods.third.shepherd_vetta import round_forest
from certify.methods.third.trees import span_forest


class Oracle(ThirdForGraphs):
    name = "oracle"

    def base_case(self, fractional: Point, alpha: fmpq) -> Layout:
        layout: Layout = {}
        for group in components(self.model, fractional):
            part = {edge: fractional[edge] for edge in group}
            oracle = partial(approximate, self.model, part)
            first = oracle(dict.fromkeys(part, fmpq(1)))
            layout |= generate_lottery(self.model, part, alpha, oracle, [first])
        return layout


def approximate(model: Model, point: Point, weights: Point) -> Solution:
    """A solution worth a third of `point`, the fractional part of an extreme point."""
    _, deleted = span_forest(model, point)
    forest = {edge: x for edge, x in point.items() if edge not in deleted}
    best = max(
        (*round_forest(model, forest, weights), deleted),
        key=lambda edges: sum((weights.get(edge, 0) for edge in edges), fmpq()),
    )
    return dict.fromkeys(best, 1)
