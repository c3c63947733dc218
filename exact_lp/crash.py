"""A starting basis for the simplex method, guessed by a few primal-dual gradient steps.

The steps are Chambolle and Pock's, with their diagonal step sizes. On a graph of 10,000 edges they
cost about as much as 500 pivots, and spare thousands. The guess need not be a basis: HiGHS
completes or trims it.
"""

import numpy as np

from float_lp.basis import Basis
from float_lp.clock import Deadline
from float_lp.highs import Floats, Matrix

_STEPS = 20
_STRIDE = 1.8
"""Over-relaxation; any value below 2 converges."""
_DUAL_PACE = 6
"""How much faster the prices move than the point. The dual simplex method needs good prices."""


def crash_basis(
    matrix: Matrix, cost: Floats, lower: Floats, upper: Floats, deadline: Deadline
) -> Basis:
    """Call a variable basic if the steps leave it between its bounds, which list the rows last."""
    width, height = len(cost), len(matrix.starts) - 1
    rows = np.repeat(np.arange(height), np.diff(matrix.starts))
    columns, entries = matrix.indices.astype(np.intp), matrix.values
    weight = _DUAL_PACE * _typical(cost) / _typical(lower[width:], upper[width:])
    x_step = 1 / (weight * np.bincount(columns, np.abs(entries), width).clip(1e-9))
    y_step = weight / np.bincount(rows, np.abs(entries), height).clip(1e-9)
    x, y = np.zeros(width).clip(lower[:width], upper[:width]), np.zeros(height)
    for _ in range(_STEPS):
        deadline.check()
        wanted = x - x_step * (cost + np.bincount(columns, entries * y[rows], width))
        move = np.minimum(np.maximum(wanted, lower[:width]), upper[:width]) - x
        pushed = y / y_step + np.bincount(rows, entries * (x + 2 * move)[columns], height)
        excess = pushed - np.minimum(np.maximum(pushed, lower[width:]), upper[width:])
        x += _STRIDE * move
        y += _STRIDE * (y_step * excess - y)
    values = np.concatenate([wanted, pushed])
    return Basis((lower < values) & (values < upper), values >= upper)


def fills_in(matrix: Matrix, basis: Basis) -> bool:
    """Whether the basic columns average over two entries in the tight rows, as no graph's do."""
    width = len(basis.basic) - (len(matrix.starts) - 1)
    tight = np.repeat(~basis.basic[width:], np.diff(matrix.starts))
    lengths = np.bincount(matrix.indices[tight & basis.basic[matrix.indices]])
    return bool(lengths.sum() > 2 * np.count_nonzero(lengths))


def _typical(*vectors: Floats) -> float:
    sizes = np.abs(np.concatenate(vectors))
    sizes = sizes[np.isfinite(sizes) & (sizes > 0)]
    return float(sizes.mean()) if len(sizes) else 1.0
