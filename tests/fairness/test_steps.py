"""The constructions one by one. Each must do its own job, with no later step to cover for it."""

import random
from fractions import Fraction

import numpy as np
import pytest
from flint import fmpq

import certify
from certify import Edge, Instance
from certify.core.layouts import to_lottery
from certify.core.local_search import worth
from certify.core.model import Model
from certify.core.subproblem import Subproblem
from certify.data.people import people_of
from certify.fairness.columns.beam import Beam
from certify.fairness.columns.pricing import Pricer
from certify.fairness.ideal import ladder, relaxation
from certify.fairness.ideal.affordable import affordable_level
from certify.fairness.ideal.guess import likely_edges
from certify.fairness.lottery.filling import filled
from certify.fairness.lottery.knapsack import broken_inequality, local_lottery
from certify.fairness.lottery.stars import star_lottery
from certify.fairness.lottery.tracks import take_turns, tracks, width
from certify.fairness.problem import Problem
from certify.fairness.twins import Twins
from certify.families import random_instance
from certify.lp.limit import Limit
from certify.lp.master import least_cover
from certify.testing import solutions
from tests.fairness.brute import applications
from tests.support import is_solution


def problem_of(instance, who=None):
    return Twins(instance, people_of(instance, who), None).problem


def ideal_of(problem):
    return relaxation.Relaxation(problem, list(range(len(problem.columns)))).solve(Limit())


def require_lottery(model, layout):
    assert all(is_solution(model.instance, held) for _, held in to_lottery(model, layout))


def count_calls(monkeypatch, name):
    calls, real = [], getattr(ladder, name)
    monkeypatch.setattr(ladder, name, lambda *given: calls.append(given[1]) or real(*given))
    return calls


@pytest.mark.parametrize("seed", range(20))
def test_members_take_turns(seed):
    rng = random.Random(seed)
    members, layers = rng.randint(2, 6), [[], []]
    for i in range(5):
        first = rng.randint(0, members)
        for spans, count in zip(layers, (first, rng.randint(0, members - first)), strict=True):
            spans.append((fmpq(i, 5), fmpq(i + 1, 5), count))
    dealt = take_turns(layers, members)
    for spans, by_member in zip(layers, dealt, strict=True):
        assert {width(own) for own in by_member} == {width(spans) / members}
        assert all(a == b for a, b in tracks([spans, [s for own in by_member for s in own]]))
    assert all(sum(held) <= 1 for own in zip(*dealt, strict=True) for held in tracks(own))


@pytest.mark.parametrize("seed", range(60))
def test_a_vertex_has_its_lottery_or_a_broken_inequality(seed):
    rng = random.Random(seed)
    edges = {
        f"e{i}": Edge({"v": rng.randint(2, 6)}, copies=rng.choice([1, 1, 2])) for i in range(6)
    }
    model = Model(Instance({"v": rng.randint(7, 13)}, edges))
    point = {edge: fmpq(rng.randint(1, 2), 2) for edge in range(5)}
    scale = min(fmpq(1), model.capacities[0] / model.loads(point)[0]) * fmpq(rng.randint(8, 10), 10)
    point = {edge: x * scale for edge, x in point.items()}
    every = [{model.edge_numbers[e]: n for e, n in s.items()} for s in solutions(model.instance)]
    inside = [{edge: n for edge, n in held.items() if edge in point} for held in every]
    best = min(1 / sum(least_cover(inside, point, Limit())[0]), 1)

    layout = local_lottery(model, 0, point)
    require_lottery(model, layout)
    assert {edge: width(spans) for edge, spans in layout.items()} == {
        e: best * x for e, x in point.items()
    }
    broken = broken_inequality(model, 0, point)
    assert (broken is None) == (best == 1)
    if broken:
        weights, bound = [broken[0].get(edge, 0) for edge in range(6)], broken[1]
        assert max(worth(held, weights) for held in every) == bound < worth(point, weights)


def test_an_inequality_covers_the_edges_outside_the_point():
    model = Model(Instance({"van": 3}, {name: Edge({"van": 2}) for name in "ABC"}))
    assert broken_inequality(model, 0, {0: fmpq(3, 4), 1: fmpq(3, 4)}) == ({0: 1, 1: 1, 2: 1}, 1)


@pytest.mark.parametrize("seed", range(15))
def test_stars_glue_without_loss_where_applicants_are_sure_to_win(seed):
    problem = problem_of(applications(seed, 40, 14, sizes=(1,), room=(1, 4))[0])
    point = ideal_of(problem).point
    layout = star_lottery(problem, point)
    require_lottery(problem.model, layout)
    assert {edge: width(spans) for edge, spans in layout.items()} == point


def test_stars_are_moved_apart():
    """Side by side, both days would give applicant a the same half of the lottery."""
    edges = {f"{p}{day}": Edge([p, day]) for p, day in ["ax", "ay", "bx", "cy", "bz", "cw"]}
    people = {p: {name: 1 for name in edges if name[0] == p} for p in "abc"}
    problem = problem_of(Instance(dict.fromkeys("abcxyzw", 1), edges), people)
    for x in (fmpq(1, 3), fmpq(1, 2), fmpq(5, 7)):
        point = dict(enumerate([x, 1 - x, 1 - x, x, x, 1 - x]))
        layout = star_lottery(problem, point)
        require_lottery(problem.model, layout)
        assert {edge: width(spans) for edge, spans in layout.items()} == point


