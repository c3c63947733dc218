"""Certificates that are awkward to export."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import product
from math import floor
from operator import mul

from certify import Certificate, Edge, Instance, Lottery, pack
from certify.data.certificate import spelled
from tests.support import untidy_instance

NAMES = [
    *["", " ", "a b", "a_b", "a%20b", "% note", "OBJ", "{", "}", "two\nlines", "cr\r", "nul\0"],
    *["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1", "\uff1d1", "a;=1", 'a",=1', "'quoted"],
    *["1/2", "007", "1e5", "MARCH1", "Sep 2", "true", "Zoë", "😀", "\u202eright", "\u2028"],
    *["</script><script>window.hit = 1</script>", "<!--<script>", "<img src=x onerror=hit=1>"],
    *["&amp;", "$data", "${script}", "__proto__", "constructor", "w" * 500],
]


def loaded(data, folder):
    (folder / "sample.json").write_bytes(data)
    return Certificate.load(folder / "sample.json")


def in_turn(instance, widths):
    """The lottery that gives each edge a slice of its own, with these widths."""
    cuts = [Fraction(0)]
    for width in widths:
        cuts.append(cuts[-1] + width)
    spans = {name: ((i, i + 1, 1),) for i, name in enumerate(instance.edges)}
    return Certificate(
        instance=instance,
        point=dict(zip(instance.edges, widths, strict=True)),
        alpha=Fraction(1),
        lottery=Lottery(tuple(cuts), spans),
        dual={},
    )


def oddly_named():
    instance = Instance(dict.fromkeys(NAMES, 1), {name: Edge([name]) for name in NAMES})
    certificate = in_turn(instance, [Fraction(1, len(NAMES))] * len(NAMES))
    return replace(certificate, solution={"": 1}, notes={name: name for name in NAMES})


def extreme():
    """Numbers beyond a float's range, and beyond the digits that `str` allows."""
    huge = 10**5000 + 1
    edges = {
        "rare": Edge({"vast": huge, "slight": Fraction(1, huge)}, weight=-huge),
        "usual": Edge({"vast": 1}, weight=Fraction(1, huge), copies=huge),
    }
    instance = Instance({"vast": huge, "slight": Fraction(1, huge), "shut": 0}, edges)
    small = in_turn(instance, [Fraction(1, huge), 1 - Fraction(1, huge)])
    lottery = Lottery(small.lottery.cuts, {"rare": ((0, 1, 1),), "usual": ((1, 2, huge),)})
    return replace(small, lottery=lottery, point={**small.point, "usual": Fraction(huge - 1)})


def staircase(size, digits):
    """`size` edges, each in a tenth of as many slices, whose cuts have `digits` digits."""
    rng, bottom, length = random.Random(0), 10**digits + 1, size // 10
    tops = sorted(rng.randrange(1, bottom) for _ in range(size - 1))
    cuts = tuple(Fraction(top, bottom) for top in (0, *tops, bottom))
    edges = {f"edge {i}": Edge(["all", f"vertex {i % length}"]) for i in range(size)}
    spans = {name: ((i, min(i + length, size), 1),) for i, name in enumerate(edges)}
    return Certificate(
        instance=Instance({"all": length} | {f"vertex {i}": 1 for i in range(length)}, edges),
        point={name: cuts[j] - cuts[i] for name, ((i, j, _),) in spans.items()},
        alpha=Fraction(1),
        lottery=Lottery(cuts, spans),
    )


def rows_and_box(instance):
    edges, clipped = instance.edges, instance.clipped
    rows = {
        v: ({e: edges[e].demands.get(v, 0) for e in edges}, capacity)
        for v, capacity in instance.vertices.items()
    }
    return rows, {e: (0, 0 if e in clipped else edges[e].copies) for e in edges}


