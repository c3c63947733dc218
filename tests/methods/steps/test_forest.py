"""`forest` glues a knapsack lottery at each vertex, and keeps one edge of each cycle apart."""

from fractions import Fraction
from itertools import accumulate, permutations
from random import Random

import networkx as nx
import pytest

from certify import Edge, Instance
from certify.core.loads import mark
from certify.core.model import Model, to_fmpq
from certify.families import projective_plane, random_instance
from certify.methods.third.gluing import glue
from certify.methods.third.trees import span_forest
from tests.methods.lemmas.cases import crowd
from tests.methods.lemmas.definitions import fractional, graph, is_lottery, means
from tests.methods.steps import slow
from tests.methods.steps.running import built, optimum
from tests.support import untidy_instance

F = Fraction
THIRD = F(1, 3)


def cases():
    yield slow.binomial_tree(4)
    yield crowd(5, F(9, 10))
    knapsack = {"small": Edge({"v": 1}), "middle": Edge({"v": 5}), "large": Edge({"v": 6})}
    for names in permutations(knapsack):
        point = {name: F(9, 10) if name == "small" else F(1, 2) for name in names}
        yield Instance({"v": 10}, {name: knapsack[name] for name in names}), point
    for rng in map(Random, range(3)):
        items = {f"e{i}": Edge({"v": rng.randint(1, 60)}) for i in range(14)}
        share = F(100) / sum(edge.demands["v"] for edge in items.values())
        point = {name: share * F(rng.randint(5, 10), 10) for name in items}
        yield Instance({"v": 100}, items), point
    triangle = projective_plane(1, demand=5)
    for vertices in permutations(triangle.vertices):
        yield Instance(dict.fromkeys(vertices, 9), triangle.edges), optimum(triangle)
    others = [untidy_instance(seed, k=2) for seed in range(6)]
    others += [random_instance("general", edges=40, k=2, seed=seed) for seed in range(3)]
    for instance in others:
        yield instance, optimum(instance)


CASES = list(cases())


@pytest.mark.parametrize(("instance", "point"), CASES)
def test_two_thirds_hold_the_knapsacks_and_one_third_the_removed_edges(instance, point):
    parts = {name: point[name] % 1 for name in fractional(point)}
    lottery = built("forest", instance, parts, THIRD)[0]
    trees, removed = slow.window(lottery, 0, 2 * THIRD), slow.window(lottery, 2 * THIRD, 1)
    assert 2 * sum(means(trees).values()) + sum(means(removed).values()) == sum(parts.values())
    assert all(parts[name] == x for name, x in means(removed).items())
    links = [name for name in parts if len(instance.edges[name].demands) == 2]
    whole = graph(instance, links)
    assert len(means(removed)) == len(links) - len(whole) + nx.number_connected_components(whole)
    for vertex in instance.vertices:
        own = {
            e: d
            for e in parts
            if e in means(trees) and (d := instance.edges[e].demands.get(vertex))
        }
        star = Instance(
            {vertex: instance.vertices[vertex]}, {e: Edge({vertex: d}) for e, d in own.items()}
        )
        steps = slow.fractions(parts, F(1, 2), sorted(own, key=own.get, reverse=True))
        assert slow.distribution(slow.only(trees, own)) == slow.distribution(
            slow.first_fit(star, steps)
        )


@pytest.mark.parametrize(("instance", "point"), CASES)
def test_whole_copies_go_last_and_a_smaller_alpha_shrinks_the_rest(instance, point):
    parts = {name: point[name] % 1 for name in fractional(point)}
    base = slow.mixed([(F(3, 4), built("forest", instance, parts, THIRD)[0])])
    expected = slow.first_fit(instance, slow.bundles(point, F(1, 4)), base)
    assert built("forest", instance, point, F(1, 4))[0] == expected


def test_above_a_third_the_difference_goes_in_by_first_fit():
    instance, point = crowd(2, F(1, 2))
    base = built("forest", instance, point, THIRD)[0]
    expected = slow.first_fit(instance, slow.fractions(point, F(1, 15), point), base)
    assert built("forest", instance, point, F(2, 5))[0] == expected


