"""HIF, Matrix Market, DIMACS, OR-Library and PrefLib, and what holds for every format."""

import json
from itertools import permutations

import networkx
import pytest

from certify import Edge, Instance, read_instance
from certify.formats.instances.kidney import cycles
from tests.formats.programs import test_mps

HIF = json.dumps(
    {
        "nodes": [{"node": "a", "weight": 4}, {"node": "idle"}],
        "edges": [{"edge": 1, "weight": 0.1}],
        "incidences": [{"edge": 1, "node": "a"}, {"edge": 1.0, "node": 7, "weight": -2}],
    }
).replace("], ", "],\n")
MTX = "%%MatrixMarket matrix coordinate real symmetric\n% remark\n3 3 3\n1 1 9\n2 1 -.5\n3 2 0\n"
DIMACS = "c remark\np edge 3 4\ne 1 2 3\ne 2 1 5\ne 3 3\ne 2 3\nn 1 7\n"
ORLIB = "2\n2 1 0\n5 6\n3 0\n4\n1 2 9\n9 1 2 7 8\n"
NAMED = "Prose.\n+++\nproblem A.DAT\n+++\n1 2\n5 6\n4\n3 0\n11\n+++\nproblem B.DAT\n2 1 9 7 8 1 2 9"
POOL = "# NUMBER ALTERNATIVES: 3\n# NUMBER EDGES: 4\n1,2,1.0\n2,1,0\n2,3,1.5\n3,1,1\n"
OLD_POOL = "3,4\n1,Pair 1 \n2,Pair 2 \n3,Alturist 3 \n0,1,1\n1,0,0\n1,2,1.5\n2,0,1\n"

THREE = dict.fromkeys("123", 1)
FIRST = Instance({"1": 4}, {"1": Edge({"1": 3}, weight=5), "2": Edge(weight=6)})
SECOND = Instance({"1": 7, "2": 8}, {"1": Edge({"1": 1, "2": 2}, weight=9)})
CYCLES = Instance(THREE, {"1-2": Edge(["1", "2"]), "1-2-3": Edge(["1", "2", "3"], weight=3.5)})
EXPECTED = {
    HIF: Instance({"a": 1, "idle": 1, "7": 1}, {"1": Edge(["a", "7"], weight=0.1)}),
    MTX: Instance(THREE, {"1-2": Edge(["1", "2"], weight=0.5)}),
    "%%MatrixMarket matrix array integer general\n2 1\n0\n4\n": Instance(
        {"r1": 1, "r2": 1, "c1": 1}, {"r2-c1": Edge(["r2", "c1"], weight=4)}
    ),
    "%%MatrixMarket matrix array real skew-symmetric\n3 3\n0\n2\n3\n": Instance(
        THREE, {"1-3": Edge(["1", "3"], weight=2), "2-3": Edge(["2", "3"], weight=3)}
    ),
    DIMACS: Instance(THREE, {"1-2": Edge(["1", "2"], weight=5), "2-3": Edge(["2", "3"])}),
    ORLIB: FIRST,
    NAMED: FIRST,
    POOL: CYCLES,
    OLD_POOL: CYCLES,
}


@pytest.mark.parametrize("text", EXPECTED, ids=range(len(EXPECTED)))
def test_detected_from_content(saved, text):
    assert read_instance(saved(text)) == EXPECTED[text]
    assert read_instance(saved(text.replace("\n", "\r\n").encode("utf-16"))) == EXPECTED[text]


@pytest.mark.parametrize(("text", "problem"), [(ORLIB, 1), (ORLIB, "01"), (NAMED, 1), (NAMED, "b")])
def test_choosing_a_problem(saved, caplog, text, problem):
    assert read_instance(saved(text), problem=problem) == SECOND
    assert not caplog.text
    read_instance(saved(text))
    assert "the first of 2 problems" in caplog.text


@pytest.mark.parametrize("text", ["2 1 0\n5 6 3 0 4", "1 2\n5 6 4 3 0 11"])
def test_a_knapsack_alone(saved, text):
    assert read_instance(saved(text), format="orlib") == FIRST


def test_vertex_weights(saved):
    assert read_instance(saved(HIF), vertex_weights=True).vertices == {"a": 4, "idle": 1, "7": 1}
    assert read_instance(saved(DIMACS), vertex_weights=True).vertices == {"1": 7, "2": 1, "3": 1}


