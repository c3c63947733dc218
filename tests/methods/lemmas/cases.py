"""Strategies that the tests of the claims share, and the search for a counterexample."""

from fractions import Fraction

from hypothesis import Phase, assume, find, settings
from hypothesis import strategies as st

from certify import Edge, Instance
from certify.testing import extreme_points, lotteries, points
from tests.methods.lemmas.definitions import is_extreme, load, means, restricted, support, without

HAIR = Fraction(1, 100)

costly = settings(max_examples=min(settings().max_examples * 2 // 3, 400))  # for the slowest tests

shares = st.sampled_from([Fraction(n, 12) for n in (12, 6, 1, 4, 8, 11)])


def counterexample(strategy, claim):
    """Arguments on which `claim` is false; an error if there are none.

    The search stops at the first, so its wide allowance costs nothing while the test passes.
    """
    search = settings(max_examples=20_000, phases=[Phase.generate])
    return find(strategy, lambda case: not claim(*case), settings=search)


@st.composite
def pointed(draw, hypergraphs, strategy=points):
    """An instance, and a point of it that is not 0."""
    instance = draw(hypergraphs)
    point = draw(strategy(instance))
    assume(support(point))
    return instance, point


def extreme(hypergraphs):
    return pointed(hypergraphs, extreme_points)


@st.composite
def with_an_edge(draw, cases, among=support):
    instance, point = draw(cases)
    assume(among(point))
    return instance, point, draw(st.sampled_from(among(point)))


def at_one(point):
    return [name for name, x in point.items() if x == 1]


def uniform(instance, value):
    return dict.fromkeys(instance.edges, Fraction(value))


def divided(instance, divisor):
    """The same solutions and points, with every demand and capacity divided."""
    edges = {
        name: Edge({v: d / divisor for v, d in e.demands.items()}, weight=e.weight, copies=e.copies)
        for name, e in instance.edges.items()
    }
    return Instance({v: b / divisor for v, b in instance.vertices.items()}, edges)


@st.composite
def clipped(draw, hypergraphs):
    """The instance with its first edge asking too much of one vertex."""
    instance = draw(hypergraphs)
    name, edge = next(iter(instance.edges.items()))
    vertex = draw(st.sampled_from(list(edge.demands)))
    demands = {**edge.demands, vertex: instance.vertices[vertex] + draw(st.integers(1, 30))}
    return Instance(instance.vertices, {**instance.edges, name: Edge(demands, weight=100)})


@st.composite
def last_steps(draw, hypergraphs):
    """(instance, point, alpha, lottery, edge): the lottery is one for the point without the edge.

    The lottery is drawn first and is arbitrary. It is then thinned with the empty solution until
    the point that it stands for is feasible, which mostly leaves a vertex tight.
    """
    instance = draw(hypergraphs)
    name = draw(st.sampled_from(list(instance.edges)))
    demands, alpha = instance.edges[name].demands, draw(shares)
    x = draw(shares) * min(1, *(instance.vertices[v] / d for v, d in demands.items()))
    lottery = list(draw(lotteries(restricted(instance, without(instance.edges, name)))))
    mean = means(lottery)
    limits = [alpha * instance.edges[e].copies / value for e, value in mean.items()]
    for vertex, capacity in instance.vertices.items():
        if used := load(instance, mean, vertex):
            limits.append(alpha * (capacity - x * demands.get(vertex, 0)) / used)
    kept = min([1, *limits])
    thinned = [*((kept * width, held) for width, held in lottery), (1 - kept, {})]
    point = {name: x, **{e: kept * value / alpha for e, value in mean.items()}}
    return instance, point, alpha, [(width, held) for width, held in thinned if width], name


@st.composite
def fractional_cycles(draw):
    """A cycle of 2 to 6 edges with demands, planted around an extreme point that has no 0 or 1.

    Each vertex is tight. No edge is clipped as long as the ratio of a vertex's two demands lies
    between (1 − y)/x and y/(1 − x), for the values x and y.
    """
    size = draw(st.integers(2, 6))
    values = [Fraction(draw(st.integers(6, 11)), 12) for _ in range(size)]
    if draw(st.booleans()):
        values[0] = 1 - min(values[1], values[-1])
    demands, capacities = [{} for _ in values], {}
    for i, (x, y) in enumerate(zip(values, values[1:] + values[:1], strict=True)):
        share = Fraction(draw(st.integers(0, 3)), 3)
        ratio = share * y / (1 - x) + (1 - share) * (1 - y) / x
        first, second = 12 * ratio.numerator, 12 * ratio.denominator
        demands[i][f"v{i}"], demands[(i + 1) % size][f"v{i}"] = first, second
        capacities[f"v{i}"] = first * x + second * y
    instance = Instance(capacities, {f"e{i}": Edge(own) for i, own in enumerate(demands)})
    point = dict(zip(instance.edges, values, strict=True))
    assume(is_extreme(instance, point))
    return instance, point


def crowd(size, value):
    """(instance, point): one vertex, an edge "big" that fills it, and small edges at `value`."""
    edges = {"big": Edge({"v": size + 1}), **{f"e{i}": Edge(["v"]) for i in range(size)}}
    instance = Instance({"v": size + 1}, edges)
    return instance, {**uniform(instance, value), "big": 1 - Fraction(value) * size / (size + 1)}


def light_edge(k, capacity):
    """(instance, point): "e" is at 1 and asks 1 of k vertices, each of which one rival fills."""
    vertices = [f"v{i}" for i in range(k)]
    edges = {"e": Edge(vertices), **{f"rival {v}": Edge({v: capacity}) for v in vertices}}
    instance = Instance(dict.fromkeys(vertices, capacity), edges)
    return instance, {**uniform(instance, Fraction(capacity - 1, capacity)), "e": Fraction(1)}


def two_items(demand):
    """(instance, point): a full knapsack that just fails to hold both of its edges."""
    instance = Instance({"v": 2 * demand - 1}, dict.fromkeys("ef", Edge({"v": demand})))
    return instance, uniform(instance, Fraction(2 * demand - 1, 2 * demand))


crowds = st.builds(crowd, st.integers(1, 7), shares)
knapsacks = st.builds(two_items, st.integers(1, 100))
