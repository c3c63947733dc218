"""Spreadsheets of edges, capacities and points, however they were saved."""

import gzip
import re
import unicodedata
from fractions import Fraction

import pytest

from certify import Edge, Instance, read_instance, read_point
from certify.formats.text.numbers import MAX_EXPONENT_SUM

PLAIN = "name,weight,demand,vertices,copies\nZoë,2.5,2,dock café,\nBo,-1.125,,dock=0.5 crane,3\n"
CONTINENTAL = PLAIN.replace(",", ";").replace(".", ",")
INSTANCE = Instance(
    dict.fromkeys(["dock", "café", "crane"], 4),
    {
        "Zoë": Edge({"dock": 2, "café": 2}, weight="2.5"),
        "Bo": Edge({"dock": "0.5", "crane": 1}, weight="-1.125", copies=3),
    },
)
HEADER, BODY = PLAIN.split("\n", 1)
SAVED = {
    "plain": PLAIN,
    "bom": PLAIN.encode("utf-8-sig"),
    "utf-16": PLAIN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": PLAIN.encode("utf-16-be"),
    "utf-32": PLAIN.encode("utf-32"),
    "code page": CONTINENTAL.replace("\n", "\r\n").encode("cp1252"),
    "gzip": gzip.compress(PLAIN.encode()),
    "old mac": PLAIN.replace("\n", "\r"),
    "dos": PLAIN + "\x1a",
    "decomposed": unicodedata.normalize("NFD", PLAIN),
    "headings": " Name ,WEIGHT (€),Demands,Vertices:, copies\n" + BODY,
    "title": '"Bids" for May; by name, with vertices\n,,,,\nsep=,\n' + PLAIN,
    "empty rows": PLAIN.replace("\n", ",,\n\n,,,,\n"),
    "margin": "".join(f",{line}\n" for line in PLAIN.splitlines()),
    "joined twice": PLAIN.replace("Bo", f"{HEADER}\nBo"),
    "quoted": PLAIN.replace("2.5", '"2,5" ').replace("-1.125", ' "−1,125"').replace("0.5", "1/2"),
    "lists": PLAIN.replace("dock café", "dock; café").replace("=0.5 crane", " : 0.5|crane"),
    "comma lists": re.sub(r"(dock\S*) (\w+)", r'"\1, \2"', PLAIN),
}


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("name", ["f.csv", "f"])
def test_the_same_data_gives_the_same_instance(saved, way, name):
    assert read_instance(saved(SAVED[way], name), capacity=4) == INSTANCE


def test_a_code_page_is_never_guessed_silently(saved, refusal, caplog):
    content = "name,vertices\nŁódź,a\n".encode("cp1250")
    read_instance(saved(content))
    assert "line 2: the text is not UTF-8 and was read as Windows-1252" in caplog.text
    assert list(read_instance(saved(content), encoding="cp1250").edges) == ["Łódź"]
    assert "line 4: the text is not valid in utf-8" in refusal(PLAIN.encode() + b"\xe9,1,1,a")
    assert "unknown encoding 'hex'" in refusal(PLAIN, encoding="hex")