@pytest.mark.parametrize("vertices", list(permutations("abc")))
def test_the_edge_left_over_is_in_no_row_of_the_forest(vertices):
    edges = {name: Edge(list(name)) for name in ("ab", "bc", "ca")}
    nodes, left_over = span_forest(Model(Instance(dict.fromkeys(vertices, 1), edges)), range(3))
    assert left_over == [1]
    assert sorted(edge for node in nodes for edge, _ in node.row) == [0, 0, 2, 2]


def test_an_infeasible_point_is_an_error():
    instance = Instance({"v": 1}, {name: Edge(["v"]) for name in "abc"})
    with pytest.raises(ArithmeticError, match="infeasible"):
        built("forest", instance, dict.fromkeys("abc", F(9, 10)), THIRD)


def as_ranges(cells):
    starts, ends = (
        [c + side for c in sorted(cells) if c + 2 * side - 1 not in cells] for side in (0, 1)
    )
    return [
        (mark(to_fmpq(F(a, 12))), mark(to_fmpq(F(b, 12))))
        for a, b in zip(starts, ends, strict=True)
    ]


def test_gluing_only_rearranges_the_solutions():
    rng = Random(0)
    for _ in range(60):
        local = {edge: set(rng.sample(range(12), rng.randint(1, 8))) for edge in range(3)}
        target = set(rng.sample(range(12), len(local[0])))
        glued = glue(
            {edge: as_ranges(cells) for edge, cells in local.items()}, 0, as_ranges(target)
        )
        assert glued.keys() == {1, 2}
        moved = {0: target}
        for edge, ranges in glued.items():
            moved[edge] = {
                c for a, b in ranges for c in range(int(12 * a.position), int(12 * b.position))
            }
            assert ranges == as_ranges(moved[edge])
        before, after = (
            [[c in own[e] for e in range(3)] for c in range(12)] for own in (local, moved)
        )
        assert sorted(before) == sorted(after)


@pytest.mark.parametrize("shared", [{0, 1, 4}, {0, 1, 2, 3, 8, 9}, {0, 1, 2, 5, 6}])
def test_gluing_moves_nothing_or_only_mirrors_if_that_is_enough(shared):
    local = {0: shared, 1: {0}, 2: {1, 2, 3, 4, 5, 6, 7}, 3: {6, 7, 8, 9, 10, 11}}
    mirrored = {edge: {11 - c for c in cells} for edge, cells in local.items()}
    for image in local, mirrored:
        glued = glue({e: as_ranges(cells) for e, cells in local.items()}, 0, as_ranges(image[0]))
        assert glued == {edge: as_ranges(image[edge]) for edge in (1, 2, 3)}


@pytest.mark.parametrize("seed", range(4))
def test_a_long_path_keeps_short_denominators_and_few_spans(seed):
    """Each end of a range is then the value of one edge, or its distance from 1."""
    rng = Random(seed)
    point = {f"e{i}": F(rng.randint(10, 90), 101 + i) for i in range(20)}
    edges = {
        name: Edge({f"v{i}": 2, f"v{i + 1}": rng.choice([1, 2, 3])}) for i, name in enumerate(point)
    }
    instance = Instance({f"v{i}": 5 for i in range(21)}, edges)
    lottery = built("forest", instance, point, THIRD)[0]
    assert all(sum(bool(held) for _, held in slow.only(lottery, [name])) == 1 for name in point)
    assert max(cut.denominator for cut in accumulate(width for width, _ in lottery)) <= 3 * 120


@pytest.mark.parametrize("slope", [1, -1])
@pytest.mark.parametrize("demands", [(3, 2), (2, 3), (1, 2), (2, 1)])
def test_a_long_path_keeps_one_span_an_edge(demands, slope):
    point = {f"e{i}": F(1, 2) + slope * F(i, 101) for i in range(16)}
    edges = {f"e{i}": Edge({f"v{i}": demands[0], f"v{i + 1}": demands[1]}) for i in range(16)}
    instance = Instance({f"v{i}": 4 for i in range(17)}, edges)
    lottery = built("forest", instance, point, THIRD)[0]
    assert is_lottery(instance, lottery, point, THIRD)
    assert all(sum(bool(held) for _, held in slow.only(lottery, [name])) == 1 for name in point)
