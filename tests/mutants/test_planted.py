"""The planted bugs still fit the code, so that `make mutants` goes on meaning something."""

import ast

import pytest

from tests.mutants.planted import PLANTED
from tests.support import ROOT


@pytest.mark.parametrize("name", PLANTED)
def test_a_planted_bug_has_one_place(name):
    path, old, new = PLANTED[name]
    source = (ROOT / path).read_text(encoding="utf-8")
    assert source.count(old) == 1
    assert ast.dump(ast.parse(source.replace(old, new))) != ast.dump(ast.parse(source))