@pytest.mark.parametrize(
    ("separator", "cell", "other", "decimal", "value"),
    [
        (",", "1.250", "7", None, 1.25),
        ("\t", "1.250", "7", None, 1.25),
        (";", "1.250", "2.5", None, 1.25),
        (";", "1,250", "2,5", None, 1.25),
        (";", "0,250", "7", None, 0.25),
        (";", "1.250,5", "7", None, 1250.5),
        (",", "1,250,000", "7", None, 1250000),
        (";", "1\u202f250", "7", None, 1250),
        (";", "1,250%", "2,5 %", None, 0.0125),
        (";", "1,25E+3", "7", None, 1250),
        (";", "1,250", "7", "point", 1250),
        (";", "1,250", "7", "comma", 1.25),
        (",", "1.250", "7", "comma", 1250),
        (",", "1,250", "7", None, "ambiguous"),
        (";", "1,250", "7", None, "ambiguous"),
        (";", "1.250", "7", None, "ambiguous"),
        (",", "1,250", "2.5", None, "ambiguous"),
        ("\t", "1.250", "2,5", None, "ambiguous"),
        (";", "2,5", "7", "point", "not a number with a decimal point"),
        (";", "1,25,0", "7", None, "not a number"),
        (";", "1 2", "7", None, "not a number"),
        (";", "-", "7", None, "not a number"),
    ],
)
def test_decimal_marks(saved, refusal, separator, cell, other, decimal, value):
    text = f'name|weight|vertices\ne|"{cell}"|a\nf|"{other}"|a\n'.replace("|", separator)
    if isinstance(value, str):
        assert f"line 2: the weight: {cell!r} is {value}" in refusal(text, decimal=decimal)
    else:
        assert read_instance(saved(text), decimal=decimal).edges["e"].weight == Fraction(str(value))


def test_capacities_from_a_file(saved, refusal, caplog):
    listed = saved("Capacity;Vertex\n2,5;Room A\n3;Mon 9:30\n1;spare\n", "c.csv")
    edges = "name,vertices\ne,Room A\nf,Mon 9:30=2\n"
    expected = {"e": Edge(["Room A"]), "f": Edge({"Mon 9:30": 2})}
    capacities = {"Room A": 2.5, "Mon 9:30": 3, "spare": 1}
    assert read_instance(saved(edges), capacities=listed) == Instance(capacities, expected)
    assert "no edge uses some vertices" in caplog.text
    assert "line 4: the vertex 'new' is not in" in refusal(edges + "g,new", capacities=listed)
    assert read_instance(saved(edges + "g,new"), capacities=listed, capacity=9).vertices["new"] == 9


def test_an_empty_demand_is_noted_only_where_it_is_used(saved, caplog):
    read_instance(saved("name,demand,vertices\na,,x=2\nb,,x y=2\nc,3,y\n", "f.csv"), capacity=4)
    [note] = caplog.messages
    assert note.endswith("line 3: an empty demand counts as 1 (1 in all)")


def test_an_edge_with_very_many_vertices(saved):
    cell = " ".join(f"vertex{i}" for i in range(15_000))
    assert len(read_instance(saved(f"name,vertices\ne,{cell}")).vertices) == 15_000


