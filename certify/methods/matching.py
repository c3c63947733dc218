"""Matching in a graph: α = 1/2 at any point, and 2/3 at an extreme point.

Each end of e blocks at most α(1 − x_e) of the lottery, so by Lemma 1 e fits, in any order, if
α ≤ 1/(2 − x_e). The values of an extreme point are 0, 1/2 and 1.
"""

from flint import fmpq

from certify.core.model import Model, Point
from certify.core.packer import Layout, pack_in_order
from certify.methods.method import Method, NotApplicable


class Matching(Method):
    name = "matching"
    alpha, alpha_anywhere = fmpq(2, 3), fmpq(1, 2)

    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self.require_graph()
        self.require_unit_demands()
        for vertex in model.rows:
            if model.capacities[vertex] != 1:
                raise NotApplicable(f"vertex {model.vertex_names[vertex]!r} holds more than 1 edge")

    def build(self, point: Point, alpha: fmpq) -> Layout:
        return pack_in_order(self.model, point, alpha, point)
