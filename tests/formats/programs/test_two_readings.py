"""LP files with words that could be names, keywords or sums, and what writers add to programs."""

import random
import re
from fractions import Fraction

import pytest

from certify import Edge, InputError, Instance, read_instance, read_program
from certify.lp.relaxation import relaxation
from exact_lp import solve
from tests.formats.programs.test_mps import SMALL

GUROBI = "\\ Model m\n\\ LP format - for model browsing. Use MPS format to capture full detail.\n"
PULP = "\\* m *\\\n"
KEYWORDS = "bin gen free end st inf max min bound bounds int semi sos general End s.t. infinity"


def lp(objective, rows, rest="", header=""):
    return f"{header}Maximize\n {objective}\nSubject To\n {rows}\n{rest}\nEnd\n"


def columns(program):
    return {x.name: (x.cost, x.lower, x.upper) for x in program.variables}


@pytest.mark.parametrize("word", KEYWORDS.split())
@pytest.mark.parametrize(
    ("rest", "bounds"),
    [
        ("Binaries\n{0}\nx", [(0, 1), (0, 1)]),
        ("Binaries\nx\n{0}", [(0, 1), (0, 1)]),
        ("Binaries\n{0}", [(0, 1), (0, None)]),
        ("Binaries\n {0} x", [(0, 1), (0, 1)]),
        ("Generals\n{0}\nx", [(0, None), (0, None)]),
        ("Generals\n{0}\nBinaries\nx", [(0, None), (0, 1)]),
        ("Bounds\n {0} free\n x <= 2", [(None, None), (0, 2)]),
        ("Bounds\n{0} <= 4\n", [(0, 4), (0, None)]),
        ("Bounds\n -inf <= {0} <= 4\n x free", [(None, 4), (None, None)]),
        ("bin\n x\ngen\nsemi", [(0, None), (0, 1)]),
        ("bin\ngen\nsemi", [(0, None), (0, None)]),
        ("gen\n {0}\nbin\n x", [(0, None), (0, 1)]),
    ],
)
def test_a_variable_may_have_the_name_of_a_keyword(saved, word, rest, bounds):
    program = read_program(saved(lp(f"{word} + 2 x", f"{word} - x <= 1", rest.format(word))))
    assert columns(program) == {word: (1, *bounds[0]), "x": (2, *bounds[1])}
    assert [row.terms for row in program.constraints] == [{0: 1, 1: -1}]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (lp("x[a-1] + y(b-2,c+1)", "r[a-1]: x[a-1]-y(b-2,c+1)<=1"), ["x[a-1]", "y(b-2,c+1)"]),
        (lp("x[New York,08:30]", "r[a b]: x[New York,08:30] <= 1"), ["x[New York,08:30]"]),
        (lp("5 x-1 + 6 x-2", "x-1 + x-2 <= 1"), ["x-1", "x-2"]),
        (lp("a + b + a-b", "a-b <= 1", "Binaries\n a-b"), ["a", "b", "a-b"]),
        (
            lp("new-york + la-paz", "r: new-york <= 1", "Bounds\n la-paz <= 1"),
            ["new-york", "la-paz"],
        ),
        (lp("new-york + C++", "r-1: new-york <= 1", header=GUROBI), ["new-york", "C++"]),
        (lp("a->b + t:1", "r: a->b + t:1 <= 1", header=GUROBI), ["a->b", "t:1"]),
        (lp("OBJ: 2x + y", "r: 2x + y <= 1", header=PULP), ["2x", "y"]),
        (lp("+3 2x +1 x", "r: +1 2x <= +1"), ["2x", "x"]),
        (lp("2x + y", "r: 2x + y <= 1"), ["x", "y"]),
        (lp("x + y", "day-1: x-y <= 1"), ["x", "y"]),
        (lp("x+y", "x+y+s <= 1"), ["x", "y", "s"]),
        (lp("obj:x + y", "c:x-z <= 1"), ["x", "y", "z"]),
        (lp("x", "x-y <= 1"), ["x", "y"]),
        (lp("s_08:30 + s_09:30", "r: s_08:30 <= 1"), ["s_08:30", "s_09:30"]),
    ],
)
def test_the_whole_file_decides_where_a_name_ends(saved, text, names):
    assert list(columns(read_program(saved(text)))) == names


