"""Small counterexamples to the places where the paper says more than is true."""

from fractions import Fraction

import pytest
from flint import fmpq

from certify import Edge, InputError, Instance, pack
from certify.core.covers import trimmed
from certify.core.layouts import to_lottery
from certify.core.model import Model
from certify.methods.third.oracle import approximate
from tests.methods.lemmas import test_lemma_2, test_lemma_5
from tests.methods.lemmas.cases import uniform
from tests.methods.lemmas.definitions import (
    is_extreme,
    is_lottery,
    is_point,
    least_room,
    load,
    lp_optimum,
    without,
    worth,
)
from tests.methods.steps.running import numbered

HALF, THIRD = Fraction(1, 2), Fraction(1, 3)

TWO_CYCLE = Instance({"u": 2, "v": 2}, {"e": Edge({"u": 2, "v": 1}), "f": Edge({"u": 1, "v": 2})})


def test_general_demands_may_have_no_monotone_order():
    with pytest.raises(InputError, match="no order sorts the demands"):
        pack(TWO_CYCLE, method="monotone")


def test_without_that_order_the_edge_of_least_demand_may_not_fit_at_2k():
    rivals = {f"f{i}": Edge({"v": 1, f"w{i}": 6}) for i in range(4)}
    capacities = {"v": 5, **{f"w{i}": 6 for i in range(4)}}
    instance = Instance(capacities, {"e": Edge({"v": 5}), **rivals})
    point = {**uniform(instance, 1), "e": Fraction(1, 5)}
    assert is_point(instance, point)
    assert least_room(instance, point, Fraction(1, 4), "e") == 0


def test_the_plus_one_of_lemma_2_needs_whole_demands():
    def sides(unit):
        edges = {"e": Edge({"v": 2 * unit}), "f": Edge({"v": unit})}
        case = {"e": HALF, "f": 1}, HALF, [(HALF, {"f": 1}), (HALF, {})], "e"
        return list(test_lemma_2.sides(Instance({"v": 2 * unit}, edges), *case))

    assert sides(1) == [(HALF, HALF)]
    assert sides(HALF) == [(HALF, Fraction(1, 4))]


def test_a_closed_path_may_have_no_augmentation_vector_at_all():
    """On a square, a change that keeps the loads at b, c and d keeps that at a too."""
    square = Instance(
        dict.fromkeys("abcd", 1), {e: Edge(list(e)) for e in ("ab", "bc", "cd", "ad")}
    )
    z = test_lemma_5.recurrence(square, "abcda")
    assert z["ab"] == 1
    assert [load(square, z, vertex) for vertex in "abcd"] == [0] * 4


def test_a_repeated_edge_breaks_the_recurrence_of_lemma_5():
    edges = {name: Edge(list(name)) for name in ("ab", "ac")}
    star = Instance(dict.fromkeys("abc", 1), edges)
    assert test_lemma_5.holds(star, "bac")
    assert not test_lemma_5.holds(star, "abac")


def test_the_cheapest_edge_of_a_cycle_is_not_that_of_least_weight():
    weights = {"ab": 3, "bc": 4, "ca": 4}
    edges = {name: Edge(dict.fromkeys(name, 3), weight=c) for name, c in weights.items()}
    instance = Instance({"a": 4, "b": 4, "c": 3}, edges)
    point = lp_optimum(instance)
    assert point == {"ab": Fraction(5, 6), "bc": HALF, "ca": HALF}
    kept = {name: worth(instance, without(point, name)) / worth(instance, point) for name in point}
    assert kept["ab"] < 2 * THIRD <= kept["bc"]


def test_a_cycle_of_two_parallel_edges_keeps_only_a_half():
    point = lp_optimum(TWO_CYCLE)
    assert point == uniform(TWO_CYCLE, "2/3")
    assert is_extreme(TWO_CYCLE, point)
    model = Model(TWO_CYCLE)
    x = numbered(model, point)
    for edge in x:  # whichever is deleted, the rest is worth 0 under these weights
        assert approximate(model, x, {edge: 1}) == {edge: 1}
    for method in "recursive", "oracle", "forest":
        assert is_lottery(TWO_CYCLE, list(pack(TWO_CYCLE, method=method).lottery), point, THIRD)


def test_an_edge_is_trimmed_while_there_is_too_much_of_it():
    layout = {0: [(fmpq(0), fmpq(1, 3), 1), (fmpq(1, 2), fmpq(5, 6), 1)]}
    lottery = to_lottery(Model(TWO_CYCLE), trimmed(layout, {0: fmpq(1)}, fmpq(1, 2)))
    assert is_lottery(TWO_CYCLE, list(lottery), {"e": 1}, HALF)
