"""The solutions of a small instance, and lotteries over them that no packing method built."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import accumulate

from hypothesis import assume
from hypothesis import strategies as st

import exact_lp
from certify.data.errors import InputError
from certify.data.instance import Instance, as_number
from certify.data.lottery import Lottery, Span
from certify.data.rationals import Numeric

Outcome = tuple[Fraction, dict[str, int]]


def solutions(instance: Instance) -> Iterator[dict[str, int]]:
    """Every solution, as the positive copies of its edges, beginning with the empty one.

    The time is linear in their number, which is exponential in the number of edges.

    >>> from certify import Edge
    >>> list(solutions(Instance({"v": 2}, {"a": Edge(["v"], copies=2), "b": Edge({"v": 2})})))
    [{}, {'a': 1}, {'a': 2}, {'b': 1}]
    """
    names = list(instance.edges)

    def extend(held: dict[str, int], room: Mapping[str, Fraction], first: int) -> _Solutions:
        yield held
        for index, name in enumerate(names[first:], first):
            for count in range(1, _most(instance, name, room) + 1):
                rest = _less(instance, name, count, room)
                yield from extend({**held, name: count}, rest, index + 1)

    return (dict(held) for held in extend({}, instance.vertices, 0))


_Solutions = Iterator[dict[str, int]]


def _most(instance: Instance, name: str, room: Mapping[str, Fraction]) -> int:
    edge = instance.edges[name]
    return min([edge.copies, *(room[vertex] // demand for vertex, demand in edge.demands.items())])


def _less(
    instance: Instance, name: str, count: int, room: Mapping[str, Fraction]
) -> dict[str, Fraction]:
    return {**room, **{v: room[v] - count * d for v, d in instance.edges[name].demands.items()}}


def lotteries(
    instance: Instance, *, point: Mapping[str, Numeric] | None = None, alpha: Numeric = 1
) -> st.SearchStrategy[Lottery]:
    """Arbitrary lotteries over the solutions of `instance`.

    Without a point, up to six solutions get drawn probabilities. With one, each edge appears
    exactly alpha·x times on average: the lottery is a vertex of the polytope of all such
    lotteries, found by an exact LP over every solution, so keep the instance small. If there is
    none, Hypothesis rejects the example.

    >>> from hypothesis import find
    >>> from certify import Edge
    >>> pair = Instance({"v": 1}, {"a": Edge(["v"]), "b": Edge(["v"])})
    >>> list(find(lotteries(pair, point={"a": 1}, alpha="1/3"), lambda lottery: True))
    [(Fraction(2, 3), {}), (Fraction(1, 3), {'a': 1})]
    """
    scale = as_number(alpha, "alpha")
    if point is None:
        if scale != 1:
            raise InputError("alpha needs a point")
        return _free(instance).map(_lay_out)
    if unknown := point.keys() - instance.edges.keys():
        raise InputError(f"the point names the unknown edge {min(map(repr, unknown))}")
    means = {name: scale * as_number(x, f"the value of {name!r}") for name, x in point.items()}
    return _with_means(instance, {name: x for name, x in means.items() if x}).map(_lay_out)


@st.composite
def _solution(draw: st.DrawFn, instance: Instance) -> dict[str, int]:
    held, room = {}, instance.vertices
    names = list(instance.edges)
    for name in draw(st.permutations(names))[: draw(st.integers(0, len(names)))]:
        if most := _most(instance, name, room):
            held[name] = draw(st.integers(1, most)) if most > 1 else 1
            room = _less(instance, name, held[name], room)
    return held


@st.composite
def _free(draw: st.DrawFn, instance: Instance) -> list[Outcome]:
    shares = st.tuples(st.integers(1, 6), _solution(instance))
    drawn = draw(st.lists(shares, min_size=1, max_size=6))
    whole = sum(share for share, _ in drawn)
    return [(Fraction(share, whole), held) for share, held in drawn]


@st.composite
def _with_means(draw: st.DrawFn, instance: Instance, means: dict[str, Fraction]) -> list[Outcome]:
    listed = list(solutions(Instance(instance.vertices, {e: instance.edges[e] for e in means})))
    rows = [exact_lp.Constraint(dict.fromkeys(range(len(listed)), 1), lower=1, upper=1)]
    for name, mean in means.items():
        terms = {i: held[name] for i, held in enumerate(listed) if name in held}
        rows.append(exact_lp.Constraint(terms, lower=mean, upper=mean))
    rng = draw(st.randoms(use_true_random=True))  # one draw, however many solutions there are
    costs = [exact_lp.Variable(rng.randrange(100)) for _ in listed]
    widths = exact_lp.solve(exact_lp.Program(costs, rows)).primal or ()
    assume(widths)
    return [(width, held) for width, held in zip(widths, listed, strict=True) if width]


def _lay_out(outcomes: Sequence[Outcome]) -> Lottery:
    spans: dict[str, tuple[Span, ...]] = {}
    for index, (_, held) in enumerate(outcomes):
        for name, count in held.items():
            spans[name] = (*spans.get(name, ()), (index, index + 1, count))
    return Lottery(tuple(accumulate((width for width, _ in outcomes), initial=Fraction(0))), spans)
