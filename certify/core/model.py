"""An instance as the algorithms see it: numbered, in whole numbers, and without dead edges."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from math import gcd, lcm

from flint import fmpq

from certify.data.instance import Edge, Instance

Column = tuple[tuple[int, int], ...]
"""The (vertex, demand) pairs of one edge."""

Rows = dict[int, list[tuple[int, int]]]
"""The (edge, demand) pairs at each of some vertices."""

Point = dict[int, fmpq]
"""The positive values of a fractional solution, by edge number."""

Solution = dict[int, int]
"""The positive counts of a whole solution, by edge number."""


class Model:
    """The edges that a solution can hold: those with a copy to give that are not clipped.

    Each vertex is measured in its own `unit`, the largest that makes its capacity and demands
    whole. That changes no solution and no point, and lets loads be plain integers. Weights are
    whole multiples of `weight_unit` in the same way.
    """

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.vertex_names = list(instance.vertices)
        clipped = set(instance.clipped)
        live = {name: e for name, e in instance.edges.items() if e.copies and name not in clipped}
        self.edge_names = list(live)
        self.copies = [edge.copies for edge in live.values()]
        self.weight_unit, self.weights = whole_multiples([edge.weight for edge in live.values()])

        self.units, self.capacities, self.columns = _in_own_units(instance, list(live.values()))
        self.k = max(map(len, self.columns), default=0)

    @cached_property
    def edge_numbers(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.edge_names)}

    @cached_property
    def rows(self) -> Rows:
        """The (edge, demand) pairs at each vertex that has any."""
        return self.rows_of(range(len(self.columns)))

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
        return {self.edge_names[edge]: to_fraction(values[edge]) for edge in sorted(values)}


def _in_own_units(
    instance: Instance, edges: list[Edge]
) -> tuple[list[Fraction], list[int], list[Column]]:
    """Each vertex's unit, and the capacities and columns in those units.

    A unit is the gcd of the numerators over the lcm of the denominators. Most are 1, so the pass
    that finds them also makes the columns, and only those that meet another unit are made again.
    """
    numbers = {name: number for number, name in enumerate(instance.vertices)}
    tops = [capacity.numerator for capacity in instance.vertices.values()]
    bottoms = [capacity.denominator for capacity in instance.vertices.values()]
    columns = []
    for edge in edges:
        entries = []
        for name, demand in edge.demands.items():
            vertex, (top, bottom) = numbers[name], demand.as_integer_ratio()
            tops[vertex] = gcd(tops[vertex], top)
            if bottom != 1:
                bottoms[vertex] = lcm(bottoms[vertex], bottom)
            entries.append((vertex, top))
        columns.append(tuple(entries))
    units = [Fraction(top or 1, bottom) for top, bottom in zip(tops, bottoms, strict=True)]

    def measured(vertex: int, amount: Fraction) -> int:
        return amount.numerator // (tops[vertex] or 1) * (bottoms[vertex] // amount.denominator)

    if scaled := {name for name, unit in zip(numbers, units, strict=True) if unit != 1}:
        for place, edge in enumerate(edges):
            if not scaled.isdisjoint(edge.demands):
                columns[place] = tuple(
                    [(numbers[v], measured(numbers[v], d)) for v, d in edge.demands.items()]
                )
    return units, [measured(*pair) for pair in enumerate(instance.vertices.values())], columns


def whole_multiples(values: list[Fraction]) -> tuple[Fraction, list[int]]:
    """The largest unit of which every value is a whole multiple, and those multiples."""
    ratios = list(map(Fraction.as_integer_ratio, values))
    bottom = lcm(*{under for _, under in ratios})
    tops = [top * (bottom // under) for top, under in ratios]
    common = gcd(*tops) or 1
    return Fraction(common, bottom), tops if common == 1 else [top // common for top in tops]


def split_copies(point: Point) -> tuple[Solution, Point]:
    """The whole parts of a point's values, and the fractional parts."""
    whole, fractional = {}, {}
    for edge, value in point.items():
        if count := int(value.floor()):
            whole[edge] = count
        if value.q != 1:
            fractional[edge] = value - count
    return whole, fractional


def to_fmpq(number: Fraction | int) -> fmpq:
    return fmpq(number.numerator, number.denominator)


def to_fraction(number: fmpq) -> Fraction:
    return Fraction(int(number.p), int(number.q))
