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
    """The vector that the method `oracle` works out."""
    model = Model(instance)
    edges = [model.edge_numbers[name] for name in edge_names(stops)]
    joints = [model.vertex_names.index(vertex) for vertex in stops[1:-1]]
    return model.named(augmentation(model, edges, joints))


def holds(instance, stops):
    z = recurrence(instance, stops)
    return {v for v in VERTICES if load(instance, z, v)} == {stops[0], stops[-1]}


@given(walks(paths))
def test_the_lemma(case):
    z, names = recurrence(*case), edge_names(case[1])
    assert holds(*case)
    assert z[names[0]] == 1
    assert all(z[first] * z[second] < 0 for first, second in pairwise(names))


def test_it_needs_distinct_ends():
    """Around a cycle the inner loads still cancel, and that of the common end may cancel too."""
    square = {name: Edge(list(name)) for name in ("ab", "bc", "cd", "ad")}
    instance = Instance(dict.fromkeys(VERTICES, 2), square)
    assert recurrence(instance, "abcda") == {"ab": 1, "bc": -1, "cd": 1, "ad": -1}
    assert not holds(instance, "abcda")
    assert holds(Instance(instance.vertices, {**square, "ad": Edge({"a": 2, "d": 1})}), "abcda")


def test_it_needs_a_simple_path():
    routes = st.lists(st.sampled_from("abcd"), min_size=2).filter(
        lambda stops: stops[0] != stops[-1] and all(u != v for u, v in pairwise(stops))
    )
    counterexample(walks(routes), holds)


@given(walks(st.sampled_from(["abcad", "abcdb", "abcdbe"])))
def test_a_repeated_vertex_does_no_harm_if_no_edge_is_repeated(case):
    assert holds(*case)
