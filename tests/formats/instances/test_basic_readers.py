"""The JSON, CATS and hMETIS readers."""

import gzip
from fractions import Fraction

import pytest

from certify import Edge, InputError, Instance, read_instance

CATS = "% a comment\ngoods 2\nbids 2\ndummy 1\n\n0\t1.1\t0\t2\t#\n1\t3\t1\t#"
HMETIS = "% a comment\n2 3 11\n5 1  2 \n7 3\n4\n0\n6\n"
JSON = '{"vertices": {"a": 0.3}, "edges": {"e": {"demands": {"a": "1/10"}, "copies": 2}, "f": {}}}'
EXPECTED = {
    CATS: Instance(
        dict.fromkeys("012", 1), {"0": Edge(["0", "2"], weight="11/10"), "1": Edge(["1"], weight=3)}
    ),
    HMETIS: Instance(
        dict.fromkeys("123", 1), {"1": Edge(["1", "2"], weight=5), "2": Edge(["3"], weight=7)}
    ),
    JSON: Instance({"a": Fraction(3, 10)}, {"e": Edge({"a": "0.1"}, copies=2), "f": Edge()}),
}


@pytest.mark.parametrize("text", EXPECTED, ids=["cats", "hmetis", "json"])
@pytest.mark.parametrize(
    "save",
    [
        str.encode,
        lambda text: gzip.compress(text.encode()),
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
    ],
    ids=["plain", "gzip", "windows", "utf-16"],
)
def test_detected_from_content(tmp_path, text, save):
    (tmp_path / "f").write_bytes(save(text))
    assert read_instance(tmp_path / "f") == EXPECTED[text]


def test_options(tmp_path):
    path = tmp_path / "misnamed.json"
    path.write_text(HMETIS)
    weighted = read_instance(path, format="hmetis", vertex_weights=True)
    assert weighted.vertices == {"1": 4, "2": 0, "3": 6}
    assert set(read_instance(path, format="hmetis", capacity=2).vertices.values()) == {2}


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("f", "", "f: the file is empty"),
        ("f", "hello there", "cannot tell its format"),
        ("f", CATS.replace("1.1", "x"), "line 6: the price: 'x' is not a number"),
        ("f", CATS.replace("\t2\t#", "\t3\t#"), "line 6: a good is '3'"),
        ("f", CATS[:-1], "line 7: expected a bid"),
        ("f", CATS.replace("bids 2", "bids 3"), "line 3: 3 bids are announced, but 2 follow"),
        ("f", CATS.replace("1\t3", "0\t3"), "line 7: bid 0 is repeated"),
        ("f", "goods 99999999999\nbids 0", "line 1: the number of goods"),
        ("f.hgr", "2 3\n1 2\n", "line 1: 2 edges are announced, but 1 follow"),
        ("f.hgr", "1 3\n1 0\n", "line 2: a vertex is '0'"),
        ("f.hgr", "1 3\n1 2\n3\n", "line 3: this line is past"),
        ("f.hgr", "1 3 7\n1 2\n", "line 1: fmt is 7"),
        ("f.json", '{"vertices": {},\n"edges": {]}', "line 2: not JSON"),
        ("f.json", '{"vertices": {"a": 1,\n"a": 2}}', "line 2: the key 'a' is repeated"),
        ("f.json", '{"vertices": {"a": 1,\n"b": NaN}, "edges": {}}', "line 2: vertex 'b'"),
        ("f.json", '{"vertices": {}, "edges": {"e": {\n"cost": 1}}}', "line 2: edge 'e' has the"),
        ("f.json", JSON.replace('"a": "1', '\n\n"b": "1'), "line 3: edge 'e' names the unknown"),
        ("f.json", "[" * 1_000_000, "nested too deeply"),
    ],
    ids=lambda value: value[:30],
)
def test_errors_name_the_line_and_cause(tmp_path, name, text, message):
    (tmp_path / name).write_text(text)
    with pytest.raises(InputError) as caught:
        read_instance(tmp_path / name)
    assert message in str(caught.value)