@pytest.mark.parametrize(
    ("text", "word"),
    [
        (lp("new-york + la-paz", "new-york + la-paz <= 1"), "new-york"),
        (lp("a + b + 3 a-b", "a + b + a-b <= 1"), "a-b"),
        (lp("x + y", "x-z + y <= 1"), "x-z"),
        (lp("1-2 + 2-3", "r: 1-2 + 2-3 <= 1"), "1-2"),
        (lp("a + b", "a-b <= 1", header=GUROBI), "a-b"),
        (lp("OBJ: x", "r: 2x <= 1", header=PULP), "2x"),
    ],
)
def test_where_it_cannot_the_flag_does(saved, refusal, text, word):
    message = refusal(text, reader=read_program)
    assert f"{word!r} has two readings: one name with --hyphen name, and " in message
    assert word in columns(read_program(saved(text), hyphen="name"))
    assert word not in columns(read_program(saved(text), hyphen="minus"))


@pytest.mark.parametrize(
    "text",
    [
        lp("x + y", "x*y <= 1"),
        lp("x^2", "x <= 1"),
        lp("3x + 2y", "x+y <= 4", "Bounds\n 2x <= 4"),
        lp("x + y", "x <= 4", "Bounds\n x-y <= 1"),
        lp("x + y + a-b", "x-y <= 4", "Binary\n a-b"),
    ],
)
def test_a_slip_does_not_become_a_name(refusal, text):
    assert "is one name, give --hyphen name" in refusal(text, reader=read_program)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (lp("x", "x/2 <= 1"), "is part of a name: 'x/2'"),
        (lp("3 x;", "x <= 1"), "is part of a name: 'x;'"),
        (lp("2e1", "e1 <= 1"), "line 2: '2e1' is one number; for a multiple of 'e1', add a space"),
        (lp("x", "x <= 1", "Bounds:\n x >= -1"), "line 5: with its colon, 'Bounds' labels a row"),
        (lp("OBJ: x", "r: 7 + x <= 1", header=PULP), "line 5: a number left of the relation"),
        (lp("x + y", "x-y <= 1"), "line 4: signs end names in this file, so these are split"),
    ],
)
def test_a_word_that_may_have_meant_something_else_gets_a_note(saved, caplog, text, note):
    read_program(saved(text))
    assert note in caplog.text


def test_rows_that_share_a_label_get_names_of_their_own(saved):
    program = read_program(saved(lp("x", "a: x <= 1\n a: x <= 2\n a#2: x <= 3\n a: x <= 4")))
    assert [row.name for row in program.constraints] == ["a", "a#2_", "a#2", "a#3"]


@pytest.mark.parametrize(
    ("objective", "rows", "rest", "constant"),
    [
        ("3 x + y + 7 k", "r: 2 x + y + k <= 7", "k = 2", 14),
        ("3 x + y + 7 ONE", "r: 2 x + y <= 5\n one: ONE = 1", "", 7),
        ("3 x + y", "r: 2 x + y + s = 5", "", 0),
        ("3 x + y", "r: 2 x + y - Rgr = -1", "Rgr <= 6\n Rgr >= 1", 0),
        ("3 x + y", "r: -2 x - y - 4 s = -9", "s >= 1", 0),
        ("3 x + y", "r: 2 x + y + s = 5", "General\n s", 0),
        ("z", "r: 2 x + y <= 5\n e: 2 z - 6 x - 2 y = 8", "z free", 4),
    ],
)
def test_what_writers_add_to_a_packing_is_taken_out(saved, caplog, objective, rows, rest, constant):
    edges = {"x": Edge({"r": 2}, weight=3, copies=3), "y": Edge({"r": 1}, copies=5)}
    assert read_instance(saved(lp(objective, rows, f"Bounds\n {rest}"))) == Instance(
        {"r": 5}, edges
    )
    assert (f"constant, {constant}," in caplog.text) == bool(constant)


