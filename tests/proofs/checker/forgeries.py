"""Tiny certificates: valid ones, and forgeries that each break one rule alone."""

import copy
import json
from collections import namedtuple

TRIANGLE = {
    "format": "packing-certificate",
    "version": 1,
    "instance": {
        "vertices": {"a": "1", "b": "1", "c": "1"},
        "edges": {
            "ab": {"weight": "1", "demands": {"a": "1", "b": "1"}},
            "bc": {"weight": "1", "demands": {"b": "1", "c": "1"}},
            "ca": {"weight": "1", "demands": {"c": "1", "a": "1"}, "copies": "1"},
        },
    },
    "point": {"ab": "1/2", "bc": "1/2", "ca": "1/2"},
    "alpha": "2/3",
    "cuts": ["0", "1/3", "2/3", "1"],
    "spans": {"ab": [[0, 1]], "bc": [[1, 2]], "ca": [[2, 3]]},
    "dual": {"a": "1/2", "b": "1/2", "c": "1/2"},
    "solution": {"ab": "1"},
}

DOCK = {
    "format": "packing-certificate",
    "version": 1,
    "instance": {
        "vertices": {"dock": "12"},
        "edges": {
            "crate": {"weight": "3", "demands": {"dock": "3"}, "copies": "2"},
            "truck": {"weight": "5", "demands": {"dock": "7"}},
            "ship": {"weight": "99", "demands": {"dock": "13"}},
        },
    },
    "point": {"crate": "2", "truck": "1/2"},
    "alpha": "1/2",
    "cuts": ["0", "1/4", "1/2", "3/4", "1"],
    "spans": {"crate": [[0, 2, "2"]], "truck": [[2, 3]]},
}

GONE = object()


def edited(base, *changes, **keys):
    """A copy of `base` as bytes, with ("a.b.c", value) changes and top-level keys replaced."""
    document = copy.deepcopy(base)
    for path, value in (*changes, *keys.items()):
        *steps, last = (int(step) if step.isdigit() else step for step in path.split("."))
        parent = document
        for step in steps:
            parent = parent[step]
        if value is GONE:
            del parent[last]
        else:
            parent[last] = copy.deepcopy(value)
    return json.dumps(document).encode()


def triangle(*changes, **keys):
    return edited(TRIANGLE, *changes, **keys)


def dock(*changes, **keys):
    return edited(DOCK, *changes, **keys)


NOTHING = {"point": {}, "spans": {}}
AB = "instance.edges.ab"

SPLIT = {"branch": "ab", "at": "0"}
WITHOUT, WITH = {"dual": {"c": "1"}}, {"dual": {"a": "1", "b": "1"}}
TREE = {"bound": "1", "tree": [SPLIT, WITHOUT, WITH]}
ODD = {"name": "odd", "vertices": TRIANGLE["dual"]}
ROUNDED = {"bound": "1", "roundings": [ODD], "tree": [{"dual": {"odd": "1"}}]}
STEPPED = {"bound": "1", "step": "1", "tree": [{"dual": TRIANGLE["dual"]}]}
ONES = {"ab": "1", "bc": "1", "ca": "1"}
COVER = {"name": "cover", "vertices": {"dock": "1/7"}, "edges": {"crate": "4/7"}}
LOADING = {
    "bound": "8",
    "tree": [
        {"branch": "crate", "at": "1"},
        {"dual": {}},
        {"branch": "truck", "at": "0"},
        {"dual": {}},
        {"overfull": "dock"},
    ],
}
ONE_SLICE = {"alpha": "1", "cuts": ["0", "1"], **NOTHING}
CRATE = "instance.edges.crate"
ODDITIES = {
    "vertices": {"shut": "0", "é": "2", "b": "3"},
    "edges": {
        "loose": {"weight": "2", "demands": {}},
        "absent": {"weight": "1/3", "demands": {"é": "1"}, "copies": "0"},
        "clipped": {"weight": "1/3", "demands": {"é": "1", "shut": "1"}},
        "loss": {"weight": "-4", "demands": {"é": "1"}},
        "pair": {"weight": "6", "demands": {"b": "2"}, "copies": "2"},
    },
}
# Taking "loss" costs 4, so the leaf that has it needs no dual. The last two leaves meet "loss"
# with its whole range again.
SIGNED = {
    "bound": "8",
    "step": "2",
    "tree": [
        {"branch": "pair", "at": "1"},
        {"branch": "loss", "at": "0"},
        {"dual": {"b": "0"}},
        {"dual": {"é": "2"}},
        {"branch": "loss", "at": "0"},
        {"overfull": "b"},
        {"overfull": "b"},
    ],
}
WIDE = {
    "vertices": {f"v{i}": str(i + 2) for i in range(12)},
    "edges": {
        f"e{j}": {"weight": str(30 + j), "demands": {f"v{i}": f"2/{j + 1}" for i in range(12)}}
        for j in range(12)
    },
}


def oddities(*changes, **keys):
    return dock(("instance", ODDITIES), *ONE_SLICE.items(), *changes, **keys)


def optimum(proof, *changes, **keys):
    """The triangle with an optimum proof, edited."""
    return triangle(optimum_proof=json.loads(edited(proof, *changes, **keys)))


