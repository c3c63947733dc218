"""Each method at its guarantee, the choice among them, and their options."""

import random
from fractions import Fraction
from itertools import product

import pytest

from certify import AlphaNotReached, Edge, InputError, Instance, pack
from certify.core.model import Model
from certify.families import odd_cycle, projective_plane, random_instance, ring
from certify.methods import METHODS, bipartite
from certify.methods import method as method_module
from certify.methods.monotone import monotone_order
from tests.methods.lemmas.definitions import is_lottery
from tests.support import random_point, untidy_instance

F = Fraction
GRAPH_METHODS = ("forest", "oracle", "recursive")
CASES = [
    ("matching", "matching", 2, F(2, 3)),
    ("unit", "unit", 3, F(1, 4)),
    ("balanced", "unit", 1, F(1)),
    ("balanced", "unit", 2, F(2, 3)),
    ("balanced", "unit", 4, F(4, 13)),
    ("bipartite", "bipartite", 2, F(1)),
    ("bipartite", "bipartite", 3, F(1, 2)),
    ("monotone", "monotone", 3, F(1, 6)),
    ("forest", "general", 2, F(1, 3)),
    ("oracle", "general", 2, F(1, 3)),
    ("general", "general", 3, F(1, 7)),
]


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(("method", "kind", "k", "alpha"), CASES)
def test_the_guarantee_at_the_optimum_and_at_any_point(method, kind, k, alpha, seed):
    large = pack(random_instance(kind, edges=150, k=k, seed=seed), method=method)
    small = random_instance(kind, edges=24, k=k, seed=seed)
    point = random_point(small, seed)
    given = pack(small, method=method, point=point)
    assert (large.alpha, large.notes["method"]) == (alpha, method)
    assert (given.alpha, given.notes["method"], given.point) == (alpha, method, point)


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize("method", GRAPH_METHODS)
def test_a_third_with_copies_parallel_edges_and_loose_ends(method, seed):
    instance = untidy_instance(seed, k=2)
    point = dict(list(random_point(instance, seed).items())[:7])
    assert pack(instance, method=method).alpha == F(1, 3)
    assert pack(instance, method=method, point=point).alpha == F(1, 3)


@pytest.mark.parametrize("method", GRAPH_METHODS)
def test_the_triangle_with_large_demands_is_tight(method):
    triangle = projective_plane(1, demand=1000)
    assert pack(triangle, method=method).alpha == F(1, 3)
    with pytest.raises(AlphaNotReached):
        pack(triangle, method=method, alpha="0.334")


@pytest.mark.parametrize("method", GRAPH_METHODS)
def test_a_cycle_of_two_parallel_edges(method):
    edges = {"p": Edge({"a": 10, "b": 1}), "q": Edge({"a": 1, "b": 10})}
    certificate = pack(Instance({"a": 10, "b": 10}, edges), method=method)
    assert certificate.point == {"p": F(10, 11), "q": F(10, 11)}
    above = pack(certificate.instance, method=method, alpha="0.34")
    assert above.notes["method"] == method
    assert above.lottery.marginals() == dict.fromkeys("pq", F(17, 55))


@pytest.mark.parametrize("order", [1, 2, 3, 4, 5, 8, 9])
def test_planes_are_tight(order):
    plane, k = projective_plane(order), order + 1
    lines = [set(edge.demands) for edge in plane.edges.values()]
    assert len(lines) == len(plane.vertices) == k * k - k + 1
    assert all(len(a & b) == (k if a is b else 1) for a, b in product(lines, lines))
    certificate = pack(plane)
    assert certificate.alpha == 1 / (k - 1 + F(1, k)) == 1 / certificate.report.point_value
    with pytest.raises(AlphaNotReached):
        pack(plane, alpha=certificate.alpha + F(1, 10**9))


