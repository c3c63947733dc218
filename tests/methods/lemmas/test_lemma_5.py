"""Lemma 5. On a simple path v_0, e_1, …, v_n with distinct ends, set z = 1 on e_1, and on each next
edge z_{i+1} = −z_i · d(e_i, v_i)/d(e_{i+1}, v_i). Then z changes the load at v_0 and at v_n, and at
no other vertex.
"""

from fractions import Fraction
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from certify import Edge, Instance
from certify.core.model import Model
from certify.methods.third.shepherd_vetta import augmentation
from tests.methods.lemmas.cases import counterexample
from tests.methods.lemmas.definitions import load

VERTICES = "abcdefg"

demands = st.builds(Fraction, st.integers(1, 20), st.integers(1, 3))
paths = st.lists(st.sampled_from(VERTICES), min_size=2, unique=True)


def edge_names(stops):
    return ["".join(sorted(pair)) for pair in pairwise(stops)]


@st.composite
def walks(draw, routes, demand=demands):
    """(instance, the vertices in turn), with one edge for each pair that is travelled."""
    stops = draw(routes)
    edges = {name: Edge({v: draw(demand) for v in name}) for name in edge_names(stops)}
    return Instance(dict.fromkeys(VERTICES, 20), edges), stops


def recurrence(instance, stops):
    names = edge_names(stops)
    z = {names[0]: Fraction(1)}
    for (before, after), vertex in zip(pairwise(names), stops[1:-1], strict=True):
        ratio = instance.edges[before].demands[vertex] / instance.edges[after].demands[vertex]
        z[after] = -ratio * z[before]
    return z


def holds(instance, stops):
    z = recurrence(instance, stops)
    return {v for v in VERTICES if load(instance, z, v)} == {stops[0], stops[-1]}


@given(walks(paths))
def test_the_lemma(case):
    assert holds(*case)
    assert all(first * second < 0 for first, second in pairwise(recurrence(*case).values()))


@given(walks(paths))
def test_the_method_oracle_uses_this_vector(case):
    instance, stops = case
    model = Model(instance)
    edges = [model.edge_numbers[name] for name in edge_names(stops)]
    z = augmentation(model, edges, [VERTICES.index(vertex) for vertex in stops[1:-1]])
    assert model.named(z) == recurrence(instance, stops)


def test_it_needs_distinct_ends():
    cycles = paths.filter(lambda stops: len(stops) > 2).map(lambda stops: [*stops, stops[0]])
    counterexample(walks(cycles, st.integers(1, 2)), holds)


def test_it_needs_a_simple_path():
    routes = st.lists(st.sampled_from("abcd"), min_size=2).filter(
        lambda stops: stops[0] != stops[-1] and all(u != v for u, v in pairwise(stops))
    )
    _, stops = counterexample(walks(routes), holds)
    assert len(set(edge_names(stops))) < len(stops) - 1, "only a repeated edge does harm"
