"""The CPLEX LP reader, and both readers of programs against files that HiGHS writes."""

import math
import random
from fractions import Fraction

import highspy
import pytest

from certify import read_program
from exact_lp import Constraint, Program, Variable


def text_of(rows="", bounds="", objective="x + y"):
    return f"Maximize\n {objective}\nSubject To\n {rows}\nBounds\n {bounds}\nEnd\n"


@pytest.mark.parametrize(
    "text",
    [
        "Maximize\n obj: 0.1 x - y\nSubject To\n c1: x + 2 y <= 4\nEnd",
        "\\ remark\nMAX .1x-y \\ remark\ns.t. x+2y<4\nend",
        "maximum\n1e-1\nx\n+ - y\nsuch that\nc1:\nx +\n2 y\n=<\n4\nbounds\ngeneral\nsemi\nEND\n",
        "  max\n  1/10 x - y\n  st\n  x + y + y + 1 <= 5\n  bounds\n  y <= +inf\n  end",
    ],
)
def test_spellings_of_one_program(saved, text):
    variables = [Variable(Fraction(1, 10), name="x"), Variable(-1, name="y")]
    rows = [Constraint({0: 1, 1: 2}, upper=4, name="c1")]
    assert read_program(saved(text)) == Program(variables, rows, maximize=True)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("x >= -1\n -y = 2", [({0: 1}, -1, None), ({1: -1}, 2, 2)]),
        ("x <= 1\n <= 2\n 0 >= 3", [({0: 1}, None, 1), ({}, None, 2), ({}, 3, None)]),
        ("r: -1 <= x - y <= 2", [({0: 1, 1: -1}, -1, 2)]),
        ("5 >= 2 x >= -inf", [({0: 2}, None, 5)]),
        ("a: x - x <= 1 b: y => 0", [({}, None, 1), ({1: 1}, 0, None)]),
    ],
)
def test_rows(saved, rows, expected):
    program = read_program(saved(text_of(rows)))
    assert [(row.terms, row.lower, row.upper) for row in program.constraints] == expected


@pytest.mark.parametrize(
    ("bounds", "limits"),
    [
        ("x Free", (None, None)),
        ("-infinity <= x <= 1e30", (None, 10**30)),
        ("x = -2", (-2, -2)),
        ("3 >= x", (0, 3)),
        ("x <= 5\n x <= 7\n x >= 1", (1, 7)),
        ("x <= -1", (0, -1)),
        ("x free\nBinaries\n x", (0, 1)),
        ("x = 1\nBinary x y", (1, 1)),
        ("2 <= x <= 5\nSemi-Continuous\n x", (0, 5)),
    ],
)
def test_bounds(saved, bounds, limits):
    x = read_program(saved(text_of(bounds=bounds))).variables[0]
    assert (x.lower, x.upper) == limits


@pytest.mark.parametrize(("objective", "constant"), [("x + 5", 5), ("obj: -2 + x", -2), ("", 0)])
def test_the_objective_may_have_a_constant(saved, objective, constant):
    assert read_program(saved(text_of("x <= 1", objective=objective))).constant == constant


def test_likely_slips_come_with_a_note(saved, caplog):
    read_program(saved(text_of("x + 2 x <= 1", "z <= 1")))
    assert "are added up: 'x'" in caplog.text
    assert "nor any row: 'z'" in caplog.text


