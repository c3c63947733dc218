"""What `forest` and `oracle` share: a base case for the fractional edges, then Lemma 4."""

from abc import abstractmethod

from flint import fmpq

from certify.core.model import Model, Point, split_copies
from certify.core.packer import Layout, Packer
from certify.methods.method import Method


class ThirdForGraphs(Method):
    alpha = fmpq(1, 3)
    inserts = False

    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self.require_graph()

    @abstractmethod
    def base_case(self, fractional: Point, alpha: fmpq) -> Layout:
        """A lottery at α ≤ 1/3 for the fractional parts of an extreme point."""

    def build(self, point: Point, alpha: fmpq) -> Layout:
        whole, fractional = split_copies(point)
        base = min(alpha, self.alpha)
        packer = Packer(self.model, self.base_case(fractional, base))
        packer.insert_whole(whole, alpha)
        if alpha > base:  # past the guarantee, try to add the difference by first fit
            for edge, x in fractional.items():
                packer.insert(edge, (alpha - base) * x)
        return packer.layout
