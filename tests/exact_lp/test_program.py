"""Building a program: what is refused, and what is not imported."""

import doctest
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from exact_lp import Constraint, Program, Variable, solve
from tests.support import ROOT


@pytest.mark.parametrize(
    ("build", "error", "message"),
    [
        (lambda: Variable(0.5, name="x"), TypeError, "cost of 'x' is the float 0.5"),
        (lambda: Variable(upper=float("inf")), TypeError, "upper bound is the float inf"),
        (lambda: Variable(lower=Decimal(1)), TypeError, "lower bound is the Decimal"),
        (lambda: Variable(Fraction(np.int64(3))), TypeError, "Fraction of Python ints"),
        (lambda: Constraint({3: 1.0}), TypeError, "coefficient at index 3 is the float"),
        (lambda: Constraint({"x": 1}), TypeError, "index of a variable, not 'x'"),
        (lambda: Constraint({}, upper="1"), TypeError, "upper bound is the str"),
        (lambda: Program([], [], constant=0.0), TypeError, "objective constant is the float"),
        (lambda: Program([1], []), TypeError, "expected a Variable, not 1"),
        (lambda: Program([Variable()], [Constraint({1: 1})]), ValueError, "0 names variable 1"),
        (lambda: Program([Variable()], [Constraint({-1: 1}, name="r")]), ValueError, "'r' names"),
        (lambda: solve("afiro.mps"), TypeError, "expected a Program, not a str"),
        (lambda: solve(Program([], []), time_limit=-1), ValueError, "time_limit"),
        (lambda: solve(Program([], []), time_limit=float("nan")), ValueError, "time_limit"),
    ],
)
def test_bad_input_is_refused(build, error, message):
    with pytest.raises(error, match=message):
        build()


def test_a_program_keeps_its_own_copy_of_the_data():
    terms, variables = {0: 1}, [Variable(1)]
    program = Program(variables, [Constraint(terms, lower=2)])
    terms[0] = 2
    variables.clear()
    assert solve(program).objective == 2


def test_heavy_libraries_load_only_when_needed():
    script = """
import sys, exact_lp
program = exact_lp.Program([exact_lp.Variable(1)], [exact_lp.Constraint({0: 1}, lower=1)])
heavy = {"flint", "highspy", "numpy", "scipy"}
print(sorted(heavy & set(sys.modules)))
exact_lp.solve(program)
print(sorted(heavy & set(sys.modules)))
exact_lp.solve(exact_lp.Program([exact_lp.Variable(1)] * 2000, program.constraints))
print(sorted(heavy & set(sys.modules)))
"""
    output = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    assert output.splitlines() == ["[]", "[]", "['flint', 'highspy', 'numpy']"]


def test_the_manuals_example_runs():
    outcome = doctest.testfile(str(ROOT / "docs/exact-lp.md"), False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed
