"""Small files in the shapes that real programs write, each with its right value and its note."""

from pathlib import Path

import pytest

from certify import read_instance, read_point

FAULTS = {path.name: path for path in Path(__file__).parent.glob("*/faults/*")}
CASES = [
    ("pack k4.graph", "2", None),
    ("lp named-bin.lp", "15", "line 7: 'bin' opens no section, but is the variable"),
    ("lp hyphen.lp", "11", "these are names: 'early-mon' and 1 more"),
    ("lp hyphen.lp --hyphen name", "11", None),
    ("lp sense-comment.mps", "3", None),
    ("lp sense-comment.mps --minimize", "0", "--minimize overrules the file, which maximises"),
    ("lp no-sense.mps", "0", "at 0; if it should be maximised, give --maximize"),
    ("pack no-sense.mps", "0", "at 0; if it should be maximised, give --maximize"),
    ("lp no-sense.mps --maximize", "3", None),
    ("lp no-sense.mps --minimize", "0", None),
    ("pack attrs-weight.json", "10", None),
    ("pack symmetric-costs.mtx", "1", "to match rows against columns, give --bipartite"),
    ("pack symmetric-costs.mtx --bipartite", "18", None),
    ("lp bracket-hyphen.lp", "11", "relaxed"),
    ("lp repeated-row-name.lp", "1", "line 5: rows that repeat a label all hold"),
    ("lp fixed-column.lp", "10", "relaxed"),
    ("pack fixed-column.lp", "3", "the objective's constant, 7, is left out"),
    ("pack range-slack.lp", "1", "slack are left out: 'Rgspan'"),
    ("lp empty-sos.mps", "-2", None),
    ("pack unsigned.mtx", "9", None),
    ("pack repeated-entry.mtx", "12", "repeat a place are added to it (1 of them)"),
    ("pack repeated-vertex.hgr", "2", "line 2: a vertex that an edge lists more than once"),
    ("pack pool.input", "3", None),
    ("lp bound-1e20.mps", str(-(10**20)), "infinity to most solvers"),
]


@pytest.mark.parametrize(("command", "value", "note"), CASES, ids=[case[0] for case in CASES])
@pytest.mark.parametrize("renamed", [False, True], ids=["named", "nameless"])
def test_the_value_and_the_note(cli, saved, command, value, note, renamed):
    verb, name, *flags = command.split()
    path = saved(FAULTS[name].read_bytes()) if renamed else FAULTS[name]
    run = cli(verb, path, *flags, "--json")
    if renamed and name == "k4.graph":
        assert run.status == 2
        assert "--format metis" in run.err and "--format hmetis" in run.err
        return
    assert run.json["objective" if verb == "lp" else "upper_bound"] == value
    assert note in run.err if note else not run.json["notes"]


def test_a_decimal_comma_is_named(cli):
    run = cli("lp", FAULTS["decimal-comma.lp"])
    assert run.status == 2
    assert "line 2: '2,5' has a comma; write a decimal point for a decimal comma" in run.err


@pytest.mark.parametrize(
    "text",
    [
        "Maximize\n 2,5x + y\nSubject To\n x + y <= 1\nEnd",
        "Maximize\n x\nSubject To\n x <= 1.000,5\nEnd",
        "Maximize\n x\nBounds\n 0,5 <= x <= 1\nEnd",
        "ROWS\n N c\nCOLUMNS\n x c 2,5E+00\nENDATA",
        "goods 1\nbids 1\n0 2,5 0 #",
        "p edge 2 1\ne 1 2 2,5",
        "1 2 1\n2,5 1 2",
        "%%MatrixMarket matrix array real general\n1 1\n2,5",
        "1\n1 1 0\n2,5\n1\n1",
        "2 1\n0 1 2,5\n-1 -1 -1",
        "# NUMBER ALTERNATIVES: 2\n# NUMBER EDGES: 1\n1,2,2,5",
        '{"vertices": {"a": 2,5}, "edges": {}}',
    ],
)
def test_and_so_it_is_in_every_format(refusal, text):
    assert "decimal comma" in refusal(text)


@pytest.mark.parametrize(
    "command",
    [
        "k4.graph --maximize",
        "k4.graph --bipartite",
        "k4.graph --vertex-weights",
        "k4.graph --decimal comma",
        "no-sense.mps --hyphen name",
        "no-sense.mps --maximize --minimize",
        "hyphen.lp --cycle-length 2",
    ],
)
def test_a_flag_that_could_have_no_effect_is_an_error(cli, command):
    name, *flags = command.split()
    assert cli("lp", FAULTS[name]).status == 0
    assert cli("lp", FAULTS[name], *flags).status == 2


def test_a_flag_for_text_needs_a_file_that_uses_it(cli, saved):
    marked = saved(FAULTS["k4.graph"].read_text().encode("utf-8-sig"), "k4.graph")
    table, document = saved("1-2;0,5", "point.csv"), saved('{"1-2": 0.5}', "point.json")
    assert "a byte-order mark says" in cli("pack", marked, "--encoding", "cp1250").err
    assert cli("pack", marked, "--encoding", "utf-8").status == 0
    assert cli("pack", marked, "--encoding", "cp1250", "--point", table).status == 0
    assert cli("pack", marked, "--decimal", "comma", "--point", table).status == 0
    assert cli("pack", marked, "--decimal", "comma", "--point", document).status == 2


def test_a_point_in_per_cent(saved):
    seat = read_instance(saved("name,vertices\nA,seat\nB,seat\nC,seat\n", "seat.csv"))
    point = read_point(saved("name,value\nA,50%\nB,25%\nC,25%\n", "point.csv"), seat)
    assert point == {"A": 0.5, "B": 0.25, "C": 0.25}
