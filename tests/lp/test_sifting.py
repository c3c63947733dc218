"""Leaving out edges saves work, and a wrong guess about them costs no accuracy."""

from fractions import Fraction

import numpy as np
import pytest

from certify import Edge, Instance, pack
from certify.families import random_instance
from certify.lp import rounded_optimum, sifting

INSTANCE = random_instance("matching", edges=1000, k=3, seed=0)


@pytest.fixture(autouse=True)
def solved(monkeypatch):
    """Every instance counts as large. Collects the numbers of edges that HiGHS is given."""
    sizes, on = [], sifting._on
    monkeypatch.setattr(rounded_optimum, "_FIRST_ORDER_FROM", 0)
    monkeypatch.setattr(sifting, "_SIFT_FROM", 0)
    monkeypatch.setattr(sifting, "_on", lambda *a: sizes.append(a[1].sum()) or on(*a))
    return sizes


def require_close(instance):
    report = pack(instance, lp="rounded").report
    assert report.point_value >= Fraction(998, 1000) * report.upper_bound


def test_most_edges_are_left_out(solved):
    require_close(INSTANCE)
    assert solved[0] <= solved[-1] < 600


def test_edges_that_were_left_out_wrongly_come_back(solved, monkeypatch):
    guess = (np.arange(1000) < 100).astype(float), np.full(len(INSTANCE.vertices), 9.0)
    monkeypatch.setattr(sifting, "_roughly", lambda _: guess)
    require_close(INSTANCE)
    assert solved[0] == 100 < solved[-1]


def test_odd_edges_and_weights_beyond_the_range_of_floats():
    odd = {"free": Edge(weight=10**400), "harm": Edge(["lone"], weight=-1)}
    require_close(Instance({**INSTANCE.vertices, "lone": 1, "idle": 0}, {**INSTANCE.edges, **odd}))