# Three groups of two, for a van with three seats.
GROUPS = dict.fromkeys("ABC", "1")
ONE_FITS = {"name": "one fits", "weights": GROUPS, "bound": "1", "knapsack": "van"}
BY_TREE = {"name": "one fits", "weights": GROUPS, "bound": "1", "step": "1"}
BY_TREE["tree"] = [{"dual": {"van": "1/2"}}]
VAN = {
    "format": "packing-certificate",
    "version": 2,
    "instance": {
        "vertices": {"van": "3"},
        "edges": {group: {"weight": "1", "demands": {"van": "2"}} for group in GROUPS},
    },
    "point": dict.fromkeys(GROUPS, "1/3"),
    "alpha": "1",
    "cuts": ["0", "1/3", "2/3", "1"],
    "spans": {"A": [[0, 1]], "B": [[1, 2]], "C": [[2, 3]]},
    "lemmas": [ONE_FITS],
    "fairness": {
        "people": {group: {group: "1"} for group in GROUPS},
        "ideal": dict.fromkeys(GROUPS, "1/3"),
        "stages": [{"people": GROUPS, "vertices": {"one fits": "1"}}],
    },
}
# A and B want one seat, and C has a chair. The seat is worth 4 with B in it, and 1 with A.
FIRST = {"people": {"A": "1", "B": "1"}, "vertices": {"seat": "1"}}
SEATS = {
    "format": "packing-certificate",
    "version": 2,
    "instance": {
        "vertices": {"seat": "1", "chair": "1"},
        "edges": {
            "A": {"weight": "1", "demands": {"seat": "1"}},
            "B": {"weight": "4", "demands": {"seat": "1"}},
            "C": {"weight": "0", "demands": {"chair": "1"}},
        },
    },
    "point": {"A": "1/2", "B": "1/2", "C": "1"},
    "alpha": "1",
    "cuts": ["0", "1/2", "1"],
    "spans": {"A": [[0, 1]], "B": [[1, 2]], "C": [[0, 2]]},
    "fairness": {
        "people": {group: {group: "1"} for group in GROUPS},
        "ideal": {"A": "1/2", "B": "1/2", "C": "1"},
        "stages": [FIRST, {"people": {"C": "1"}}],
    },
}
IDEAL, STAGES = "fairness.ideal", "fairness.stages"
LAST = {"people": {"C": "1"}}
UNEVEN = IDEAL, {"A": "1/4", "B": "3/4", "C": "1"}
# The value holds B at 3/4. After that the seat and the value are settled, and take any sign.
KEPT = [
    {"people": {"A": "3"}, "vertices": {"seat": "4"}, "value": "1"},
    {"people": {"B": "3"}, "vertices": {"seat": "-1"}, "value": "-1"},
    LAST,
]


def van(*changes, **keys):
    return edited(VAN, *changes, **keys)


def seats(*changes, **keys):
    return edited(SEATS, *changes, **keys)


def kept(*changes, **keys):
    return seats(UNEVEN, ("fairness.value", "13/4"), (STAGES, KEPT), *changes, **keys)


def lemma_of(base, weights, bound, *changes, **proof):
    lemma = {"name": "lemma", "weights": weights, "bound": bound, **proof}
    return base(*changes, version=2, lemmas=[lemma])


LOADS = {"crate": "3", "truck": "5", "ship": "99"}
SMALL = {"s": "1", "m": "2", "l": "3", "x": "4"}
SHELF = {
    "vertices": {"shelf": "7", "other": "1"},
    "edges": {
        "s": {"weight": "0", "demands": {"shelf": "2"}, "copies": "9"},
        "m": {"weight": "0", "demands": {"shelf": "2"}},
        "l": {"weight": "0", "demands": {"shelf": "3"}, "copies": "2"},
        "x": {"weight": "0", "demands": {"other": "1/2"}, "copies": "3"},
    },
}


def shelf(*changes, **keys):
    return dock(("instance", SHELF), *ONE_SLICE.items(), *changes, **keys)


