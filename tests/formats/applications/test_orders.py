"""PrefLib's ranked orders as applications."""

import pytest

from certify import read_instance
from tests.formats.applications.conftest import asked

HEAD = """# DATA TYPE: toi
# NUMBER ALTERNATIVES: 4
# NUMBER VOTERS: 3
# ALTERNATIVE NAME 1: Chess
# ALTERNATIVE NAME 2: Clay
# ALTERNATIVE NAME 3: Clay
# ALTERNATIVE NAME 4: Yoga
"""
ORDERS = HEAD + "2: 1\n1: {3, 2},1\n"


@pytest.mark.parametrize("name", ["f.toi", "f"])
def test_counts_and_ties(saved, name):
    instance = read_instance(saved(ORDERS, name))
    assert asked(instance) == {
        "1 #1": {"Chess": 1},
        "2 #1": {"Chess": 1},
        "3 #1.1": {"Clay (2)": 1},
        "3 #1.2": {"Clay (3)": 1},
        "3 #2": {"Chess": 1},
    }
    assert list(instance.people) == ["1", "2", "3"]
    assert instance.vertices["Yoga"] == 1


def test_no_break_spaces(saved):
    assert read_instance(saved(ORDERS.replace(" ", "\xa0"), "f.toi")) == read_instance(
        saved(ORDERS)
    )


def test_quotas(saved, refusal):
    listed = saved("project,capacity\nCHESS,2\n", "q.csv")
    vertices = read_instance(saved(ORDERS), capacities=listed, capacity=5).vertices
    assert (vertices["CHESS"], vertices["Yoga"]) == (2, 5)
    message = refusal(ORDERS, capacities=listed)
    assert "line 9: 'Clay (2)' has no quota" in message
    assert "Yoga" not in message


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + "2: 1\n", "it announces 3 voters, but has 2"),
        (HEAD + "3: 5\n", "line 8: an alternative is '5'"),
        (HEAD + "3: {1,2\n", "line 8: expected an order"),
        (HEAD + "3: 1 2\n", "line 8: expected an order"),
        ("# NUMBER ALTERNATIVES: 4\n", "no order below it"),
        ("# NUMBER ALTERNATIVES: 4\n999999999: 1", "more than the limit of 300,020 choices"),
        ("2\n1,a\n2,b\n1,1,1\n1,1,2\n", "older layout"),
    ],
    ids=lambda value: value[-12:],
)
def test_refusals(refusal, text, message):
    assert message in refusal(text, "f.toi")
