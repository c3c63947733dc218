"""The best α. `pack` has the checker confirm each lottery and each bound."""

from fractions import Fraction

import pytest

from certify import Edge, Instance, pack
from certify.families import odd_cycle, projective_plane, random_instance, ring
from certify.search.alpha import component
from exact_lp import TimeLimitError
from tests.search.brute import crowded_instance, largest_alpha
from tests.support import random_point, untidy_instance


def proved_alpha(instance, **options):
    report = pack(instance, alpha="best", **options).report
    assert report.alpha == report.alpha_bound
    return report.alpha


@pytest.mark.parametrize("order", [2, 3, 4, 5])
def test_planes(order):
    k = order + 1
    assert proved_alpha(projective_plane(order)) == 1 / (k - 1 + Fraction(1, k))


@pytest.mark.parametrize("length", [3, 5, 11, 201])
def test_odd_cycles(length):
    assert proved_alpha(odd_cycle(length)) == Fraction(length - 1, length)


@pytest.mark.parametrize(("k", "capacity"), [(2, 5), (3, 10), (4, 1000)])
def test_rings(k, capacity):
    assert proved_alpha(ring(k, capacity)) == Fraction(capacity + k - 1, capacity * (2 * k - 1))


@pytest.mark.parametrize("scale", [1, 10**20, 10**400], ids=["small", "large", "past floats"])
@pytest.mark.parametrize("seed", range(8))
def test_agrees_with_brute_force(seed, scale):
    instance = crowded_instance(seed, scale=scale)
    for point in (pack(instance).point, random_point(instance, seed)):
        assert proved_alpha(instance, point=point) == largest_alpha(instance, point)


@pytest.mark.parametrize("scale", [1, 10**400], ids=["small", "past floats"])
@pytest.mark.parametrize("seed", range(8))
def test_the_way_for_large_components_agrees_too(seed, scale, monkeypatch):
    monkeypatch.setattr(component, "_SMALL", 2)
    instance = crowded_instance(seed, scale=scale)
    for point in (pack(instance).point, random_point(instance, seed)):
        assert proved_alpha(instance, point=point) == largest_alpha(instance, point)


@pytest.mark.parametrize("seed", range(20))
def test_untidy_instances_are_proved(seed):
    instance = untidy_instance(seed)
    assert proved_alpha(instance) >= pack(instance).alpha


def test_the_worst_component_decides_and_is_all_that_the_proof_weighs():
    edges = {
        f"{n}.{i}": Edge([f"{n}:{i}", f"{n}:{(i + 1) % n}"]) for n in (7, 3, 5) for i in range(n)
    }
    instance = Instance({v: 1 for edge in edges.values() for v in edge.demands}, edges)
    certificate = pack(instance, alpha="best", point=dict.fromkeys(edges, "1/2"))
    assert certificate.alpha == certificate.report.alpha_bound == Fraction(2, 3)
    assert set(certificate.alpha_proof["weights"]) == {"3.0", "3.1", "3.2"}


def test_a_trillion_copies():
    n = 10**12 + 1
    sides = {name: Edge(list(name), copies=n) for name in ("ab", "bc", "ca")}
    assert proved_alpha(Instance(dict.fromkeys("abc", n), sides)) == 1 - Fraction(1, 3 * n)


def test_nothing_to_pack():
    assert proved_alpha(Instance({"a": 1}, {"harm": Edge(["a"], weight=-1)})) == 1


@pytest.mark.parametrize(("kind", "edges"), [("monotone", 1000), ("matching", 300)])
def test_random_instances_are_proved_and_repeat(kind, edges):
    instance = random_instance(kind, edges=edges, k=3, seed=1)
    first, second = (pack(instance, alpha="best") for _ in range(2))
    assert first.alpha == first.report.alpha_bound > Fraction(1, 2)
    assert first == second


@pytest.mark.parametrize(
    ("error", "words"), [(KeyboardInterrupt, "interrupted"), (TimeLimitError, "time limit")]
)
def test_stopping_anywhere_gives_the_best_so_far(error, words, stop_after, caplog):
    instance = random_instance("monotone", edges=300, k=3, seed=2)
    looks = stop_after()
    guarantee, best = pack(instance).alpha, proved_alpha(instance)
    assert not caplog.records
    reached = []
    for tenth in range(0, 10, 2):
        caplog.clear()
        stop_after(looks[0] * tenth // 10, error)
        report = pack(instance, alpha="best").report
        assert guarantee <= report.alpha <= best <= report.alpha_bound
        assert report.alpha.denominator < 1000
        assert words in caplog.text
        reached.append(report.alpha)
    assert reached == sorted(reached)
    assert reached[0] == guarantee < reached[-1]


def test_the_other_edges_are_fitted_around_an_exact_core():
    """First fit stays far below this α, and its denominator is too long for any grid of slots."""
    alpha = proved_alpha(random_instance("matching", edges=1000, k=3, seed=3))
    assert alpha > Fraction(3, 4)
    assert alpha.denominator > 10**6


def test_no_time_at_all():
    report = pack(ring(3, 10), alpha="best", time_limit=0).report
    assert (report.alpha, report.alpha_bound) == (Fraction(1, 7), 1)
