"""Which methods take an instance, with what guarantee, and how one runs at a user's point."""

from fractions import Fraction

import pytest

from certify import AlphaNotReached, Edge, InputError, Instance, pack, trace
from certify.core.model import Model
from certify.families import odd_cycle, projective_plane, ring
from certify.methods import METHODS, Choice, bipartite
from certify.methods import method as limits
from tests.methods.lemmas.definitions import is_lottery

F = Fraction


def hypergraph(*names, capacity=1, demand=1):
    vertices = {vertex: capacity for name in names for vertex in name}
    return Instance(vertices, {name: Edge(dict.fromkeys(name, demand)) for name in names})


GRAPHS = {"forest": "1/3 0", "oracle": "1/3 0", "recursive": "1/3 1/3"}
SINGLE = {
    **GRAPHS,
    "matching": "2/3 1/2",
    "unit": "1/2 1/2",
    "balanced": "1 1",
    "bipartite": "1 1",
    "monotone": "1/2 1/2",
    "general": "1/3 1/3",
}
DEMANDS = {**GRAPHS, "monotone": "1/4 1/4", "general": "1/5 1/5"}
UNIT = {**DEMANDS, "unit": "1/3 1/3", "balanced": "2/3 1/2"}
TRIPLES = {"unit": "1/4 1/4", "balanced": "3/7 1/3", "monotone": "1/6 1/6", "general": "1/7 1/7"}
SPARE = Instance({"spare": 5, **odd_cycle(3).vertices}, odd_cycle(3).edges)

