"""The parts of the batched search. A fault in them would mostly cost time, and no result."""

import random
from fractions import Fraction
from math import floor

import numpy as np
import pytest

import exact_lp
from certify import Edge, Instance, gap
from certify.core.model import Model
from certify.core.subproblem import Subproblem
from certify.families import random_instance
from certify.lp.inequalities import Inequality, RowPool
from certify.search.optimum import batch, tree
from certify.search.optimum.fixed_point import FixedPoint
from certify.search.optimum.node_lp import evaluate
from certify.search.optimum.tableaus import Tableaus
from tests.search.brute import crowded_instance, knapsacks, optimum


def pool_of(instance):
    model = Model(instance)
    problem = Subproblem(model, [edge for edge, weight in enumerate(model.weights) if weight > 0])
    return RowPool(problem), [model.weights[edge] for edge in problem.edges]


def lp_optimum(matrix, room, costs, low, high):
    ranges = zip(costs.tolist(), low.tolist(), high.tolist(), strict=True)
    rows = zip(matrix.tolist(), room.tolist(), strict=True)
    program = exact_lp.Program(
        [exact_lp.Variable(c, lower=a, upper=b) for c, a, b in ranges],
        [exact_lp.Constraint(dict(enumerate(row)), upper=b) for row, b in rows],
        maximize=True,
    )
    return float(exact_lp.solve(program).objective)


def test_tableaus_reach_the_optimum_and_return_to_it():
    rng, count, m, n = np.random.default_rng(0), 12, 4, 9
    matrix, room = rng.integers(0, 9, (count, m, n)), rng.integers(16, 40, (count, m))
    costs, high = rng.integers(1, 50, (count, n)), rng.integers(1, 4, (count, n))
    low, slacks = np.zeros((count, n), int), np.tile(np.arange(n + m) >= n, (count, 1))
    lps = Tableaus.at(matrix * 1.0, room, costs * 1.0, slacks, low, high)
    answers = lps.solve(-np.inf, keep=True)
    points, prices, basic = answers.by_variable(slice(None))
    best = list(map(lp_optimum, matrix, room, costs, low, high))
    gains = np.maximum(costs - np.einsum("ki,kij->kj", prices, matrix), 0)
    assert answers.worth == pytest.approx(best)
    assert (points * costs).sum(axis=1) == pytest.approx(best)
    assert (prices * room).sum(axis=1) + (gains * high).sum(axis=1) == pytest.approx(best)
    assert Tableaus.at(matrix * 1.0, room, costs * 1.0, basic, low, high).worth == pytest.approx(
        best
    )

    low[:, :2], high[:, 2:4] = 1, 0
    lps.narrow(low, high)
    narrowed = list(map(lp_optimum, matrix, room, costs, low, high))
    assert lps.solve(-np.inf).worth == pytest.approx(narrowed)
    assert narrowed != pytest.approx(best)


@pytest.mark.parametrize("scale", [1, 10**9, 10**400], ids=["small", "large", "past floats"])
@pytest.mark.parametrize("seed", range(5))
def test_short_numbers_give_a_true_bound_that_is_nearly_tight(seed, scale):
    pool, weights = pool_of(crowded_instance(seed, scale=scale))
    rng, high = np.random.default_rng(seed), np.array([pool.problem.copies] * 20)
    low, shares = rng.integers(0, high + 1), rng.random((20, len(pool)))
    shares[:3, 0] = np.nan, np.inf, 1e30
    duals = FixedPoint(pool, list(range(len(pool))), weights).duals(shares, low, high)
    for dual, *ends in zip(duals, low.tolist(), high.tolist(), strict=True):
        box = dict(enumerate(zip(*ends, strict=True)))
        true = evaluate(pool, weights, dual.prices, dual.scale, box).total
        assert 0 <= Fraction(dual.total - true, dual.scale) < Fraction(max(weights), 10**4)


@pytest.mark.parametrize("seed", range(5))
def test_the_copies_that_still_fit(seed):
    pool, weights = pool_of(crowded_instance(seed))
    problem, low = pool.problem, np.zeros((1, len(weights)), int)
    low[0, taken := random.Random(seed).randrange(len(weights))] = 1
    fitting = FixedPoint(pool, list(range(len(pool))), weights).fitting(low).min(axis=1)[0]
    room = [b - pool[v].demands.get(taken, 0) for v, b in enumerate(problem.capacities)]
    for column, found in zip(problem.columns, fitting.tolist(), strict=True):
        assert not column or floor(found) == min(room[v] // d for v, d in column)


def test_a_box_that_is_overfull_by_less_than_the_rounding(monkeypatch):
    monkeypatch.setattr(tree, "_CUT_ROUNDS", 0)
    sizes = [10**30 + 1 + i for i in range(5)] + [10**30 // 2 + 7]
    edges = {f"e{i}": Edge({"v": d}, weight=20 + i if i < 5 else 3) for i, d in enumerate(sizes)}
    instance = Instance({"v": 3 * 10**30}, edges)
    report = gap(instance).report
    assert report.solution_value == report.optimum_bound == optimum(instance)


def leaves(instance):
    certificate = gap(instance)
    proofs = [certificate.optimum_proof, *(certificate.lemmas or ())]
    assert certificate.report.solution_value == certificate.report.optimum_bound
    return sum("dual" in node for proof in proofs for node in proof["tree"])


def test_batches_spare_leaves(monkeypatch):
    monkeypatch.setattr(tree, "_CUT_ROUNDS", 0)
    instance = random_instance("general", edges=40, k=3, seed=1)
    squeezed = leaves(instance)
    monkeypatch.setattr(batch, "_MOST_CELLS", 0)
    assert 4 * squeezed < 3 * leaves(instance)


def test_the_exact_solver_is_left_only_the_ties(monkeypatch):
    calls, solve = [], tree.solve_exactly
    monkeypatch.setattr(tree, "solve_exactly", lambda *a: calls.append(a) or solve(*a))
    assert leaves(knapsacks(1, 30, 5)) > 50
    assert len(calls) < 3


def test_a_row_is_implied_only_by_a_clique_that_stays():
    pool, _ = pool_of(Instance({"v": 2}, {name: Edge(["v"]) for name in "abcd"}))
    for edges in ([0, 1], [0, 1, 2], [2, 3], [0, 1, 2]):
        pool.add(Inequality(1, dict.fromkeys(edges, 1)))
    pool.add(Inequality(1, {0: 2, 1: 1}))
    assert pool.implied(list(range(6))) == {1, 4}