VALID = {
    "no small common denominator": dock(
        instance=WIDE, dual={f"v{i}": f"1/{10**30 + i}" for i in range(12)}, **ONE_SLICE
    ),
    "a long negative number": dock((f"{CRATE}.weight", "-" + "7" * 400)),
    "a capacity that is the only fraction": dock(
        ("instance.vertices.dock", "25/2"), dual={"dock": "1"}
    ),
    "a capacity with a denominator of its own": dock(
        ("instance.vertices.dock", "37/3"),
        ("instance.edges.truck.demands.dock", "13/2"),
        dual={"dock": "1"},
    ),
    "colons that are no keys": triangle(notes={'":': 'a :\n: ":'}),
    "a knapsack with room above its best": van(("lemmas.0.bound", "2"), fairness=GONE),
    "a knapsack that ignores a clipped edge": lemma_of(
        dock, LOADS, "8", ("instance.edges.ship.demands.dock", "25/2"), knapsack="dock"
    ),
    "an edge left out of the ideal is at 0": seats(
        ("instance.edges.D", {"weight": "1", "demands": {"seat": "1"}})
    ),
    "a knapsack lemma": van(),
    "a tree lemma": van(lemmas=[BY_TREE]),
    "two levels": seats(),
    "a value, and multipliers of any sign on what is settled": kept(),
    "a value with room to spare": seats(("fairness.value", "2")),
    "a value that the lottery misses most": kept(
        ("point", {"A": "1", "B": "0"}),
        ("fairness.people", {}),
        (STAGES, []),
        spans={"A": [[0, 2]]},
    ),
    "a lottery short of the ideal": van(alpha="1/2", cuts=["0", "1/6", "1/3", "1/2", "1"]),
    "an ideal that no lottery reaches": van(
        (IDEAL, dict.fromkeys(GROUPS, "1/2")), (f"{STAGES}.0.vertices", {"van": "1/2"}), lemmas=[]
    ),
    "a settled person with a negative multiplier": seats(
        (f"{STAGES}.1.people", {"A": "-1", "B": "-1", "C": "1"}),
        (f"{STAGES}.1.vertices", {"seat": "-1"}),
    ),
    "a settled edge is not examined again": seats((STAGES, [FIRST, LAST, {"people": {"C": "-1"}}])),
    "multipliers of 0": seats(
        ("fairness.value", "2"),
        ("instance.vertices.chair", "2"),
        (STAGES, [{"people": {"C": "0"}, "vertices": {"chair": "0"}, "value": "0"}, FIRST, LAST]),
    ),
    "people with no edge, or a clipped one": seats(
        ("instance.edges.big", {"weight": "1", "demands": {"seat": "2"}}),
        ("fairness.people.nobody", {}),
        ("fairness.people.seat", {"big": "1", "A": "0"}),
        (STAGES, [{"people": {"nobody": "1", "seat": "1"}}, FIRST, LAST]),
    ),
    "nobody": van(fairness={"people": {}, "ideal": {}, "stages": []}),
    "version 2 with neither key": triangle(version=2),
    "lemmas in both proofs": van(
        optimum_proof={"bound": "1", "tree": [{"dual": {"one fits": "1"}}]},
        alpha_proof={
            "weights": GROUPS,
            "bound": "1",
            "roundings": [{"name": "r", "vertices": {"one fits": "3/2"}}],
            "tree": [{"dual": {"r": "1"}}],
        },
    ),
    "a knapsack over a lemma": van(
        lemmas=[ONE_FITS, {**ONE_FITS, "name": "again", "knapsack": "one fits"}]
    ),
    "a knapsack with copies and a clipped edge": lemma_of(dock, LOADS, "8", knapsack="dock"),
    "a knapsack of equal sizes, and an edge that is elsewhere": lemma_of(
        shelf, SMALL, "18", knapsack="shelf"
    ),
    "a knapsack of fractional weights": lemma_of(
        shelf, {"s": "1/2", "m": "2/3"}, "5/3", knapsack="shelf"
    ),
    "a knapsack that ignores an edge of weight 0": lemma_of(
        shelf, {"s": "1", "x": "0"}, "9", knapsack="other"
    ),
    "a lemma's rounding holds other edges at 0": lemma_of(
        dock,
        {"truck": "1"},
        "1",
        roundings=[{"name": "lemma", "vertices": {}, "edges": {"crate": "9", "truck": "1"}}],
        tree=[{"dual": {"lemma": "1"}}],
    ),
    "the point need not obey a lemma": lemma_of(triangle, ONES, "1", tree=TREE["tree"]),
    "a tree": optimum(TREE),
    "a rounding": optimum(ROUNDED),
    "a step": optimum(STEPPED),
    "a rounding of a rounding": optimum(
        ROUNDED,
        roundings=[ODD, {"name": "again", "vertices": {"odd": "3/2"}}],
        tree=[{"dual": {"again": "1"}}],
    ),
    "an overfull leaf": dock(optimum_proof=LOADING),
    "a cover": dock(
        optimum_proof={"bound": "8", "roundings": [COVER], "tree": [{"dual": {"cover": "3"}}]}
    ),
    "an alpha proof": triangle(alpha_proof={"weights": ONES, **TREE}),
    "an idle alpha proof": dock(alpha_proof={"weights": {}, "bound": "0", "tree": [{"dual": {}}]}),
    "triangle": triangle(),
    "copies": dock(),
    "overlapping spans add up": dock(("spans.crate", [[0, 2], [0, 2]])),
    "no optional key": triangle(dual=GONE, solution=GONE),
    "notes": triangle(notes={"method": "anything", "α": "😀"}),
    "unreduced numbers": triangle(alpha="004/6", cuts=["-0", "2/6", "2/3", "7/7"]),
    "long numbers": triangle(alpha="2" + "0" * 5000 + "/3" + "0" * 5000),
    "a clipped edge adds nothing to the bound": dock(dual={"dock": "5/7"}),
    "a clipped edge takes nothing from the bound": dock(dual={"dock": "8"}),
    "a weak dual": triangle(dual={}),
    "explicit zeros": dock(
        ("point.ship", "0"), ("spans.ship", []), solution={"crate": "2", "ship": "0"}
    ),
    "long figures": dock((f"{CRATE}.weight", "1" + "0" * 5000 + "/" + "3" * 5000)),
    "long sums": dock(instance=WIDE, dual={f"v{i}": f"1/{i + 1}" for i in range(11)}, **ONE_SLICE),
    "idle edges and vertices": oddities(dual={"shut": "0"}),
    "a branch on a negative weight": oddities(optimum_proof=SIGNED),
    "a step above 1": oddities(
        optimum_proof={"bound": "10", "step": "2", "tree": [{"dual": {"b": "3"}}]}
    ),
    "a rounding of a second vertex": optimum(
        ROUNDED, ("roundings.0.vertices", {"b": "1"}), bound="2"
    ),
    "a rounding of a bound alone": dock(
        optimum_proof={
            "bound": "11",
            "roundings": [{"name": "few", "vertices": {}, "edges": {"crate": "1"}}],
            "tree": [{"dual": {"few": "3"}}],
        }
    ),
    "a weak alpha proof": triangle(alpha_proof={"weights": ONES, **TREE, "bound": "2"}),
    "an alpha proof that branches on no weight": triangle(
        alpha_proof={"weights": {"bc": "1"}, **TREE, "tree": [SPLIT, {"dual": {}}, {"dual": {}}]}
    ),
    "empty": triangle(
        instance={"vertices": {}, "edges": {}}, cuts=["0", "1"], dual={}, solution={}, **NOTHING
    ),
}

Forgery = namedtuple("Forgery", "status message data")


def false(message, data):
    return Forgery(1, message, data)


def malformed(message, data):
    return Forgery(2, message, data)


