"""Each route to a fair lottery, against leximin over all solutions."""

from fractions import Fraction

import pytest

import certify
from certify import Edge, Instance
from certify.fairness import search
from certify.fairness.ideal import relaxation
from certify.families import odd_cycle, projective_plane, random_instance
from tests.fairness.brute import applications, leximin, shares_of, small_case, wasted

KEEPS = [None, Fraction(1), Fraction(9, 10)]


def require_fairest(instance, people, keep=None, *, heaviest=True):
    certificate = certify.fair(instance, people=people, keep=keep)
    shares, value = leximin(instance, people, keep)
    assert certificate.report.fair_ratio == 1
    assert shares_of(certificate, people) == shares
    assert certificate.report.point_value == value or not heaviest
    assert all(keep and instance.edges[name].weight < 0 for name in wasted(certificate, people))
    return certificate


@pytest.mark.parametrize("keep", KEEPS)
@pytest.mark.parametrize("seed", range(60))
def test_small_instances(seed, keep):
    require_fairest(*small_case(seed), keep)


@pytest.mark.parametrize("keep", KEEPS)
@pytest.mark.parametrize("seed", range(12))
def test_applications(seed, keep):
    require_fairest(*applications(seed, 6, 2), keep)


@pytest.mark.parametrize("seed", range(30))
def test_the_route_for_many_people(seed, monkeypatch):
    monkeypatch.setattr(search, "_FEW_PEOPLE", -1)
    monkeypatch.setattr(search, "_ROUNDS", 0)
    require_fairest(*small_case(seed))


@pytest.mark.parametrize("keep", KEEPS)
@pytest.mark.parametrize("pick", [min, max])
@pytest.mark.parametrize("seed", range(8))
def test_a_wrong_guess_changes_nothing(seed, pick, keep, monkeypatch):
    def guess(problem, edges):
        return {pick(problem.wants[person]) for person in problem.people_of(edges)}

    monkeypatch.setattr(relaxation, "_GUESS_FROM", 0)
    monkeypatch.setattr(relaxation, "likely_edges", guess)
    monkeypatch.setattr(relaxation, "affordable_level", lambda *known: pick(known[3].values()))
    require_fairest(*applications(seed, 6, 3), keep)


@pytest.mark.parametrize(
    "instance", [odd_cycle(5), projective_plane(2), projective_plane(1, demand=3)]
)
@pytest.mark.parametrize("who", ["edges", "vertices"])
def test_tight_families_need_a_lemma(instance, who):
    people = {name: {name: 1} for name in instance.edges}
    if who == "vertices":
        edges = instance.edges
        people = {v: {e: 1 for e in edges if v in edges[e].demands} for v in instance.vertices}
    certificate = certify.fair(instance, people=who)
    assert certificate.lemmas
    assert shares_of(certificate, people) == leximin(instance, people)[0]


@pytest.mark.parametrize("seed", range(4))
def test_a_lemma_may_rest_on_an_earlier_one(seed):
    instance = random_instance("general", edges=11, k=2, seed=seed)
    require_fairest(instance, {name: {name: 1} for name in instance.edges})


def test_every_outcome_is_optimal_at_keep_1():
    instance = random_instance("matching", edges=14, k=3, seed=2)
    level = Instance(instance.vertices, {n: Edge(e.demands) for n, e in instance.edges.items()})
    certificate = certify.fair(level, people="vertices", keep=1)
    report = certificate.report
    assert len(certificate.lottery) > 1
    assert {len(held) for _, held in certificate.lottery} == {report.optimum_bound}
    assert report.solution_value == report.optimum_bound


def test_two_tickets_give_twice_the_chance():
    instance = Instance({"seat": 1}, {"a": Edge(["seat"]), "b": Edge(["seat"])})
    certificate = certify.fair(instance, people={"A": {"a": "1/2"}, "B": {"b": 1}})
    assert certificate.lottery.marginals() == {"a": Fraction(2, 3), "b": Fraction(1, 3)}


def test_many_copies_cost_nothing():
    edges = {"a": Edge({"v": 2}, copies=10**30), "b": Edge({"v": 3}, copies=10**30)}
    certificate = certify.fair(Instance({"v": 5 * 10**20}, edges))
    assert certificate.lottery.marginals() == {"a": 10**20, "b": 10**20}


@pytest.mark.parametrize("keep", [None, 1])
@pytest.mark.parametrize("edges", [{}, {"big": Edge({"v": 2})}, {"none": Edge(["v"], copies=0)}])
def test_nothing_to_give(edges, keep):
    certificate = certify.fair(Instance({"v": 1}, edges), keep=keep)
    assert (certificate.report.fair_ratio, list(certificate.lottery)) == (1, [(1, {})])


def test_a_vertex_may_be_called_what_a_lemma_would_be():
    groups = {name: Edge({"lemma 1": 2}) for name in "ABC"}
    assert certify.fair(Instance({"lemma 1": 3}, groups)).lottery.marginal("A") == Fraction(1, 3)


def test_no_positive_value_to_keep():
    with pytest.raises(certify.InputError, match="no positive value"):
        certify.fair(Instance({}, {"chore": Edge(weight=-1)}), keep=1)


@pytest.mark.parametrize("keep", [None, Fraction(9, 10)])
@pytest.mark.parametrize("seed", range(1, 13))
def test_numbers_that_floats_cannot_hold(seed, keep):
    instance, people = small_case(seed)
    huge = [1, 10**400, Fraction(1, 10**400)]
    edges = {
        name: Edge(
            {v: d - Fraction(i, 10**400) for v, d in edge.demands.items()},
            weight=edge.weight * huge[i % 3],
            copies=edge.copies,
        )
        for i, (name, edge) in enumerate(instance.edges.items())
    }
    people = {
        person: {name: a * huge[(i + j) % 3] for j, (name, a) in enumerate(own.items())}
        for i, (person, own) in enumerate(people.items())
    }
    require_fairest(Instance(instance.vertices, edges), people, keep, heaviest=False)