def random_proof(rng, rows, whole, weights, *, stepped):
    """A proof whose bound is the least that its leaves allow. Weights are multiples of 1/3."""
    rows, edges = dict(rows), list(whole)

    def multipliers(names):
        return {n: Fraction(rng.randrange(9), 7) for n in names if rng.random() < 0.4}

    def added(y):
        demands = {e: sum(y[v] * rows[v][0][e] for v in y) for e in edges}
        return demands, sum(y[v] * rows[v][1] for v in y)

    proof, bounds = {"roundings": [], "tree": []}, []
    for name in rng.sample(NAMES, rng.randrange(4)):
        y, s = multipliers(rows), multipliers(edges)
        demands, capacity = added(y)
        capacity += sum(s[e] * whole[e][1] for e in s)
        rows[name] = {e: floor(demands[e] + s.get(e, 0)) for e in edges}, floor(capacity)
        proof["roundings"].append({"name": name, "vertices": y, "edges": s})

    def grow(box, depth):
        full = [v for v, (d, b) in rows.items() if sum(d[e] * box[e][0] for e in edges) > b]
        free = [e for e, (low, high) in box.items() if low < high]
        if full:
            proof["tree"].append({"overfull": rng.choice(full)})
        elif free and depth:
            low, high = box[edge := rng.choice(free)]
            proof["tree"].append({"branch": edge, "at": (at := rng.randrange(low, high))})
            for side in (low, at), (at + 1, high):
                grow({**box, edge: side}, depth - 1)
        else:
            proof["tree"].append({"dual": (y := multipliers(rows))})
            demands, capacity = added(y)
            gains = (max((weights[e] - demands[e]) * end for end in box[e]) for e in edges)
            bounds.append(capacity + sum(gains))

    grow(whole, rng.randrange(6))
    proof["bound"] = max(bounds)
    if stepped:
        proof |= {"step": Fraction(1, 3), "bound": Fraction(floor(3 * max(bounds)), 3)}
    return proof


def randomly_proved(seed):
    """An untidy instance with a random proof."""
    instance = untidy_instance(seed)
    weights = {name: edge.weight for name, edge in instance.edges.items()}
    proof = random_proof(random.Random(seed), *rows_and_box(instance), weights, stepped=seed % 2)
    return replace(pack(instance), dual=None, optimum_proof=spelled(proof))


def with_lemmas(seed):
    """Random lemmas of both kinds, each as tight as its proof allows, under a random proof."""
    rng, lemmas = random.Random(seed), []
    edges = {
        f"e{i}": Edge({v: rng.randint(1, 9) for v in rng.sample("abc", 2)}, copies=rng.randrange(4))
        for i in range(7)
    }
    instance = Instance({v: rng.randint(6, 14) for v in "abc"}, edges)
    rows, whole = rows_and_box(instance)
    for name in ("first lemma", "% second", "lemma 3"):
        weights = dict.fromkeys(edges, 0) | {e: rng.randrange(5) for e in rng.sample([*edges], 5)}
        box = {e: whole[e] if weights[e] else (0, 0) for e in edges}
        if rng.random() < 0.5:
            proof = random_proof(rng, rows, box, weights, stepped=seed % 2)
        else:
            vertex = rng.choice([v for v, (_, b) in rows.items() if b.denominator == 1])
            demands, room = rows[vertex]
            counts = product(*(range(high + 1) for _, high in box.values()))
            fitting = (z for z in counts if sum(map(mul, z, demands.values())) <= room)
            best = max(sum(map(mul, z, weights.values())) for z in fitting)
            proof = {"knapsack": vertex, "bound": best}
        lemmas.append({"name": name, "weights": weights, **proof})
        rows[name] = {e: weights[e] if whole[e][1] else 0 for e in edges}, proof["bound"]
    proof = random_proof(rng, rows, whole, dict.fromkeys(edges, 1), stepped=False)
    return replace(pack(instance), dual=None, lemmas=spelled(lemmas), optimum_proof=spelled(proof))
