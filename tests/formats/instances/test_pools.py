"""Kidney pools: who the patients are, and lists of arcs."""

import pytest

from certify import Edge, Instance, read_instance

ARCS = "1,2,1\n2,1,1\n3,1,1\n1,3,0\n2,3,0\n"
HEADER = "# NUMBER ALTERNATIVES: 4\n# NUMBER EDGES: 5\n"
NAMES = ["Pair 1", "Pair 2", "Alturist 3", "Pair 4"]
CURRENT = HEADER + "".join(f"# ALTERNATIVE NAME {i}: {n}\n" for i, n in enumerate(NAMES, 1)) + ARCS
OLDER = "4,5\n" + "".join(f"{i},{n} \n" for i, n in enumerate(NAMES, 1))
OLDER += "0,1,1\n1,0,1\n2,0,1\n0,2,0\n1,2,0\n"
PATIENTS = {"1": {"1-2": 1, "1-2-3": 1, "1-3": 1}, "2": {"1-2": 1, "1-2-3": 1}, "4": {}}

PAIRS = "3\t3\n0\t1\t1\n1\t0\t2.5\n1\t2\t1\n-1\t-1\t-1\n"
DONORS = "2 1\n1 1 4\n-1 -1 -1\n"


@pytest.mark.parametrize("text", [CURRENT, OLDER], ids=["current", "older"])
@pytest.mark.parametrize("options", [{}, {"capacity": 2}])
def test_the_people_are_the_patients(saved, caplog, text, options):
    assert read_instance(saved(text), **options).people == PATIENTS
    assert not caplog.text


def test_an_altruist_without_a_name_is_a_guess(saved, caplog):
    assert read_instance(saved(HEADER + ARCS)).people == PATIENTS
    assert "taken for altruists, not patients: '3'" in caplog.text


def test_where_every_arc_weighs_0_nobody_is_an_altruist(saved):
    assert len(read_instance(saved(HEADER + ARCS.replace(",1\n", ",0\n"))).people) == 4


def test_an_altruist_who_can_start_no_chain_is_named(saved, caplog):
    assert list(read_instance(saved(CURRENT.replace("Pair 4", "NDD 4"))).people) == ["1", "2"]
    assert "start no chain, for a chain is read as a cycle: '4'" in caplog.text


def test_the_altruists_are_those_of_the_companion_tables(data):
    for path in (data / "kidney").glob("*.wmd"):
        rows = [row.split(",") for row in path.with_suffix(".dat").read_text().split()[1:]]
        patients = [row[0] for row in rows if row[-1] == "0"]
        assert list(read_instance(path, cycle_length=2).people) == patients


def test_a_list_of_arcs(saved):
    pool = read_instance(saved(PAIRS))
    assert pool == Instance(dict.fromkeys("012", 1), {"0-1": Edge(["0", "1"], weight=3.5)})
    assert pool.people == {"0": {"0-1": 1}, "1": {"0-1": 1}, "2": {}}


def test_a_second_list_holds_the_altruists(saved):
    pool = read_instance(saved(PAIRS + DONORS))
    weights = {name: edge.weight for name, edge in pool.edges.items()}
    assert weights == {"0-1": 3.5, "a1-1": 4, "a1-1-0": 6.5, "a1-1-2": 5}
    assert list(pool.people) == ["0", "1", "2"]
    assert pool.people["2"] == {"a1-1-2": 1}


def test_altruists_in_a_file_of_their_own(saved, refusal, caplog):
    assert "append it to the pairs' list" in refusal(DONORS, "pool.ndds")
    read_instance(saved(PAIRS, "pool.input"))
    assert "pool.ndds are not read" in caplog.text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PAIRS.replace("3\t3", "3\t4"), "line 1: 4 arcs are announced, but 3 follow"),
        (PAIRS.replace("1\t2\t1", "1\t3\t1"), "line 4: a vertex is '3'"),
        (PAIRS.replace("1\t2\t1", "0\t1\t1"), "line 4: the arc 0,1 is repeated"),
        (PAIRS + DONORS.replace("1 1 4", "2 1 4"), "line 7: a vertex is '2'"),
        (PAIRS + DONORS + DONORS, "line 9: this line is past"),
    ],
)
def test_errors(refusal, text, message):
    assert message in refusal(text, "pool.input")
