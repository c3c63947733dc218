"""Arrays of int64 give the answers of Python's own numbers, also at the edge of their range."""

from fractions import Fraction

import numpy as np
import pytest
from flint import fmpq
from hypothesis import example, given
from hypothesis import strategies as st

from exact_lp import Constraint, Program, Variable
from exact_lp.form import standard_form
from exact_lp.linear.sparse import Sparse
from exact_lp.linear.vectors import difference, fractions, product, scaled, vector

EDGES = [sign * (2**n + d) for n in (0, 31, 32, 62, 63) for d in (-1, 0, 1) for sign in (1, -1)]
PAIRS = st.lists(st.tuples(*[st.sampled_from(EDGES)] * 2), min_size=1, max_size=3)


@pytest.mark.parametrize("a", EDGES)
def test_products_and_differences_do_not_wrap(a):
    for b in EDGES:
        left, right = vector([a, 1]), vector([b, -1])
        assert product(left, right).tolist() == [a * b, -1]
        assert product(left, b).tolist() == [a * b, b]
        assert difference(left, right).tolist() == [a - b, 2]


@given(PAIRS)
@example([(2**31, 2**31)] * 2)
def test_sums_of_products_do_not_wrap(pairs):
    entries, factors = zip(*pairs, strict=True)
    row, expected = dict(enumerate(entries)), [sum(a * x for a, x in pairs)]
    matrix = Sparse.from_rows([row], len(row))
    assert matrix.times(vector(factors)).tolist() == expected
    assert matrix.transposed.times(vector(factors), transposed=True).tolist() == expected


def test_only_whole_numbers_that_fit_become_int64():
    assert vector([2**63 - 1, -(2**63)]).dtype == np.int64
    for value in 2**63, fmpq(1, 2):
        assert vector([1, value]).tolist() == [1, value]


@pytest.mark.parametrize("old", [2**62, 2**70, fmpq(1, 5)])
def test_new_values_share_a_denominator_with_the_old(old):
    numerators, denominator = scaled(vector([old, 0, 0]), np.array([1, 2]), [fmpq(1, 6), 7])
    assert [fmpq(top, denominator) for top in numerators.tolist()] == [old, fmpq(1, 6), 7]


@pytest.mark.parametrize("bottom", [3, 3**200])
def test_fractions_are_in_lowest_terms_with_a_positive_denominator(bottom):
    values = vector([0, 4, fmpq(2, bottom), fmpq(2, bottom)])
    found = fractions(values, vector([5, -6, -6, 1]))
    assert found == (0, Fraction(-2, 3), Fraction(-1, 3 * bottom), Fraction(2, bottom))


def test_a_column_loses_a_factor_that_it_shares_with_its_cost():
    variables = [Variable(cost, upper=1) for cost in (14, 15, 14)]
    rows = [Constraint({0: 7, 1: 7, 2: 7}, upper=9), Constraint({0: -21, 1: 21, 2: 8}, upper=9)]
    form = standard_form(Program(variables, rows))
    assert form.matrix.entries.tolist() == [1, 7, 7, -3, 21, 8]
    assert (form.cost.tolist(), form.upper.values.tolist()) == ([2, 15, 14, 0, 0], [7, 1, 1, 9, 9])
