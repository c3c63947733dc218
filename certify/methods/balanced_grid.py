"""The insertions of `balanced` on a grid, where a large point is packed in whole numbers."""

from collections.abc import Iterable

from certify.core.grid import Cells, Grid
from certify.core.packer import Layout


def balance_on_grid(grid: Grid, order: Iterable[int]) -> Layout:
    """At each vertex, avoid mass 1 − t of the solutions of degree ⌈y⌉, or all of them."""
    (starts, vertices, _), one = grid.model.flat, grid.one
    packed = [0] * len(grid.model.capacities)
    for edge in order:
        t = grid.fractional[edge]
        shut: list[Cells] = []
        for vertex in vertices[starts[edge] : starts[edge + 1]]:
            if y := packed[vertex]:
                fullest = -(-y // one)
                ranges = grid.above(vertex, fullest - 1)
                shut += ranges if y + t <= fullest * one else _first(ranges, (one - t) * grid.share)
            packed[vertex] = y + t
        grid.insert(edge, t, shut=shut)
    grid.insert_whole()
    return grid.finish()


def _first(ranges: list[Cells], mass: int) -> list[Cells]:
    for place, (start, end) in enumerate(ranges):
        if start + mass <= end:
            return [*ranges[:place], (start, start + mass)]
        mass -= end - start
    return ranges
