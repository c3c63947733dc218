"""The checks that kill the mutants, on the real checker; and the making of mutants."""

import ast

import pytest

from proofs import checker
from tests.proofs.checker.checks import CHECKS
from tests.proofs.checker.mutation import mutants


@pytest.mark.parametrize("name", CHECKS)
def test_the_checker_passes(name, tmp_path):
    CHECKS[name](checker, tmp_path)


def test_a_mutant_changes_a_verdict_and_never_a_message():
    source = "def f(x):\n    shown = x + 1\n    if x < 0:\n        raise FalseClaim(shown * 2)"
    found = {mutant.name: ast.unparse(mutant.tree) for mutant in mutants(source)}
    assert {"f: if x <= 0:", "f: if x < 1:", "f: never if x < 0:"} <= found.keys()
    assert found["f: if x <= 0:"] == source.replace("<", "<=")
    assert all("x + 1" in text and ("pass" in text or "* 2" in text) for text in found.values())
