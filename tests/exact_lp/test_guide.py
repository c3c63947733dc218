"""What the floats are told, and how their bases come back. A slip would only cost pivots."""

from fractions import Fraction

import numpy as np
import pytest

from exact_lp import Constraint, Program, Variable, strategy
from exact_lp.auxiliary import elastic_form, without_elastics
from exact_lp.form import standard_form
from exact_lp.guide import Guide
from exact_lp.vertex import Vertex
from float_lp.basis import Basis
from float_lp.clock import Deadline


def basis(count, basic, at_upper=()):
    return Basis(np.isin(range(count), basic), np.isin(range(count), at_upper))


def test_costs_made_whole_reach_the_floats_at_their_own_size(monkeypatch):
    seen = []

    def guess(matrix, cost, *rest):
        seen.extend(cost)
        return "infeasible", None

    monkeypatch.setattr(strategy, "solve_floats", guess)
    costs = [Fraction(-3, 16), Fraction(5, 2)]
    Guide(standard_form(Program(list(map(Variable, costs)), [])), Deadline()).approach()
    assert seen == pytest.approx(costs)


def test_a_correction_starts_at_the_vertex_and_takes_a_slack_for_its_row(monkeypatch):
    rows = [Constraint({0: 1, 1: 1}, lower=-5, upper=2)]
    form = standard_form(Program([Variable(-1, upper=1), Variable(1, upper=3)], rows))
    starts = []

    def resume(matrix, cost, lower, upper, start, deadline):
        starts.append(start)
        return "optimal", basis(4, [3], [0])

    monkeypatch.setattr(strategy, "resume", resume)
    vertex = Guide(form, Deadline()).refine(Vertex(form, basis(3, [1], [0, 2]), Deadline()))
    assert vertex.optimal
    assert vertex.basis.same_as(basis(3, [2], [0]))
    assert [start.same_as(basis(4, [1], [0, 2])) for start in starts] == [True]


def test_an_elastic_variable_stands_for_its_row():
    rows = [Constraint({0: 1}, upper=1), Constraint({1: 1}, lower=1)]
    form = standard_form(Program([Variable(), Variable(upper=1)], rows))
    elastic = elastic_form(form)
    for column in 2, 3:
        [row] = elastic.matrix.rows[elastic.matrix.columns == column]
        found = without_elastics(form, basis(6, [0, column], [1]))
        assert found.same_as(basis(4, [0, 2 + row], [1]))
