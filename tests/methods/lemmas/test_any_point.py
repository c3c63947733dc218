"""Any point with m positive values is a convex combination of at most m + 1 extreme points, so a
guarantee at extreme points holds everywhere. On a bipartite graph with unit demands the extreme
points are solutions, and α = 1 (Birkhoff and von Neumann).
"""

from hypothesis import event, given

from certify import Edge, Instance
from certify.core.model import Model, to_fmpq, to_fraction
from certify.lp.extreme_points import split_point
from certify.testing import instances
from tests.methods.lemmas.cases import costly, counterexample, extreme, pointed, uniform
from tests.methods.lemmas.definitions import fractional, is_extreme, largest_alpha, means, support


def pieces(instance, point):
    model = Model(instance)
    numbered = {model.edge_numbers[name]: to_fmpq(point[name]) for name in support(point)}
    return [(to_fraction(w), model.named(piece)) for w, piece in split_point(model, numbered)]


def is_whole(instance, point):
    return not fractional(point)


@costly
@given(pointed(instances()))
def test_a_point_splits_into_few_extreme_points(case):
    instance, point = case
    parts = pieces(instance, point)
    event(f"{len(parts)} extreme points")
    assert len(parts) <= len(support(point)) + 1
    assert sum(weight for weight, _ in parts) == 1
    assert all(weight > 0 and is_extreme(instance, piece) for weight, piece in parts)
    assert means(parts) == {name: point[name] for name in support(point)}


@costly
@given(extreme(instances("bipartite", k=2, max_copies=3)))
def test_the_extreme_points_of_a_bipartite_graph_are_whole(case):
    assert is_whole(*case)


@costly
@given(pointed(instances("bipartite", k=2, max_copies=2)))
def test_so_each_of_its_points_has_a_lottery_at_one(case):
    assert largest_alpha(*case) == 1


def test_the_one_more_is_needed():
    instance = Instance({"v": 1}, dict.fromkeys("ef", Edge(["v"])))
    assert len(pieces(instance, uniform(instance, "1/3"))) == 3


def test_alpha_one_needs_a_side_and_a_graph_and_unit_demands():
    for others in instances("unit", k=2), instances("bipartite", k=3), instances("uniform", k=1):
        counterexample(extreme(others), is_whole)
