"""`bipartite` finds a side if there is one, and splits any point of a graph into solutions."""

from fractions import Fraction
from itertools import product
from random import Random

import pytest

from certify import Edge, Instance
from certify.core.layouts import to_lottery
from certify.core.model import Model
from certify.families import odd_cycle, projective_plane
from certify.methods.bipartite import sides
from certify.methods.bipartite.birkhoff import birkhoff_layout
from certify.methods.method import NotApplicable
from tests.methods.lemmas.definitions import is_lottery, load
from tests.methods.steps.running import numbered


def is_side(members, side):
    return all(len(side & edge) == 1 for edge in members)


def test_a_side_is_found_if_there_is_one():
    rng, found = Random(0), 0
    subsets = [{v for v in range(8) if bits[v]} for bits in product([0, 1], repeat=8)]
    for _ in range(200):
        k = rng.choice([2, 3, 3, 4])
        members = [rng.sample(range(8), k) for _ in range(rng.randint(2, 11))]
        edges = {f"e{i}": Edge(map(str, edge)) for i, edge in enumerate(members)}
        model, members = Model(Instance(dict.fromkeys("01234567", 1), edges)), [*map(set, members)]
        if any(is_side(members, side) for side in subsets):
            assert is_side(members, sides.find_side(model, list(range(len(edges)))))
            found += 1
        else:
            with pytest.raises(NotApplicable, match="odd cycle" if k == 2 else "always left out"):
                sides.find_side(model, list(range(len(edges))))
    assert 50 < found < 180


def test_only_a_hypergraph_can_use_up_the_search(monkeypatch):
    """A chain of free choices comes first, so each of them is tried against the plane's failure."""
    chain = {f"c{i}": Edge([f"v{i}", f"w{i}", "p0"]) for i in range(6)}
    edges = chain | projective_plane(2).edges
    model = Model(Instance({v: 1 for edge in edges.values() for v in edge.demands}, edges))
    with pytest.raises(NotApplicable, match="always left out"):
        sides.find_side(model, list(range(len(edges))))
    monkeypatch.setattr(sides, "_SPARE_STEPS", 0)
    with pytest.raises(NotApplicable, match="gave up"):
        sides.find_side(model, list(range(len(edges))))
    with pytest.raises(NotApplicable, match="odd cycle"):
        sides.find_side(Model(odd_cycle(41)), list(range(41)))


def test_one_choice_settles_all_that_follows_from_it():
    """That is what makes the search linear in a graph."""
    edges = {name: Edge(list(name)) for name in ("abc", "bcd", "def", "efg", "gh", "hij")}
    search = sides._Search(Model(Instance(dict.fromkeys("abcdefghij", 1), edges)), range(6))
    assert search._assign(0, True) is None
    assert search.chosen == {v: letter in "adg" for v, letter in enumerate("abcdefgh")}


def test_every_solution_rounds_each_value_and_each_degree():
    rng = Random(0)
    for _ in range(60):
        ends = [
            rng.sample([rng.choice("abc"), rng.choice("xyz")], rng.choice([0, 1, 2, 2, 2, 2]))
            for _ in range(9)
        ]
        edges = {f"e{i}": Edge(own, copies=3) for i, own in enumerate(ends)}
        instance, steps = Instance(dict.fromkeys("abcxyz", 27), edges), rng.choice([2, 4, 30])
        point = {name: Fraction(rng.randint(1, 2 * steps), steps) for name in edges}
        model = Model(instance)
        layout = birkhoff_layout(model, numbered(model, point), {0, 1, 2})
        assert all(start < end for spans in layout.values() for start, end, _ in spans)
        lottery = list(to_lottery(model, layout))
        assert is_lottery(instance, lottery, point, 1)
        assert len(lottery) <= len(edges) + 1
        for _, held in lottery:
            assert all(abs(held.get(name, 0) - x) < 1 for name, x in point.items())
            assert all(
                abs(load(instance, held, v) - load(instance, point, v)) < 1 for v in "abcxyz"
            )
