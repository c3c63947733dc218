"""`matching` and `unit` are the basic routine in the order of the point."""

from fractions import Fraction

import pytest

from certify.families import random_instance
from tests.methods.steps import slow
from tests.methods.steps.running import built
from tests.support import random_point


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("method", "k"), [("matching", 2), ("unit", 3)])
def test_each_edge_takes_the_leftmost_room(method, k, seed):
    instance, alpha = random_instance(method, edges=14, k=k, seed=seed), Fraction(1, k + 1)
    point = random_point(instance, seed)
    expected = slow.first_fit(instance, slow.fractions(point, alpha, point))
    assert built(method, instance, point, alpha)[0] == expected
