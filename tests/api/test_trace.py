"""`pack --trace` and `pack --order`, against the definitions of their figures."""

import json
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest

from certify import AlphaNotReached, Certificate, Edge, InputError, Instance, pack, write_instance
from certify.api.trace import trace
from certify.core import grid
from certify.families import odd_cycle, projective_plane, random_instance
from certify.methods import METHODS
from tests.methods.lemmas.definitions import load
from tests.methods.steps import slow
from tests.support import HARBOUR, is_solution, random_point, untidy_instance

F = Fraction


def with_step(lottery, step):
    for start, end in step.ranges:
        parts = [(start, 0, start), (end - start, start, end), (1 - end, end, 1)]
        left, middle, right = (
            [(share * w, held) for w, held in slow.window(lottery, a, b)] if share else []
            for share, a, b in parts
        )
        more = [
            (w, {**held, step.edge: held.get(step.edge, 0) + step.copies}) for w, held in middle
        ]
        lottery = slow.merged(left + more + right)
    return lottery


def confirm(instance, steps):
    """Measure each step on the lottery so far, and return the last lottery."""
    lottery = slow.EMPTY
    for step in steps:
        demands = instance.edges[step.edge].demands

        def blocks(held, vertex, step=step, demands=demands):
            asked = step.copies * demands[vertex]
            return load(instance, held, vertex) + asked > instance.vertices[vertex]

        assert step.betas == {v: sum(w for w, s in lottery if blocks(s, v)) for v in demands}
        assert step.room == sum(w for w, s in lottery if not any(blocks(s, v) for v in demands))
        assert step.slack == 1 - sum(step.betas.values()) - step.mass <= step.room - step.mass
        assert all(step.betas[v] <= step.bounds[v] for v in demands)
        lottery = with_step(lottery, step)
        assert all(is_solution(instance, held) for _, held in lottery)
    return lottery


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize(
    ("options", "replayed"),
    [
        ({"method": "general"}, False),
        ({"method": "general", "lp": "rounded"}, False),
        ({"method": "forest"}, True),
        ({"method": "oracle"}, True),
        ({"method": "recursive"}, True),
        ({"alpha": "best"}, None),
        ({"sparse": True}, None),
    ],
    ids=str,
)
def test_the_steps_add_up_and_have_true_figures(options, replayed, seed):
    instance = untidy_instance(seed, k=2)
    certificate = pack(instance, trace=True, **options)
    found = trace(certificate)
    assert confirm(instance, found.steps) == list(certificate.lottery)
    assert replayed in (None, found.replayed)
    if not found.replayed:
        steps = [(step.edge, step.mass, step.copies) for step in found.steps]
        assert slow.first_fit(instance, steps) == list(certificate.lottery)
        assert all(step.slack >= 0 for step in found.steps)
    notes = {key: text for key, text in certificate.notes.items() if key != "trace"}
    assert replace(certificate, notes=notes) == pack(instance, **options)


@pytest.mark.parametrize("method", METHODS)
def test_a_point_that_was_split_is_called_replayed(method):
    square = Instance(
        dict.fromkeys("abcd", 1), {e: Edge(list(e)) for e in ("ab", "bc", "cd", "da")}
    )
    certificate = pack(square, method=method, point=dict.fromkeys(square.edges, "1/3"), trace=True)
    assert trace(certificate).replayed == (method not in ("unit", "monotone", "general"))
    assert confirm(square, trace(certificate).steps) == list(certificate.lottery)


def test_an_extreme_point_of_ones_own_is_not_replayed():
    half = dict.fromkeys(odd_cycle(3).edges, "1/2")
    assert not trace(pack(odd_cycle(3), point=half, trace=True)).replayed


def test_the_bound_takes_the_larger_of_its_two_divisors():
    edges = {"big": Edge({"v": 8}), "mid": Edge({"v": 7}), "small": Edge({"v": 1})}
    point = {"big": F(1, 2), "mid": F(1, 2), "small": F(1, 2)}
    steps = trace(pack(Instance({"v": 10}, edges), point=point, trace=True)).steps
    assert [(step.edge, step.mass) for step in steps] == [(name, F(1, 4)) for name in edges]
    assert [step.bounds["v"] for step in steps] == [0, (10 - F(7, 2)) / 16, (10 - F(1, 2)) / 20]
    assert [step.betas["v"] for step in steps] == [0, F(1, 4), 0]


