"""Unit demands: α = 1/k at any point, and 1/(k − 1 + 1/k) at an extreme point.

The result is Parekh and Pritchard's. Measure probability in units of α. At a vertex whose packed
edges have total value y, no solution has degree above ⌈y⌉, and those of degree ⌈y⌉ have mass at
most y − ⌈y⌉ + 1. An edge of value t keeps both facts true if, at each of its vertices, it avoids
mass 1 − t of those fullest solutions, or all of them. That needs t + k(1 − t) ≤ k in any order.

At an extreme point, any set of fractional edges has a vertex of degree at most k. Its largest edge
finds at most (k − 1)t to avoid there, so it can go last within mass k − 1 + 1/k.
"""

from contextlib import suppress
from heapq import heapify, heappop, heappush

from flint import fmpq

from certify.core.grid import Grid, NoRoom
from certify.core.loads import Profile, mark
from certify.core.model import Model, Point, split_copies
from certify.core.packer import Gate, Layout, Packer
from certify.methods.balanced_grid import balance_on_grid
from certify.methods.method import Method


class Balanced(Method):
    name = "balanced"

    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self.require_unit_demands()
        self.alpha = 1 / (self.k - 1 + fmpq(1, self.k))
        self.alpha_anywhere = fmpq(1, self.k)

    def build(self, point: Point, alpha: fmpq) -> Layout:
        if alpha <= self.alpha_anywhere and (grid := Grid.fitted(self.model, point, alpha)):
            # Any order will do, and this one leaves few spans.
            order = sorted(grid.fractional, key=grid.fractional.__getitem__, reverse=True)
            with suppress(NoRoom):
                return balance_on_grid(grid, order)
        whole, fractional = split_copies(point)
        packer = Packer(self.model)
        packed: dict[int, fmpq] = {}
        for edge in least_degree_order(self.model, fractional):
            t = fractional[edge]
            gates = {}
            for vertex, _ in self.model.columns[edge]:
                if y := packed.get(vertex):
                    gates[vertex] = _reserve(packer.profiles[vertex], y, t, alpha)
                packed[vertex] = y + t if y else t
            packer.insert(edge, alpha * t, gates=gates)
        # No degree is above ⌈y⌉, which leaves room for the whole copies in every solution.
        packer.insert_whole(whole, alpha)
        return packer.layout


def _reserve(degrees: Profile, y: fmpq, t: fmpq, alpha: fmpq) -> Gate:
    """A gate that shuts mass 1 − t of the solutions of degree ⌈y⌉, or all of them."""
    fullest = int(y.ceil())
    if (y + t).ceil() == fullest:
        return degrees, fullest - 1
    reserved, mass = Profile(), alpha * (1 - t)
    for start, end in degrees.above(fullest - 1):
        enough = mark(start.position + mass)
        reserved.add(start, min(end, enough), 1)
        if enough <= end:
            break
        mass = enough.position - end.position
    return reserved, 0


def least_degree_order(model: Model, point: Point) -> list[int]:
    """Repeatedly remove the largest edge at a vertex of least degree, then reverse."""
    rows = model.rows_of(sorted(point, key=lambda edge: mark(point[edge])))
    degrees = {vertex: len(row) for vertex, row in rows.items()}
    queue = [(degree, vertex) for vertex, degree in degrees.items()]
    heapify(queue)
    removed = {edge: None for edge in point if not model.columns[edge]}
    while queue:
        degree, vertex = heappop(queue)
        if degree != degrees[vertex]:
            continue
        while (edge := rows[vertex].pop()[0]) in removed:
            pass
        removed[edge] = None
        for end, _ in model.columns[edge]:
            degrees[end] -= 1
            if degrees[end]:
                heappush(queue, (degrees[end], end))
    return list(reversed(removed))
