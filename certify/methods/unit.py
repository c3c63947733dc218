"""Unit demands and whole capacities: α = 1/(k+1) at any point.

A solution that blocks e at v is full there, and the average load is at most αb, so v blocks at
most α of the lottery. By Lemma 1, e fits in any order if α(x_e + k) ≤ 1.
"""

from flint import fmpq

from certify.core.model import Model, Point
from certify.core.packer import Layout, pack_in_order
from certify.methods.method import Method


class Unit(Method):
    name = "unit"

    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self.require_unit_demands()
        self.alpha = self.alpha_anywhere = fmpq(1, self.k + 1)

    def build(self, point: Point, alpha: fmpq) -> Layout:
        return pack_in_order(self.model, point, alpha, point)