@pytest.mark.parametrize("method", ["general", "balanced"])
def test_the_grid_keeps_the_order_of_its_insertions(monkeypatch, method):
    plain = random_instance("unit", edges=20, k=3, seed=0)
    edges = {name: Edge(e.demands, copies=3) for name, e in plain.edges.items()}
    instance = Instance({v: 9 * b for v, b in plain.vertices.items()}, edges)
    monkeypatch.setattr(grid, "_FEW_EDGES", 0)
    certificate = pack(
        instance, method=method, point=random_point(instance, 0), alpha="1/7", trace=True
    )
    steps = trace(certificate).steps
    assert confirm(instance, steps) == list(certificate.lottery)
    fractions = [step.mass < F(1, 7) for step in steps]
    assert fractions == sorted(fractions, reverse=True) and len(set(fractions)) == 2


def test_a_trace_survives_its_file(tmp_path):
    certificate = pack(untidy_instance(3), trace=True)
    certificate.save(tmp_path / "c.json")
    assert trace(Certificate.load(tmp_path / "c.json")) == trace(certificate)


@pytest.mark.parametrize(
    "steps",
    [
        ["e0", "e1"],
        ["e0", "e1", "e2", "e2"],
        ["e0", "e1", "e2", "e3"],
        ["e0", "e1", ["e2", "2", [["2/3", "1"]]]],
        ["e0", "e1", ["e2", "1", [["1/2", "1"]]]],
        ["e0", "e1", "e2", ["e2", "0", [["0", "1"]]]],
        ["e0", "e1", "e2", ["e2", "1", []]],
        ["e0", "e1", ["e2", "1", [["1", "2/3"]]]],
        ["e0", "e1", ["e2", "1", [["5/6", "1"], ["2/3", "5/6"]]]],
        ["e0", "e1", ["e2", "1", [["2/3", "1/0"]]]],
        ["e0", "e1", ["e2", "1", [["2/3", "1e0"]]]],
        [None],
        {},
    ],
    ids=json.dumps,
)
def test_a_false_note_makes_no_figure(steps):
    certificate = pack(odd_cycle(3))

    def noted(steps):
        return replace(
            certificate, notes={"trace": json.dumps({"replayed": False, "steps": steps})}
        )

    assert len(trace(noted(["e0", "e1", ["e2", "1", [["2/3", "1"]]]])).steps) == 3
    with pytest.raises(InputError, match="is no trace of this lottery"):
        trace(noted(steps))


def test_trace_says_what_to_call():
    for value, advice in (pack(odd_cycle(3)), "has no trace"), ("c.json", "Certificate.load"):
        with pytest.raises(InputError, match=advice):
            trace(value)


@pytest.mark.parametrize("seed", range(20))
def test_an_order_is_followed_by_fractions_and_whole_copies_alike(seed):
    instance = untidy_instance(seed)
    order = list(slow.shuffled(instance, Random(seed)).edges)
    point = random_point(instance, seed) if seed % 2 else pack(instance).point
    certificate = pack(instance, point=point, order=order, alpha="1/9", trace=True)
    steps = [
        step
        for own in ({name: point[name]} for name in order if name in point)
        for step in slow.fractions(own, F(1, 9), own) + slow.bundles(own, F(1, 9))
    ]
    assert list(certificate.lottery) == slow.first_fit(instance, steps)
    assert [(step.edge, step.mass, step.copies) for step in trace(certificate).steps] == steps


@pytest.mark.parametrize(
    ("instance", "options", "alpha"),
    [
        (odd_cycle(5), {}, F(2, 3)),
        (odd_cycle(5), {"point": {"e0": "1/3"}}, F(1, 2)),
        (odd_cycle(5), {"method": "general"}, F(1, 5)),
        (projective_plane(2), {}, F(1, 4)),
        (projective_plane(1, demand=5), {}, F(1, 4)),
    ],
)
def test_the_alpha_of_an_order_is_one_that_some_order_reaches(instance, options, alpha):
    assert pack(instance, order=instance.edges, **options).alpha == alpha


