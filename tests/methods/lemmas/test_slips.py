"""Small counterexamples to the places where the paper says more than is true."""

from fractions import Fraction
from itertools import permutations

from flint import fmpz_mat

from certify import Edge, Instance, pack
from tests.methods.lemmas import test_lemma_2, test_lemma_5
from tests.methods.lemmas.cases import uniform
from tests.methods.lemmas.definitions import (
    is_extreme,
    is_lottery,
    is_point,
    least_room,
    lp_optimum,
    means,
    without,
    worth,
)

HALF, THIRD = Fraction(1, 2), Fraction(1, 3)

TWO_CYCLE = Instance({"u": 2, "v": 2}, {"e": Edge({"u": 2, "v": 1}), "f": Edge({"u": 1, "v": 2})})


def test_general_demands_may_have_no_monotone_order():
    for first, second in permutations(TWO_CYCLE.edges.values()):
        assert any(first.demands[v] > second.demands[v] for v in TWO_CYCLE.vertices)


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
    rows = [[int(v in edge) for edge in ("ab", "bc", "cd", "ad")] for v in "abcd"]
    # The load at a is a combination of the others, so it cannot change alone.
    assert fmpz_mat(rows).rank() == fmpz_mat(rows[1:]).rank()


def test_a_repeated_edge_breaks_the_recurrence_of_lemma_5():
    edges = {name: Edge(list(name)) for name in ("ab", "ac")}
    assert not test_lemma_5.holds(Instance(dict.fromkeys("abc", 1), edges), "abac")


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
    whole = worth(TWO_CYCLE, point)
    for name in point:
        forest = worth(TWO_CYCLE, without(point, name))
        assert forest / 2 < whole / 3 <= max(forest / 2, whole - forest)
    for method in "recursive", "oracle", "forest":
        assert is_lottery(TWO_CYCLE, list(pack(TWO_CYCLE, method=method).lottery), point, THIRD)


def test_an_edge_is_trimmed_while_there_is_too_much_of_it():
    def trimmed(condition):
        lottery = [(THIRD, {"e": 1}), (THIRD, {"e": 1}), (THIRD, {})]
        for _, held in lottery:
            if condition(means(lottery).get("e", 0)):
                held.clear()
        return is_lottery(TWO_CYCLE, lottery, {"e": 1}, THIRD)

    assert not trimmed(lambda mean: mean < THIRD)
    assert trimmed(lambda mean: mean > THIRD)
