"""The audit fails on a proof with a hole. Each case is a few lines under the real Makefile."""

import os
import shutil
import subprocess

import pytest

from certify.api.verified import SOURCES

PROVED = "Lemma fact : True. Proof. exact I. Qed.\n"
ADMITTED = "Lemma fact : False. Admitted.\n"
ASKED = "Print Assumptions fact.\n"
FAULTS = {
    "an admitted theorem": ("theory/Audit.v", ADMITTED + ASKED, "0 of 1"),
    "an axiom": ("checker/Audit.v", f"Axiom a : False. Definition fact := a. {ASKED}", "0 of 1"),
    "no theorem listed": ("theory/Audit.v", PROVED, "0 of 0"),
    "a wrong proof": ("theory/more/New.v", "Definition fact : False := I.", "Error"),
    "a hole that no theorem uses": ("theory/more/New.v", ADMITTED, "New.fact"),
    "an unchecked loop": (
        "theory/New.v",
        "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n.",
        "New.loop",
    ),
}


@pytest.fixture
def audit(coq, tmp_path):
    sources = tmp_path / "coq"

    def run(files):
        shutil.rmtree(sources, ignore_errors=True)
        sound = dict.fromkeys(["checker/Audit.v", "theory/Audit.v"], PROVED + ASKED)
        for name, text in (sound | files).items():
            (sources / name).parent.mkdir(parents=True, exist_ok=True)
            (sources / name).write_text(text)
        for file in [SOURCES / "Makefile", *SOURCES.glob("*.ml")]:
            shutil.copy(file, sources)
        environment = {**os.environ, "CERTIFY_BUILD": str(tmp_path / "build")}
        command = ["make", "-C", sources, "theorems"]
        return subprocess.run(command, env=environment, capture_output=True, text=True)

    return run


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_fails_the_audit(audit, name):
    file, text, sign = FAULTS[name]
    done = audit({file: text})
    assert done.returncode != 0
    assert sign in done.stdout + done.stderr


def test_an_earlier_build_does_not_decide_a_later_one(audit):
    user = {"theory/Audit.v": "Require Import Packing.theory.Used. " + ASKED}
    assert audit({**user, "theory/Used.v": PROVED}).returncode == 0
    assert audit(user).returncode != 0
    assert audit({**user, "theory/Used.v": PROVED}).returncode == 0
    for _ in range(2):
        assert "0 of 1" in audit({**user, "theory/Used.v": ADMITTED}).stdout
