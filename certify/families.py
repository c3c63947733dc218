"""Instances that show the guarantees to be tight, and seeded random instances of each class."""

import random

from flint import fmpz, fmpz_poly, fq_default_ctx

from certify.data.errors import InputError
from certify.data.instance import Edge, Instance

__all__ = ["odd_cycle", "projective_plane", "random_instance", "ring"]

KINDS = ("matching", "unit", "bipartite", "monotone", "general")
_MAX_DEMANDS = 20_000_000


def projective_plane(order: int, *, demand: int = 1) -> Instance:
    """The plane of a prime-power order q: a vertex per point, and an edge per line, so k = q + 1.

    Every edge asks `demand` of capacities 2·`demand` − 1, and any two edges meet, so a solution
    holds one edge. The gap is k − 1 + 1/k at demand 1, and tends to twice that. Order 1 is the
    triangle.

    >>> projective_plane(2)
    <Instance with 7 vertices and 7 edges>
    """
    _require(order=(order, 1), demand=(demand, 1))
    _require_size(order**3)
    plus, times = _field_tables(order)
    q = range(order)
    # The affine points (x, y) come first, then a point at infinity for each slope.
    vertical = order * order + order
    lines = [
        [*(x * order + plus[times[slope][x]][offset] for x in q), order * order + slope]
        for slope in q
        for offset in q
    ]
    lines += [[*(x * order + y for y in q), vertical] for x in q]
    lines.append(list(range(order * order, vertical + 1)))
    points = [f"p{point}" for point in range(vertical + 1)]
    return Instance(
        dict.fromkeys(points, 2 * demand - 1),
        {f"l{i}": Edge({points[p]: demand for p in line}) for i, line in enumerate(lines)},
    )


def ring(k: int, capacity: int) -> Instance:
    """2k − 1 vertices in a ring; edge i asks all of vertex i, and 1 of each of the next k − 1.

    A solution holds one edge, and the gap tends to 2k − 1 as the capacity grows. The family is
    due to Bansal, Korula, Nagarajan and Srinivasan.
    """
    _require(k=(k, 1), capacity=(capacity, 1))
    size = 2 * k - 1
    _require_size(size * k)
    edges = {
        f"e{i}": Edge({f"v{(i + j) % size}": 1 if j else capacity for j in range(k)})
        for i in range(size)
    }
    return Instance({f"v{i}": capacity for i in range(size)}, edges)


def odd_cycle(length: int) -> Instance:
    """Matching on a cycle of odd length n, whose gap is n/(n − 1)."""
    _require(length=(length, 3))
    _require_size(2 * length)
    if length % 2 == 0:
        raise InputError(f"the length {length} is not odd")
    edges = {f"e{i}": Edge([f"v{i}", f"v{(i + 1) % length}"]) for i in range(length)}
    return Instance({f"v{i}": 1 for i in range(length)}, edges)


def random_instance(kind: str, *, edges: int, k: int, seed: int, max_demand: int = 20) -> Instance:
    """`edges` edges on 0.3 times as many vertices, each on `k` random ones.

    matching   demands and capacities 1, weights 1 to 100
    unit       the same with capacities 1 to 4
    bipartite  `unit`, and each edge meets the vertices named "s…" exactly once
    monotone   one demand per edge, from 1 to D = `max_demand`; capacities D to 3D; the weight is
               the demand times 1 to 100
    general    `monotone` with a demand per vertex; the weight uses their mean, rounded up
    """
    if kind not in KINDS:
        raise InputError(f"unknown class {kind!r}: choose from {', '.join(KINDS)}")
    _require(edges=(edges, 0), k=(k, 1), seed=(seed, 0), max_demand=(max_demand, 1))
    _require_size((edges + 1) * k)
    rng = random.Random(seed)
    count = max(3 * edges // 10, k + 1)
    side = [f"s{i}" for i in range(count // k)] if kind == "bipartite" else []
    rest = [f"v{i}" for i in range(count - len(side))]
    top = max_demand if kind in ("monotone", "general") else 1
    most = {"matching": 1, "unit": 4, "bipartite": 4}.get(kind, 3 * top)
    capacities = {vertex: rng.randint(top, most) for vertex in side + rest}
    made = {}
    for i in range(edges):
        members = [rng.choice(side), *rng.sample(rest, k - 1)] if side else rng.sample(rest, k)
        shared = rng.randint(1, top)
        demands = {v: rng.randint(1, top) if kind == "general" else shared for v in members}
        mean = -(-sum(demands.values()) // k)
        made[f"e{i}"] = Edge(demands, weight=mean * rng.randint(1, 100))
    return Instance(capacities, made)


def _field_tables(order: int) -> tuple[list[list[int]], list[list[int]]]:
    """The sums and the products in the field of `order` elements, which are numbered from 0."""
    if order == 1:
        return [[0]], [[0]]
    factors = fmpz(order).factor()
    if len(factors) > 1:
        raise InputError(f"the order {order} is not a prime power")
    prime, degree = int(factors[0][0]), factors[0][1]
    field = fq_default_ctx(prime, degree)
    elements = [
        field(fmpz_poly([n // prime**i % prime for i in range(degree)])) for n in range(order)
    ]
    number = {str(element): n for n, element in enumerate(elements)}
    return (
        [[number[str(a + b)] for b in elements] for a in elements],
        [[number[str(a * b)] for b in elements] for a in elements],
    )


def _require(**parameters: tuple[int, int]) -> None:
    for name, (value, least) in parameters.items():
        if not isinstance(value, int) or value < least:
            raise InputError(f"{name} is {value!r}, not a whole number of at least {least}")


def _require_size(demands: int) -> None:
    if demands > _MAX_DEMANDS:
        raise InputError(f"that instance would have more than {_MAX_DEMANDS:,} demands")
