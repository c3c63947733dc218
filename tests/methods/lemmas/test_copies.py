"""Copies. Split x_e into a bundle of ⌊x_e⌋ copies, which is one edge at value 1, and one edge at
the value frac(x_e). That is a point of an instance without clipping, whose solutions are solutions
of the original. A bundle fits last if α ≤ 1/(k+1). So no cost grows with the number of copies.
"""

from fractions import Fraction
from math import floor

from hypothesis import given
from hypothesis import strategies as st

from certify import Edge, Instance, pack
from certify.testing import instances, solutions
from tests.methods.lemmas.cases import (
    HAIR,
    at_one,
    costly,
    counterexample,
    light_edge,
    pointed,
    with_an_edge,
)
from tests.methods.lemmas.definitions import can_go_last, is_lottery, is_point, sparsity
from tests.support import is_solution

with_copies = pointed(instances(max_edges=4, max_copies=9))


def bundled(instance, point):
    """The split instance and point. The edge "e:n" stands for n copies of e."""
    edges, values = {}, {}
    for name, x in point.items():
        for count, value, label in (floor(x), Fraction(1), "whole"), (1, x % 1, "rest"):
            if count and value:
                key = f"{name}:{count}:{label}"
                edges[key] = Edge({v: count * d for v, d in instance.edges[name].demands.items()})
                values[key] = value
    return Instance(instance.vertices, edges), values


def unbundled(values):
    merged = {}
    for key, value in values.items():
        name, count, _ = key.split(":")
        merged[name] = merged.get(name, 0) + int(count) * value
    return merged


@costly
@given(with_copies)
def test_the_split_keeps_the_point_and_adds_no_solution(case):
    instance, point = case
    split, values = bundled(instance, point)
    assert is_point(split, values)
    assert unbundled(values) == {name: x for name, x in point.items() if x}
    assert all(is_solution(instance, unbundled(held)) for held in solutions(split))


@costly
@given(with_an_edge(with_copies.map(lambda case: bundled(*case)), at_one))
def test_a_bundle_fits_the_worst_lottery(case):
    instance, point, name = case
    assert can_go_last(instance, point, Fraction(1, sparsity(instance) + 1), name)


@costly
@given(instances(max_capacity=10**30, max_copies=10**30) | instances("unit", max_copies=10**30))
def test_the_lottery_stays_small_however_many_copies(instance):
    certificate = pack(instance)
    assert is_lottery(instance, list(certificate.lottery), certificate.point, certificate.alpha)
    assert len(certificate.lottery) <= 10 * len(instance.edges)


def test_a_bundle_fails_a_little_above_its_alpha():
    cases = st.builds(light_edge, st.integers(1, 3), st.integers(1, 100))
    counterexample(cases, lambda g, x: can_go_last(g, x, Fraction(1, sparsity(g) + 1) + HAIR, "e"))
