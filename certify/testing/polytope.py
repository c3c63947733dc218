"""Points and extreme points of an instance's linear relaxation."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from flint import fmpq, fmpz_mat
from hypothesis import strategies as st

from certify.core.model import Model, to_fraction
from certify.data.instance import Instance

Vector = list[fmpq]

_RATES = st.sampled_from([*[1] * 8, *[2] * 4, 3, 3, 3, 5, 5, 12, 12, 0])
_SHARES = st.sampled_from([fmpq(1, 2), fmpq(1, 3), fmpq(9, 10), fmpq(1, 100)])


def extreme_points(instance: Instance) -> st.SearchStrategy[dict[str, Fraction]]:
    """Extreme points of the relaxation, with a value for every edge; mostly fractional ones.

    The edges grow at drawn rates until each meets a limit. The point then moves within its face to
    ever smaller ones, mostly the way that leaves more values fractional. For m edges that takes
    at most m exact null spaces, and no LP.

    >>> from hypothesis import find
    >>> from certify import Edge
    >>> triangle = Instance(dict.fromkeys("abc", 1), {e: Edge(list(e)) for e in ("ab", "bc", "ca")})
    >>> find(extreme_points(triangle), lambda x: sum(x.values()) > 1)
    {'ab': Fraction(1, 2), 'bc': Fraction(1, 2), 'ca': Fraction(1, 2)}
    """
    polytope = _Polytope(instance)
    return _extreme(polytope).map(polytope.named)


def points(instance: Instance) -> st.SearchStrategy[dict[str, Fraction]]:
    """Feasible points, with a value for every edge; mostly ones at which no edge can grow.

    The others are extreme points, and mixtures of two points of either sort.

    >>> from hypothesis import find
    >>> from certify import Edge
    >>> pair = Instance({"v": 1}, {"a": Edge(["v"]), "b": Edge(["v"])})
    >>> sum(find(points(pair), lambda x: min(x.values()) > 0).values())
    Fraction(1, 1)
    """
    polytope = _Polytope(instance)
    plain = _maximal(polytope) | _extreme(polytope)
    mixed = st.builds(_mix, plain, plain | st.just([fmpq(0)] * len(polytope.copies)), _SHARES)
    return st.one_of(plain, mixed).map(polytope.named)


def _mix(first: Vector, second: Vector, share: fmpq) -> Vector:
    return [share * x + (1 - share) * y for x, y in zip(first, second, strict=True)]


class _Polytope:
    def __init__(self, instance: Instance) -> None:
        self.model = Model(instance)
        self.copies = self.model.copies
        self.rows = [(self.model.capacities[v], dict(row)) for v, row in self.model.rows.items()]

    def named(self, point: Vector) -> dict[str, Fraction]:
        values = dict(zip(self.model.edge_names, map(to_fraction, point), strict=True))
        return {name: values.get(name, Fraction(0)) for name in self.model.instance.edges}

    def full_rows(self, point: Vector) -> list[dict[int, int]]:
        return [row for capacity, row in self.rows if _load(row, point) == capacity]

    def advance(self, point: Vector, direction: Sequence[int]) -> Vector:
        """The last feasible point in a direction that is not 0."""
        length = min(self._distances(point, direction))
        return [x + length * rate for x, rate in zip(point, direction, strict=True)]

    def _distances(self, point: Vector, direction: Sequence[int]) -> Iterator[fmpq]:
        for x, rate, copies in zip(point, direction, self.copies, strict=True):
            if rate:
                yield ((copies if rate > 0 else 0) - x) / rate
        for capacity, row in self.rows:
            if (rate := sum(demand * direction[edge] for edge, demand in row.items())) > 0:
                yield (capacity - _load(row, point)) / rate

    def free_directions(self, point: Vector) -> list[list[int]]:
        """A basis of the directions along the smallest face that holds the point."""
        free = [edge for edge, x in enumerate(point) if 0 < x < self.copies[edge]]
        if not free:
            return []
        rows = [[row.get(edge, 0) for edge in free] for row in self.full_rows(point)]
        basis, dimension = fmpz_mat(rows or [[0] * len(free)]).nullspace()
        vectors = ({e: int(basis[i, j]) for i, e in enumerate(free)} for j in range(dimension))
        return [[vector.get(edge, 0) for edge in range(len(point))] for vector in vectors]


def _load(row: dict[int, int], point: Vector) -> fmpq:
    return sum((demand * point[edge] for edge, demand in row.items()), fmpq(0))


@st.composite
def _maximal(draw: st.DrawFn, polytope: _Polytope) -> Vector:
    point = [fmpq(0)] * len(polytope.copies)
    rates = [draw(_RATES) for _ in point]
    while any(rates):
        point = polytope.advance(point, rates)
        stopped = {edge for row in polytope.full_rows(point) for edge in row}
        stopped.update(edge for edge, x in enumerate(point) if x == polytope.copies[edge])
        rates = [0 if edge in stopped else rate for edge, rate in enumerate(rates)]
    return point


@st.composite
def _extreme(draw: st.DrawFn, polytope: _Polytope) -> Vector:
    point = draw(_maximal(polytope))
    while basis := polytope.free_directions(point):
        ends = [polytope.advance(point, [s * x for x in way]) for way in basis for s in (1, -1)]
        ends.sort(key=lambda end: -sum(x.q != 1 for x in end))
        point = draw(st.sampled_from([ends[0]] * 2 * len(ends) + ends))
    return point
