"""The exact simplex method on its own."""

from fractions import Fraction

import numpy as np
import pytest

from exact_lp import Constraint, Program, Variable, simplex
from exact_lp.form import logical_basis, standard_form
from exact_lp.vertex import Vertex
from float_lp.clock import Deadline
from tests.exact_lp.programs import packing


def pivoted(program):
    form = standard_form(program)
    return simplex.pivot_to_end(Vertex(form, logical_basis(form), Deadline(60)))


def cycling_example():
    """Beale's example, with slack columns of its own so that clearing denominators spares it."""
    quarter, half = Fraction(1, 4), Fraction(1, 2)
    costs = [-3 * quarter, 20, -half, 6, 0, 0]
    rows = [
        Constraint({0: quarter, 1: -8, 2: -1, 3: 9, 4: 1}, lower=0, upper=0),
        Constraint({0: half, 1: -12, 2: -half, 3: 3, 5: 1}, lower=0, upper=0),
        Constraint({2: 1}, upper=1),
    ]
    return Program([Variable(cost) for cost in costs], rows)


def test_blands_rule_breaks_a_cycle(monkeypatch):
    visited = []
    exchange = simplex._exchange

    def recording(vertex, *step):
        visited.append(vertex.basis.basic.tobytes())
        return exchange(vertex, *step)

    monkeypatch.setattr(simplex, "_exchange", recording)
    form = standard_form(cycling_example())
    start = logical_basis(form)._replace(basic=np.isin(range(9), [4, 5, 8]))
    outcome = simplex.pivot_to_end(Vertex(form, start, Deadline(60)))
    assert len(set(visited)) < len(visited), "Dantzig's rule should have cycled first"
    assert outcome.vertex.value * 4 == -5 * form.cost_scale


@pytest.mark.parametrize("largest_demand", [1, 1000])
def test_pivots_alone_reach_an_optimum(largest_demand):
    outcome = pivoted(packing(60, largest_demand=largest_demand))
    assert outcome.status == "optimal"
    assert outcome.vertex.optimal


def test_pivots_alone_prove_the_other_statuses():
    rows = [Constraint({0: 1, 1: -1}, lower=1), Constraint({0: 1, 1: -1}, upper=0)]
    status, _, farkas = pivoted(Program([Variable(-1)] * 2, rows))
    assert (status, farkas.tolist()) == ("infeasible", [1, -1])
    assert pivoted(Program([Variable(-1)] * 2, rows[:1])).status == "unbounded"