@pytest.mark.parametrize(
    ("rows", "rest", "message"),
    [
        ("x + y + s = 5", "s <= 4", "is an equation"),
        ("x + y + s = 5\n s <= 9", "", "is an equation"),
        ("x + y + 2 s = 5", "General\n s", "is an equation"),
        ("x + y + k <= 1", "k = 2", "negative right side -1 once fixed variables are put in"),
        ("x + y + k <= 5", "k = 2\nSemi-continuous\n k", "the lower bound 2"),
        ("x + y + k <= 5\n k = 2", "k <= 1", "is an equation"),
    ],
)
def test_but_nothing_that_would_change_the_program(refusal, rows, rest, message):
    assert message in refusal(lp("x + y", rows, f"Bounds\n {rest}"))


@pytest.mark.parametrize("section", ["SOS", "QUADOBJ", "QSECTION cost", "INDICATORS\nLAZYCONS"])
@pytest.mark.parametrize("before", ["BOUNDS", "ENDATA"])
def test_an_empty_section_says_nothing(saved, section, before):
    text = SMALL.replace(before, f"{section}\n{before}")
    assert read_program(saved(text)) == read_program(saved(SMALL))


@pytest.mark.parametrize(
    ("top", "maximize"),
    [
        ("* by PuLP\n*SENSE:Maximize\n", True),
        ("*SENSE:Minimize\n", False),
        ("*SENSE:Maximize\nOBJSENSE\n MIN\n", False),
    ],
)
def test_a_comment_may_state_the_sense(saved, caplog, top, maximize):
    assert read_program(saved(top + SMALL)).maximize == maximize
    assert ("overruled" in caplog.text) == ("OBJSENSE" in top)
    assert "--maximize" not in caplog.text


@pytest.mark.parametrize("reader", [read_program, read_instance])
@pytest.mark.parametrize("huge", ["1e20", "1e+30"])
@pytest.mark.parametrize(("old", "name"), [("x 3", "x"), ("limit 4", "limit")])
def test_what_solvers_take_for_infinity_gets_a_note(saved, caplog, reader, huge, old, name):
    reader(saved(SMALL.replace(old, f"{name} {huge}")))
    assert f"finite here (write 'inf' for no limit): {name!r}" in caplog.text


def test_a_random_program_that_becomes_a_packing_keeps_its_optimum(saved, caplog):
    rng, changed = random.Random(0), 0
    limits = ["= 1", "= 2", "= 0", "<= 3", "<= 3", "<= 2.5", "<= 9", ">= 1", "free"]
    for _ in range(400):
        rows = [
            "{} x + {} y {} {} {} {} {}".format(
                *map(rng.choice, ["12", "012", "++-", "12", own, ["=", "<="], [-1, 0, 3, 5]])
            )
            for own in rng.choice(["s", "st", "ss"])
        ]
        bounds = "\n ".join(f"{name} {rng.choice(limits)}" for name in rng.sample("xyst", 2))
        objective = f"3 x + 2 y + {rng.choice('001')} s"
        path = saved(lp(objective, "\n ".join(rows), f"Bounds\n {bounds}"))
        caplog.clear()
        try:
            instance = read_instance(path)
        except InputError:
            continue
        constant = re.search(r"constant, (\S+), is left out", caplog.text)
        changed += "are left out" in caplog.text
        value = solve(relaxation(instance, instance.edges)).objective
        value += Fraction(constant[1]) if constant else 0
        assert value == solve(read_program(path)).objective, path.read_text()
    assert changed > 30
