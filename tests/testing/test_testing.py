"""`certify.testing`: its strategies stay in their class, reach the hard cases, and refute."""

import json
import re
import subprocess
import sys
from fractions import Fraction
from itertools import product

import networkx as nx
import pytest
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st
from hypothesis.errors import UnsatisfiedAssumption

import certify
from certify import Edge, Instance
from certify.families import odd_cycle
from certify.testing import extreme_points, instances, lotteries, points, refute, solutions
from certify.testing.hypergraphs import KINDS
from tests.methods.lemmas.cases import costly, counterexample, extreme, last_steps, pointed, uniform
from tests.methods.lemmas.definitions import (
    beta,
    components,
    fractional,
    gap,
    is_extreme,
    is_lottery,
    is_point,
    load,
    means,
)
from tests.support import ROOT, is_solution, untidy_instance

untidy = st.integers(0, 10**6).map(untidy_instance)

sizes = st.fixed_dictionaries(
    {
        "k": st.integers(1, 5),
        "max_vertices": st.integers(1, 9),
        "max_edges": st.integers(1, 9),
        "max_capacity": st.integers(1, 30),
        "max_copies": st.integers(1, 3),
    }
)


def is_monotone(instance):
    below = nx.DiGraph()
    for (e, first), (f, second) in product(instance.edges.items(), repeat=2):
        if any(demand < second.demands.get(v, 0) for v, demand in first.demands.items()):
            below.add_edge(e, f)
    return nx.is_directed_acyclic_graph(below)


def is_unit(instance):
    return all(set(edge.demands.values()) == {1} for edge in instance.edges.values())


CLASSES = {
    "matching": lambda g: is_unit(g) and set(g.vertices.values()) == {1},
    "unit": is_unit,
    "bipartite": lambda g: (
        is_unit(g) and all(sum(v[0] == "s" for v in e.demands) == 1 for e in g.edges.values())
    ),
    "uniform": lambda g: all(len(set(e.demands.values())) == 1 for e in g.edges.values()),
    "monotone": is_monotone,
    "general": lambda g: True,
}


@pytest.mark.parametrize("kind", KINDS)
@costly
@given(size=sizes, data=st.data())
def test_an_instance_keeps_to_its_class_and_size(kind, size, data):
    instance = data.draw(instances(kind, **size))
    assert CLASSES[kind](instance)
    assert not instance.clipped
    assert 1 <= len(instance.vertices) <= size["max_vertices"]
    assert 1 <= len(instance.edges) <= size["max_edges"]
    assert max(instance.vertices.values()) <= size["max_capacity"]
    for edge in instance.edges.values():
        assert 1 <= len(edge.demands) <= size["k"]
        assert 1 <= edge.copies <= size["max_copies"]


@pytest.mark.parametrize(
    ("kind", "narrower"),
    [("unit", "matching"), ("uniform", "unit"), ("monotone", "uniform"), ("general", "monotone")],
)
def test_a_class_is_more_than_the_one_below(kind, narrower):
    counterexample(st.tuples(instances(kind)), CLASSES[narrower])


@costly
@given(untidy, st.data())
def test_points_and_lotteries_suit_any_instance(instance, data):
    point, corner = data.draw(points(instance)), data.draw(extreme_points(instance))
    assert list(point) == list(corner) == list(instance.edges)
    assert is_point(instance, point)
    assert is_point(instance, corner)
    assert is_extreme(instance, corner)
    lottery = list(data.draw(lotteries(instance)))
    assert is_lottery(instance, lottery, means(lottery), 1)


@given(pointed(instances(max_edges=5, max_copies=2)), st.data())
def test_a_lottery_for_a_point_has_its_marginals(case, data):
    instance, point = case
    lottery = data.draw(lotteries(instance, point=point, alpha="1/7"))
    assert is_lottery(instance, list(lottery), point, Fraction(1, 7))


@settings(max_examples=3)
@given(st.data())
def test_past_the_largest_alpha_the_example_is_rejected(data):
    impossible = lotteries(odd_cycle(3), point=uniform(odd_cycle(3), "1/2"), alpha="0.67")
    with pytest.raises(UnsatisfiedAssumption):
        data.draw(impossible)


@given(instances(max_edges=4, max_copies=3))
def test_solutions_lists_each_once(instance):
    ranges = [range(edge.copies + 1) for edge in instance.edges.values()]
    every = (dict(zip(instance.edges, counts, strict=True)) for counts in product(*ranges))
    expected = [tuple(held.values()) for held in every if is_solution(instance, held)]
    listed = [tuple(held.get(e, 0) for e in instance.edges) for held in solutions(instance)]
    assert sorted(listed) == expected


def share(strategy, condition, examples=150):
    outcomes = []

    @settings(max_examples=examples, phases=[Phase.generate])
    @given(strategy)
    def record(case):
        outcomes.append(bool(condition(*case)))

    record()
    return sum(outcomes) / len(outcomes)


def test_many_extreme_points_are_fractional():
    every_kind = st.sampled_from(KINDS).flatmap(instances)
    assert share(extreme(every_kind), lambda g, x: fractional(x), 300) > 1 / 4


def test_many_points_fill_a_vertex():
    def fills(instance, point):
        return any(load(instance, point, v) == b for v, b in instance.vertices.items())

    assert share(pointed(instances()), fills) > 1 / 3


def test_many_arbitrary_lotteries_block_the_edge():
    def blocks(instance, point, alpha, lottery, name):
        return any(beta(instance, lottery, name, v) for v in instance.edges[name].demands)

    assert share(last_steps(instances()), blocks) > 1 / 5


