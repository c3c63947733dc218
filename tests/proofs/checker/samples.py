"""Random valid certificates that no packer built, and random edits of them.

The certificates sit on the edge of the rules: vertices are full, and a proof states exactly the
bound that its worst leaf proves. A small edit therefore decides the verdict.
"""

import copy
import json
from fractions import Fraction
from itertools import accumulate, groupby
from math import floor

from tests.proofs.checker import naive

PRICES = [Fraction(sixths, 6) for sixths in (0, 0, 0, 2, 3, 3, 4, 6, 6, 9, 12)]
NUDGES = [Fraction(sign, size) for size in (1, 2, 10**6) for sign in (1, -1)]
NAMES = ["a", "b", "", "e0", "e1", "e2", "r0", "r1", "l0", "l1", "p0", "p1"]
KEYS = [*NAMES, "copies", "dual", "overfull", "branch", "at", "step", "edges", "weights"]
KEYS += ["knapsack", "tree", "value", "vertices", "lemmas", "fairness"]
JUNK = [None, True, 0, 1, 1.0, "", "x", "0", "1", "1/0", "-0", "\ud800", [], {}, [0, 1], {"a": "1"}]


def spelt(values):
    """Numbers as text, with the zeros left out."""
    return {name: str(value) for name, value in values.items() if value}


def random_instance(rng):
    unit = Fraction(1, rng.choice([1, 1, 2]))
    vertices = {v: rng.choice([0, 1, 2, 3, 3, 4, 5, 5]) * unit for v in NAMES[: rng.randint(1, 3)]}
    edges = {}
    for index in range(rng.randint(1, 4)):
        demands = {v: rng.choice([1, 1, 2, 2, 3]) * unit for v in vertices if rng.random() < 0.7}
        edges[f"e{index}"] = {"weight": str(rng.randint(-2, 6) * unit), "demands": spelt(demands)}
        if rng.random() < 0.4:
            edges[f"e{index}"]["copies"] = str(rng.randint(0, 3))
    return {"vertices": {v: str(b) for v, b in vertices.items()}, "edges": edges}


def random_spans(rng, counts):
    """Spans for an edge's copies in each slice: as runs, or as layers that overlap."""
    layers = [counts]
    if rng.random() < 0.5:
        layers = [[int(n > level) for n in counts] for level in range(max(counts))]
    spans = []
    for layer in layers:
        for count, run in groupby(range(len(layer)), key=layer.__getitem__):
            indices = list(run)
            if count:
                spans.append([indices[0], indices[-1] + 1, *[str(count)] * (count > 1)])
    rng.shuffle(spans)
    return spans


def random_lottery(rng, problem, listed):
    slices = rng.choices(listed, k=rng.randint(1, 4))
    shares = [rng.randint(1, 3) for _ in slices]
    widths = [Fraction(share, sum(shares)) for share in shares]
    means = {
        e: sum(width * held[e] for width, held in zip(widths, slices, strict=True))
        for e in problem.edges
    }
    used = [means[e] / high for e, (_, high) in problem.box.items() if high]
    used += [naive.dot(problem.rows[v], means) / b for v, b in problem.capacities.items() if b]
    least = max(used, default=0) or Fraction(1)
    alpha = rng.choice([least, least, (least + 1) / 2, 1])
    return {
        "point": spelt({e: mean / alpha for e, mean in means.items()}),
        "alpha": str(alpha),
        "cuts": [str(cut) for cut in accumulate(widths, initial=0)],
        "spans": {e: random_spans(rng, [held[e] for held in slices]) for e in problem.edges},
    }, means


def random_tree(rng, problem, weights, box, eagerness):
    """The nodes in preorder, each with the bound that it proves, or None."""
    overfull = problem.overfull({e: low for e, (low, _) in box.items()})
    splittable = [e for e, (low, high) in box.items() if low < high]
    if overfull and rng.random() < 0.9:
        yield {"overfull": rng.choice(overfull)}, None
    elif splittable and rng.random() < eagerness:
        edge = rng.choice(splittable)
        low, high = box[edge]
        at = rng.randrange(low, high)
        yield {"branch": edge, "at": str(at)}, None
        for ends in (low, at), (at + 1, high):
            yield from random_tree(rng, problem, weights, {**box, edge: ends}, eagerness * 0.8)
    else:
        duals = [{v: rng.choice(PRICES) * tried for v in problem.rows} for tried in (1, 1, 0)]
        bound, dual = min(((problem.bound(weights, y, box), y) for y in duals), key=lambda p: p[0])
        yield {"dual": spelt(dual)}, bound


