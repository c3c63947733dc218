"""Instances with a cyclic symmetry, and the small changes that the search makes to them.

A design lists a few edges. Its instance has each of them in `order` rotations, which turn every
orbit of vertices by one place. Order 1 is any instance at all.
"""

from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import NamedTuple

UNIT_KINDS = ("matching", "unit", "bipartite")
KINDS = (*UNIT_KINDS, "uniform", "monotone", "general")


@dataclass(frozen=True)
class Class:
    """The instances of a kind with at most `k` vertices in an edge, and these other limits."""

    kind: str
    k: int
    max_edges: int
    max_capacity: int

    @property
    def top(self) -> int:
        """The largest capacity that can matter."""
        if self.kind in UNIT_KINDS:
            return 1 if self.kind == "matching" else min(self.max_capacity, self.max_edges)
        return self.max_capacity

    @property
    def ceiling(self) -> Fraction:
        """No gap is larger: the best guarantee of docs/methods.md, or the number of edges."""
        k = self.k
        if self.kind == "bipartite":
            bound = Fraction(max(k - 1, 1))
        elif self.kind in UNIT_KINDS or self.top == 1:
            bound = k - 1 + Fraction(1, k)
        else:
            bound = Fraction(k + 1 if k <= 2 else 2 * k + (self.kind == "general"))
        return min(bound, Fraction(self.max_edges))


class Orbit(NamedTuple):
    size: int  # a divisor of the order
    capacity: int
    side: bool  # in a bipartite design, the first vertex of each edge is in such an orbit


class End(NamedTuple):
    orbit: int
    place: int
    demand: int


class Design(NamedTuple):
    order: int
    orbits: tuple[Orbit, ...]
    edges: tuple[tuple[End, ...], ...]

    @property
    def size(self) -> tuple[int, int]:
        """The edges and the vertices of its instance."""
        return self.order * len(self.edges), sum(orbit.size for orbit in self.orbits)

    def unrolled(self) -> "Design":
        """The same instance with order 1. The rotations of an edge stay together."""
        numbers: dict[tuple[int, int], int] = {}
        edges = []
        for ends in self.edges:
            for turn in range(self.order):
                moved = [((o, (place + turn) % self.orbits[o].size), d) for o, place, d in ends]
                edges.append(
                    tuple([End(numbers.setdefault(v, len(numbers)), 0, d) for v, d in moved])
                )
        orbits = [Orbit(1, *self.orbits[orbit][1:]) for orbit, _ in numbers]
        return Design(1, tuple(orbits), tuple(edges))


def is_monotone(design: Design) -> bool:
    """Whether edges that ask the least of all their vertices can leave, until none is left."""
    edges = design.unrolled().edges
    while edges:
        least: dict[int, int] = {}
        for vertex, _, demand in (end for ends in edges for end in ends):
            least[vertex] = min(demand, least.get(vertex, demand))
        rest = tuple(ends for ends in edges if any(d > least[v] for v, _, d in ends))
        if len(rest) == len(edges):
            return False
        edges = rest
    return True


