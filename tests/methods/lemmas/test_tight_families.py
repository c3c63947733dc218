"""The gaps. The projective plane of order k − 1, with demand d and capacity 2d − 1, has the gap
(2 − 1/d)(k − 1 + 1/k). The ring with capacity B has (2k − 1)·B/(B + k − 1). An odd cycle of n edges
has n/(n − 1). In each, the inverse of the gap is the largest α of the LP optimum.
"""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from certify import AlphaNotReached, Instance, pack
from certify.families import odd_cycle, projective_plane, ring
from tests.methods.lemmas.cases import costly
from tests.methods.lemmas.definitions import gap, largest_alpha, lp_optimum, optimum

sizes = st.integers(1, 20) | st.integers(1, 10**12)


def has_the_gap(instance, value):
    return gap(instance) == value and largest_alpha(instance, lp_optimum(instance)) == 1 / value


@costly
@given(st.integers(2, 4), sizes)
def test_the_plane(k, d):
    value = (2 - Fraction(1, d)) * (k - 1 + Fraction(1, k))
    assert has_the_gap(projective_plane(k - 1, demand=d), value)


@costly
@given(st.integers(1, 5), sizes)
def test_the_ring(k, capacity):
    assert has_the_gap(ring(k, capacity), Fraction((2 * k - 1) * capacity, capacity + k - 1))


@pytest.mark.parametrize("n", [3, 5, 7, 9])
def test_the_odd_cycle(n):
    assert has_the_gap(odd_cycle(n), Fraction(n, n - 1))


def test_the_plane_needs_a_capacity_below_two_demands():
    plane = projective_plane(2, demand=5)
    assert optimum(plane) == 1 < optimum(Instance(dict.fromkeys(plane.vertices, 10), plane.edges))


@pytest.mark.parametrize(
    ("method", "instance"),
    [
        ("matching", odd_cycle(3)),
        ("unit", projective_plane(2)),
        *(("balanced", projective_plane(order)) for order in (1, 2, 3, 4)),
        ("monotone", projective_plane(2, demand=50)),
        *((name, projective_plane(1, demand=50)) for name in ("recursive", "oracle", "forest")),
        ("general", ring(3, 50)),
    ],
)
def test_no_method_passes_the_gap(method, instance):
    limit = 1 / gap(instance)
    assert pack(instance, method=method).alpha <= limit
    with pytest.raises(AlphaNotReached):
        pack(instance, method=method, alpha=limit + Fraction(1, 10**30))
