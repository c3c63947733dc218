"""The check in a second process confirms what the plain check accepts, and nothing else."""

import json
import sys
from dataclasses import replace
from fractions import Fraction

import pytest

from certify import AlphaNotReached, FalseClaim, check, pack
from certify.data import lookahead
from certify.data.instance import instance_json, spell_all
from certify.data.lookahead import Lookahead
from certify.data.lookahead.stages import report_in_stages
from certify.families import random_instance
from proofs import checker

INSTANCE = random_instance("general", edges=30, k=3, seed=1)
CHANGES = {
    "no dual": lambda c: {"dual": None},
    "another dual": lambda c: {"dual": {}},
    "no solution": lambda c: {"solution": None},
    "a proof": lambda c: {"optimum_proof": {"bound": "1000000", "tree": [{"dual": {}}]}},
    "rule 4: alpha": lambda c: {"alpha": c.alpha / 2},
    "rule 4: point": lambda c: {"point": {}},
    "rule 5": lambda c: {"dual": dict.fromkeys(INSTANCE.vertices, Fraction(-1))},
    "rule 6: too poor": lambda c: {"solution": {}},
    "rule 6: too full": lambda c: {"solution": dict.fromkeys(INSTANCE.edges, 1)},
    "rule 7": lambda c: {"optimum_proof": {"bound": "0", "tree": [{"dual": {}}]}},
}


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


def sketch_of(certificate):
    return replace(certificate, dual=None, solution=None)


def in_stages(certificate, sketch, dual):
    """What the other process would answer, worked out in this one."""
    texts = instance_json(INSTANCE).encode(), json.dumps(spell_all(dual)).encode()
    try:
        return report_in_stages(iter([*texts, *sketch._frame(), *certificate._frame()]).__next__)
    except checker.FalseClaim:
        return None


def test_pack_writes_the_same_bytes_and_figures(plain, started, tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.delattr("proofs.checker.verify")  # in this process
        certificate = pack(INSTANCE)
    for name, own in {"a.json": plain, "b.json": certificate}.items():
        own.save(tmp_path / name)
    assert (tmp_path / "a.json").read_bytes() == (tmp_path / "b.json").read_bytes()
    assert certificate.report == plain.report == check(tmp_path / "b.json")
    assert [process.returncode is not None for process in started] == [True]


def test_the_lottery_is_checked_once(plain, monkeypatch):
    swept, verify = [], checker.verify
    monkeypatch.setattr(checker, "verify", lambda c: swept.append(bool(c.spans)) or verify(c))
    assert in_stages(plain, sketch_of(plain), plain.dual) == plain.report
    assert sum(swept) == 1


@pytest.mark.parametrize("early", [False, True])
@pytest.mark.parametrize("change", CHANGES)
def test_the_verdict_is_that_of_the_whole_file(plain, change, early):
    changed = replace(plain, **CHANGES[change](plain))
    known = changed if early else plain
    found = in_stages(changed, sketch_of(known), known.dual or {})
    if change.startswith("rule"):
        assert found is None
        with pytest.raises(FalseClaim, match=change[:6]):
            _ = changed.report
    else:
        assert found == changed.report != plain.report


def test_a_rejection_in_the_other_process_confirms_nothing(plain):
    forged = replace(plain, alpha=plain.alpha / 2)
    with Lookahead(INSTANCE) as ahead:
        ahead.offer(forged.dual)
        ahead.sketch(sketch_of(forged))
        ahead.confirm(forged)
    assert "report" not in vars(forged)


def test_pack_works_where_no_process_can_start(plain, started, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    assert (pack(INSTANCE).report, started) == (plain.report, [None])


def test_a_failure_leaves_no_process_behind(started):
    with pytest.raises(AlphaNotReached):
        pack(INSTANCE, method="general", alpha=1)
    assert [process.returncode is not None for process in started] == [True]