# For each rule of version 2, a forgery that every other rule lets through.
NEEDED = {
    9: "a knapsack above its bound",
    10: "an ideal that breaks a lemma",
    11: "a negative multiplier on a person",
    12: "a stage for someone better off",
    13: "a multiplier on a vertex with room",
    14: "an edge that could rise",
    15: "a person left out",
}
HALVED = IDEAL, {"A": "1/4", "B": "1/4", "C": "1"}

FORGED = {
    "a knapsack above its bound": false(
        "rule 9: lemma 'one fits': the knapsack holds 1, above the bound",
        van(("lemmas.0.bound", "3/4"), (IDEAL, dict.fromkeys(GROUPS, "1/4"))),
    ),
    "an ideal that breaks a lemma": false(
        "rule 10: the ideal puts 3/2 on vertex 'one fits', whose capacity is 1",
        van((IDEAL, dict.fromkeys(GROUPS, "1/2")), (f"{STAGES}.0.vertices", {"van": "1/2"})),
    ),
    "a negative multiplier on a person": false(
        "rule 11: stage 0: person 'C' is unsettled and has a negative multiplier",
        seats((f"{IDEAL}.C", "0"), (STAGES, [{"people": {"C": "-1"}}, FIRST])),
    ),
    "a stage for someone better off": false(
        "rule 12: stage 0: person 'B' is better off than 'A'", seats(UNEVEN)
    ),
    "a multiplier on a vertex with room": false(
        "rule 13: stage 0: vertex 'seat' has a multiplier, and is not tight", seats(HALVED)
    ),
    "an edge that could rise": false(
        "rule 14: stage 1: edge 'C' has r = 1, and can rise", seats((f"{IDEAL}.C", "3/4"))
    ),
    "a person left out": false(
        "rule 15: no stage settles person 'C'", seats((f"{IDEAL}.C", "3/4"), (STAGES, [FIRST]))
    ),
    "a branch below the range of a clipped edge": false(
        "node 0: -1 does not split the range of 'ship'",
        dock(
            optimum_proof={
                "bound": "999",
                "tree": [{"branch": "ship", "at": "-1"}, *[{"dual": {}}] * 2],
            }
        ),
    ),
    "a small loss is not taken": false(
        "the dual proves only the bound 21/2",
        dock(optimum_proof={"bound": "41/4", "tree": [{"dual": {"dock": "3/4"}}]}),
    ),
    "a gain below 1": false(
        "the dual proves only the bound 1",
        dock(
            alpha_proof={
                "weights": {"crate": "1/2", "truck": "-0"},
                "bound": "3/4",
                "tree": [{"dual": {}}],
            }
        ),
    ),
    "a step that divides only the scaled weights": false(
        "the step must be",
        dock(
            alpha_proof={
                "weights": {"crate": "1/2"},
                "bound": "9",
                "step": "1",
                "tree": [{"dual": {}}],
            }
        ),
    ),
    "a rounding's bound counts once for each copy": false(
        "proves only the bound 11",
        dock(
            optimum_proof={
                "bound": "10",
                "roundings": [{"name": "few", "vertices": {}, "edges": {"crate": "1"}}],
                "tree": [{"dual": {"few": "3"}}],
            }
        ),
    ),
    "a rounding's bound counts once as a demand": false(
        "proves only the bound 11",
        dock(
            optimum_proof={
                "bound": "10",
                "roundings": [{"name": "few", "vertices": {}, "edges": {"crate": "1"}}],
                "tree": [{"dual": {"few": "1"}}],
            }
        ),
    ),
    "a knapsack that one edge fills": false(
        "the knapsack holds 1,",
        van(("instance.vertices.van", "2"), ("lemmas.0.bound", "0"), fairness=GONE),
    ),
    "slice over capacity by copies alone": false(
        "rule 3: slice 0 puts 8 on vertex 'shelf'",
        shelf(point={"s": "2"}, cuts=["0", "1/2", "1"], spans={"s": [[0, 1, "4"]]}),
    ),
    "an edge at its copies that could fall": false(
        "rule 14: stage 2: edge 'C' has r = -1/2, and can fall",
        seats(
            ("fairness.people.C.C", "1/2"),
            (STAGES, [FIRST, {**LAST, "vertices": {"chair": "1/2"}}, {"people": {"C": "-1"}}]),
        ),
    ),
    "an edge at 0 that could rise": false(
        "rule 14: stage 0: edge 'C' has r = 1, and can rise",
        seats((f"{IDEAL}.C", GONE), (STAGES, [LAST, FIRST])),
    ),
    "a small negative gain": false(
        "rule 14: stage 1: edge 'C' has r = -1/2, and can fall",
        seats((f"{STAGES}.1.vertices", {"chair": "3/2"})),
    ),
    "a negative weight in a lemma": false(
        "rule 9: lemma 'one fits': the weight is negative at 'C'", van(("lemmas.0.weights.C", "-1"))
    ),
    "a tree lemma above its bound": false(
        "rule 9: lemma 'one fits', node 0: the dual proves only the bound 3/2",
        van(lemmas=[{**BY_TREE, "bound": "3/4"}], fairness=GONE),
    ),
    "an unused second lemma": false(
        "rule 9: lemma 'no': the knapsack holds 1",
        van(lemmas=[ONE_FITS, {**ONE_FITS, "name": "no", "bound": "0"}]),
    ),
    "a lemma that branches on another edge": false(
        "node 0: 0 does not split the range of 'ab'",
        lemma_of(triangle, {"ab": "0", "bc": "1"}, "9", tree=TREE["tree"]),
    ),
    "a lemma's rounding with a negative multiplier elsewhere": false(
        "rounding 'r' is negative at 'ab'",
        lemma_of(
            triangle,
            {},
            "0",
            roundings=[{"name": "r", "vertices": {}, "edges": {"ab": "-1"}}],
            tree=[{"dual": {}}],
        ),
    ),
    "a knapsack that forgets copies": false(
        "the knapsack holds 18,", lemma_of(shelf, SMALL, "17", knapsack="shelf")
    ),
    "a knapsack of fractional weights, off by a hair": false(
        "the knapsack holds 5/3,",
        lemma_of(shelf, {"s": "1/2", "m": "2/3"}, "1666/1000", knapsack="shelf"),
    ),
    "a knapsack of fractional demands": false(
        "of a knapsack must be whole", lemma_of(shelf, SMALL, "99", knapsack="other")
    ),
    "a knapsack of fractional capacity": false(
        "of a knapsack must be whole", van(("instance.vertices.van", "7/2"))
    ),
    "a lemma below 0": false("the knapsack holds 0,", lemma_of(dock, {}, "-1", knapsack="dock")),
    "a negative number of a person": false(
        "rule 10: the number of person 'C' is negative at 'A'",
        seats(("fairness.people.C.A", "-1")),
    ),
    "an ideal over capacity": false(
        "rule 10: the ideal puts 2 on vertex 'seat'", seats((IDEAL, GROUPS))
    ),
    "an ideal above copies": false(
        "rule 10: the ideal gives edge 'C' 2, outside 0 to 1",
        seats(("instance.vertices.chair", "2"), (f"{IDEAL}.C", "2")),
    ),
    "a value above the ideal's": false(
        "rule 10: the value must be above 0 and at most 5/2", seats(("fairness.value", "3"))
    ),
    "a value of 0": false("rule 10: the value must be", seats(("fairness.value", "0"))),
    "a negative value": false("rule 10: the value must be", seats(("fairness.value", "-1"))),
    "a negative multiplier on a vertex": false(
        "rule 11: stage 1: vertex 'chair' is unsettled",
        seats((f"{STAGES}.1.vertices", {"chair": "-1"})),
    ),
    "a negative multiplier on the value": false(
        "rule 11: stage 0: value 'V' is unsettled", kept((f"{STAGES}.0.value", "-1/2"))
    ),
    "a multiplier of 0 settles nothing": false(
        "rule 15: no stage settles person 'C'", seats((f"{STAGES}.1.people.C", "0"))
    ),
    "a person does not settle the vertex of that name": false(
        "rule 11: stage 2: vertex 'chair' is unsettled",
        seats(
            ("fairness.people.chair", {}),
            (STAGES, [{"people": {"chair": "1"}}, FIRST, {**LAST, "vertices": {"chair": "-1"}}]),
        ),
    ),
    "stages out of order": false(
        "rule 12: stage 0: person 'C' is better off", seats((STAGES, [LAST, FIRST]))
    ),
    "a multiplier on a value with room": false(
        "rule 13: stage 0: value 'V' has a multiplier", kept(("fairness.value", "3"))
    ),
    "an edge that could fall": false(
        "rule 14: stage 0: edge 'A' has r = -1/2, and can fall",
        seats((f"{STAGES}.0.vertices.seat", "3/2")),
    ),
    "an edge with r = 0 stays unsettled": false(
        "rule 14: stage 1: edge 'A' has r = 1, and can rise", seats((f"{STAGES}.1.people.A", "1"))
    ),
    "a person with no edge left out": false(
        "rule 15: no stage settles person 'nobody'",
        van(fairness={"people": {"nobody": {}}, "ideal": {}, "stages": []}),
    ),
    "lemmas in version 1": malformed("'lemmas' needs version 2", triangle(lemmas=[])),
    "fairness in version 1": malformed("'fairness' needs version 2", seats(version=1)),
    "a lemma named as a vertex": malformed(
        "'van' in lemmas is already", van(("lemmas.0.name", "van"))
    ),
    "a lemma named twice": malformed("'one fits' in lemmas is already", van(lemmas=[ONE_FITS] * 2)),
    "a lemma without a proof": malformed("needs either a tree", van(("lemmas.0.knapsack", GONE))),
    "a lemma with two proofs": malformed("needs either a tree", van(lemmas=[BY_TREE | ONE_FITS])),
    "a knapsack with a step": malformed("needs either a tree", van(("lemmas.0.step", "1"))),
    "a knapsack over itself": malformed(
        "'one fits' in lemma 'one fits' is unknown", van(("lemmas.0.knapsack", "one fits"))
    ),
    "a tree that rests on its own lemma": malformed(
        "'one fits' in lemma 'one fits' is unknown",
        van(lemmas=[{**BY_TREE, "tree": [{"dual": {"one fits": "1"}}]}]),
    ),
    "an unknown edge in a knapsack": malformed("'z' in lemma", van(("lemmas.0.weights.z", "0"))),
    "a lemma in the dual": malformed("'one fits' in dual is unknown", van(dual={"one fits": "1"})),
    "a rounding named as a lemma": malformed(
        "'one fits' in optimum_proof is already taken",
        van(optimum_proof={**ROUNDED, "roundings": [{"name": "one fits", "vertices": {}}]}),
    ),
    "a lemma's rounding in a stage": malformed(
        "'r' in the vertices of stage 0 is unknown",
        van(
            ("lemmas", [{**BY_TREE, "roundings": [{"name": "r", "vertices": {}}]}]),
            (f"{STAGES}.0.vertices.r", "0"),
        ),
    ),
    "an unknown edge of a person": malformed(
        "'z' in the edges of person 'C'", van(("fairness.people.C.z", "0"))
    ),
    "an unknown edge in the ideal": malformed("'z' in the ideal", van((f"{IDEAL}.z", "0"))),
    "an unknown person": malformed(
        "'z' in the people of stage 1", seats((f"{STAGES}.1.people.z", "0"))
    ),
    "a multiplier on no value": malformed("no value is set", van((f"{STAGES}.0.value", "0"))),
    "a lone surrogate in a person": malformed(
        "is not Unicode", van(("fairness.people.\ud800", {}))
    ),
    "a lone surrogate in a note's name": malformed("is not Unicode", van(notes={"\ud800": ""})),
    "a lone surrogate in an edge": malformed(
        "is not Unicode", van(("instance.edges.\ud800", {"weight": "1", "demands": {}}))
    ),
    "a list for a number": malformed("['alpha'] is not an integer", triangle(alpha=["1"])),
    "edges not an object": malformed("['edges'] must be an object", van(("instance.edges", []))),
    "a bad demand": malformed(
        "the certificate['instance']['edges']['ab']['demands']['a'] = 1 is not an integer",
        triangle((f"{AB}.demands.a", 1)),
    ),
    "negative point": false(
        "rule 1: the point gives edge 'truck' -1/2, outside 0 to 1",
        dock(("point.truck", "-1/2"), ("spans.truck", [])),
    ),
    "point above copies": false(
        "rule 1: the point gives edge 'crate' 3, outside 0 to 2",
        dock(point={"crate": "3"}, spans={"crate": [[0, 3, "2"]]}),
    ),
    "point on a clipped edge": false(
        "rule 1: the point uses the clipped edge 'ship'", dock(point={"ship": "1/2"}, spans={})
    ),
    "point over capacity": false(
        "rule 1: the point puts 13 on vertex 'dock', whose capacity is 12",
        dock(("point.truck", "1"), ("spans.truck", [[2, 4]])),
    ),
    "alpha 0": false("rule 2: alpha is 0", dock(alpha="0", spans={})),
    "alpha above 1": false("rule 2: alpha is 3/2", dock(alpha="3/2", **NOTHING)),
    "negative alpha": false("rule 2: alpha is -1", dock(alpha="-1", **NOTHING)),
    "cuts start above 0": false("rule 2: the cuts must start", dock(cuts=["1/2", "1"], **NOTHING)),
    "cuts end below 1": false("rule 2: the cuts must start", dock(cuts=["0", "1/2"], **NOTHING)),
    "no cuts": false("rule 2: the cuts must start at 0", dock(cuts=[], **NOTHING)),
    "cuts start below 0": false(
        "rule 2: the cuts must start at 0", dock(cuts=["-1", "1"], **NOTHING)
    ),
    "cuts end above 1": false(
        "rule 2: the cuts must start at 0 and end at 1", dock(("cuts.4", "2"))
    ),
    "cuts repeat": false(
        "rule 2: cut 2 does not rise above cut 1", dock(cuts=["0", "1", "1"], **NOTHING)
    ),
    "cuts fall": false(
        "rule 2: cut 2 does not rise above cut 1", dock(cuts=["0", "2", "1"], **NOTHING)
    ),
    "slice over capacity": false(
        "rule 3: slice 1 puts 13 on vertex 'dock', whose capacity is 12",
        dock(("spans.truck", [[1, 2]])),
    ),
    "slice over a second capacity": false(
        "rule 3: slice 0 puts 2 on vertex 'b'", triangle(("spans.bc", [[0, 1]]))
    ),
    "slice above copies": false(
        "rule 3: slice 0 holds 4 copies of edge 'crate', which has 2",
        dock(("spans.crate", [[0, 1, "4"]])),
    ),
    "overlaps above copies": false(
        "rule 3: slice 0 holds 3 copies of edge 'crate', which has 2",
        dock(("spans.crate", [[0, 1, "2"], [0, 2]])),
    ),
    "marginal too small": false(
        "rule 4: the spans of edge 'truck' have width 0, but alpha * x is 1/4",
        dock(("spans.truck", GONE)),
    ),
    "marginal too large": false(
        "rule 4: the spans of edge 'truck' have width 1/2, but alpha * x is 1/4",
        dock(("spans.truck", [[2, 4]])),
    ),
    "spans without a value": false(
        "rule 4: the spans of edge 'truck' have width 1/4, but alpha * x is 0",
        dock(("point.truck", GONE)),
    ),
    "marginal off by a hair": false(
        "(off by about 1E-40)", dock(("cuts.3", f"{3 * 10**40 + 4}/{4 * 10**40}"))
    ),
    "negative dual": false("rule 5: the dual is negative at 'a'", triangle(("dual.a", "-1/2"))),
    "fractional solution": false(
        "rule 6: the solution takes 3/2 of edge 'crate'", dock(solution={"crate": "3/2"})
    ),
    "solution with a second, fractional edge": false(
        "rule 6: the solution takes 1/2 of edge 'truck'",
        dock(solution={"crate": "2", "truck": "1/2"}),
    ),
    "negative solution": false(
        "rule 6: the solution gives edge 'ship' -1", dock(solution={"crate": "2", "ship": "-1"})
    ),
    "solution above copies": false(
        "rule 6: the solution gives edge 'crate' 3, outside 0 to 2", dock(solution={"crate": "3"})
    ),
    "solution over capacity": false(
        "rule 6: the solution puts 2 on vertex 'b', whose capacity is 1",
        triangle(("solution.bc", "1")),
    ),
    "poor solution": false(
        "rule 6: the solution is worth 3, below alpha * c.x = 17/4", dock(solution={"crate": "1"})
    ),
    "no tree": false("rule 7: optimum_proof: the tree lacks a branch", optimum(TREE, tree=[])),
    "missing branch": false("the tree lacks a branch", optimum(TREE, tree=[SPLIT, WITHOUT])),
    "spare node": false(
        "node 3: the tree has already ended", optimum(TREE, tree=[*TREE["tree"], WITH])
    ),
    "leaf that ignores its bounds": false(
        "node 2: the dual proves only the bound 2", optimum(TREE, tree=[SPLIT, WITHOUT, WITHOUT])
    ),
    "bound too low": false(
        "node 1: the dual proves only the bound 1", optimum(TREE, bound="99/100")
    ),
    "branch above the range": false(
        "node 0: 1 does not split the range of 'ab'", optimum(TREE, ("tree.0.at", "1"))
    ),
    "branch far above the range": false(
        "node 0: 2 does not split the range of 'ab'", optimum(TREE, ("tree.0.at", "2"), bound="9")
    ),
    "a bad number deep in the file": malformed(
        "the certificate['optimum_proof']['tree'][1]['dual']['c'] = '0.5' is not an integer",
        optimum(TREE, ("tree.1.dual.c", "0.5")),
    ),
    "branch below the range": false(
        "node 0: -1 does not split the range of 'ab'", optimum(TREE, ("tree.0.at", "-1"))
    ),
    "negative leaf dual": false(
        "node 1: the dual is negative at 'a'", optimum(TREE, ("tree.1.dual.a", "-1"), bound="9")
    ),
    "full but not overfull": false(
        "node 2: the branch only puts 1 on vertex 'a', whose capacity is 1",
        optimum(TREE, ("tree.2", {"overfull": "a"})),
    ),
    "overfull by an edge that is elsewhere": false(
        "node 2: the branch only puts 0 on vertex 'c'", optimum(TREE, ("tree.2", {"overfull": "c"}))
    ),
    "bound below a multiple of the step": false(
        "proves only the bound 11",
        oddities(optimum_proof={"bound": "9", "step": "2", "tree": [{"dual": {"b": "3"}}]}),
    ),
    "step that divides only some weights": false(
        "the step must be", dock(optimum_proof={**LOADING, "step": "3"})
    ),
    "bounds add to the capacity of a rounding": false(
        "proves only the bound 8",
        dock(
            optimum_proof={"bound": "7", "roundings": [COVER], "tree": [{"dual": {"cover": "3"}}]}
        ),
    ),
    "a weight left out is 0": false(
        "rule 8: alpha_proof, node 2: the dual proves only the bound 2",
        triangle(
            alpha_proof={
                "weights": {"bc": "1"},
                **TREE,
                "tree": [SPLIT, WITHOUT, {"dual": {"c": "2"}}],
            }
        ),
    ),
    "no step to round by": false("proves only the bound 3/2", optimum(STEPPED, step=GONE)),
    "step that divides no weight": false("the step must be", optimum(STEPPED, step="2", bound="0")),
    "step 0": false("the step must be", optimum(STEPPED, step="0")),
    "negative step": false("the step must be", optimum(STEPPED, step="-1", bound="9")),
    "negative multiplier": false(
        "rounding 'odd' is negative at 'a'", optimum(ROUNDED, ("roundings.0.vertices.a", "-1"))
    ),
    "negative multiplier of a bound": false(
        "rounding 'odd' is negative at 'ab'", optimum(ROUNDED, ("roundings.0.edges", {"ab": "-1"}))
    ),
    "demands round down": false(
        "proves only the bound 3", optimum(ROUNDED, ("roundings.0.vertices.a", "49/100"))
    ),
    "negative alpha weight": false(
        "rule 8: the weight is negative at 'ab'",
        triangle(alpha_proof={"weights": {**ONES, "ab": "-1"}, **TREE}),
    ),
    "alpha proof of the wrong weights": false(
        "rule 8: alpha_proof, node 2: the dual proves only the bound 2",
        triangle(alpha_proof={"weights": {**ONES, "ab": "2"}, **TREE}),
    ),
    "weights in an optimum proof": malformed("unknown key 'weights'", optimum(TREE, weights={})),
    "unknown weight": malformed(
        "'z' in alpha_proof is unknown", triangle(alpha_proof={"weights": {"z": "1"}, **TREE})
    ),
    "unknown branch": malformed("'z' in optimum_proof", optimum(TREE, ("tree.0.branch", "z"))),
    "unknown leaf vertex": malformed("'z' in optimum_proof", optimum(TREE, ("tree.1.dual.z", "0"))),
    "unknown overfull vertex": malformed(
        "'z' in optimum_proof", optimum(TREE, ("tree.1", {"overfull": "z"}))
    ),
    "rounding of itself": malformed(
        "'odd' in optimum_proof is unknown", optimum(ROUNDED, ("roundings.0.vertices.odd", "1"))
    ),
    "rounding of an unknown edge": malformed(
        "'z' in optimum_proof", optimum(ROUNDED, ("roundings.0.edges", {"z": "1"}))
    ),
    "rounding named as a vertex": malformed(
        "'a' in optimum_proof is already taken", optimum(ROUNDED, ("roundings.0.name", "a"))
    ),
    "fractional branch": malformed("is no leaf", optimum(TREE, ("tree.0.at", "1/2"))),
    "branch without a place": malformed("is no leaf", optimum(TREE, ("tree.0.at", GONE))),
    "branch that is also a leaf": malformed("is no leaf", optimum(TREE, ("tree.0.dual", {}))),
    "unknown name in the second proof": malformed(
        "'z' in optimum_proof",
        triangle(
            alpha_proof={"weights": ONES, **TREE},
            optimum_proof={"bound": "1", "tree": [{"overfull": "z"}]},
        ),
    ),
    "node of two forms": malformed("is no leaf", optimum(TREE, ("tree.1.overfull", "a"))),
    "not JSON": malformed("line 2, column 1", b"{\n]"),
    "empty file": malformed("line 1, column 1", b""),
    "trailing text": malformed("Extra data", triangle() + b" {}"),
    "not UTF-8": malformed("is not UTF-8", triangle().replace(b'"ab"', b'"\xe9"')),
    "byte-order mark": malformed("BOM", b"\xef\xbb\xbf" + triangle()),
    "lone surrogate": malformed("is not Unicode text", triangle(notes={"a": "\ud800"})),
    "lone surrogate after text": malformed("is not Unicode text", triangle(notes={"a": "a\udfff"})),
    "lone surrogate in a name": malformed(
        "is not Unicode text", triangle(("instance.vertices.a\udc00", "1"))
    ),
    "not an object": malformed("the certificate must be an object", b"[]"),
    "deep nesting": malformed("nested too deeply", b"[" * 1_000_000),
    "repeated key": malformed("the key 'alpha' is repeated", b'{"alpha": "1", ' + triangle()[1:]),
    "repeated key by escape": malformed(
        "the key 'ab' is repeated",
        triangle().replace(b'"point": {', b'"point": {"\\u0061b": "0", '),
    ),
    "unknown key": malformed("has the unknown key 'extra'", triangle(extra="1")),
    "unknown key with a mark": malformed("has the unknown key 'dual?'", triangle(("dual?", {}))),
    "unknown key in an edge": malformed(
        "has the unknown key 'cost'", triangle((f"{AB}.cost", "1"))
    ),
    "missing key": malformed("lacks the key 'cuts'", triangle(cuts=GONE)),
    "missing weight": malformed("lacks the key 'weight'", triangle((f"{AB}.weight", GONE))),
    "null dual": malformed("['dual'] = None must be an object", triangle(dual=None)),
    "cuts not a list": malformed("['cuts'] must be a list", triangle(cuts={})),
    "note not text": malformed("['notes']['k'] = 2 is not Unicode text", triangle(notes={"k": 2})),
    "other format": malformed("the format must be", triangle(format="other")),
    "longer format": malformed("the format must be", triangle(format="packing-certificates")),
    "negative demand of the last edge": malformed(
        "edge 'ca' has a demand that is not above 0",
        triangle(("instance.edges.ca.demands.a", "-1")),
    ),
    "span far past the end": malformed(
        "runs past the last slice", triangle(("spans.ca", [[2, 9]]))
    ),
    "negative capacity": malformed(
        "vertex 'd' has a negative capacity", triangle(("instance.vertices.d", "-1"))
    ),
    "zero demand": malformed("a demand that is not above 0", triangle((f"{AB}.demands.a", "0"))),
    "negative copies": malformed("the copies of edge 'ab'", triangle((f"{AB}.copies", "-1"))),
    "fractional copies": malformed("the copies of edge 'ab'", triangle((f"{AB}.copies", "3/2"))),
    "unknown vertex": malformed(
        "the name 'z' in the demands of edge 'ab' is unknown", triangle((f"{AB}.demands.z", "1"))
    ),
    "zero denominator": malformed("has the denominator 0", triangle(alpha="2/00")),
    "too many digits": malformed("more than 100000 digits", triangle(alpha="1/" + "9" * 100_001)),
    "huge index": malformed("is not a slice index", triangle(("spans.ab", [[0, 10**30]]))),
    "negative index beside a colon": malformed(
        "is not a slice index", triangle(("spans.ab", [[-3, 1]]), notes={"a": " :"})
    ),
    "a second span past the end": malformed(
        "runs past the last slice", triangle(("spans.ca", [[2, 3], [3, 4]]))
    ),
    "slice over capacity in a later span": false(
        "rule 3: slice 2 puts 13 on vertex 'dock'",
        dock(("spans.crate", [[0, 1], [1, 2], [3, 4], [2, 3, "2"]]), ("point.crate", "5/4")),
    ),
    "slices above copies, of which the first is named": false(
        "rule 3: slice 1 holds 2 copies of edge 'truck'",
        dock(("spans.truck", [[1, 2, "2"], [3, 4, "2"]])),
    ),
    "branch below the range of an edge with copies": false(
        "-1 does not split the range of 'crate'",
        dock(
            optimum_proof={
                "bound": "99",
                "tree": [{"branch": "crate", "at": "-1"}, *[{"dual": {}}] * 2],
            }
        ),
    ),
    "a clipped edge is at 0 in the ideal": false(
        "rule 15: no stage settles person 'C'",
        seats(("instance.edges.big", {"weight": "1", "demands": {"seat": "2"}}), (STAGES, [FIRST])),
    ),
    "negative index": malformed("is not a slice index", triangle(("spans.ab", [[-3, 1]]))),
    "span past the end": malformed("runs past the last slice", triangle(("spans.ca", [[2, 4]]))),
}
for space in " \t\n\r":
    FORGED[f"repeated key before {space!r}"] = malformed(
        "the key 'alpha' is repeated", f'{{"alpha"{space}: "1", '.encode() + triangle()[1:]
    )
for version in (0, 3, True, "1", 1.0):
    FORGED[f"version {version!r}"] = malformed("the version 1", triangle(version=version))
for key, value in {"point": "0", "spans": [], "dual": "0", "solution": "0"}.items():
    FORGED[f"unknown name in {key}"] = malformed(
        f"the name 'z' in {key} is unknown", triangle((f"{key}.z", value))
    )
for text in (1, 0.5, "0.5", "1e0", "+1", " 1", "1\n", "1_0", "2/-3", "1/2/3", "", "\u0661", "nan"):
    FORGED[f"number {text!r}"] = malformed("is not an integer or a fraction", triangle(alpha=text))
for span in (
    [0], [1, 1], [1, 0], [False, True], [0, 1.0], ["0", "1"], "01",
    [0, 1, "0"], [0, 1, "1/2"], [0, 1, "1", "1"], [False, 1], [0, 1, "3/2"],
):  # fmt: skip
    FORGED[f"span {span!r}"] = malformed("is not [i, j] or", triangle(("spans.ab", [span])))
