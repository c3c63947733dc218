"""Theorem 1: α = 1/(2k) at any point, if one order sorts the demands at every vertex.

Pack the largest demands first. A solution that blocks e at v then has load above b − d and also
at least d, so above b/2. The average load is at most αb, so v blocks less than 2α of the lottery,
and at most α when x_e = 1. Lemma 2's bound is linear in x_e, so Lemma 1 holds with α = 1/(2k).
"""

from collections import deque
from itertools import groupby
from operator import itemgetter

from flint import fmpq

from certify.core.model import Model, Point
from certify.core.packer import Layout, pack_in_order
from certify.methods.method import Method, NotApplicable


class Monotone(Method):
    name = "monotone"

    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self.order = monotone_order(model)
        self.alpha = self.alpha_anywhere = fmpq(1, 2 * self.k)

    def build(self, point: Point, alpha: fmpq) -> Layout:
        return pack_in_order(self.model, point, alpha, self.order)


def monotone_order(model: Model) -> list[int]:
    """An order in which the demands never rise at any vertex."""
    if demands := model.edge_demands():
        return sorted(range(len(demands)), key=demands.__getitem__, reverse=True)
    order = _by_first_demand(model)
    return order if _never_rises(model, order) else _topological_order(model)


def _by_first_demand(model: Model) -> list[int]:
    """A quick guess, which is right if each edge asks the same of all of its vertices."""
    edges = model.instance.edges
    firsts = [next(iter(edges[name].demands.values()), 0) for name in model.edge_names]
    keys = [first.numerator if first.denominator == 1 else first for first in firsts]
    return sorted(range(len(keys)), key=keys.__getitem__, reverse=True)


def _never_rises(model: Model, order: list[int]) -> bool:
    latest = list(model.capacities)
    for edge in order:
        for vertex, demand in model.columns[edge]:
            if demand > latest[vertex]:
                return False
            latest[vertex] = demand
    return True


def _topological_order(model: Model) -> list[int]:
    """Each vertex releases its edges level by level, largest demand first.

    An edge is ready once all of its vertices have released it.
    """
    levels: dict[int, list[list[int]]] = {}  # the edges at each demand, the largest demand last
    waiting = [0] * len(model.columns)
    for vertex, row in model.rows.items():
        by_demand = groupby(sorted(row, key=itemgetter(1)), key=itemgetter(1))
        levels[vertex] = [[edge for edge, _ in group] for _, group in by_demand]
        for level in levels[vertex][:-1]:
            for edge in level:
                waiting[edge] += 1
    unplaced = {vertex: len(own[-1]) for vertex, own in levels.items()}
    ready = deque(edge for edge, count in enumerate(waiting) if not count)
    order = []
    while ready:
        order.append(edge := ready.popleft())
        for vertex, _ in model.columns[edge]:
            unplaced[vertex] -= 1
            if not unplaced[vertex] and len(levels[vertex]) > 1:
                levels[vertex].pop()
                unplaced[vertex] = len(levels[vertex][-1])
                for released in levels[vertex][-1]:
                    waiting[released] -= 1
                    if not waiting[released]:
                        ready.append(released)
    if len(order) < len(waiting):
        raise NotApplicable(_cycle(model, levels, waiting))
    return order


def _cycle(model: Model, levels: dict[int, list[list[int]]], waiting: list[int]) -> str:
    """Why no order exists: a cycle of edges, each asking less of some vertex than the next."""
    larger: dict[int, int] = {}  # by vertex: an edge that is stuck on its current level
    current: set[tuple[int, int]] = set()
    for vertex, own in levels.items():
        for edge in own[-1]:
            current.add((edge, vertex))
            if waiting[edge]:
                larger[vertex] = edge
    steps: dict[int, int] = {}
    edge = next(edge for edge, count in enumerate(waiting) if count)
    while edge not in steps:
        steps[edge] = next(v for v, _ in model.columns[edge] if (edge, v) not in current)
        edge = larger[steps[edge]]
    walk = list(steps)
    names, places = model.edge_names, model.vertex_names
    links = [
        f"{names[e]!r} asks less than {names[larger[steps[e]]]!r} at {places[steps[e]]!r}"
        for e in walk[walk.index(edge) :]
    ]
    rest = f", and so on around a cycle of {len(links)} edges" if len(links) > 4 else ""
    return f"no order sorts the demands at every vertex: {', '.join(links[:4])}{rest}"