def test_names_that_are_keywords_or_look_like_numbers(saved):
    rows = "end: gen + e1 <= 1\n bin + 2 x[1,2] <= 3\n c2: 2\n gen <= 4"
    program = read_program(saved(text_of(rows, "gen free\nGeneral\n bin\n e1", "2\n gen")))
    assert [variable.name for variable in program.variables] == ["gen", "e1", "bin", "x[1,2]"]
    assert [row.name for row in program.constraints] == ["end", "c2_", "c2"]
    assert program.variables[0] == Variable(2, lower=None, name="gen")
    assert program.variables[1].upper is None


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (text_of("x y <= 1"), "line 4: expected +, -, <=, >= or =, not 'y'"),
        (text_of("x + <= 1"), "line 4: expected a number or a variable"),
        (text_of("2 3 x <= 1"), "line 4: expected +, -"),
        (text_of("x + 1,5 y <= 1"), "line 4: '1,5' has a comma"),
        (text_of("x−y <= 1"), "not '−'"),
        (text_of("x <= y"), "line 4: expected a number, not 'y'"),
        (text_of("x <= 2 y\n + x <= 1"), "line 4: expected a new line"),
        (text_of("a: x + y\n b: x <= 1"), "line 5: expected +, -"),
        (text_of("2 (x + y) <= 1"), "line 4: '(x': this format has no parentheses"),
        (text_of("1 <= x >= 0"), "line 4: a range needs"),
        (text_of("x >= inf"), "line 4: 'c1' is required to be infinite"),
        (text_of("1e999999999 x <= 1"), "line 4: '1e999999999' has an exponent past"),
        (text_of("x * y <= 1"), "no products"),
        (text_of("x = 1 -> y <= 1"), "no indicators"),
        (text_of(objective="x + [ x^2 ] / 2"), "line 2: '[': a linear program has no quadratic"),
        (text_of(objective="x y"), "line 2: expected +, - or a section"),
        (text_of(bounds="x"), "expected <=, >=, = or 'free'"),
        (text_of(bounds="x + y <= 1"), "line 6: expected <="),
        (text_of(bounds="\nSOS\n s: S1:: x:1"), "line 8: the section SOS is not part"),
        (text_of("x <= 1").replace("End", ""), "the file ends without End"),
        (text_of() + "x <= 1", "line 8: expected nothing after End"),
        ("max: 3x;\nc1: x <= 1;", "lp_solve"),
        ("Subject To\nEnd", "line 1: expected Maximize or Minimize"),
        ("\\ only a remark", "expected Maximize or Minimize"),
    ],
    ids=lambda value: value[-40:],
)
def test_nonsense_is_refused(refusal, text, message):
    assert message in refusal(text, "f.lp", reader=read_program)


@pytest.mark.parametrize("suffix", ["mps", "lp"])
@pytest.mark.parametrize("seed", range(15))
def test_what_highs_writes_is_read_back(tmp_path, seed, suffix):
    rng, inf = random.Random(seed), math.inf
    one_sided = [(-inf, -2.5), (-inf, 3), (0, inf), (-1.25, inf), (4, 4)]
    limits = [*one_sided, (0, 1), (-7, -2), (0.5, 9)]
    columns = [(rng.randint(1, 9) / 4, *rng.choice([*limits, (-inf, inf)])) for _ in range(6)]
    rows = [
        (
            {j: rng.choice([-1, 1, 2.5, -0.125]) for j in rng.sample(range(6), 3)},
            *rng.choice(limits if suffix == "mps" else one_sided),  # it splits a range in two
        )
        for _ in range(4)
    ]
    highs = highspy.Highs()
    highs.silent()
    for cost, lower, upper in columns:
        highs.addCol(cost, lower, upper, 0, [], [])
    for terms, lower, upper in rows:
        highs.addRow(lower, upper, len(terms), list(terms), list(terms.values()))
    highs.changeObjectiveOffset(seed - 5)
    highs.changeObjectiveSense(highspy.ObjSense(-1 if seed % 2 else 1))
    highs.writeModel(str(tmp_path / f"f.{suffix}"))

    def sides(item):
        return -inf if item.lower is None else item.lower, inf if item.upper is None else item.upper

    program = read_program(tmp_path / f"f.{suffix}")
    assert (program.maximize, program.constant) == (seed % 2, seed - 5)
    assert [(x.cost, *sides(x)) for x in program.variables] == columns
    assert [(row.terms, *sides(row)) for row in program.constraints] == rows