def test_neighbours_in_the_file_do_not_win_as_a_block():
    edges = {f"{i:03}": Edge(["hall"]) for i in range(100)}
    lottery = certify.fair(Instance({"hall": 20}, edges)).lottery
    runs = [sum(f"{int(name) + 1:03}" in held for name in held) for _, held in lottery]
    assert max(runs) < 10


def test_filling_serves_the_worst_off_first():
    instance = Instance({"seat": 1}, {"a": Edge(["seat"], weight=9), "b": Edge(["seat"])})
    problem = problem_of(instance)
    layout = filled(problem, [0, 1], {0: [(fmpq(0), fmpq(1, 4), 1)]}, ideal_of(problem))
    assert [width(layout[edge]) for edge in (0, 1)] == [fmpq(1, 2)] * 2


def test_the_guess_keeps_what_the_ideal_uses_and_little_else():
    problem = problem_of(applications(3, 600, 40, sizes=(1,), room=(1, 30))[0])
    edges = list(range(len(problem.columns)))
    ideal, kept = ideal_of(problem), likely_edges(problem, edges)
    ruled_out = {edge for stage in ideal.stages for edge, n in stage.fixed.items() if not n}
    assert len(ideal.point.keys() - kept) <= len(ideal.point) / 50
    assert len(ruled_out & kept) <= len(ruled_out) / 10


def test_people_with_one_edge_each_need_no_lp(monkeypatch):
    calls = count_calls(monkeypatch, "lowest_level")
    ideal = ideal_of(problem_of(random_instance("general", edges=200, k=3, seed=1)))
    assert len(set(ideal.shares.values())) > 20
    assert not calls


def test_people_on_one_level_are_settled_together(monkeypatch):
    calls = count_calls(monkeypatch, "lowest_level")
    edges = {f"{i}-{j}": Edge([str(i), str(j)]) for i in range(20) for j in range(i)}
    ideal = ideal_of(problem_of(Instance(dict.fromkeys(map(str, range(20)), 1), edges), "vertices"))
    assert set(ideal.shares.values()) == {1}
    assert len(calls) <= 2


@pytest.mark.parametrize("seed", range(10))
def test_the_beam_and_the_dive(seed):
    model = Model(random_instance("general", edges=12, k=2, seed=seed))
    best = max(
        sum(model.weights[model.edge_numbers[name]] for name in held)
        for held in solutions(model.instance)
    )
    problem = Subproblem(model, range(12))
    found = Beam(problem).best(
        np.array(model.weights, float), np.zeros(len(problem.vertices)), 5000, 3
    )
    assert worth(found[0], model.weights) == best
    dived = Pricer(model, list(range(12)), Limit())._dive(0)
    for solution in (*found, dived):
        assert is_solution(model.instance, {model.edge_names[e]: n for e, n in solution.items()})
    assert dived


def test_earlier_choices_are_preferred_among_the_fairest():
    instance, _ = applications(0, 12, 4, sizes=(1,), room=(12, 12))
    marginals = certify.fair(instance).lottery.marginals()
    assert marginals == {f"{person} #1": Fraction(1) for person in range(12)}


@pytest.mark.parametrize(("value", "level"), [(2, "1/2"), (7, "1/4"), (9, None)])
def test_the_level_that_a_value_affords(value, level):
    """Four share one seat and two another. At each, one of them is worth 1, and the others 0."""
    seats = {"a": "x", "b": "x", "c": "x", "d": "x", "e": "y", "f": "y"}
    edges = {name: Edge([seat], weight=int(name in "ae")) for name, seat in seats.items()}
    model = Model(Instance({"x": 1, "y": 1}, edges))
    problem = Problem(model, [{edge: 1} for edge in range(6)], fmpq(value, 8))
    shares = {person: fmpq(1, 4 if person < 4 else 2) for person in range(6)}
    found = affordable_level(problem, problem.value, list(range(6)), shares, Limit())
    assert (found and str(found)) == level


def test_an_inequality_is_lifted_to_edges_of_other_sizes():
    sizes = {"A": 4, "B": 4, "big": 7, "mid": 5, "small": 1}
    model = Model(Instance({"van": 7}, {name: Edge({"van": n}) for name, n in sizes.items()}))
    weights, bound = broken_inequality(model, 0, {0: fmpq(3, 4), 1: fmpq(3, 4)})
    assert (weights, bound) == ({0: 1, 1: 1, 2: 1, 3: 1}, 1)


def test_a_sleeping_choice_that_is_as_fair_and_better_liked_is_woken(monkeypatch):
    likes = {"ax": 5, "ay": 1, "bx": 1, "by": 5, "cx": 1, "cy": 1}
    edges = {name: Edge(list(name), weight=weight) for name, weight in likes.items()}
    people = {person: {person + day: 1 for day in "xy"} for person in "abc"}
    problem = problem_of(Instance(dict.fromkeys("abcxy", 1), edges), people)
    monkeypatch.setattr(relaxation, "_GUESS_FROM", 0)
    monkeypatch.setattr(relaxation, "likely_edges", lambda *_: {1, 2, 4, 5})
    assert ideal_of(problem).point == {0: fmpq(2, 3), 3: fmpq(2, 3), 4: fmpq(1, 3), 5: fmpq(1, 3)}
