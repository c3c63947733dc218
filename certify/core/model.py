"""An instance as the algorithms see it: numbered, in whole numbers, and without dead edges."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain, pairwise, repeat
from operator import sub
from typing import NamedTuple

from flint import fmpq

from certify.core.units import in_own_units, require_summable, whole_multiples_within
from certify.core.units import whole_multiples as whole_multiples
from certify.data.entries import flatten, ratios
from certify.data.instance import Instance, entries_of

Column = tuple[tuple[int, int], ...]
"""The (vertex, demand) pairs of one edge."""

Rows = dict[int, list[tuple[int, int]]]
"""The (edge, demand) pairs at each of some vertices."""

Point = dict[int, fmpq]
"""The positive values of a fractional solution, by edge number."""

Solution = dict[int, int]
"""The positive counts of a whole solution, by edge number."""


_SPARE_BITS = 2**24
_GUIDE_BITS = 128


class Flat(NamedTuple):
    """All columns, end to end: edge e has the entries from `starts[e]` up to `starts[e + 1]`."""

    starts: Sequence[int]
    vertices: Sequence[int]
    demands: list[int]


class Model:
    """The edges that a solution can hold: those with a copy to give that are not clipped.

    Each vertex is measured in its own unit, the largest that makes its capacity and demands
    whole. That changes no solution and no point, and lets loads be plain integers.

    `weights` are whole multiples of `weight_unit` in the same way. Where the edges have many
    different denominators those are long, and past a limit they raise InputError. So `pack` uses
    `guides`, which are always short, and settles what matters with the edges' own weights.
    """

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.vertex_names = list(instance.vertices)
        clipped, live = set(instance.clipped), instance.edges
        self.copies = [edge.copies for edge in live.values()]
        entries = entries_of(instance)
        if clipped or not all(self.copies):
            live = {name: e for name, e in live.items() if e.copies and name not in clipped}
            self.copies = [edge.copies for edge in live.values()]
            entries = flatten(instance.vertices, [edge.demands for edge in live.values()])
        self.edge_names, self.edges = list(live), list(live.values())
        self._own_weights = ratios([edge.weight for edge in self.edges])
        require_summable(self._own_weights)

        capacities = ratios(instance.vertices.values())
        self._units, self.capacities, demands = in_own_units(self.vertex_names, capacities, entries)
        self.flat = Flat(entries.starts, entries.vertices, demands)
        self._own_demands = entries.demands
        self.k = max(map(sub, entries.starts[1:], entries.starts), default=0)

    @cached_property
    def columns(self) -> list[Column]:
        """At a million edges these take seconds and 250 MB, which a pass over `flat` spares."""
        starts, vertices, demands = self.flat
        shared = list(range(len(self.capacities)))  # one object for each vertex
        pairs = tuple(zip(map(shared.__getitem__, vertices), demands, strict=True))
        return [pairs[first:last] for first, last in pairwise(starts)]

    def edge_demands(self) -> list[int] | None:
        """Each edge's demand in the instance's units, if it is whole and the same at its vertices.

        An edge without vertices has the demand 0.
        """
        (tops, bottoms), starts = self._own_demands, self.flat.starts
        firsts = [tops[first] if first < last else 0 for first, last in pairwise(starts)]
        same = chain.from_iterable(map(repeat, firsts, map(sub, starts[1:], starts)))
        return firsts if bottoms is None and list(same) == tops else None

    @cached_property
    def units(self) -> list[Fraction]:
        tops, bottoms = self._units
        return list(map(Fraction, tops, bottoms or [1] * len(tops)))

    @cached_property
    def _short_weights(self) -> tuple[Fraction, list[int]] | None:
        return whole_multiples_within(self._own_weights, _SPARE_BITS)

    @cached_property
    def _whole_weights(self) -> tuple[Fraction, list[int]]:
        return self._short_weights or whole_multiples([edge.weight for edge in self.edges])

    @cached_property
    def weight_unit(self) -> Fraction:
        return self._whole_weights[0]

    @cached_property
    def weights(self) -> list[int]:
        return self._whole_weights[1]

    @property
    def guides_are_exact(self) -> bool:
        return self._short_weights is not None

    @cached_property
    def guide_unit(self) -> Fraction:
        if self._short_weights:
            return self.weight_unit
        sizes = (
            edge.weight.numerator.bit_length() - edge.weight.denominator.bit_length()
            for edge in self.edges
            if edge.weight.numerator > 0
        )
        return Fraction(2) ** (max(sizes, default=0) - _GUIDE_BITS)

    @cached_property
    def guides(self) -> list[int]:
        """The weights in multiples of `guide_unit`: exact, or else rounded up and at least 0."""
        if self._short_weights:
            return self.weights
        up, down = self.guide_unit.as_integer_ratio()
        pairs = (edge.weight.as_integer_ratio() for edge in self.edges)
        return [-(-top * down // (bottom * up)) if top > 0 else 0 for top, bottom in pairs]

    @cached_property
    def edge_numbers(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.edge_names)}

    @cached_property
    def rows(self) -> Rows:
        """The (edge, demand) pairs at each vertex that has any."""
        return self.rows_of(range(len(self.edges)))

    def rows_of(self, edges: Iterable[int]) -> Rows:
        rows: Rows = {}
        for edge in edges:
            for vertex, demand in self.columns[edge]:
                rows.setdefault(vertex, []).append((edge, demand))
        return rows

    def loads(self, values: Mapping[int, fmpq]) -> dict[int, fmpq]:
        """What `values` puts on each vertex that it touches."""
        loads: dict[int, fmpq] = {}
        for edge, value in values.items():
            for vertex, demand in self.columns[edge]:
                loads[vertex] = value * demand + loads.get(vertex, 0)
        return loads

    def size(self, edge: int) -> float:
        """The shares of their capacities that an edge asks of its vertices, added up. A guide."""
        return sum(demand / self.capacities[vertex] for vertex, demand in self.columns[edge])

    def named(self, values: Mapping[int, fmpq]) -> dict[str, Fraction]:
        edges = sorted(values)
        exact = to_fractions([values[edge] for edge in edges])
        return dict(zip(map(self.edge_names.__getitem__, edges), exact, strict=True))


def split_copies(point: Point) -> tuple[Solution, Point]:
    """The whole parts of a point's values, and the fractional parts."""
    whole, fractional = {}, {}
    for edge, value in point.items():
        top, bottom = int(value.p), int(value.q)
        if count := top // bottom:
            whole[edge] = count
        if bottom != 1:
            fractional[edge] = value - count if count else value
    return whole, fractional


def to_fmpq(number: Fraction | int) -> fmpq:
    return fmpq(number.numerator, number.denominator)


def to_fraction(number: fmpq) -> Fraction:
    return Fraction(int(number.p), int(number.q))


def to_fractions(numbers: list[fmpq]) -> list[Fraction]:
    """Convert each object once. Large points repeat a few, and an fmpq is slow to hash."""
    distinct = dict(zip(map(id, numbers), numbers, strict=True))
    converted = {key: to_fraction(number) for key, number in distinct.items()}
    return list(map(converted.__getitem__, map(id, numbers)))