@pytest.mark.parametrize(
    ("instance", "method", "alpha"),
    [
        (Instance({}, {}), "balanced", 1),
        (random_instance("unit", edges=20, k=1, seed=0), "balanced", 1),
        (random_instance("general", edges=20, k=1, seed=0), "monotone", F(1, 2)),
        (random_instance("bipartite", edges=20, k=2, seed=0), "bipartite", 1),
        (odd_cycle(5), "matching", F(2, 3)),
        (
            Instance(dict.fromkeys(odd_cycle(5).vertices, 3), odd_cycle(5).edges),
            "balanced",
            F(2, 3),
        ),
        (
            Instance(dict.fromkeys(odd_cycle(5).vertices, "3/2"), odd_cycle(5).edges),
            "forest",
            F(1, 3),
        ),
        (projective_plane(2), "balanced", F(3, 7)),
        (projective_plane(2, demand=5), "monotone", F(1, 6)),
        (ring(3, 100), "general", F(1, 7)),
    ],
)
def test_the_default_has_the_largest_guarantee_whatever_the_weights(instance, method, alpha):
    idle = {name: Edge(edge.demands, weight=0) for name, edge in instance.edges.items()}
    for certificate in pack(instance), pack(Instance(instance.vertices, idle)):
        assert (certificate.notes["method"], certificate.alpha) == (method, alpha)


@pytest.mark.parametrize(
    ("method", "instance", "message"),
    [
        *((name, projective_plane(2), "edge 'l0' has 3 vertices") for name in GRAPH_METHODS),
        ("matching", Instance({"a": 2}, {"e": Edge(["a"])}), "vertex 'a' holds more than 1"),
        ("unit", ring(2, 5), "edge 'e0' has no unit demand at 'v0'"),
        ("bipartite", odd_cycle(5), "'e2' closes an odd cycle"),
        ("bipartite", projective_plane(2), "no side meets each edge exactly once"),
        ("recursive", odd_cycle(99), "99 are connected to 'e0'"),
        ("magic", odd_cycle(5), "unknown method 'magic'"),
    ],
)
def test_a_method_that_does_not_apply_says_why(method, instance, message):
    with pytest.raises(InputError, match=message):
        pack(instance, method=method)


def test_a_given_side():
    instance = random_instance("bipartite", edges=60, k=3, seed=1)
    side = [vertex for vertex in instance.vertices if vertex.startswith("s")]
    assert pack(instance, side=side).alpha == F(1, 2)
    with pytest.raises(InputError, match="meets the side 0 times"):
        pack(instance, side=side[1:])


@pytest.mark.parametrize("method", METHODS)
def test_a_trillion_copies(method):
    capacity = 1 if method == "matching" else 10**12 + 1
    names = ("ab", "bc") if method == "bipartite" else ("ab", "bc", "ca")
    edges = {name: Edge(list(name), copies=10**12) for name in (*names, "")}
    certificate = pack(Instance(dict.fromkeys("abc", capacity), edges), method=method)
    assert certificate.point[""] == 10**12
    assert len(certificate.lottery) < 20


@pytest.mark.parametrize("method", METHODS)
def test_any_alpha_below_the_guarantee(method):
    instance = random_instance(
        "bipartite" if method == "bipartite" else "matching", edges=12, k=2, seed=3
    )
    point = random_point(instance, 0) if method != "recursive" else None
    for share in F(1, 10**20), F(99, 100):
        alpha = share * pack(instance, method=method).alpha
        below = pack(instance, method=method, alpha=alpha, point=point)
        assert below.notes["method"] == method
        assert is_lottery(instance, list(below.lottery), point or below.point, alpha)


def test_failure_names_the_edge_and_its_blockers():
    with pytest.raises(AlphaNotReached) as caught:
        pack(odd_cycle(3), alpha="3/4")
    error = caught.value
    assert (error.edge, error.needed, error.room) == ("e2", F(3, 8), F(1, 4))
    assert error.blockers == {"v2": F(3, 8), "v0": F(3, 8)}