def test_a_bad_order_shows_the_blocked_edge():
    tree, point = slow.binomial_tree(4)
    assert pack(tree, point=point, order=reversed(tree.edges)).alpha == F(1, 4)
    with pytest.raises(AlphaNotReached) as caught:
        pack(tree, point=point, order=tree.edges)
    *done, last = caught.value.trace.steps
    assert [step.edge for step in done] == list(tree.edges)[:-1]
    assert (last.edge, last.ranges, last.betas) == ("er", (), {"vr": F(9, 10), "v": 0})
    assert (last.room, last.slack) == (F(1, 10), F(1, 10) - F(9, 40))
    confirm(tree, caught.value.trace.steps)


@pytest.mark.parametrize("method", [None, *(name for name in METHODS if name != "bipartite")])
def test_a_method_that_fails_shows_its_steps(method):
    with pytest.raises(AlphaNotReached) as caught:
        pack(odd_cycle(3), method=method, alpha="3/4", trace=True)
    steps = caught.value.trace.steps
    assert (steps[-1].edge, steps[-1].mass) == (caught.value.edge, caught.value.needed)
    confirm(odd_cycle(3), steps)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"order": "order.txt"}, "not a list"),
        ({"order": {"e0", "e1", "e2"}}, "not a list"),
        ({"order": ["e0"]}, "leaves out edge 'e1' and 1 more"),
        ({"order": ["e0", "e0"]}, "twice"),
        ({"order": [0]}, "unknown edge 0"),
        ({"order": [], "method": "forest"}, "takes no order"),
        ({"order": [], "side": []}, "takes no order"),
        ({"order": [], "alpha": "best"}, "keeps no order"),
    ],
)
def test_a_bad_order(options, message):
    with pytest.raises(InputError, match=message):
        pack(odd_cycle(3), **options)


@pytest.mark.parametrize(
    "text",
    [
        '["e2", "e0", "e1"]',
        "e2\ne0\ne1",
        '\ufeffEdge\r\n"e2"\r\n\r\n e0 \r\ne1,\r\n',
        "e2, e0, e1\n",
        "sep=;\nedge\ne2\ne0\ne1\n",
        "edge;\ne2;\ne0;\ne1;\n",
    ],
)
def test_the_command_reads_an_order(cli, text):
    write_instance(odd_cycle(3), "i.json")
    Path("order").write_bytes(text.encode())
    run = cli("pack", "i.json", "--order", "order", "--trace", "--json")
    assert [step["edge"] for step in run.json["trace"]] == ["e2", "e0", "e1"]
    assert run.json["trace"][-1]["betas"] == {"v1": "1/3", "v2": "1/3"}
    assert (run.json["trace"][-1]["slack"], run.json["replayed"]) == ("0", False)
    assert "guaranteed" not in cli("pack", "i.json", "--order", "order").out


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("e0\n\ne7\n", "order, line 3: the instance has no edge 'e7'"),
        ("e0\ne0\n", "order, line 2: the edge 'e0' is repeated"),
        ('["e0",\n1]', "order, line 2:"),
        ("edge,rank\ne0,2\ne1,1\n", "line 1: an order has one column"),
        ('{"e0": 1}', "must be a list"),
    ],
)
def test_the_command_refuses_a_bad_order(cli, text, message):
    write_instance(odd_cycle(3), "i.json")
    Path("order").write_text(text)
    run = cli("pack", "i.json", "--order", "order")
    assert run.status == 2
    assert message in run.err


def test_the_command_shows_the_blocked_edge_and_writes_nothing(cli):
    write_instance(odd_cycle(3), "i.json")
    Path("order").write_text("e0\ne1\ne2\n")
    run = cli("pack", "i.json", "--order", "order", "--alpha", "3/4")
    assert (run.status, Path("i.cert.json").exists()) == (1, False)
    assert run.out.splitlines()[1].split() == ["3", "e2", "3/8", "1/4", "-1/8", "v2", "3/8", "3/8"]
    assert "edge 'e2' did not fit" in run.err
    shown = cli("pack", "i.json", "--order", "order", "--alpha", "3/4", "--json").json
    assert (shown["edge"], shown["blockers"]) == ("e2", {"v2": "3/8", "v0": "3/8"})


def test_the_command_says_when_steps_are_replayed(cli):
    write_instance(random_instance("general", edges=9, k=2, seed=0), "i.json")
    assert "not one run of insertions" in cli("pack", "i.json", "--trace").out
    assert "not one run of insertions" not in cli("pack", HARBOUR, "--trace").out
