"""Balanced packing, for unit demands and whole capacities. Measure probability in units of α.

At a vertex whose packed edges have the value y > 0, two facts hold: no degree is above ⌈y⌉, and the
fullest solutions, of degree ⌈y⌉, have mass at most y − ⌈y⌉ + 1. An edge of value t keeps them true
if each of its vertices reserves mass min(all, 1 − t) of its fullest solutions and the edge avoids
that. The edge and its reservations need a mass of at most

    k            in any order, at any point;
    k − 1 + 1/k  at an extreme point, if the largest edge at a vertex of least degree goes last;
    k − 1        if, besides, a set of vertices meets each edge exactly once.

The construction is replayed here on cells of equal mass, and makes each free choice at random.
"""

from fractions import Fraction
from itertools import combinations
from math import ceil, floor, lcm
from random import Random

from hypothesis import given
from hypothesis import strategies as st

from certify import Edge, Instance
from certify.testing import instances
from tests.methods.lemmas.cases import counterexample, extreme, pointed, uniform
from tests.methods.lemmas.definitions import (
    degrees,
    fractional,
    is_extreme,
    is_lottery,
    largest_alpha,
    load,
    sparsity,
)

unit = instances("unit", k=2) | instances("unit", k=3) | instances("matching", k=4)
bipartite = instances("bipartite", k=3) | instances("bipartite", k=4)


def on_a_grid(case):
    return case[0], {name: Fraction(floor(12 * x), 12) for name, x in case[1].items()}


def plane_mass(instance):
    return sparsity(instance) - 1 + Fraction(1, sparsity(instance))


def side_mass(instance):
    return max(sparsity(instance) - 1, 1)


def least_degree_order(instance, point):
    left, removed = fractional(point), []
    while left:
        counts = degrees(instance, left)
        vertex = min(counts, key=counts.get)
        removed.append(max((e for e in left if vertex in instance.edges[e].demands), key=point.get))
        left.remove(removed[-1])
    return removed[::-1]


def replay(instance, point, order, mass, seed=0, reserve=True):
    """Whether each edge and its reservations fit the mass, the facts last, and all is valid."""
    rng, packed = Random(seed), {}
    per_unit = lcm(mass.denominator, *(x.denominator for x in point.values()))
    cells = [{} for _ in range(int(mass * per_unit))]

    def fullest(vertex):
        y = load(instance, packed, vertex)
        return [i for i, cell in enumerate(cells) if y and load(instance, cell, vertex) >= ceil(y)]

    def facts_hold(vertex):
        y = load(instance, packed, vertex)
        return len(fullest(vertex)) <= (y - ceil(y) + 1) * per_unit and all(
            load(instance, cell, vertex) <= ceil(y) for cell in cells
        )

    for name in order:
        size, reserved = int(point[name] * per_unit), []
        for full in map(fullest, instance.edges[name].demands if reserve else ()):
            reserved += rng.sample(full, min(len(full), per_unit - size))
        if size + len(reserved) > len(cells):
            return False
        for index in rng.sample(sorted(set(range(len(cells))) - set(reserved)), size):
            cells[index][name] = 1
        packed[name] = point[name]
        if not all(map(facts_hold, instance.edges[name].demands)):
            return False
    for name in (name for name, x in point.items() if x == 1):  # these fit anywhere
        for cell in rng.sample(cells, per_unit):
            cell[name] = 1
    lottery = [(Fraction(1, len(cells)), cell) for cell in cells]
    return is_lottery(instance, lottery, point, 1 / Fraction(mass))


def by_least_degree(instance, point, mass=plane_mass, seed=0):
    return replay(instance, point, least_degree_order(instance, point), mass(instance), seed)


@given(pointed(unit).map(on_a_grid), st.data(), st.integers(0, 1000))
def test_mass_k_is_enough_in_any_order(case, data, seed):
    instance, point = case
    order = data.draw(st.permutations(fractional(point)))
    assert replay(instance, point, order, sparsity(instance), seed)


@given(extreme(unit), st.integers(0, 1000))
def test_an_extreme_point_needs_less(case, seed):
    assert by_least_degree(*case, seed=seed)


@given(extreme(bipartite), st.integers(0, 1000))
def test_a_bipartite_extreme_point_needs_still_less(case, seed):
    assert by_least_degree(*case, side_mass, seed)


@given(pointed(unit))
def test_every_point_has_a_lottery_at_the_extreme_guarantee(case):
    assert largest_alpha(*case) >= 1 / plane_mass(case[0])


@given(pointed(bipartite))
def test_every_bipartite_point_has_one_at_its_guarantee(case):
    assert largest_alpha(*case) >= Fraction(1, side_mass(case[0]))


def test_it_needs_the_reservations():
    cases = pointed(unit).map(on_a_grid)
    counterexample(cases, lambda g, x: replay(g, x, fractional(x), sparsity(g), reserve=False))


def test_it_needs_an_extreme_point():
    edges = {u + v: Edge([u, v]) for u, v in combinations("abcd", 2)}
    clique = Instance(dict.fromkeys("abcd", 1), edges)
    assert not is_extreme(clique, uniform(clique, "1/3"))
    assert not by_least_degree(clique, uniform(clique, "1/3"))


def test_it_needs_the_order():
    point = {"bc": "1/2", "ad": "3/4", "be": "1/2", "ace": "1/4", "cde": "1/4"}
    point = {name: Fraction(x) for name, x in point.items()}
    instance = Instance(dict.fromkeys("abcde", 1), {name: Edge(list(name)) for name in point})
    assert is_extreme(instance, point)
    assert by_least_degree(instance, point)
    assert not replay(instance, point, list(point), plane_mass(instance))


def test_it_needs_unit_demands():
    cases = extreme(instances("uniform", k=2))
    counterexample(cases, lambda g, x: largest_alpha(g, x) >= 1 / plane_mass(g))


def test_the_smallest_mass_needs_a_side():
    counterexample(extreme(unit), lambda g, x: largest_alpha(g, x) >= Fraction(1, side_mass(g)))


def test_a_plane_less_one_point_needs_all_of_the_smallest_mass():
    lines = ["sac", "sbd", "tad", "tbc"]
    instance = Instance(dict.fromkeys("stabcd", 1), {line: Edge(list(line)) for line in lines})
    assert largest_alpha(instance, uniform(instance, "1/2")) == Fraction(1, side_mass(instance))
