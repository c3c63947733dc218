"""METIS and the formats that open as it does, symmetric matrices, and weights in HIF's attrs."""

import json

import pytest

from certify import Edge, Instance, read_instance

PATH = "% a path, and a vertex alone\n4 2\n2\n1 4\n\n2\n"
WEIGHTED = "3 2 111\n9 5 2 7\n9 0 1 7 3 2.5\n9 1 2 2.5\n"
K4 = "4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n"
FANO = "7 7\n1 2 3\n1 4 5\n1 6 7\n2 4 6\n2 5 7\n3 4 7\n3 5 6\n"


@pytest.mark.parametrize("name", ["g", "g.graph", "g.txt", "g.hgr", "g.input"])
def test_a_metis_graph_by_any_name(saved, name):
    edges = {"1-2": Edge(["1", "2"]), "2-4": Edge(["2", "4"])}
    assert read_instance(saved(PATH, name)) == Instance(dict.fromkeys("1234", 1), edges)


def test_a_comment_is_no_vertex_but_an_empty_line_is(saved):
    graph = read_instance(saved("4 1\n \n% a\n4\n% b\n\n2\n\n% c\n", "g.graph"))
    assert list(graph.edges) == ["2-4"]


def test_empty_lines_at_the_end_may_be_missing(saved):
    assert list(read_instance(saved("4 1\n2\n1", "g.graph")).vertices) == ["1", "2", "3", "4"]


def test_sizes_and_weights(saved, caplog):
    edges = {"1-2": Edge(["1", "2"], weight=7), "2-3": Edge(["2", "3"], weight=2.5)}
    graph = read_instance(saved(WEIGHTED), vertex_weights=True)
    assert graph == Instance({"1": 5, "2": 0, "3": 1}, edges) and not caplog.text
    assert read_instance(saved("2 1 010 2\n4 5 2\n6 7 1")).edges == {"1-2": Edge(["1", "2"])}
    assert "the vertex weights are ignored" in caplog.text


def test_a_file_that_is_valid_both_ways(saved, refusal, caplog):
    assert "a METIS graph with --format metis, and an hMETIS hypergraph with" in refusal(K4)
    assert len(read_instance(saved(K4), format="metis").edges) == 6
    assert len(read_instance(saved(K4), format="hmetis").edges) == 4
    assert not caplog.text
    assert len(read_instance(saved(K4, "k4.hgr")).edges) == 4
    assert "also valid with --format metis" in caplog.text


def test_a_damaged_graph_does_not_become_a_hypergraph(refusal):
    message = refusal(K4.replace("1 3 4", "1 3"), "k4.graph")
    assert "line 5: vertex 4 lists 2, but 2 does not list 4" in message
    assert "valid as an hMETIS hypergraph, with --format hmetis" in message


@pytest.mark.parametrize(
    ("text", "name", "edges"),
    [
        (FANO, "f", 7),
        (FANO, "f.input", 7),
        ("p edge 2 1\ne 1 2", "f.graph", 1),
        ("2 1 8.5\n5 6 3 0 4", "f", 2),
        ("1 2\n5 6\n4\n3 0\n11", "f", 2),
        ("2 2\n0 1 1\n1 0 1\n", "f.input", 1),
        ("400 400\n" + "".join(f"{i} {i ^ 1} 1\n" for i in range(400)) + "-1 -1 -1", "f", 200),
    ],
    ids=lambda value: str(value)[:20],
)
def test_its_rivals_are_still_found(saved, text, name, edges):
    assert len(read_instance(saved(text, name)).edges) == edges


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PATH.replace("4 2", "4 3"), "line 2: 3 edges are announced, but 2 follow"),
        (PATH.replace("1 4", "1 4 4"), "line 4: vertex 2 lists 4 twice"),
        (PATH.replace("1 4", "1 1 4"), "line 4: vertex 2 lists 1 twice"),
        (PATH.replace("1 4", "1 2 4"), "line 4: vertex 2 lists itself"),
        (PATH.replace("1 4", "4"), "line 3: vertex 1 lists 2, but 2 does not list 1"),
        (PATH.replace("1 4", "1 5"), "line 4: a neighbour is '5'"),
        (PATH + "1", "line 7: this line is past"),
        (WEIGHTED.replace("1 7", "1 8"), "line 3: vertex 2 lists 1 with another weight"),
        (WEIGHTED.replace("2 7", "2"), "line 2: this line lacks a weight"),
        (WEIGHTED.replace("111", "2"), "line 1: fmt must be"),
        (WEIGHTED.replace("3 2 111", "4 2 111"), "line 1: 4 vertices are announced, but 3"),
    ],
)
def test_errors_in_a_graph(refusal, text, message):
    assert message in refusal(text, "g.graph")


def test_a_good_twice_in_a_bid(saved, caplog):
    assert read_instance(saved("goods 1\nbids 1\n0 1 0 0 #")).edges == {"0": Edge(["0"])}
    assert "line 3: a good that a bid lists more than once counts once" in caplog.text


def test_a_symmetric_matrix_as_rows_against_columns(saved):
    banner = "%%MatrixMarket matrix coordinate real"
    half = read_instance(saved(f"{banner} symmetric\n2 2 3\n1 1 4\n2 1 1\n2 1 2"), bipartite=True)
    assert half == read_instance(saved(f"{banner} general\n2 2 3\n1 1 4\n2 1 3\n1 2 3"))


@pytest.mark.parametrize(
    ("fields", "weight", "note"),
    [
        ({"attrs": {"weight": 0.1}}, "1/10", ""),
        ({"attrs": {"weight": "7"}}, "7", ""),
        ({"weight": 2, "attrs": {"weight": 2.0}}, "2", ""),
        ({"weight": 2, "attrs": {"weight": 3}}, "2", "of edges that have their own"),
        ({"attrs": {"weight": "heavy"}}, "1", "that are not numbers"),
        ({"attrs": {"price": 3}}, "1", "the attribute 'price' of edges"),
    ],
)
def test_weights_in_hif(saved, caplog, fields, weight, note):
    nodes = [{"node": "a", "attrs": {"weight": 4}}]
    text = json.dumps({"incidences": [], "edges": [{"edge": "e", **fields}], "nodes": nodes})
    instance = read_instance(saved(text), vertex_weights=True)
    assert instance == Instance({"a": 4}, {"e": Edge(weight=weight)})
    assert note in caplog.text and bool(note) == bool(caplog.text)
