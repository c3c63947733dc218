"""First fit in whole numbers, for a large point whose values share a short denominator.

Every cut is then a whole number of cells of one grid. The layout is the very one that `Packer`
makes, several times as fast. `Packer` remains for all other points, and to explain a failure.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable
from itertools import chain
from typing import Self

from flint import fmpq

from certify.core.model import Model, Point
from certify.core.units import common_denominator

Cells = tuple[int, int]
"""A range of the grid."""

_FEW_EDGES = 1000
_MOST_BITS = 256
_BUSY = 100
"""The most edges that the average entry may find at its vertex: a search looks at them all."""


class NoRoom(Exception):
    """An edge did not fit."""


class Grid:
    """A lottery of `size` cells that grows one edge at a time.

    The point has the value `values[edge] / one`, and `alpha / one` of the lottery is `share` cells.
    """

    @classmethod
    def fitted(cls, model: Model, point: Point, alpha: fmpq) -> Self | None:
        """An empty grid for the point, or None if `Packer` suits it better."""
        if len(point) < _FEW_EDGES:
            return None
        bottoms = [int(x.q) for x in point.values()]
        if not (one := common_denominator(bottoms, _MOST_BITS)):
            return None
        starts, vertices, _ = model.flat
        degrees = Counter(chain.from_iterable(vertices[starts[e] : starts[e + 1]] for e in point))
        if sum([degree * (degree - _BUSY) for degree in degrees.values()]) > 0:
            return None
        tops = [int(x.p) * (one // q) for x, q in zip(point.values(), bottoms, strict=True)]
        return cls(model, dict(zip(point, tops, strict=True)), one, alpha)

    def __init__(self, model: Model, values: dict[int, int], one: int, alpha: fmpq) -> None:
        self.model, self.values, self.one = model, values, one
        self.share, self.size = int(alpha.p), int(alpha.q) * one
        self.fractional = {edge: part for edge, value in values.items() if (part := value % one)}
        # The load on vertex v is loads[v][i] from marks[v][i] up to marks[v][i + 1].
        self._marks = [[0, self.size] for _ in model.capacities]
        self._loads = [[0] for _ in model.capacities]
        self._spans: dict[int, list[tuple[int, int, int]]] = {}

    def above(self, vertex: int, limit: int) -> list[Cells]:
        """The steps of a vertex's load that are over `limit`, from left to right."""
        marks, loads = self._marks[vertex], self._loads[vertex]
        return [(marks[i], marks[i + 1]) for i, load in enumerate(loads) if load > limit]

    def insert(
        self, edge: int, value: int, count: int = 1, shut: list[Cells] | None = None
    ) -> None:
        """Put copies into the leftmost cells that have room, or that avoid `shut`, if given."""
        starts, vertices, demands = self.model.flat
        entries = range(starts[edge], starts[edge + 1])
        if shut is None:
            shut, capacities = [], self.model.capacities
            for entry in entries:
                vertex = vertices[entry]
                if max(self._loads[vertex]) > (
                    limit := capacities[vertex] - count * demands[entry]
                ):
                    shut += self.above(vertex, limit)
        spans, start, mass = [], 0, value * self.share
        for first, last in sorted(shut):
            if first >= start + mass:
                break
            if first > start:
                spans.append((start, first, count))
                mass -= first - start
            if last > start:
                start = last
        if start + mass > self.size:
            raise NoRoom
        spans.append((start, start + mass, count))
        self._spans[edge] = self._spans[edge] + spans if edge in self._spans else spans
        for entry in entries:
            marks, loads = self._marks[vertices[entry]], self._loads[vertices[entry]]
            amount = count * demands[entry]
            for start, end, _ in spans:
                if marks[i := bisect_left(marks, start)] != start:
                    marks.insert(i, start)
                    loads.insert(i, loads[i - 1])
                if marks[j := bisect_left(marks, end)] != end:
                    marks.insert(j, end)
                    loads.insert(j, loads[j - 1])
                while i < j:
                    loads[i] += amount
                    i += 1

    def insert_in_order(self, order: Iterable[int]) -> None:
        fractional = self.fractional
        for edge in filter(fractional.__contains__, order):
            self.insert(edge, fractional[edge])

    def insert_whole(self) -> None:
        """Pack each edge's whole copies as one bundle, as `Packer.insert_whole` does."""
        for edge, value in self.values.items():
            if value >= self.one:
                self.insert(edge, self.one, value // self.one)

    def finish(self) -> dict[int, list[tuple[fmpq, fmpq, int]]]:
        """The layout. The grid is of no use after this."""
        del self._marks, self._loads
        at = _Positions(self.size)
        return {
            edge: [(at[start], at[end], count) for start, end, count in spans]
            for edge, spans in self._spans.items()
        }


class _Positions(dict[int, fmpq]):
    def __init__(self, size: int) -> None:
        self._size = size

    def __missing__(self, cell: int) -> fmpq:
        self[cell] = position = fmpq(cell, self._size)
        return position