@pytest.mark.parametrize("seed", range(20))
def test_cycles_agree_with_networkx(seed):
    graph, length = networkx.gnp_random_graph(9, 0.35, seed, directed=True), 2 + seed % 5
    found = networkx.simple_cycles(graph, length)
    turned = [(*c[c.index(min(c)) :], *c[: c.index(min(c))]) for c in found]
    assert cycles.short_cycles(graph.succ, length) == sorted(turned)


def test_the_search_for_cycles_has_limits(refusal, monkeypatch):
    arcs = "".join(f"{u},{v},1\n" for u, v in permutations(range(1, 16), 2))
    pool = f"# NUMBER ALTERNATIVES: 15\n# NUMBER EDGES: 210\n{arcs}"
    assert "limit of 5,000,000 steps; give a smaller" in refusal(pool, cycle_length=15)
    monkeypatch.setattr(cycles, "MAX_CYCLES", 100)
    assert "more than the limit of 100" in refusal(pool)


@pytest.mark.parametrize(
    "text",
    [
        "goods 999999999\nbids 1\n0 1 5 7 #",
        "1 999999999\n5 7",
        "p edge 999999999 1\ne 5 7",
        "%%MatrixMarket matrix coordinate pattern symmetric\n999999999 999999999 1\n7 5",
        "# NUMBER ALTERNATIVES: 999999999\n# NUMBER EDGES: 2\n5,7,1\n7,5,1",
    ],
)
def test_a_header_cannot_fill_the_memory(saved, caplog, text):
    assert list(read_instance(saved(text)).vertices) == ["5", "7"]
    assert "999,999,997 vertices that are in no edge are left out" in caplog.text


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (HIF.replace("7", '"7"}, {"edge": 1, "node": 7'), {}, "line 3: 'node' '7' is both"),
        (HIF.replace("0.1", '0.1}, {"edge": 1, "weight": 2'), {}, "line 2: the edge '1' is repeat"),
        (HIF.replace("4", "-4"), {"vertex_weights": True}, "the node 'a' has a negative weight"),
        (MTX.replace("real", "complex"), {}, "line 1: the field 'complex'"),
        (MTX.replace("3 3 3", "3 4 3"), {}, "line 3: a symmetric matrix must be square"),
        (MTX.replace("3 3 3", "3 3 4"), {}, "line 3: 4 entries are announced, but 3 follow"),
        (MTX.replace("3 2 0", "1 2 1"), {}, "line 6: the entry at 1, 2 is repeated"),
        (MTX.replace("3 2 0", "4 2 1"), {}, "line 6: the row is '4'"),
        ("%%MatrixMarket matrix array real general\n99999999 99999999\n1", {}, "but 1 follow"),
        (DIMACS.replace("e 2 3\n", ""), {}, "line 2: 4 edges are announced, but 3 follow"),
        (DIMACS.replace("e 2 3", "e 0 3"), {}, "line 6: a vertex is '0'"),
        (DIMACS.replace("edge", "cnf"), {}, "line 2: the problem type 'cnf'"),
        (ORLIB[:-3], {}, "line 6: this problem needs 8 numbers, but only 7 follow"),
        (ORLIB + "5", {}, "line 8: '5' is past"),
        (ORLIB.replace("3 0", "3 -1"), {}, "line 4: a weight is negative"),
        ("999999999\n999999999 999999999 0", {}, "line 2: this problem needs"),
        (NAMED, {"problem": "C"}, "no problem 'C'; choose 0 to 1, or a name as A.DAT"),
        (POOL.replace("3,1,1", "1,2,1"), {}, "line 6: the arc 1,2 is repeated"),
        (POOL.replace("3,1,1", "0,1,1"), {}, "line 6: a vertex is '0'"),
        (POOL.replace("3,1,1", ""), {}, "line 2: 4 arcs are announced, but 3 follow"),
        (POOL, {"cycle_length": 1}, "--cycle-length is 1"),
        (POOL, {"problem": 0}, "--problem does not apply to the format preflib, only to orlib"),
        (MTX, {"cycle_length": 2}, "--cycle-length does not apply"),
        (test_mps.SMALL, {"capacity": 0}, "--capacity does not apply"),
        (DIMACS, {"capacity": 2, "vertex_weights": True}, "give only one"),
        (DIMACS, {"capacity": -1}, "--capacity is negative"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_errors_name_the_line_and_cause(refusal, text, options, message):
    assert message in refusal(text, **options)
