"""What `pack` and `generate` say, and what they refuse."""

from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import certify
from certify import Edge, InputError, Instance, write_instance
from certify.families import odd_cycle

SEAT = Instance({"seat": 1}, {name: Edge(["seat"]) for name in "abc"})


def no_chance(run):
    return [line for line in run.out.splitlines() if "certify fair" in line]


def test_an_edge_without_a_chance_points_to_fair(cli):
    write_instance(SEAT, "i.json")
    (line,) = no_chance(cli("pack", "i.json"))
    assert "2 edges that could fit: pack maximises weight" in line
    Path("p.json").write_text('{"a": 0.5, "b": 0.5}')
    (line,) = no_chance(cli("pack", "i.json", "--point", "p.json"))
    assert "1 edge that could fit: at 0 in your point" in line
    assert cli("pack", "i.json", "--json").json["no_chance"] == 2


def test_an_edge_that_no_lottery_can_hold_does_not(cli):
    edges = {"a": Edge(["v"]), "clipped": Edge({"v": 2}), "none": Edge(["v"], copies=0)}
    for instance in Instance({"v": 1}, edges), Instance({}, {}), odd_cycle(3):
        write_instance(instance, "i.json")
        run = cli("pack", "i.json")
        assert (run.status, no_chance(run)) == (0, [])


def test_repair_gives_its_factor(cli):
    write_instance(SEAT, "i.json")
    Path("p.json").write_text('{"a": 1, "b": 1, "c": 1}')
    assert "multiplied by 1/3" in cli("pack", "i.json", "--point", "p.json", "--repair").err


@pytest.mark.parametrize(
    "arguments",
    [
        "pack i.json --time-limit 5",
        "pack i.json --alpha 1/2 --time-limit 5",
        "pack i.json --repair",
        "pack i.json --lp rounded --side v0",
        "generate random --kind unit --max-demand 5",
    ],
)
def test_a_flag_without_an_effect_is_an_error(cli, arguments):
    write_instance(odd_cycle(3), "i.json")
    assert cli(*arguments.split()).status == 2


@pytest.mark.parametrize(("option", "text"), [("point", '{"a": 1}'), ("order", "a\nb\nc\n")])
def test_no_input_is_overwritten(cli, option, text):
    write_instance(SEAT, "i.json")
    Path("given").write_text(text)
    Path("link").symlink_to("given")
    for target in "given", "./given", "link":
        assert (
            f"overwrite the {option}"
            in cli("pack", "i.json", f"--{option}=given", "-o", target).err
        )
    assert Path("given").read_text() == text


def test_a_workbook_is_not_overwritten_when_a_sheet_of_it_is_named(cli):
    Path("book.xlsx").write_text("cells")
    assert "overwrite the instance" in cli("pack", "book.xlsx#Bids", "-o", "book.xlsx").err


class Frame:
    columns, shape = ["a"], (1, 1)


@pytest.mark.parametrize(
    ("value", "advice"),
    [
        ("file.csv", r"certify.pack\(certify.read_instance\('file.csv'\)\)"),
        (Path("file.csv"), r"read_instance\('file.csv'\)"),
        (Frame(), "from_matrix.*read_instance"),
        (np.eye(2), "from_matrix"),
        (nx.path_graph(2), "from_networkx"),
        ({"edges": {}}, "from_dict"),
        (None, "make one with"),
    ],
)
def test_what_is_no_instance_gets_advice(value, advice):
    with pytest.raises(InputError, match=advice):
        certify.pack(value)
