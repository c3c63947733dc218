"""`balanced` avoids the fullest solutions, and ends with the largest edge at a least degree."""

from fractions import Fraction
from math import ceil
from random import Random

import pytest
from flint import fmpq

from certify import Edge, Instance
from certify.core import grid
from certify.core.loads import Profile, mark
from certify.families import random_instance
from certify.methods import balanced
from tests.methods.lemmas.definitions import degrees, fractional, is_extreme, is_lottery, load
from tests.methods.steps import slow
from tests.methods.steps.running import built, optimum
from tests.support import random_point


def least_degree_order(instance, point):
    left, removed = fractional(point), []
    removed += [name for name in left if not instance.edges[name].demands]
    while counts := degrees(instance, left):
        vertex = min((v for v in instance.vertices if v in counts), key=counts.get)
        meeting = [name for name in left if vertex in instance.edges[name].demands]
        removed.append(max(reversed(meeting), key=lambda name: point[name] % 1))
        left.remove(removed[-1])
    return removed[::-1]


def split(lottery, mass, allowed):
    """Each slice as (width, solution, whether it is in the leftmost `mass` of those allowed)."""
    for width, held, flag in lottery:
        taken = min(width, mass) if allowed(held, flag) else 0
        mass -= taken
        yield from [(taken, held, flag, True), (width - taken, held, flag, False)]


def by_the_book(instance, point, alpha, order):
    lottery, packed = slow.EMPTY, {}
    for name in order:
        t, cells = point[name] % 1, [(width, held, False) for width, held in lottery]
        for vertex in instance.edges[name].demands:
            if y := load(instance, packed, vertex):
                parts = split(
                    cells,
                    alpha * (1 - t),
                    lambda s, _, v=vertex, y=y: load(instance, s, v) == ceil(y),
                )
                cells = [(w, held, reserved or now) for w, held, reserved, now in parts if w]
        parts = split(cells, alpha * t, lambda _, reserved: not reserved)
        lottery = slow.merged((w, {**held, name: 1} if now else held) for w, held, _, now in parts)
        packed[name] = t
    return slow.first_fit(instance, slow.bundles(point, alpha), lottery)


def with_copies(seed):
    instance = random_instance("unit", edges=14, k=3, seed=seed)
    edges = {name: Edge(e.demands, weight=e.weight, copies=3) for name, e in instance.edges.items()}
    return Instance({v: 3 * b for v, b in instance.vertices.items()}, {**edges, "loose": Edge()})


def cases():
    for seed in range(5):
        instance = with_copies(seed)
        yield instance, {**random_point(instance, seed), "loose": Fraction(1, 2)}, Fraction(1, 3)
    for seed in range(3):  # coarse values, so that sums often meet a whole number or just miss it
        rng, instance = Random(seed), with_copies(seed)
        point = {name: Fraction(rng.choice([1, 2, 3, 4, 5, 7, 12]), 6) for name in instance.edges}
        point["loose"] = Fraction(1)
        capacities = {v: ceil(load(instance, point, v)) for v in instance.vertices}
        yield Instance(capacities, instance.edges), point, Fraction(1, 3)
    for seed in range(3):
        instance = random_instance("unit", edges=40, k=3, seed=seed)
        yield instance, optimum(instance), Fraction(3, 7)


CASES = list(cases())


@pytest.mark.parametrize(("instance", "point", "alpha"), CASES)
def test_each_edge_avoids_what_its_vertices_reserve(instance, point, alpha):
    lottery, order = built("balanced", instance, point, alpha)
    expected = least_degree_order(instance, point)
    assert order[: len(expected)] == expected
    assert lottery == by_the_book(instance, point, alpha, expected)


@pytest.mark.parametrize(("instance", "point", "alpha"), CASES)
def test_on_the_grid_any_order_will_do_up_to_one_over_k(monkeypatch, instance, point, alpha):
    monkeypatch.setattr(grid, "_FEW_EDGES", 0)
    order = sorted(fractional(point), key=lambda name: -(point[name] % 1))
    if alpha > Fraction(1, 3):
        order = least_degree_order(instance, point)
    for below in alpha, alpha * Fraction(9, 10):
        assert built("balanced", instance, point, below)[0] == by_the_book(
            instance, point, below, order
        )


@pytest.mark.parametrize(
    ("cells", "reserved"),
    [(1, [(0, 1)]), (2, [(0, 2)]), (3, [(0, 2), (4, 5)]), (5, [(0, 2), (4, 6), (8, 9)])],
)
def test_a_reservation_is_the_leftmost_of_the_fullest_solutions(cells, reserved):
    degrees = Profile()
    for start in 0, 4, 8:
        degrees.add(mark(fmpq(start, 12)), mark(fmpq(start + 2, 12)), 1)
    shut, limit = balanced._reserve(degrees, fmpq(1), 1 - fmpq(cells, 6), fmpq(1, 2))
    assert [(12 * a.position, 12 * b.position) for a, b in shut.above(limit)] == reserved


def test_an_extreme_point_that_needs_the_order():
    point = {"bc": "1/2", "ad": "3/4", "be": "1/2", "ace": "1/4", "cde": "1/4"}
    point = {name: Fraction(x) for name, x in point.items()}
    instance, alpha = (
        Instance(dict.fromkeys("abcde", 1), {e: Edge(list(e)) for e in point}),
        Fraction(3, 7),
    )
    assert is_extreme(instance, point)
    for seed in range(10):
        other = slow.shuffled(instance, Random(seed))
        lottery, order = built(
            "balanced", other, {name: point[name] for name in other.edges}, alpha
        )
        assert is_lottery(instance, lottery, point, alpha)
        counts = degrees(instance, order)
        assert any(
            counts[v] == min(counts.values())
            and point[order[-1]] == max(point[name] for name in order if v in name)
            for v in order[-1]
        )
