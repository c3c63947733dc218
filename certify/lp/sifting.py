"""A packing LP in floats. A large one is solved on the edges that have a chance of being used.

A few primal-dual steps give rough prices, at which most edges are far too dear. HiGHS gets the
others, and its prices then show whether an edge was left out wrongly.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from certify.lp import floats

Floats: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]

_SIFT_FROM = 100_000  # demands
_TOLERANCE = 2e-4
_STEPS, _RELAXATION = 50, 1.8
_MARGIN = 0.4  # an edge is left out if its price is this much above its gain


class Packing(NamedTuple):
    """Maximise gains·x for 0 ≤ x ≤ 1, with a load of at most 1 on each of `height` vertices."""

    gains: Floats
    height: int
    edges: NDArray[np.intp]
    vertices: NDArray[np.intp]
    demands: Floats

    def loads(self, x: Floats) -> Floats:
        sums = np.bincount(self.vertices, self.demands * x[self.edges], self.height)
        return np.asarray(sums, float)

    def costs(self, prices: Floats) -> Floats:
        sums = np.bincount(self.edges, self.demands * prices[self.vertices], len(self.gains))
        return np.asarray(sums, float)


def solve(packing: Packing, useful: Mask, *, first_order: bool) -> tuple[Floats, Floats]:
    """A nearly optimal point on the `useful` edges, and nearly optimal prices."""
    if first_order and len(packing.demands) >= _SIFT_FROM:
        (x, prices), gains = _roughly(packing), packing.gains
        kept = np.zeros_like(useful)
        for _ in range(2):
            kept |= useful & ((x > 0) | (packing.costs(prices) < (1 + _MARGIN) * gains))
            if not 0 < kept.sum() < 0.8 * useful.sum():
                break
            x, prices = _on(packing, kept, first_order)
            missed = np.maximum(gains - packing.costs(prices), 0)[useful & ~kept].sum()
            if missed <= _TOLERANCE / 2 * (gains * x).sum():
                return x, prices
    return _on(packing, useful, first_order)


def _roughly(packing: Packing) -> tuple[Floats, Floats]:
    """Over-relaxed primal-dual hybrid gradient, with a step size for each edge and each vertex."""
    x, prices = np.zeros(len(packing.gains)), np.zeros(packing.height)
    sizes, crowds = packing.costs(prices + 1) + 1e-12, packing.loads(x + 1) + 1e-12
    typical = 2 * np.median((packing.gains / sizes)[packing.gains > 0]) + 1e-100
    for _ in range(_STEPS):
        moved = np.clip(x + (packing.gains - packing.costs(prices)) / (sizes * typical), 0, 1)
        raised = np.maximum(prices + (packing.loads(2 * moved - x) - 1) * (typical / crowds), 0)
        x, prices = x + _RELAXATION * (moved - x), prices + _RELAXATION * (raised - prices)
    return moved, raised


def _on(packing: Packing, kept: Mask, first_order: bool) -> tuple[Floats, Floats]:
    """HiGHS's point and prices, with the other edges held at 0."""
    entries = np.flatnonzero(kept[packing.edges])
    entries = entries[np.argsort(packing.vertices[entries], kind="stable")]
    starts = np.searchsorted(packing.vertices[entries], np.arange(packing.height + 1))
    places = (np.cumsum(kept, dtype=np.int32) - 1)[packing.edges[entries]]
    matrix = floats.Matrix(starts.astype(np.int32), places, packing.demands[entries])
    if first_order:
        solver = floats.create(solver="hipdlp", presolve="off", kkt_tolerance=_TOLERANCE)
    else:
        solver = floats.create(solver="ipm")
    lower = np.concatenate([np.zeros(kept.sum()), np.full(packing.height, -np.inf)])
    floats.load(solver, matrix, -packing.gains[kept], lower, np.ones(len(lower)))
    floats.run(solver)
    found, x = solver.getSolution(), np.zeros(len(kept))
    x[kept] = np.clip(np.nan_to_num(found.col_value), 0, 1)
    prices = -np.nan_to_num(found.row_dual)
    return x, np.where((prices > 1e-15) & (np.diff(starts) > 0), prices, 0.0)
