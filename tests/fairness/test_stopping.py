"""What holds of a search that is cut short, wherever that happens."""

import itertools
import math
from fractions import Fraction

import pytest

import certify
from certify import Edge, Instance
from certify.fairness import search
from certify.families import odd_cycle, projective_plane, random_instance
from certify.lp.limit import Limit
from tests.fairness.brute import applications, wasted


@pytest.fixture
def interrupt_at(monkeypatch):
    """Ctrl-C at the n-th look at the search's own limit. Returns the count of looks."""

    def arrange(look):
        looks = itertools.count(1)

        class Interrupted(Limit):
            def check(self):
                if self.seconds < math.inf and next(looks) == look:
                    raise KeyboardInterrupt

        monkeypatch.setattr(search, "Limit", Interrupted)
        return looks

    return arrange


def doubled(kind, k):
    """Every application comes twice."""
    instance = random_instance(kind, edges=9, k=k, seed=5)
    edges = {name + mark: edge for name, edge in instance.edges.items() for mark in ("", "'")}
    return Instance(instance.vertices, edges)


@pytest.mark.parametrize("few", [200, -1])
@pytest.mark.parametrize(
    ("kind", "k"), [("matching", 2), ("unit", 3), ("general", 2), ("general", 3)]
)
def test_the_promises_hold_at_any_moment(kind, k, few, interrupt_at, monkeypatch, caplog):
    monkeypatch.setattr(search, "_FEW_PEOPLE", few)
    instance = doubled(kind, k)
    guarantee = certify.pack(instance).alpha
    people = {name: {name: 1} for name in instance.edges}
    for look in (1, 2, 4, 9, 20, 45, 100, 250):
        looks = interrupt_at(look)
        caplog.clear()
        certificate = certify.fair(instance)
        marginal = certificate.lottery.marginal
        assert ("interrupted" in caplog.text) == (next(looks) > look)
        assert certificate.report.fair_ratio >= guarantee
        assert all(marginal(name) == marginal(name.rstrip("'")) for name in instance.edges)
        assert not wasted(certificate, people)


@pytest.mark.parametrize("keep", [1, Fraction(19, 20)])
@pytest.mark.parametrize("look", [1, 3, 10, 30])
def test_the_value_is_kept_at_any_moment(look, keep, interrupt_at):
    interrupt_at(look)
    report = certify.fair(doubled("general", 3), keep=keep).report
    assert report.point_value >= keep * report.optimum_bound


def test_no_time_at_all_says_so(caplog):
    groups = {name: Edge({"van": 2}) for name in "ABC"}
    certificate = certify.fair(Instance({"van": 3}, groups), time_limit=0)
    assert certificate.report.fair_ratio == Fraction(2, 3)
    assert set(certificate.lottery.marginals().values()) == {Fraction(1, 3)}
    assert "time limit of 0 s" in caplog.text


def test_equal_applications_get_equal_chances_for_each_choice():
    instance, people = applications(1, 120, 2, sizes=(2, 3), room=(30, 30), choices=2)
    instance = Instance({**instance.vertices, "day 1": 50}, instance.edges, people=people)
    certificate = certify.fair(instance, time_limit=0)
    seen = {}
    for own in people.values():
        asked = tuple(tuple(instance.edges[name].demands.items())[1] for name in own)
        chances = [certificate.lottery.marginal(name) for name in own]
        assert seen.setdefault(asked, chances) == chances
    assert len(seen) < len(people) / 4
    assert any(len(chances) == 2 and all(chances) for chances in seen.values())
    assert not wasted(certificate, people)


@pytest.mark.parametrize("instance", [odd_cycle(3), projective_plane(2), projective_plane(3)])
def test_where_nothing_beats_the_guarantee_it_is_reached(instance):
    ratio = certify.fair(instance, time_limit=0).report.fair_ratio
    assert ratio == certify.pack(instance).alpha
