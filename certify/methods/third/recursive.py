"""k ≤ 2 and any demands: α = 1/3 at any point, by the paper's exponential algorithm.

Split the point into extreme points. From each, delete an edge at value 1, or any edge if there is
none, recurse, and put the edge back. Lemma 4 says that it fits: without an edge at 1 the support
is a set of cycles (Lemma 3), so each end is blocked by one edge, in at most α of the lottery.
"""

from flint import fmpq

from certify.core.components import components
from certify.core.layouts import mix
from certify.core.model import Model, Point, split_copies
from certify.core.packer import Layout, Packer
from certify.data.errors import InputError
from certify.lp.extreme_points import split_point
from certify.methods.method import Method

MAX_CONNECTED_EDGES = 20


class Recursive(Method):
    name = "recursive"
    alpha = alpha_anywhere = fmpq(1, 3)
    inserts = False

    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self.require_graph()

    def build(self, point: Point, alpha: fmpq) -> Layout:
        whole, fractional = split_copies(point)
        for group in components(self.model, fractional):
            if len(group) > MAX_CONNECTED_EDGES:
                raise InputError(
                    f"the method 'recursive' takes exponential time, and is limited to "
                    f"{MAX_CONNECTED_EDGES} connected fractional edges; {len(group)} are connected "
                    f"to {self.model.edge_names[group[0]]!r}. The method 'forest' has the same α"
                )
        packer = Packer(self.model, self._any_point(fractional, alpha))
        packer.insert_whole(whole, alpha)
        return packer.layout

    def _any_point(self, point: Point, alpha: fmpq) -> Layout:
        layout: Layout = {}
        for group in components(self.model, point):
            pieces = split_point(self.model, {edge: point[edge] for edge in group})
            layout |= mix((weight, self._extreme_point(piece, alpha)) for weight, piece in pieces)
        return layout

    def _extreme_point(self, point: Point, alpha: fmpq) -> Layout:
        if not point:
            return {}
        last = max(point, key=point.__getitem__)
        rest = {edge: x for edge, x in point.items() if edge != last}
        packer = Packer(self.model, self._any_point(rest, alpha))
        packer.insert(last, alpha * point[last])
        return packer.layout
