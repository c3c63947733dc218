"""Instances from dicts, matrices and graphs."""

from fractions import Fraction

import networkx
import numpy
import pytest
import scipy.sparse

from certify import Edge, InputError, Instance, from_dict, from_matrix, from_networkx

ROWS = [[0.1, 0, 2], [0, 0, 0.7]]
INSTANCE = Instance(
    {"0": "3/10", "1": 4},
    {
        "0": Edge({"0": "1/10"}, weight="11/10"),
        "1": Edge(weight=-2),
        "2": Edge({"0": 2, "1": "7/10"}, weight=3),
    },
)


def test_from_dict():
    edges = {
        0: {"demands": {0: 0.1}, "weight": 1.1},
        1: {"weight": -2},
        2: {"demands": {0: 2, 1: 0.7}, "weight": 3, "copies": 1},
    }
    assert from_dict({"vertices": {0: 0.3, 1: 4}, "edges": edges}) == INSTANCE
    assert edges[0]["demands"] == {0: 0.1}
    assert from_dict({"vertices": {"a": 1}, "edges": {"e": ("a",)}}).edges == {"e": Edge(["a"])}


@pytest.mark.parametrize("dtype", [numpy.float64, numpy.float32])
@pytest.mark.parametrize(
    "kind", [numpy.asarray, scipy.sparse.csc_matrix, scipy.sparse.csr_array, scipy.sparse.dok_array]
)
def test_from_matrix(kind, dtype):
    capacities, weights = numpy.array([[0.3], [4]], dtype), numpy.array([1.1, -2, 3], dtype)
    matrix = kind(numpy.array(ROWS, dtype))
    assert from_matrix(matrix, capacities=capacities, weights=weights) == INSTANCE


def test_no_entry_of_a_matrix_is_rounded():
    named = from_matrix([[2**70 + 1, 0.5]], vertex_names="v", edge_names=["e", "f"], copies=2)
    assert named.edges["e"] == Edge({"v": 2**70 + 1}, copies=2)
    repeated = scipy.sparse.coo_array(([0.1, 0.2, 0.0], ([0, 0, 1], [0, 0, 0])))
    assert from_matrix(repeated).edges["0"].demands == {"0": Fraction(3, 10)}
    assert from_matrix(numpy.eye(2, dtype=bool)).edges["1"] == Edge(["1"])


def test_from_networkx(caplog):
    graph = networkx.MultiDiGraph([(1, 2, {"price": 0.1, "copies": 3}), (1, 2), (2, 2)])
    graph.add_node(1, capacity=5)
    demands = {"1": 2, "2": 2}
    edges = {"1-2-0": Edge(demands, weight="1/10", copies=3), "1-2-1": Edge(demands)}
    assert from_networkx(graph, weight="price", demand=2) == Instance({"1": 5, "2": 1}, edges)
    assert "loops are left out" in caplog.text


def test_edges_with_the_same_spelling_stay_apart():
    assert list(from_networkx(networkx.Graph([("a-b", "c"), ("a", "b-c")])).edges) == [
        "a-b-c",
        "a-b-c'",
    ]


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: from_dict({"edges": {}}), "exactly the keys"),
        (lambda: from_dict({"vertices": [], "edges": {}}), "'vertices' must be a dict"),
        (lambda: from_dict({"vertices": {1: 1, "1": 1}, "edges": {}}), "'1' is repeated"),
        (lambda: from_dict({"vertices": {}, "edges": {"e": {"cost": 1}}}), "unknown key 'cost'"),
        (lambda: from_dict({"vertices": {}, "edges": {"e": "ab"}}), "a dict or a list"),
        (lambda: from_dict({"vertices": {}, "edges": {"e": ["a"]}}), "unknown vertex 'a'"),
        (lambda: from_matrix([[1, -1]]), "row '0', column '1' is negative"),
        (lambda: from_matrix([[1, numpy.nan]]), "row 0, column 1: 'nan' is not a number"),
        (lambda: from_matrix([[1, None]]), "None is not a number"),
        (lambda: from_matrix([[1, 2], [3]]), "rows of equal length"),
        (lambda: from_matrix(ROWS, weights=[1]), "weights has 1 entries, but the matrix needs 3"),
        (lambda: from_matrix(ROWS, capacities={0: 5, 1: 5}), "not a dict"),
        (lambda: from_networkx(ROWS), "expected a NetworkX graph"),
        (lambda: from_networkx(networkx.path_graph(2), demand=0), "edge '0-1': the demand"),
    ],
)
def test_errors(build, message):
    with pytest.raises(InputError, match=message):
        build()


@pytest.fixture
def pandas():
    return pytest.importorskip("pandas", reason="needs the extra 'writers'")


def test_a_data_frame_keeps_its_labels_and_each_column_its_type(pandas):
    columns = {"big": [2**60 + 1, 0], "small": numpy.array([0.1, 0.7], numpy.float32)}
    frame = pandas.DataFrame(columns, index=["dock", "crane"])
    weights = pandas.Series({"small": 2, "big": 5})
    edges = {
        "big": Edge({"dock": 2**60 + 1}, weight=5),
        "small": Edge({"dock": "0.1", "crane": "0.7"}, weight=2),
    }
    expected = Instance({"dock": 4, "crane": 1}, edges)
    table = pandas.DataFrame({"capacity": [1, 4]}, index=["crane", "dock"])
    for capacities in ([4, 1], pandas.Series([4, 1]), {"crane": 1, "dock": 4}, table):
        assert from_matrix(frame, capacities=capacities, weights=weights) == expected
    renamed = from_matrix(frame, weights=weights, edge_names="ab")
    assert [(name, edge.weight) for name, edge in renamed.edges.items()] == [("a", 5), ("b", 2)]


def test_labels_that_are_numbers_are_still_labels(pandas):
    frame = pandas.DataFrame([[1], [1]], index=[1, 0])
    assert from_matrix(frame, capacities=pandas.Series([4, 7])).vertices == {"0": 4, "1": 7}


def test_labels_that_cannot_be_used(pandas, caplog):
    frame = pandas.DataFrame({"name": ["dock"], "e": [1]})
    with pytest.raises(InputError, match=r"column name: 'dock' is not a number; .* set_index"):
        from_matrix(frame)
    frame = frame.set_index("name")
    with pytest.raises(InputError, match="weights has the unknown label 'E'"):
        from_matrix(frame, weights=pandas.Series({"E": 2}))
    with pytest.raises(InputError, match="row dock, column e: 'nan' is not a number"):
        from_matrix(frame.where(frame > 1))
    from_matrix([[1]], weights=pandas.Series({"e": 2}))
    assert "no labels to match those of weights" in caplog.text


def test_an_attribute_that_nothing_has(caplog):
    from_networkx(networkx.path_graph(2))
    assert not caplog.text
    from_networkx(networkx.path_graph(2), weight="cost")
    assert "no edge has the attribute 'cost', so weight is 1 throughout" in caplog.text