def test_capacities_for_another_format(saved, refusal):
    graph = "p edge 2 1\ne 1 2\n"
    listed = saved("2,7\n", "c.csv")
    assert read_instance(saved(graph), capacities=listed).vertices == {"1": 1, "2": 7}
    for rows, message in [
        ("3,7", "line 2: the instance has no vertex '3'"),
        ("1,7\n1,8", "line 3: the vertex '1' is repeated from line 2"),
        ("1,-7", "line 2: the capacity of '1' is negative"),
    ]:
        assert message in refusal(graph, capacities=saved(f"vertex,capacity\n{rows}", "c.csv"))


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("name,vertices\ne,a", "every capacity is 1"),
        ("name,price,vertices\ne,5,a", "line 1: other columns are ignored: 'price'"),
        ("name,weight,vertices\ne,,a", "line 2: an empty weight counts as 1"),
        ("name,vertices\ne,dock\nf,Dock", "line 3: 'Dock' and 'dock' are different vertices"),
        ("name,vertices\ne,7\nf,07", "line 3: '07' and '7' are different vertices"),
        ("name,vertices\ne,Room 1\nf,Room 2", "spaces separate vertices here"),
    ],
)
def test_choices_come_with_a_note(saved, caplog, text, note):
    read_instance(saved(text))
    assert note in caplog.text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,weight\ne,1", "expected a header with the columns name and vertices"),
        ("name,wieght,vertices", "line 1: the heading 'wieght' is nearly 'weight'"),
        ("name,demand,vertices\n", "there is a header, but no row below it"),
        ("name,vertices,Name", "line 1: the column 'name' is repeated"),
        (PLAIN + "Bo,1,1,a", "line 4: the name 'Bo' is repeated from line 3"),
        (PLAIN + ",1,1,a", "line 4: the edge has no name"),
        (PLAIN + "Total,1.375", "line 4: 'Total' has no vertices"),
        (PLAIN + "e,1,5,1,a,1", "line 4: '1' is under no heading"),
        (PLAIN + 'e,1,1,"a\nf,1,1,b', "line 4: a quote is out of place"),
        (PLAIN + '"e\nf",1,1,a\ng,?,1,a', "line 6: the weight: '?' is not a number"),
        (PLAIN + "e,1,1,a a", "line 4: the vertex 'a' is repeated"),
        (PLAIN + "e,1,0,a", "line 4: the demand at 'a' is 0"),
        (PLAIN + "e,1,1,a,1.5", "line 4: copies is 3/2"),
        (PLAIN + "e,1,1,a=", "line 4: expected one 'vertex=demand'"),
        (PLAIN + "e,1,1,9:30", "line 4: '9:30' is ambiguous"),
        ("name,vertices\ne,a;b\nf,a b", "line 3: 'a b' is ambiguous"),
        ("name,vertices\ne,a;b\nf,a=1 b=2", "line 3: expected one 'vertex=demand'"),
        ("name;vertices\ne;1,2\nf;1=2,3", "line 3: a comma in '1=2,3' is ambiguous"),
        (gzip.compress(b"a\n" * 5_000_000, mtime=0), "it unpacks to over 200 times its size"),
        (b"PK\x03\x04", "the workbook is damaged or cut short"),
    ],
    ids=lambda value: str(value[-30:]),
)
def test_errors_name_the_line_and_cause(refusal, text, message):
    assert message in refusal(text, "f.csv")


@pytest.mark.parametrize(
    "text",
    [
        '{"Zoë": 0.1, "Bo": "-1e-9"}',
        "Zoë,0.1\nBo,-1e-9",
        "Zoë;0,1\n\nBo;-1E-09;",
        "My point\nvariable\tlevel\nZoë\t1/10\nBo\t-0.000000001",
        "Zoë;10 %\nBo;-0,0000001%",
        "Value,Name\n0.1,Zoë\n-1e-9,Bo",
    ],
)
def test_points(saved, text):
    assert read_point(saved(text), INSTANCE) == {"Zoë": Fraction(1, 10), "Bo": Fraction(-1, 10**9)}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"Bo": 1,\n"Al": 1}', "line 2: the instance has no edge 'Al'"),
        ('{"Bo": 1,\n"Bo": 1}', "line 2: the key 'Bo' is repeated"),
        ('{"Bo": true}', "line 1: edge 'Bo': True is not a number"),
        ("name,value\n", "there is a header, but no row below it"),
        ("Bo,%\nZoë,1", "line 1: the value: '%' is not a number"),
        ("Al,1\nBo,1", "line 1: the instance has no edge 'Al'"),
        ("Bo,1\nBo,1", "line 2: the edge 'Bo' is repeated from line 1"),
        ("Bo,half\nZoë,1", "line 1: the value: 'half' is not a number"),
        ("Zoë,1\nBo,0,5", "line 2: expected two cells"),
    ],
)
def test_bad_points(refusal, text, message):
    assert message in refusal(text, reader=read_point, instance=INSTANCE)


def test_the_decimal_mark_may_be_meant_for_the_point_alone(cli, saved):
    graph, point = saved("p edge 2 1\ne 1 2\n"), saved("1-2;1,000\n", "point.csv")
    run = cli("pack", graph, "--point", point, "--decimal", "comma", "--json")
    assert run.json["point_value"] == "1"
    assert "--decimal does not apply" in cli("pack", graph, "--decimal", "comma").err


def test_long_exponents_are_limited_in_any_file(refusal):
    rows = "".join(f"v{i},{i}e9999\n" for i in range(1, MAX_EXPONENT_SUM // 9999 + 2))
    assert "add up to over the limit" in refusal(rows, reader=read_point, instance=INSTANCE)