# Each method's α at an extreme point and at any; the default, that at any point, that of an order.
CASES = {
    "empty": (Instance({}, {}), SINGLE, "graph matching", "balanced balanced matching"),
    "one vertex": (hypergraph("a"), SINGLE, "graph matching", "balanced balanced matching"),
    "path": (
        hypergraph("ab", "bc", "c"),
        {**UNIT, "matching": "2/3 1/2", "bipartite": "1 1/2"},
        "graph matching",
        "bipartite balanced matching",
    ),
    "triangle": (
        SPARE,
        {**UNIT, "matching": "2/3 1/2"},
        "graph matching",
        "matching balanced matching",
    ),
    "wide triangle": (
        Instance({"v0": 1, "v1": 1, "v2": 2}, odd_cycle(3).edges),
        UNIT,
        "graph b-matching",
        "balanced balanced unit",
    ),
    "demands": (
        projective_plane(1, demand=2),
        DEMANDS,
        "graph with monotone demands",
        "forest monotone monotone",
    ),
    "ring": (
        ring(2, 5),
        {**GRAPHS, "general": "1/5 1/5"},
        "graph with general demands",
        "forest general general",
    ),
    "plane": (projective_plane(2), TRIPLES, "hypergraph matching", "balanced balanced unit"),
    "sided": (
        hypergraph("sac", "sbd", "tad", "tbc", "ab", "cd", "st", capacity=2),
        {**TRIPLES, "bipartite": "1/2 1/3"},
        "hypergraph b-matching",
        "balanced balanced unit",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_the_guarantees_and_the_defaults(case):
    instance, guarantees, words, defaults = CASES[case]
    choice = Choice(Model(instance), None)
    assert len(METHODS) == 9
    for name in METHODS:
        if name in guarantees:
            method = choice.named(name)
            assert f"{method.alpha} {method.alpha_anywhere}" == guarantees[name]
            assert choice.named(name) is method
        else:
            with pytest.raises(InputError, match=f"{name!r} does not apply"):
                choice.named(name)
    assert choice.instance_class() == words
    chosen = choice.best(), choice.best_anywhere(), choice.first_fit(None)
    assert " ".join(method.name for method in chosen) == defaults


def test_a_name_that_cannot_be_used():
    choice = Choice(Model(odd_cycle(3)), None)
    assert choice.first_fit("general").name == "general"
    for call, name, message in [
        (choice.named, "magic", "unknown method"),
        (choice.first_fit, "magic", "unknown method"),
        (choice.first_fit, "balanced", "takes no order"),
    ]:
        with pytest.raises(InputError, match=message):
            call(name)


@pytest.mark.parametrize(
    ("method", "message"),
    [("unit", "'last' has no unit demand at 'c'"), ("forest", "'last' has 3")],
)
@pytest.mark.parametrize("demands", [{"c": 2, "a": 1, "b": 1}, {"a": 1, "b": 1, "c": 2}])
def test_the_edge_at_fault_is_named(method, message, demands):
    edges = {"loose": Edge(), "ab": Edge(["a", "b"]), "last": Edge(demands), "c": Edge(["c"])}
    with pytest.raises(InputError, match=message):
        Choice(Model(Instance(dict.fromkeys("abc", 2), edges)), None).named(method)


def test_a_side_that_is_given():
    model = Model(hypergraph("sac", "sbd", "tad", "tbc"))
    assert Choice(model, "cd").best().side == {model.vertex_names.index(v) for v in "cd"}
    for side, message in ("s", "meets the side 0"), ("stc", "meets the side 2"), ("x", "unknown"):
        with pytest.raises(InputError, match=message):
            Choice(model, side).best()


# Two paths, of 3 edges and of 2, at a point that is not extreme, and a triangle at one that is.
PARTS = hypergraph("ab", "bc", "cd", "pq", "qr", "xy", "yz", "zx")
INNER = {name: F(1, 2) if name[0] in "xyz" else F(1, 3) for name in PARTS.edges}


@pytest.mark.parametrize(("group", "total", "splits"), [(3, 5, True), (2, 5, False), (3, 4, False)])
def test_the_limits_of_a_split(monkeypatch, caplog, group, total, splits):
    monkeypatch.setattr(limits, "MAX_SPLIT_GROUP", group)
    monkeypatch.setattr(limits, "MAX_SPLIT_TOTAL", total)
    for options in {}, {"method": "balanced"}:
        caplog.clear()
        certificate = pack(PARTS, point=INNER, **options)
        assert certificate.notes["method"] == options.get("method", "matching")
        assert is_lottery(PARTS, list(certificate.lottery), INNER, F(2, 3) if splits else F(1, 2))
        assert ("2/3 of" in caplog.text and "5 edges, 3 of them" in caplog.text) != splits
    assert pack(PARTS, point=INNER, alpha="3/5").alpha == F(3, 5)
    caplog.clear()
    pack(PARTS, point=INNER, alpha="1/2")
    pack(PARTS, point=INNER, alpha="2/5")
    pack(PARTS, point=INNER, method="unit", alpha="1/2")
    assert not caplog.text


def test_a_part_is_split_though_some_of_its_values_are_those_of_a_corner(monkeypatch):
    point = {"xy": F(1, 2), "yz": F(1, 2), "zx": F(1, 2), "xa": F(1, 3), "ab": F(1, 5), "b": 1}
    instance = Instance({**dict.fromkeys("yza", 1), "x": 2, "b": 2}, hypergraph(*point).edges)
    monkeypatch.setattr(limits, "MAX_SPLIT_GROUP", 5)
    assert pack(instance, point=point, method="balanced").alpha == F(1, 2)


@pytest.mark.parametrize("method", [name for name in METHODS if name != "bipartite"])
@pytest.mark.parametrize("point", [None, {"e0": "1/2", "e1": "1/2", "e2": "1/2"}])
def test_only_the_methods_that_glue_or_mix_are_replayed(method, point):
    certificate = pack(odd_cycle(3), method=method, point=point, trace=True)
    assert trace(certificate).replayed == (method in GRAPHS)
    with pytest.raises(AlphaNotReached) as caught:
        pack(odd_cycle(3), method=method, point=point, alpha=1)
    assert caught.value.trace is None


def test_only_the_default_hands_over_to_another_method(monkeypatch, caplog):
    monkeypatch.setattr(limits, "MAX_SPLIT_GROUP", 2)
    instance = hypergraph(*PARTS.edges, capacity=3, demand=2)
    certificate = pack(instance, point=INNER)
    assert (certificate.notes["method"], certificate.alpha) == ("monotone", F(1, 4))
    assert "1/3 of 'forest' falls back to 1/4, that of 'monotone'" in caplog.text
    with pytest.raises(InputError, match="'oracle' needs an extreme point"):
        pack(instance, point=INNER, method="oracle")


@pytest.mark.parametrize(("limit", "alpha"), [(2, 1), (1, F(1, 2))])
def test_the_limit_of_a_split_in_a_bipartite_graph(monkeypatch, limit, alpha):
    monkeypatch.setattr(bipartite, "MAX_BIRKHOFF_EDGES", limit)
    monkeypatch.setattr(limits, "MAX_SPLIT_GROUP", 0)
    point = {"ab": F(1, 3), "bc": F(1, 4), "pq": 1}
    assert pack(hypergraph(*point), point=point).alpha == alpha
    assert pack(hypergraph(*point), point=point, alpha="3/5", method="bipartite").alpha == F(3, 5)


@pytest.mark.parametrize(
    ("names", "value", "splits"),
    [(["ab", "bc"], 0, True), (["sac", "sbd", "tad", "tbc"], "1/2", False), (["sac"], "1/3", True)],
)
def test_a_bipartite_trace_is_replayed_if_the_point_was_split(names, value, splits):
    point = dict.fromkeys(names, value)
    certificate = pack(hypergraph(*names), point=point, method="bipartite", trace=True)
    assert trace(certificate).replayed == splits
