"""What every method provides."""

import logging
from abc import ABC, abstractmethod
from bisect import bisect_right
from typing import ClassVar

from flint import fmpq

from certify.core.components import components
from certify.core.layouts import mix
from certify.core.model import Model, Point
from certify.core.packer import Layout
from certify.lp.extreme_points import corner_of_face, split_point

MAX_SPLIT_GROUP = 300
MAX_SPLIT_TOTAL = 3000

log = logging.getLogger("certify")


class NotApplicable(Exception):
    """The instance is outside a method's class. The message names the edge or vertex at fault."""


class TooLargeToSplit(Exception):
    """The point is not extreme, and is past the size that is split into extreme points."""


class Method(ABC):
    """A construction, bound to an instance of its class.

    The constructor raises NotApplicable, or sets the guarantees: `alpha` at extreme points, and
    `alpha_anywhere` at any point, which is 0 if there is none. It reads only the demands and
    capacities, never the weights or a point: a truthful auction needs α before the bids.
    """

    name: ClassVar[str]
    alpha: fmpq
    alpha_anywhere = fmpq(0)
    inserts: ClassVar[bool] = True  # whether `build` is one run of insertions, for a trace

    def __init__(self, model: Model) -> None:
        self.model = model
        self.k = max(model.k, 1)

    @abstractmethod
    def build(self, point: Point, alpha: fmpq) -> Layout:
        """A lottery for (point, alpha). Only above the guarantee can it raise AlphaNotReached."""

    def splits(self, point: Point) -> bool:
        """Whether `build_by_splitting` is more than `build` at this point."""
        return corner_of_face(self.model, point) != point

    def build_by_splitting(self, point: Point, alpha: fmpq) -> Layout:
        """`build` at any point, by mixing the lotteries of extreme points.

        Parts of the support that share no vertex are split apart, and their lotteries overlaid.
        """
        corner = corner_of_face(self.model, point)
        extreme, inner = {}, []
        for group in components(self.model, point):
            part = {edge: point[edge] for edge in group}
            if all(corner.get(edge) == x for edge, x in part.items()):
                extreme.update(part)
            else:
                inner.append(part)
        sizes = [len(part) for part in inner]
        if max(sizes, default=0) > MAX_SPLIT_GROUP or sum(sizes) > MAX_SPLIT_TOTAL:
            raise TooLargeToSplit(
                f"the point is not extreme: splitting it would take {sum(sizes):,} edges, "
                f"{max(sizes):,} of them connected, and the limits are {MAX_SPLIT_TOTAL:,} and "
                f"{MAX_SPLIT_GROUP}"
            )
        layout = self.build(extreme, alpha)
        for part in inner:
            log.info("splitting the point into extreme points")
            pieces = split_point(self.model, part)
            layout |= mix((weight, self.build(piece, alpha)) for weight, piece in pieces)
        return layout

    def require_graph(self) -> None:
        if self.k <= 2:
            return
        for name, column in zip(self.model.edge_names, self.model.columns, strict=True):
            if len(column) > 2:
                raise NotApplicable(f"edge {name!r} has {len(column)} vertices, more than 2")

    def require_unit_demands(self) -> None:
        """Each vertex has one demand, of which its capacity is a whole multiple."""
        starts, vertices, demands = self.model.flat
        if max(demands, default=1) > 1:
            entry = next(entry for entry, demand in enumerate(demands) if demand != 1)
            name = self.model.edge_names[bisect_right(starts, entry) - 1]
            vertex = self.model.vertex_names[vertices[entry]]
            raise NotApplicable(
                f"edge {name!r} has no unit demand at {vertex!r}: "
                "a vertex needs equal demands, and a whole number of them as its capacity"
            )
