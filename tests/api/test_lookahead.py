"""The check in a second process confirms what the plain check accepts, and nothing else."""

import sys
from dataclasses import replace
from fractions import Fraction

import pytest

from certify import AlphaNotReached, FalseClaim, check, pack
from certify.data import lookahead
from certify.data.lookahead import Lookahead
from certify.families import random_instance

INSTANCE = random_instance("general", edges=30, k=3, seed=1)


@pytest.fixture(scope="module")
def plain():
    return pack(INSTANCE)


@pytest.fixture(autouse=True)
def started(monkeypatch, plain):
    """Every instance counts as large, on any machine. Collects the processes."""
    processes, start = [], lookahead._start
    monkeypatch.setattr(lookahead, "_FEW_DEMANDS", 0)
    monkeypatch.setattr(lookahead, "_cores", lambda: 2)
    monkeypatch.setattr(lookahead, "_start", lambda: processes.append(start()) or processes[-1])
    return processes


def confirmed(certificate, dual):
    with Lookahead(INSTANCE) as ahead:
        ahead.offer(dual)
        ahead.confirm(certificate)
    return vars(certificate).get("report")


def test_pack_writes_the_same_bytes_and_figures(plain, started, tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.delattr("proofs.checker.verify")  # in this process
        certificate = pack(INSTANCE)
    for name, own in {"a.json": plain, "b.json": certificate}.items():
        own.save(tmp_path / name)
    assert (tmp_path / "a.json").read_bytes() == (tmp_path / "b.json").read_bytes()
    assert certificate.report == plain.report == check(tmp_path / "b.json")
    assert [process.returncode is not None for process in started] == [True]


@pytest.mark.parametrize("dual", [{}, None])
def test_a_dual_other_than_the_one_offered_is_checked_itself(plain, dual):
    report = confirmed(replace(plain, dual=dual), plain.dual)
    assert report == replace(plain, dual=dual).report != plain.report


@pytest.mark.parametrize("rule", [4, 5, 6])
def test_a_false_claim_is_left_for_the_plain_check_to_explain(plain, rule):
    changes = {
        4: {"alpha": plain.alpha / 2},
        5: {"dual": dict.fromkeys(INSTANCE.vertices, Fraction(-1))},
        6: {"solution": {}},
    }
    forged = replace(plain, **changes[rule])
    assert confirmed(forged, forged.dual) is None
    with pytest.raises(FalseClaim, match=f"rule {rule}"):
        _ = forged.report


def test_pack_works_where_no_process_can_start(plain, started, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    assert (pack(INSTANCE).report, started) == (plain.report, [None])


def test_a_failure_leaves_no_process_behind(started):
    with pytest.raises(AlphaNotReached):
        pack(INSTANCE, method="general", alpha=1)
    assert [process.returncode is not None for process in started] == [True]
