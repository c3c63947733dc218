"""One α above the guarantee."""

from fractions import Fraction

import pytest
from flint import fmpq

from certify import AlphaNotReached, Edge, Instance
from certify.api.assembly import assemble
from certify.core.layouts import to_lottery
from certify.core.model import Model
from certify.families import odd_cycle, random_instance
from certify.lp.relaxation import exact_optimum
from certify.search.alpha.first_fit import try_alpha


def checked_alpha(instance, alpha, point=None):
    model = Model(instance)
    point = point or exact_optimum(model)[0]
    lottery = to_lottery(model, try_alpha(model, point, alpha))
    return assemble(model, point, alpha, lottery, method="first-fit").report.alpha


def test_a_cycle_needs_wrapping_around():
    assert checked_alpha(odd_cycle(13), fmpq(12, 13)) == Fraction(12, 13)


def test_copies_are_spread_over_the_whole_lottery():
    edges = {name: Edge(["v"], copies=10**12) for name in "abc"}
    point = dict.fromkeys(range(3), fmpq(10**12, 3))
    assert checked_alpha(Instance({"v": 10**12}, edges), fmpq(1), point) == 1


def test_slots_take_over_where_first_fit_fails():
    instance = random_instance("matching", edges=1000, k=3, seed=1)
    assert checked_alpha(instance, fmpq(7, 10)) == Fraction(7, 10)


def test_an_impossible_alpha_names_the_edge_and_its_room():
    with pytest.raises(AlphaNotReached) as caught:
        checked_alpha(odd_cycle(3), fmpq(3, 4))
    assert (caught.value.needed, caught.value.room) == (Fraction(3, 8), Fraction(1, 4))
    assert len(caught.value.blockers) == 2