def has_cycle(instance, point, lengths):
    return any(
        len(vertices) == len(edges) in lengths
        and all(len(instance.edges[e].demands) == 2 for e in edges)
        for vertices, edges in components(instance, fractional(point))
    )


def is_degenerate(instance, point):
    tight = [v for v, b in instance.vertices.items() if load(instance, point, v) == b]
    return 0 < len(fractional(point)) < len(tight)


def has_a_fractional_edge_near_the_capacity(instance, point):
    demands = (item for e in fractional(point) for item in instance.edges[e].demands.items())
    return any(8 <= demand == instance.vertices[v] - 1 for v, demand in demands)


HARD = {
    "two parallel edges": ("general", 2, lambda g, x: has_cycle(g, x, [2])),
    "a long cycle": ("general", 2, lambda g, x: has_cycle(g, x, [5, 6, 7])),
    "an odd cycle of halves": ("matching", 2, lambda g, x: has_cycle(g, x, [5, 7])),
    "a cycle beside an edge at 1": ("unit", 2, lambda g, x: fractional(x) and 1 in x.values()),
    "a fractional bipartite point": ("bipartite", 3, lambda g, x: fractional(x)),
    "more tight vertices than needed": ("uniform", 3, is_degenerate),
    "a demand near the capacity": ("monotone", 3, has_a_fractional_edge_near_the_capacity),
    "tied weights": (
        "general",
        3,
        lambda g, x: len(fractional(x)) > 3 and len({e.weight for e in g.edges.values()}) == 1,
    ),
    "the gap of the Fano plane": (
        "matching",
        3,
        lambda g, x: len(x) == 7 and gap(g) == Fraction(7, 3),
    ),
}


@pytest.mark.parametrize("name", HARD)
def test_a_hard_case_is_reached(name):
    kind, k, condition = HARD[name]
    counterexample(extreme(instances(kind, k=k)), lambda g, x: not condition(g, x))


@pytest.mark.parametrize("corner", ["1 0", "0 1", "1 1/3", "1/2 1"])
def test_each_corner_of_a_knapsack_is_reached(corner):
    instance = Instance({"v": 5}, {"e": Edge({"v": 4}), "f": Edge({"v": 3})})
    wanted = list(map(Fraction, corner.split()))
    counterexample(st.tuples(extreme_points(instance)), lambda x: list(x.values()) != wanted)


def test_a_counterexample_is_shrunk_and_saved(tmp_path):
    found = refute(lambda g: gap(g) == 1, instances("matching", k=2), path=tmp_path / "c.json")
    assert gap(found.instance) > 1
    assert len(found.instance.edges) <= 5
    assert certify.read_instance(found.path) == found.instance
    assert (found.point, found.point_path) == (None, None)


def test_a_claim_may_assert_and_take_a_point(tmp_path):
    def claim(instance, point):
        assert not fractional(point)

    small = instances(k=1, max_edges=2)
    found = refute(claim, small, points=extreme_points, path=tmp_path / "c.json.gz")
    assert fractional(found.point)
    assert found.point_path == tmp_path / "c.point.json"
    assert json.loads(found.point_path.read_text()) == {e: str(x) for e, x in found.point.items()}


def test_a_true_claim_is_tried_as_often_as_asked_and_by_the_seed(tmp_path):
    tried = [], [], []
    for seen, seed in zip(tried, (1, 1, 2), strict=True):
        assert refute(seen.append, instances(), path=tmp_path / "c", examples=20, seed=seed) is None
    assert len(tried[0]) == 20
    assert tried[0] == tried[1] != tried[2]
    assert not list(tmp_path.iterdir())


def test_a_bug_in_a_claim_is_no_counterexample(tmp_path):
    with pytest.raises(KeyError):
        refute(lambda g: g.edges["absent"], instances(), path=tmp_path / "c.json")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: instances("graph"), "unknown kind 'graph'"),
        (lambda: instances(k=0), "k is 0"),
        (lambda: instances(max_edges=2.5), "max_edges is 2.5"),
        (lambda: lotteries(odd_cycle(3), alpha="1/2"), "alpha needs a point"),
        (lambda: lotteries(odd_cycle(3), point={"z": 1}), "unknown edge 'z'"),
        (lambda: lotteries(odd_cycle(3), point={"e0": "half"}), "the value of 'e0'"),
        (lambda: refute(bool, instances), "must be a strategy"),
        (lambda: refute(bool, instances(), examples=0), "examples is 0"),
        (lambda: refute(bool, instances(), path=ROOT / "absent" / "c"), "does not exist"),
        (lambda: refute(lambda g: assume(False), st.just(odd_cycle(3))), "never tested"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(certify.InputError, match=message):
        call()


def test_without_hypothesis_the_error_names_the_extra():
    script = "import sys; sys.modules['hypothesis'] = None; import certify.testing"
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert done.stderr.endswith("pip install hypothesis\n")


def test_the_guide_runs(cli):
    guide, scope = (ROOT / "docs" / "testing.md").read_text(encoding="utf-8"), {}
    exec("\n".join(re.findall(r"```python\n(.*?)```", guide, re.DOTALL)), scope)
    assert gap(certify.read_instance("gap.json")) > 2
    assert not scope["half_integral"](scope["thirds"].instance, scope["thirds"].point)
    scope["test_every_point_has_a_lottery_at_a_third"]()
    commands = re.findall("`certify (.*?)`", guide)
    assert [cli(*command.split()).status for command in commands] == [0, 0]
