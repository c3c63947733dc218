"""Small instances of each class, aimed at the cases where packing is hard."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

from hypothesis import strategies as st

from certify.data.errors import InputError
from certify.data.instance import Edge, Instance
from certify.research.designs import KINDS, UNIT_KINDS

_FANO = [(i, (i + 1) % 7, (i + 3) % 7) for i in range(7)]
_TRUNCATED_FANO = [(0, 2, 4), (0, 3, 5), (1, 2, 5), (1, 3, 4)]  # {0, 1} meets each edge once

_RARELY = st.sampled_from([False] * 3 + [True])
_MOSTLY = st.sampled_from([False] + [True] * 39)

Members = tuple[int, ...]


def instances(
    kind: str = "general",
    *,
    k: int = 3,
    max_vertices: int = 7,
    max_edges: int = 7,
    max_capacity: int = 12,
    max_copies: int = 1,
) -> st.SearchStrategy[Instance]:
    """Instances with whole data, positive weights, no clipped edge, and 1 to `k` vertices an edge.

    | `kind` | Class |
    |---|---|
    | "matching" | all demands and capacities are 1 |
    | "unit" | all demands are 1 |
    | "bipartite" | the same, and each edge has exactly one vertex whose name starts with "s" |
    | "uniform" | each edge asks the same of all its vertices |
    | "monotone" | one order of the edges sorts the demands at every vertex |
    | "general" | any demands |

    Most are built around a cycle, a star or another core with fractional extreme points, with
    tied weights and with demands near the capacity. They shrink to fewer edges and lower numbers.

    >>> from hypothesis import find
    >>> graph = find(instances("matching", k=2), lambda instance: len(instance.edges) == 3)
    >>> set(graph.vertices.values())
    {Fraction(1, 1)}
    """
    if kind not in KINDS:
        raise InputError(f"unknown kind {kind!r}: choose from {', '.join(KINDS)}")
    sizes = _Sizes(k, max_vertices, max_edges, max_capacity, max_copies)
    for name, value in vars(sizes).items():
        if type(value) is not int or value < 1:
            raise InputError(f"{name} is {value!r}, not a whole number of at least 1")
    return _instances(kind, sizes)


@dataclass(frozen=True)
class _Sizes:
    k: int
    max_vertices: int
    max_edges: int
    max_capacity: int
    max_copies: int


@st.composite
def _instances(draw: st.DrawFn, kind: str, sizes: _Sizes) -> Instance:
    side = range(min(2, sizes.max_vertices)) if kind == "bipartite" else range(0)
    if side and draw(_RARELY):
        side = range(max(1, sizes.max_vertices // sizes.k))
    members = draw(_shapes(sizes, side, kind in UNIT_KINDS))
    capacities = _capacities(draw, kind, members, sizes.max_capacity)
    demands = _demands(draw, kind, members, capacities)
    weights = st.integers(1, draw(st.sampled_from([1, 3, 20])))
    copies = st.just(1) | st.integers(1, sizes.max_copies) if sizes.max_copies > 1 else st.just(1)
    drawn = [(own, draw(weights), draw(copies)) for own in demands]
    # Edges are left out last, so that shrinking can drop any one and disturb no other.
    kept = [edge for edge in drawn if draw(_MOSTLY)] or drawn[:1]
    used = sorted({vertex for own, _, _ in kept for vertex in own})
    names = {v: f"{'s' if v in side else 'v'}{number}" for number, v in enumerate(used)}
    edges = {
        f"e{number}": Edge({names[v]: own[v] for v in sorted(own)}, weight=weight, copies=count)
        for number, (own, weight, count) in enumerate(kept)
    }
    return Instance({names[vertex]: capacities[vertex] for vertex in used}, edges)


@st.composite
def _shapes(draw: st.DrawFn, sizes: _Sizes, side: range, unit: bool) -> list[Members]:
    """The vertices of each edge: a core, and often a few more edges on it."""
    core = draw(st.sampled_from(_cores(sizes, side, unit)))
    reach = 1 + max((vertex for edge in core for vertex in edge), default=sizes.max_vertices)
    vertices = range(len(side), min(reach + 1, sizes.max_vertices))
    most = min(sizes.k - bool(side), len(vertices))
    counts = st.integers(0 if side else 1, most) | st.just(most)

    def edge() -> Members:
        free = list(vertices)
        chosen = [draw(st.sampled_from(side))] if side else []
        chosen += [free.pop(draw(st.integers(0, len(free) - 1))) for _ in range(draw(counts))]
        return tuple(chosen)

    spare = sizes.max_edges - len(core)
    more = draw(st.integers(0 if core else 1, spare)) if not core or draw(st.booleans()) else 0
    return [*core, *(edge() for _ in range(more))]


@lru_cache(maxsize=64)
def _cores(sizes: _Sizes, side: range, unit: bool) -> list[Sequence[Members]]:
    """The cores that fit, the simplest first. Some are listed twice, to be drawn more often."""
    cores: list[Sequence[Members]] = [[], _FANO, _FANO, _TRUNCATED_FANO, _TRUNCATED_FANO]
    for size in range(2, min(sizes.k, sizes.max_vertices) + 1):
        if not unit:  # parallel edges and a star, which are fractional only with demands
            cores += [[tuple(range(size))] * 2, [(0, *range(i, i + size - 1)) for i in range(1, 5)]]
        cores.append(list(combinations(range(size + 2), size)))
        lengths = [size + 1, *range(size + 1, sizes.max_vertices + 1, 2)]
        for length in (size + 2, *lengths, *lengths):
            cores.append([tuple((i + j) % length for j in range(size)) for i in range(length)])
    if side:  # a triangle, each of its edges with a vertex of the side
        first = len(side)
        cores += [[(i % first, first + i, first + (i + 1) % 3) for i in range(3)]] * 2

    def fits(core: Sequence[Members]) -> bool:
        return len(core) <= sizes.max_edges and all(
            len(edge) <= sizes.k
            and max(edge) < sizes.max_vertices
            and (not side or sum(vertex in side for vertex in edge) == 1)
            for edge in core
        )

    return sorted(filter(fits, cores), key=lambda core: (len(core), sum(map(len, core))))


def _capacities(draw: st.DrawFn, kind: str, members: list[Members], most: int) -> dict[int, int]:
    degrees = Counter(vertex for edge in members for vertex in edge)
    if kind == "matching":
        return dict.fromkeys(degrees, 1)
    if kind in UNIT_KINDS:  # mostly below the degree, so that the vertex matters
        spare = 1 if draw(_RARELY) else -1
        return {v: draw(st.integers(1, min(most, max(1, n + spare)))) for v, n in degrees.items()}
    capacity = st.integers(1, most + most // 4).map(lambda drawn: min(drawn, most))
    own = {vertex: draw(capacity) for vertex in degrees}
    return own if draw(st.booleans()) else dict.fromkeys(own, max(own.values()))


def _demands(
    draw: st.DrawFn, kind: str, members: list[Members], capacities: dict[int, int]
) -> list[dict[int, int]]:
    if kind in UNIT_KINDS:
        return [dict.fromkeys(edge, 1) for edge in members]
    heavy = draw(_RARELY)
    if kind == "uniform":
        return [
            dict.fromkeys(edge, _demand(draw, min(capacities[v] for v in edge), heavy))
            for edge in members
        ]
    demands = [{v: _demand(draw, capacities[v], heavy) for v in edge} for edge in members]
    if kind == "monotone":
        order = draw(st.permutations(demands))
        for vertex in capacities:
            meeting = [own for own in order if vertex in own]
            for own, demand in zip(meeting, sorted(own[vertex] for own in meeting), strict=True):
                own[vertex] = demand
    return demands


def _demand(draw: st.DrawFn, capacity: int, heavy: bool) -> int:
    """Often the least, one just above half, or one near the capacity. A heavy one is above half.

    The draws do not depend on the capacity, so a demand keeps its role as the capacity shrinks.
    """
    least = capacity // 2 + 1 if heavy else 1
    role = draw(st.integers(0, 6))
    if role < 4:
        return (least, capacity // 2 + 1, capacity, max(least, capacity - 1))[role]
    return least + (capacity - least + 1) * draw(st.integers(0, 999)) // 1000