def random_proof(rng, problem, weights):
    proof, roundings = {}, {}
    for index in range(rng.choice([0, 0, 1, 2])):
        y = {v: rng.choice(PRICES) for v in [*problem.rows, *roundings]}
        s = {e: rng.choice([0, rng.choice(PRICES)]) for e in problem.edges}
        roundings[f"r{index}"] = y, s
        listed = {"name": f"r{index}", "vertices": spelt(y), "edges": spelt(s)}
        proof.setdefault("roundings", []).append(listed)
    eagerness = rng.choice([0, 0.8, 1.5])
    nodes = list(random_tree(rng, problem.rounded(roundings), weights, problem.box, eagerness))
    bound = max(proved for _, proved in nodes if proved is not None)
    live = [weights[e] for e, (_, high) in problem.box.items() if high]
    steps = [g for g in (Fraction(1, 2), 1, 2, 3) if not any(weight % g for weight in live)]
    if steps and rng.random() < 0.5:
        proof["step"], bound = str(steps[-1]), floor(bound / steps[-1]) * steps[-1]
    return {**proof, "bound": str(bound), "tree": [node for node, _ in nodes]}


def random_lemma(rng, problem, name):
    """The lemma, and the problem that has it as a row."""
    weights = {e: rng.choice(PRICES) for e in problem.edges}
    own, vertex = problem.on_support(weights), rng.choice(list(problem.rows))
    sizes = [own.rows[vertex][e] for e, (_, high) in own.box.items() if high]
    if rng.random() < 0.7 and all(n == floor(n) for n in [own.capacities[vertex], *sizes]):
        proof = {"bound": str(naive.best_in_knapsack(own, weights, vertex)), "knapsack": vertex}
    else:
        proof = random_proof(rng, own, weights)
    lemma = {"name": name, "weights": spelt(weights), **proof}
    return lemma, problem.with_row(name, weights, Fraction(proof["bound"]))


def random_ideal(rng, problem, means):
    """A point that obeys the lemmas. Mostly it has been pushed until little can rise."""
    x = dict(means)
    for e in rng.sample(list(x), rng.choice([0, len(x), len(x), len(x)])):
        rises = [
            (problem.capacities[v] - naive.dot(row, x)) / row[e]
            for v, row in problem.rows.items()
            if row[e]
        ]
        x[e] += min([problem.box[e][1] - x[e], *rises])
    return x


def random_fairness(rng, problem, means):
    """The multipliers of each stage come first, and then people for whom they are a proof."""
    x = random_ideal(rng, problem, means)
    worth = naive.dot(problem.weights, x)
    value = rng.choice([None, worth, worth, worth / 2]) if worth > 0 else None
    tight = [v for v, row in problem.rows.items() if naive.dot(row, x) == problem.capacities[v]]
    people, stages, level, settled = {}, [], 0, set()

    def multiplier(name):
        return rng.choice(PRICES) * (rng.choice([1, -1]) if name in settled else 1)

    for _ in range(rng.randint(0, 8)):
        y, mu = {v: multiplier(v) for v in tight}, multiplier(None) / 4 if value == worth else 0
        w = {p: multiplier(p) / 4 for p in people if rng.random() < 0.3}
        r, wanted = {}, {}  # `wanted` is the sum of w * a over the stage's new people
        for e, (_, high) in problem.box.items():
            r[e] = rng.choice([0, 0, int(x[e] == high), -int(x[e] == 0)]) * rng.choice(PRICES)
            wanted[e] = r[e] + sum(y[v] * problem.rows[v][e] for v in y) - mu * problem.weights[e]
            wanted[e] -= sum(w[p] * people[p][e] for p in w)
            if ("edge", e) in settled:
                wanted[e] = rng.choice(PRICES)
        half = {e: a * rng.choice([0, Fraction(1, 2), 1]) for e, a in wanted.items()}
        parts = rng.choice([[wanted], [half, {e: wanted[e] - half[e] for e in half}]])
        shares = [naive.dot(part, x) for part in parts]
        if min(wanted.values()) < 0 or (min(shares) == 0 and (level or max(shares))):
            continue
        level = max(shares) and (level + rng.choice(PRICES) or 1)
        for part, share in zip(parts, shares, strict=True):
            w[name := f"p{len(people)}"] = Fraction(share) / level if share else Fraction(1)
            people[name] = {e: a / w[name] for e, a in part.items()}
        stages.append({"people": spelt(w), "vertices": spelt(y), **spelt({"value": mu})})
        settled |= {*spelt(w), *spelt(y), *(("edge", e) for e in spelt(r)), *[None] * bool(mu)}
    listed = {p: spelt(people[p]) for p in rng.sample(list(people), len(people))}
    return {"people": listed, "ideal": spelt(x), **spelt({"value": value}), "stages": stages}


