"""Theorem 2. For k = 2 and any demands the integrality gap is 3: every point has a lottery at 1/3,
and no larger α serves every instance.
"""

from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from certify.families import projective_plane
from certify.testing import instances
from tests.methods.lemmas.cases import HAIR, clipped, counterexample, fractional_cycles, pointed
from tests.methods.lemmas.definitions import gap, largest_alpha, optimum

graphs = instances(k=2, max_copies=2)


def planes(order):
    return st.integers(1, 100).map(lambda demand: [projective_plane(order, demand=demand)])


@given(pointed(graphs) | fractional_cycles())
def test_every_point_has_a_lottery_at_a_third(case):
    assert largest_alpha(*case) >= Fraction(1, 3)


@given(graphs)
def test_the_gap_is_at_most_three(instance):
    assert 1 <= gap(instance) <= 3


def test_it_is_no_less():
    counterexample(planes(1), lambda triangle: 1 / gap(triangle) >= Fraction(1, 3) + HAIR)


def test_it_needs_a_graph():
    counterexample(planes(2), lambda fano: gap(fano) <= 3)


def test_it_needs_no_clipping():
    counterexample(st.tuples(clipped(graphs)), lambda g: not optimum(g) or gap(g) <= 3)
