"""The MPS reader."""

from fractions import Fraction

import pytest

from certify import read_program
from exact_lp import Constraint, Program, Variable

SMALL = """\
NAME small
ROWS
 N cost
 L limit
COLUMNS
 x cost .1 limit 2
RHS
 rhs limit 4
BOUNDS
 UP bnd x 3
ENDATA
"""
PROGRAM = Program(
    [Variable(Fraction(1, 10), upper=3, name="x")], [Constraint({0: 2}, upper=4, name="limit")]
)
FIXED = """\
NAME          a name with spaces
ROWS
 N  COST
  L ROW 1
COLUMNS
    COL 1     COST                .1   $ a remark
              ROW 1               2.
RHS
              ROW 1                4
BOUNDS
 UP BND 1     COL 1                3
ENDATA
"""


@pytest.mark.parametrize(
    "text",
    [
        SMALL,
        SMALL.replace("NAME small\n", "* a comment\n\n"),
        SMALL.replace(" rhs ", " ").replace(" bnd ", " "),
        SMALL.replace("\n ", "\n").replace("rhs", "RHS"),
        SMALL.replace("\n", "\n    "),
        SMALL.replace(" ", "\t").lower(),
        SMALL.replace(".1 limit 2", "1.0D-1 $ a remark\n x limit 4/2"),
        SMALL.replace(" L limit", " L limit\n N spare").replace("limit 2", "limit 2\n x spare 5"),
        SMALL.replace("ROWS", "OBJNAME\n cost\nROWS\n N spare"),
        SMALL.replace("BOUNDS", " other limit 9\nBOUNDS"),
    ],
)
def test_spellings_of_one_program(saved, text):
    assert read_program(saved(text)) == PROGRAM


def test_fixed_columns(saved):
    program = read_program(saved(FIXED))
    assert program.variables == (Variable(Fraction(1, 10), upper=3, name="COL 1"),)
    assert program.constraints == (Constraint({0: 2}, upper=4, name="ROW 1"),)


@pytest.mark.parametrize("sense", ["OBJSENSE\n MAX", "OBJSENSE MAXIMIZE", "OBJSENSE\nMAX"])
def test_sense_and_constant(saved, sense):
    text = SMALL.replace("ROWS", f"{sense}\nROWS").replace("limit 4", "limit 4 cost 7")
    program = read_program(saved(text))
    assert (program.maximize, program.constant) == (True, -7)


@pytest.mark.parametrize(
    ("kind", "width", "limits"),
    [
        ("L", "3", (1, 4)),
        ("L", "-3", (1, 4)),
        ("L", "0", (4, 4)),
        ("G", "-3", (4, 7)),
        ("E", "3", (4, 7)),
        ("E", "-3", (1, 4)),
        ("E", "-inf", (None, 4)),
    ],
)
def test_ranges(saved, kind, width, limits):
    text = SMALL.replace(" L ", f" {kind} ").replace("BOUNDS", f"RANGES\n r limit {width}\nBOUNDS")
    (row,) = read_program(saved(text)).constraints
    assert (row.lower, row.upper) == limits


@pytest.mark.parametrize(
    ("bounds", "limits", "note"),
    [
        ("LO b x -2", (-2, None), ""),
        ("FX b x 2", (2, 2), ""),
        ("FR b x", (None, None), ""),
        ("FR x", (None, None), ""),
        ("MI b x\n UP b x -1", (None, -1), ""),
        ("PL b x 0", (0, None), ""),
        ("UP b x Infinity", (0, None), ""),
        ("UP b x 0", (0, 0), ""),
        ("UP b x 1e25", (0, 10**25), "infinity to most solvers"),
        ("UP b x -1\n LO b x 0", (0, -1), ""),
        ("UP b x -1", (None, -1), "no lower bound"),
        ("UP b x 1e400", (0, 10**400), "are finite here"),
        ("BV x 1", (0, 1), "relaxed"),
        ("LI b x 2", (2, None), "relaxed"),
        ("UI b x 2.5", (0, 2.5), "relaxed"),
        ("LO b x 2\n SC b x 5", (0, 5), "semi-continuous"),
    ],
)
def test_bounds(saved, caplog, bounds, limits, note):
    (x,) = read_program(saved(SMALL.replace("UP bnd x 3", bounds)), minimize=True).variables
    assert (x.lower, x.upper) == limits
    assert note in caplog.text and bool(note) == bool(caplog.text)


def test_only_a_marked_column_without_bounds_is_binary(saved, caplog):
    columns = " m 'MARKER' 'INTORG'\n x cost 1\n y cost 1\n m 'MARKER' 'INTEND'\n z cost 1\n"
    program = read_program(saved(SMALL.replace(" x cost .1 limit 2\n", columns)))
    assert [variable.upper for variable in program.variables] == [3, 1, None]
    assert "0/1: 'y'\n" in caplog.text


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("ENDATA\n", "", "line 10: the file ends without ENDATA"),
        ("ENDATA", "ENDATA\nQUADOBJ", "line 12: 'QUADOBJ' comes after ENDATA"),
        ("ENDATA", "QUADOBJ\n x x 1\nENDATA", "line 11: the section QUADOBJ is not part"),
        ("ROWS", "OBJSENSE\n BIG\nROWS", "line 3: expected one sense"),
        ("ROWS", "OBJNAME limit\nROWS", "OBJNAME 'limit' is not a row of type N"),
        ("ROWS", "COLUMNS", "line 2: expected the section ROWS"),
        ("BOUNDS", "RHS", "line 9: the section RHS is repeated"),
        (" L limit", " X limit", "line 4: expected a row"),
        (" L limit", " L cost", "line 4: the row 'cost' is repeated"),
        ("limit 2", "limit", "line 6: expected 'column row value"),
        ("limit 2", "limti 2", "line 6: the row 'limti' is not in ROWS"),
        ("limit 2", "cost 2", "line 6: this column already has an entry in row 'cost'"),
        ("limit 2", "limit 2,5", "line 6: '2,5' is not a number"),
        ("limit 2", "limit nan", "line 6: 'nan' is not a number"),
        ("limit 2", "limit inf", "line 6: 'inf' is not a number"),
        ("limit 2", "limit 1e999999999", "line 6: '1e999999999' has an exponent past"),
        ("limit 4", "limit", "line 8: the row 'rhs' is not in ROWS"),
        ("limit 4", "limit 4 limit 5", "line 8: the row 'limit' is repeated in RHS"),
        ("limit 4", "limit -inf", "line 4: 'limit' is required to be infinite"),
        ("BOUNDS", "RANGES\n r cost 1\nBOUNDS", "line 10: the row 'cost' is of type N"),
        ("UP", "XX", "line 10: expected a bound of type"),
        ("x 3", "y 3", "line 10: the column 'y' is not in COLUMNS"),
        ("x 3", "x", "line 10: 'x' is not a number"),
        ("x 3", "x 3\n UP bnd x 4", "line 11: the column 'x' has another UP bound"),
    ],
)
def test_nonsense_is_refused(refusal, old, new, message):
    assert message in refusal(SMALL.replace(old, new), "f.mps", reader=read_program)


def test_an_error_in_fixed_columns_has_its_own_line(refusal):
    message = refusal(FIXED.replace("  4", "  ?"), reader=read_program)
    assert "line 9: '?' is not a number (read by fixed columns, as line 4" in message