class Draft:
    """A design while it changes. Each change keeps it in its class, but for a monotone order."""

    def __init__(self, design: Design, within: Class, rng: Random) -> None:
        self.within, self.rng, self.order = within, rng, design.order
        self.orbits, self.edges = list(design.orbits), [list(ends) for ends in design.edges]

    def design(self) -> Design:
        """Without unused orbits, and with no demand above its capacity."""
        numbers: dict[int, int] = {}
        edges = []
        for ends in self.edges:
            demands = [min(demand, self.orbits[orbit].capacity) for orbit, _, demand in ends]
            if self.within.kind == "uniform":
                demands = [min(demands)] * len(ends)
            pairs = zip(ends, demands, strict=True)
            edges.append(
                tuple([End(numbers.setdefault(o, len(numbers)), p, d) for (o, p, _), d in pairs])
            )
        return Design(self.order, tuple([self.orbits[orbit] for orbit in numbers]), tuple(edges))

    def change(self, most_edges: int) -> None:
        rng, within = self.rng, self.within
        ends = rng.choice(self.edges)
        slot = rng.randrange(len(ends))
        moves = ["end"] * 6 + ["grow", "shrink", "add", "drop"]
        moves += ["capacity"] * (within.top > 1) * 2 + ["demand"] * (
            within.kind not in UNIT_KINDS
        ) * 6
        match rng.choice(moves):
            case "grow" if len(ends) < within.k:
                ends.append(self._end(ends, len(ends), ends[0].demand))
            case "shrink" if len(ends) > 1 and not self.orbits[ends[slot].orbit].side:
                del ends[slot]
            case "add" if len(self.edges) < most_edges:
                self.add_edge()
            case "drop" if len(self.edges) > 1:
                self.edges.remove(ends)
            case "capacity":
                self._change_capacity(ends[slot].orbit)
            case "demand":
                demand = self._demand(ends[slot].orbit, ends[slot].demand)
                shared = within.kind == "uniform" or rng.random() < 0.2
                for place in range(len(ends)) if shared else [slot]:
                    ends[place] = ends[place]._replace(demand=demand)
            case _:
                ends[slot] = self._end(ends, slot, ends[slot].demand)

    def add_edge(self) -> None:
        ends: list[End] = []
        for slot in range(self.within.k):
            end = self._end(ends, slot, ends[0].demand if ends else 1)
            if self.within.kind not in UNIT_KINDS and (not ends or self.within.kind == "general"):
                end = end._replace(demand=self._demand(end.orbit, 1))
            ends.append(end)
        self.edges.append(ends)

    def _end(self, ends: list[End], slot: int, demand: int) -> End:
        """A vertex that the edge does not have: mostly an old one, and else one of a new orbit."""
        rng, side = self.rng, self.within.kind == "bipartite" and slot == 0
        taken = {end[:2] for end in ends}
        free = [
            (number, place)
            for number, orbit in enumerate(self.orbits)
            for place in range(orbit.size)
            if orbit.side == side and (number, place) not in taken
        ]
        if rng.random() * (len(free) + 1) >= 1:
            return End(*rng.choice(free), demand)
        divisors = [size for size in range(1, self.order + 1) if self.order % size == 0]
        size = rng.choice(divisors) if rng.random() < 0.25 else self.order
        usual = 1 if self.within.kind in UNIT_KINDS else self.within.top
        self.orbits.append(Orbit(size, usual, side))
        return End(len(self.orbits) - 1, 0, demand)

    def _asked(self, orbit: int) -> list[int]:
        return [end.demand for ends in self.edges for end in ends if end.orbit == orbit] or [1]

    def _demand(self, orbit: int, old: int) -> int:
        """Often one at which some set of edges just stops fitting."""
        rng, capacity = self.rng, self.orbits[orbit].capacity
        options = [1, capacity, capacity // 2 + 1, capacity // rng.randint(2, 4) + 1]
        options += [capacity + 1 - rng.choice(self._asked(orbit)), rng.randint(1, capacity)]
        options += [old + self._step(capacity), old + self._step(capacity)]
        return min(max(rng.choice(options), 1), capacity)

    def _change_capacity(self, orbit: int) -> None:
        """Often to just below the sum of two demands."""
        rng, top, asked = self.rng, self.within.top, self._asked(orbit)
        old, pair = self.orbits[orbit].capacity, rng.choice(asked) + rng.choice(asked)
        new = rng.choice([top, pair - 1, pair - 1, old + self._step(top)])
        self.orbits[orbit] = self.orbits[orbit]._replace(capacity=min(max(new, 1), top))

    def _step(self, scale: int) -> int:
        """A step up or down, as likely of one length in binary digits as of another."""
        return self.rng.choice([-1, 1]) << self.rng.randrange(max(scale.bit_length() - 3, 1))