def certificate(rng):
    """A valid certificate of either version, as a JSON value."""
    document = {"format": "packing-certificate", "version": 1, "instance": random_instance(rng)}
    bare = {**document, "point": {}, "alpha": "1", "cuts": [], "spans": {}}
    problem = naive.read(encoded(bare))["problem"]
    listed = list(problem.solutions())
    lottery, means = random_lottery(rng, problem, listed)
    promised, vertices = naive.dot(problem.weights, means), list(problem.rows)
    if rng.random() < 0.6:
        document["version"] = 2
        for index in range(rng.randint(0, 2)):
            lemma, problem = random_lemma(rng, problem, f"l{index}")
            document.setdefault("lemmas", []).append(lemma)
        if rng.random() < 0.8:
            document["fairness"] = random_fairness(rng, problem, means)
    enough = [held for held in listed if naive.dot(problem.weights, held) >= promised]
    weights = {e: rng.choice(PRICES) for e in problem.edges}
    optional = {
        "dual": lambda: spelt({v: rng.choice(PRICES) for v in vertices}),
        "solution": lambda: spelt(rng.choice(enough)),
        "notes": lambda: {"note": "α"},
        "optimum_proof": lambda: random_proof(rng, problem, problem.weights),
        "alpha_proof": lambda: {"weights": spelt(weights), **random_proof(rng, problem, weights)},
    }
    return (
        document | lottery | {key: make() for key, make in optional.items() if rng.random() < 0.6}
    )


def encoded(document):
    return json.dumps(document).encode()


def places(value):
    """Every (container, key) within a JSON value."""
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from places(value[key])


def nudged(rng, value):
    """A value like this one, which mostly keeps the form."""
    if isinstance(value, int):
        return value + rng.choice([-1, 1])
    if isinstance(value, list) and value:
        change = rng.choice([value[:-1], value[1:], value + value[-1:], value[::-1]])
        return copy.deepcopy(change)
    if isinstance(value, dict):
        return {**value, rng.choice(NAMES): str(rng.choice(PRICES + NUDGES))}
    try:
        number = Fraction(value)
    except (ValueError, TypeError, ZeroDivisionError):
        return rng.choice(NAMES)
    return str(rng.choice([-number, 0, *(number + nudge for nudge in NUDGES)]))


def edited(rng, document):
    """The bytes of `document` after one or two random edits."""
    document = json.loads(encoded(document))
    for _ in range(rng.choice([1, 1, 1, 2])):
        every = list(places(document))
        leaves = [(parent, key) for parent, key in every if isinstance(parent[key], str | int)]
        parent, key = rng.choice(rng.choice([every, leaves, leaves]))
        kind = rng.random()
        if kind < 0.8:
            parent[key] = nudged(rng, parent[key])
        elif kind < 0.9:
            del parent[key]
        else:
            key = rng.choice([key, rng.choice(KEYS)]) if isinstance(parent, dict) else key
            parent[key] = copy.deepcopy(rng.choice(JUNK))
    return encoded(document)


TOKENS = [
    *(bytes([byte]) for byte in b'"\\{}[],:-/0019.e \n\0\xff\xc3'),
    *b'\\u0061 \\ud800 \\ud83d\\ude00 NaN -Infinity true null "1"'.split(),
    *(b"\xef\xbb\xbf", b"\xed\xa0\x80"),  # a byte-order mark, and a surrogate in UTF-8
]


def garbled(rng, data):
    """`data` with a few bytes replaced, dropped, inserted or repeated."""
    start = rng.randrange(len(data))
    end = start + rng.choice([0, 0, 1, 1, 1, 2, rng.randrange(40)])
    middle = rng.choice([b"", data[start:end] * 2, *rng.sample(TOKENS, 4)])
    return data[:start] + middle + data[end:]