def doubly_stochastic(size, seed):
    rng = random.Random(seed)
    weights = [rng.randint(1, 1000) for _ in range(3 * size)]
    point = {}
    for weight in weights:
        for i, j in enumerate(rng.sample(range(size), size)):
            point[f"r{i} c{j}"] = point.get(f"r{i} c{j}", 0) + F(weight, sum(weights))
    edges = {name: Edge(name.split()) for name in point}
    return Instance({v: 1 for name in point for v in name.split()}, edges), point


def test_a_doubly_stochastic_matrix_is_a_mix_of_permutations():
    instance, point = doubly_stochastic(20, 0)
    certificate = pack(instance, point=point)
    assert certificate.alpha == 1
    assert all(len(held) == 20 for _, held in certificate.lottery)
    assert len(certificate.lottery) <= len(point) - 2 * 20 + 2  # one more than its face's dimension


@pytest.mark.parametrize(
    ("kind", "k", "method", "alpha"),
    [
        ("bipartite", 2, "bipartite", F(1, 2)),
        ("unit", 3, "balanced", F(1, 3)),
        ("general", 2, "general", F(1, 5)),
    ],
)
def test_a_point_too_large_to_split_falls_back_aloud(monkeypatch, caplog, kind, k, method, alpha):
    monkeypatch.setattr(method_module, "MAX_SPLIT_GROUP", 5)
    monkeypatch.setattr(bipartite, "MAX_BIRKHOFF_EDGES", 5)
    instance = random_instance(kind, edges=40, k=k, seed=0)
    optimum = pack(instance)
    assert pack(instance, point=optimum.point).alpha == optimum.alpha > alpha
    assert not caplog.text
    certificate = pack(instance, point=random_point(instance, 0))
    assert (certificate.notes["method"], certificate.alpha) == (method, alpha)
    assert f"falls back to {alpha}" in caplog.text


@pytest.mark.parametrize("method", ["forest", "oracle", "balanced"])
def test_a_named_method_runs_or_says_why_not(monkeypatch, method):
    monkeypatch.setattr(method_module, "MAX_SPLIT_GROUP", 5)
    instance = random_instance("unit", edges=40, k=2, seed=0)
    point = random_point(instance, 0)
    if method == "balanced":
        certificate = pack(instance, point=point, method=method)
        assert (certificate.notes["method"], certificate.alpha) == (method, F(1, 2))
    else:
        with pytest.raises(InputError, match=f"{method!r} needs an extreme point.*40 edges"):
            pack(instance, point=point, method=method)


def test_a_long_path_keeps_one_span_an_edge():
    """Values that rise along a path are the case in which gluing could pile up spans."""
    values = [F(1, 4) + F(i, 4001) for i in range(2000)]
    capacities = {f"v{i}": 2 * values[i - 1] + 3 * values[i] + 3 for i in range(1, 2000)}
    edges = {f"e{i}": Edge({f"v{i}": 3, f"v{i + 1}": 2}) for i in range(2000)}
    edges |= {f"one{v}": Edge({v: 3}) for v in capacities}
    last = Edge({"v2000": 1})
    capacities |= {"v0": 3, "v2000": 2 * values[-1] + 2}
    edges |= {"x": last, "y": last}
    point = dict.fromkeys(edges, 1) | {f"e{i}": x for i, x in enumerate(values)}
    certificate = pack(Instance(capacities, edges), point=point)
    assert certificate.notes["method"] == "forest"
    assert all(len(certificate.lottery.spans[f"e{i}"]) == 1 for i in range(2000))


def test_the_monotone_order_need_not_follow_the_sizes_across_vertices():
    edges = {"small": Edge({"a": 100, "b": 2}), "large": Edge({"b": 3, "c": 1})}
    model = Model(Instance({"a": 100, "b": 4, "c": 1}, edges))
    assert [model.edge_names[edge] for edge in monotone_order(model)] == ["large", "small"]
