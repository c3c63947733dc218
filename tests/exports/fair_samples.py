"""Fair certificates with proofs written out, one for each kind of reason that a stage can give."""

from dataclasses import replace
from fractions import Fraction

from certify import Certificate, Edge, Instance, Lottery
from certify.data.certificate import spelled
from certify.data.choices import applicant_vertex, choice_name

HALF = Fraction(1, 2)


def built(instance, outcomes, people, stages, *, ideal=None, lemmas=None, value=None):
    """The lottery that takes each of `outcomes`, a list of edges, with the same probability."""
    cuts = tuple(Fraction(i, len(outcomes)) for i in range(len(outcomes) + 1))
    spans = {}
    for i, outcome in enumerate(outcomes):
        for name in outcome:
            spans[name] = (*spans.get(name, ()), (i, i + 1, 1))
    lottery = Lottery(cuts, spans)
    fairness = {"people": people, "ideal": ideal or lottery.marginals(), "stages": stages}
    return Certificate(
        instance=instance,
        point=lottery.marginals(),
        alpha=Fraction(1),
        lottery=lottery,
        lemmas=spelled(lemmas),
        fairness=spelled(fairness if value is None else {**fairness, "value": value}),
    )


def stage(people, vertices=(), **value):
    weights = (x if isinstance(x, dict) else dict.fromkeys(x, 1) for x in (people, vertices))
    return dict(zip(("people", "vertices"), weights, strict=True), **value)


def applications(quotas, wishes):
    """`wishes` has, by applicant, the demands of each choice in turn."""
    people = {p: {choice_name(p, n + 1): 1 for n in range(len(own))} for p, own in wishes.items()}
    edges = {
        name: Edge({applicant_vertex(person): 1, **demands})
        for person, own in wishes.items()
        for name, demands in zip(people[person], own, strict=True)
    }
    return Instance({**quotas, **dict.fromkeys(map(applicant_vertex, wishes), 1)}, edges), people


def workshops():
    """1 to 3 share Pottery. 4 would like it too, and shares Baking with 5. 6 and 7 share Chess.

    8 is certain of Archery, 9 is too large a group for it, and 10 chose nothing.
    """
    pottery, baking, chess = {"Pottery": 2}, {"Baking": 1}, {"Chess": 1}
    wishes = {"1": [pottery], "2": [pottery], "3": [pottery], "4": [pottery, baking]}
    wishes |= {"5": [baking], "6": [chess], "7": [chess]}
    wishes |= {"8": [{"Archery": 3}], "9": [{"Archery": 9}], "10": []}
    quotas = {"Pottery": 2, "Baking": 1, "Chess": 1, "Archery": 8, "Closed": 0}
    instance, people = applications(quotas, wishes)
    outcomes = [
        [f"{1 + i % 3} #1", "4 #2" if i % 2 else "5 #1", f"{6 + i // 3} #1", "8 #1"]
        for i in range(6)
    ]
    stages = [
        stage(["9", "10"]),
        stage("123", {"Pottery": HALF}),
        stage("4567", ["Baking", "Chess"]),
        stage("8", [applicant_vertex("8")]),
    ]
    return built(instance, outcomes, people, stages)


def _van(outcomes, vertices, **rest):
    instance = Instance({"van": 3, "road": 9}, {p: Edge({"van": 2, "road": 1}) for p in "ABC"})
    return built(instance, outcomes, {p: {p: 1} for p in "ABC"}, [stage("ABC", vertices)], **rest)


_ONE_FITS = {"name": "one fits", "weights": dict.fromkeys("ABC", 1), "bound": 1}


def van():
    """Three groups of two for three seats, by a knapsack."""
    return _van("ABC", ["one fits"], lemmas=[{**_ONE_FITS, "knapsack": "van"}])


def van_by_trees():
    """The same, where a lemma, a rounding and another lemma lie between the stage and the van."""
    roundings = [
        {"name": "half", "vertices": {"van": HALF, "road": 0}},
        {"name": "idle", "vertices": {"road": 1}},
    ]
    first = {**_ONE_FITS, "name": "first", "roundings": roundings, "tree": [{"dual": {"half": 1}}]}
    return _van(
        "ABC", ["one fits"], lemmas=[first, {**_ONE_FITS, "tree": [{"dual": {"first": 1}}]}]
    )


def van_cut_short():
    """The ideal splits groups. A has 3/5, above it, and the others have 1/5."""
    return _van("AAABC", {"van": HALF}, ideal=dict.fromkeys("ABC", HALF))


def tickets():
    instance, people = applications({"seat": 1}, {"1": [{"seat": 1}], "2": [{"seat": 1}]})
    people["1"]["1 #1"] = HALF
    stages = [stage({"1": 2, "2": 1}, ["seat"])]
    return built(instance, [["1 #1"], ["1 #1"], ["2 #1"]], people, stages)


def _pool(cycles):
    edges = {cycle: Edge(cycle.split("-"), weight=len(cycle.split("-"))) for cycle in cycles}
    pairs = sorted({pair for edge in edges.values() for pair in edge.demands})
    people = {pair: {e: 1 for e in edges if pair in edges[e].demands} for pair in pairs}
    return Instance(dict.fromkeys(pairs, 1), edges), people


def pool():
    """Pairs 1 and 3 both need pair 2."""
    instance, people = _pool(["1-2", "2-3"])
    return built(instance, [["1-2"], ["2-3"]], people, [stage("13", "2"), stage("2", "2")])


def pool_at_its_best():
    """Pair 1 has no chance, because three transplants are required."""
    instance, people = _pool(["1-2", "2-3-4"])
    stages = [stage("1", {"2": 3}, value=1), stage("234", {"2": 3})]
    return built(instance, [["2-3-4"]], people, stages, value=3)


def crates():
    """Shares are no chances: A wins two crates or none. The spare crate is nobody's."""
    edges = {"a": Edge(["shelf"], copies=2), "b": Edge(["shelf"], copies=2), "spare": Edge()}
    people = {"A": {"a": 1}, "B": {"b": 1}}
    outcomes = [["a", "a", "spare"], ["b", "b"]]
    return built(Instance({"shelf": 2}, edges), outcomes, people, [stage("AB", ["shelf"])])


def nobody():
    return built(Instance({}, {}), [[]], {}, [])


def without_fairness(certificate):
    return replace(certificate, fairness=None, lemmas=None)


FAIR = [
    workshops,
    van,
    van_by_trees,
    van_cut_short,
    tickets,
    pool,
    pool_at_its_best,
    crates,
    nobody,
]
