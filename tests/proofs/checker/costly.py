"""Small valid certificates whose plain check costs far more than their size.

Each takes a size n. The file grows in proportion to n, and a plain check at least with its square.
"""

from fractions import Fraction
from functools import cache
from itertools import count, islice
from math import isqrt


def certificate(vertices, edges, **more):
    instance = {"vertices": vertices, "edges": edges}
    empty = {"point": {}, "alpha": "1", "cuts": ["0", "1"], "spans": {}}
    return {"format": "packing-certificate", "version": 2, "instance": instance, **empty, **more}


def names(letter, n):
    return [f"{letter}{i}" for i in range(n)]


def ones(keys):
    return dict.fromkeys(keys, "1")


def edge(demands, weight="1", **more):
    return {"weight": weight, "demands": demands, **more}


def star(n):
    """n edges on one vertex, which has room for one."""
    return {"v": "1"}, {name: edge({"v": "1"}) for name in names("e", n)}


def primes(n):
    odd = count(10**6 + 1, 2)
    return list(islice((p for p in odd if pow(2, p - 1, p) == pow(3, p - 1, p) == 1), n))


@cache
def long(seed, digits=50_000):
    """A number of that many digits, with no pattern that would make a gcd quick."""
    return "".join(str(pow(seed + 2, i + 40, 9 * 10**49 + 1) + 10**49) for i in range(digits // 50))


def fraction(seed, digits=50_000):
    """A long fraction between 1/10 and 1."""
    return f"1{long(seed, digits)}/2{long(seed + 10**6, digits)}"


def chain_of_leaves(n, leaf):
    """A tree that branches on each of n edges in turn."""
    return [*({"branch": name, "at": "0"} for name in names("e", n)), *[leaf] * (n + 1)]


def alternating(n, vertices, edges, more_spans=None):
    """The edge "e" in every other one of 2n slices."""
    spans = {"e": [[2 * i, 2 * i + 1] for i in range(n)], **(more_spans or {})}
    point = {name: str(Fraction(len(own), 2 * n)) for name, own in spans.items()}
    cuts = [str(Fraction(i, 2 * n)) for i in range(2 * n + 1)]
    return certificate(vertices, edges, point=point, cuts=cuts, spans=spans)


def wide_edge(n):
    vertices = ones(names("v", n))
    return alternating(n, vertices, {"e": edge(vertices)})


def wide_edge_with_unlike_vertices(n):
    vertices = {name: str(i + 1) for i, name in enumerate(names("v", n))}
    return alternating(n, vertices, {"e": edge(vertices)})


def two_wide_edges(n):
    vertices, odd = ones(names("v", n)), [[2 * i + 1, 2 * i + 2] for i in range(n)]
    return alternating(n, vertices, {"e": edge(vertices), "f": edge(vertices)}, {"f": odd})


def wide_edge_with_rivals(n):
    """Each vertex has an edge of its own, in a slice that the wide edge leaves free."""
    vertices = ones(names("v", n))
    rivals = {f"f{i}": [[2 * i + 1, 2 * i + 2]] for i in range(n)}
    edges = {"e": edge(vertices), **{f"f{i}": edge({f"v{i}": "1"}) for i in range(n)}}
    return alternating(n, vertices, edges, rivals)


def idle_roundings(n):
    cuts = [{"name": name, "vertices": {"v": "1"}} for name in names("r", n)]
    proof = {"bound": "1", "roundings": cuts, "tree": [{"dual": {"v": "1"}}]}
    return certificate(*star(n), optimum_proof=proof)


def used_roundings(n):
    document = idle_roundings(n)
    document["optimum_proof"] |= {"bound": str(n), "tree": [{"dual": ones(names("r", n))}]}
    return document


def idle_growing_roundings(n):
    big = "1" + "0" * 50_000
    cuts = [{"name": f"r{i + 1}", "vertices": {f"r{i}": big}} for i in range(n // 60 + 1)]
    proof = {"bound": "1", "roundings": cuts, "tree": [{"dual": {"r0": "1"}}]}
    return certificate({"r0": "1"}, {"e": edge({"r0": "1"})}, optimum_proof=proof)


def used_growing_roundings(n):
    document = idle_growing_roundings(n)
    document["optimum_proof"]["tree"][0]["dual"][f"r{n // 60 + 1}"] = "0"
    return document


def slowly_growing_roundings(n):
    cuts = [{"name": f"r{i + 1}", "vertices": {f"r{i}": "9" * 40}} for i in range(n)]
    proof = {"bound": "1", "roundings": cuts, "tree": [{"dual": {"r0": "1", f"r{n}": "0"}}]}
    return certificate({"r0": "1"}, {"e": edge({"r0": "1"})}, optimum_proof=proof)


def many_leaves(n):
    proof = {"bound": "1", "tree": chain_of_leaves(n, {"dual": {"v": "1"}})}
    return certificate(*star(n), optimum_proof=proof)


def many_empty_leaves(n):
    proof = {"weights": ones(names("e", n)), "bound": str(n)}
    return certificate(*star(n), alpha_proof={**proof, "tree": chain_of_leaves(n, {"dual": {}})})


def many_overfull_leaves(n):
    first = [{"branch": "e0", "at": "0"}, {"dual": {"v": "1"}}]
    second = [{"branch": "e1", "at": "0"}, {"dual": {"v": "1"}}]
    rest = [{"branch": f"e{i}", "at": "0"} for i in range(2, n)] + [{"overfull": "v"}] * (n - 1)
    return certificate(*star(n), optimum_proof={"bound": "1", "tree": first + second + rest})


def leaves_over_many_denominators(n):
    edges = {f"e{i}": edge({"v": f"1/{p}"}, "0") for i, p in enumerate(primes(n))}
    proof = {"bound": "1", "tree": chain_of_leaves(n, {"dual": {"v": "1"}})}
    return certificate({"v": "1"}, edges, optimum_proof=proof)


def many_denominators(n):
    edges = {f"e{p}": edge({f"v{p}": f"1/{p}"}, f"1/{p}") for p in primes(7 * n)}
    lottery = {"point": ones(edges), "spans": {name: [[0, 1]] for name in edges}}
    vertices = ones(f"v{name[1:]}" for name in edges)
    return certificate(vertices, edges, dual={}, solution=ones(edges), **lottery)


def many_denominators_at_one_vertex(n):
    edges = {f"e{p}": edge({"v": f"1/{p}"}) for p in primes(n)}
    lottery = {"point": ones(edges), "spans": {name: [[0, 1]] for name in edges}}
    return certificate({"v": "1"}, edges, **lottery)


def a_long_capacity(n):
    edges = {name: edge({"v": f"1/{11 * n}"}) for name in names("e", n)}
    lottery = {"point": ones(edges), "spans": {name: [[0, 1]] for name in edges}}
    return certificate({"v": fraction(1)}, edges, **lottery)


def a_long_dual(n):
    return certificate(*star(n), dual={"v": fraction(1)})


def long_duals_that_meet(n):
    edges = {name: edge({"u": "1", "v": "1"}) for name in names("e", n)}
    return certificate(ones("uv"), edges, dual={"u": fraction(1), "v": fraction(2)})


def a_long_step(n):
    big = long(1)
    proof = {"bound": "1", "step": f"1/{big}", "tree": chain_of_leaves(n, {"dual": {}})}
    edges = {name: edge({}, "0") for name in names("e", n)}
    return certificate({}, edges, optimum_proof=proof)


def long_cuts_under_many_spans(n):
    first, second = fraction(1), "9" + long(2) + "/10" + long(3)
    spans = {"e": [[0, 1], [1, 2], [2, 3]] * n}
    edges = {"e": edge({}, copies=str(n))}
    return certificate({}, edges, point={"e": str(n)}, cuts=["0", first, second, "1"], spans=spans)


def many_long_numbers(n):
    top, bottom = long(1), long(2)
    return certificate({f"v{i}": f"{top}{i}/{bottom}{i}" for i in range(n // 120 + 1)}, {})


def many_lemmas_on_one_vertex(n):
    tree = {"tree": [{"dual": {"v": "1"}}]}
    lemmas = [
        {"name": f"l{i}", "weights": {f"e{i}": "1", "e0": "1"}, "bound": "1"}
        | (tree if i % 2 else {"knapsack": "v"})
        for i in range(n)
    ]
    return certificate(*star(n), lemmas=lemmas)


def many_large_knapsacks(n):
    lemma = {"weights": {"e": "1"}, "bound": "1", "knapsack": "v"}
    lemmas = [{"name": name, **lemma} for name in names("l", n)]
    return certificate({"v": str(16 * n)}, {"e": edge({"v": "1"})}, lemmas=lemmas)


def a_knapsack_of_many_copies(n):
    lemma = {"name": "l", "weights": {"e": "1"}, "bound": str(n), "knapsack": "v"}
    return certificate({"v": str(n)}, {"e": edge({"v": "1"}, copies=str(n))}, lemmas=[lemma])


def a_knapsack_of_many_denominators(n):
    weights = {f"e{i}": f"1/{p}" for i, p in enumerate(primes(n))}
    lemma = {"name": "l", "weights": weights, "bound": "1", "knapsack": "v"}
    return certificate({"v": str(isqrt(n))}, star(n)[1], lemmas=[lemma])


def fair_star(n, stages):
    people = {name: {name: "1"} for name in names("e", n)}
    ideal = dict.fromkeys(people, f"1/{n}")
    return {"people": people, "ideal": ideal, "value": "1", "stages": stages}


def many_stages_that_settle_nothing(n):
    """Every r is 0, so each stage meets all the edges again."""
    idle = {"people": {}, "vertices": {"v": "1"}, "value": "1"}
    last = {"people": ones(names("e", n)), "vertices": {"v": "1"}}
    return certificate(*star(n), fairness=fair_star(n, [*[idle] * n, last]))


def many_stages_on_a_settled_vertex(n):
    """The first stage settles n edges at 0, and each later one names their vertex again."""
    edges = {name: edge({"v": "1"}, "0") for name in names("e", n)}
    people = {name: {name: "1"} for name in edges}
    stages = [{"people": {}, "vertices": {"v": "1"}, "value": "1"}]
    stages += [{"people": {name: "1"}, "vertices": {"v": "-1"}, "value": "-1"} for name in edges]
    fairness = {"people": people, "ideal": {"taken": "1"}, "value": "1", "stages": stages}
    return certificate({"v": "1"}, {**edges, "taken": edge({"v": "1"})}, fairness=fairness)


def many_people_on_one_edge(n):
    """The summary, not the check, reads the edge's spans for each person."""
    document = alternating(n, {}, {"e": edge({})})
    people = {name: {"e": "1"} for name in names("p", n)}
    fairness = {"people": people, "ideal": {"e": "1"}, "stages": [{"people": ones(people)}]}
    return document | {"fairness": fairness}


LINEAR = [
    wide_edge,
    wide_edge_with_unlike_vertices,
    two_wide_edges,
    idle_roundings,
    idle_growing_roundings,
    many_lemmas_on_one_vertex,
    many_stages_on_a_settled_vertex,
]
"""These get a verdict at any size."""

COUNTED = [
    wide_edge_with_rivals,
    used_roundings,
    used_growing_roundings,
    slowly_growing_roundings,
    many_leaves,
    many_empty_leaves,
    many_overfull_leaves,
    leaves_over_many_denominators,
    many_denominators,
    many_denominators_at_one_vertex,
    a_long_capacity,
    a_long_dual,
    long_duals_that_meet,
    a_long_step,
    long_cuts_under_many_spans,
    many_long_numbers,
    many_large_knapsacks,
    a_knapsack_of_many_copies,
    a_knapsack_of_many_denominators,
    many_stages_that_settle_nothing,
    many_people_on_one_edge,
]
"""These are refused once they are large enough."""

LONG_NUMBERS = [
    idle_growing_roundings,
    used_growing_roundings,
    a_long_capacity,
    a_long_dual,
    long_duals_that_meet,
    a_long_step,
    long_cuts_under_many_spans,
    many_long_numbers,
]
"""Even the smallest of these is slow."""
