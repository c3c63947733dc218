"""docs/certificate.md read as plainly as possible, to judge the checker by.

It lists every slice, keeps every table dense, and recurses through a proof. It is far too slow for
real files, and shares no code with the checker.
"""

import copy
import hashlib
import json
import re
from fractions import Fraction
from itertools import pairwise, product
from math import floor

from flint import fmpz

FIGURES = ["alpha", "point_value", "upper_bound", "solution_value", "optimum_bound", "alpha_bound"]
FIGURES += ["fair_ratio"]


class Rejected(Exception):
    pass


def form(condition):
    if not condition:
        raise Rejected(2)


def rule(condition):
    if not condition:
        raise Rejected(1)


def verdict(data, without=None):
    """The exit status, and the figures if it is 0. One of the rules 9 to 15 may be left out."""
    try:
        return 0, check(read(data), without)
    except Rejected as rejection:
        return rejection.args[0], None


# The form.


def load_json(data):
    def members(pairs):
        form(len(dict(pairs)) == len(pairs))
        return dict(pairs)

    def integer(token):
        form(re.fullmatch("[0-9]{1,18}", token))
        return int(token)

    try:
        return json.loads(data.decode(), object_pairs_hook=members, parse_int=integer)
    except (ValueError, RecursionError):
        raise Rejected(2) from None


def text(value):
    form(type(value) is str and not any(0xD800 <= ord(letter) < 0xE000 for letter in value))
    return value


def number(value):
    form(re.fullmatch("-?[0-9]{1,100000}(/[0-9]{1,100000})?", text(value)))
    parts = [int(fmpz(part)) for part in value.split("/")]
    form(parts[1:] != [0])
    return Fraction(*parts)


def whole(value, least=None):
    found = number(value)
    form(found.denominator == 1 and (least is None or found >= least))
    return int(found)


def array(value):
    form(type(value) is list)
    return value


def record(value, required, optional=""):
    form(type(value) is dict)
    form(set(required.split()) <= set(value) <= set(f"{required} {optional}".split()))
    return value


def table(value, names=None, entry=number):
    form(type(value) is dict and (names is None or set(value) <= set(names)))
    return {text(name): entry(item) for name, item in value.items()}


def dense(value, names):
    return dict.fromkeys(names, 0) | table(value, names)


def read_edge(value, capacities):
    record(value, "weight demands", "copies")
    form(all(demand > 0 for demand in table(value["demands"], capacities).values()))
    demands, copies = dense(value["demands"], capacities), whole(value.get("copies", "1"), 0)
    return {"weight": number(value["weight"]), "demands": demands, "copies": copies}


def read_span(value, slices):
    form(len(array(value)) in (2, 3) and all(type(end) is int for end in value[:2]))
    form(0 <= value[0] < value[1] <= slices)
    return value[0], value[1], whole(value[2], 1) if value[2:] else 1


def read_node(node, rows, edges):
    form(type(node) is dict)
    if "dual" in node:
        return "dual", dense(record(node, "dual")["dual"], rows)
    if "overfull" in node:
        form(text(record(node, "overfull")["overfull"]) in rows)
        return "overfull", node["overfull"]
    form(text(record(node, "branch at")["branch"]) in edges)
    return "branch", (node["branch"], whole(node["at"]))


def read_proof(value, capacities, edges, more=""):
    record(value, f"bound tree {more}", "step roundings")
    rows, roundings = list(capacities), {}
    for rounding in array(value.get("roundings", [])):
        name = text(record(rounding, "name vertices", "edges")["name"])
        form(name not in rows)
        roundings[name] = dense(rounding["vertices"], rows), dense(rounding.get("edges", {}), edges)
        rows.append(name)
    return {
        "bound": number(value["bound"]),
        "step": number(value["step"]) if "step" in value else None,
        "roundings": roundings,
        "tree": [read_node(node, rows, edges) for node in array(value["tree"])],
        "weights": dense(value.get("weights", {}), edges),
    }


def read_lemma(value, rows, edges):
    form(type(value) is dict and text(value.get("name")) not in rows)
    if "knapsack" not in value:
        return {"name": value["name"], **read_proof(value, rows, edges, "name weights")}
    form(text(record(value, "name weights bound knapsack")["knapsack"]) in rows)
    return {**value, "weights": dense(value["weights"], edges), "bound": number(value["bound"])}


def read_fairness(value, rows, edges):
    record(value, "people ideal stages", "value")
    people = table(value["people"], entry=lambda wants: dense(wants, edges))
    stages = []
    for stage in array(value["stages"]):
        record(stage, "people", "vertices value" if "value" in value else "vertices")
        w, y = dense(stage["people"], people), dense(stage.get("vertices", {}), rows)
        stages.append((w, y, number(stage.get("value", "0"))))
    return {
        "people": people,
        "ideal": dense(value["ideal"], edges),
        "value": number(value["value"]) if "value" in value else None,
        "stages": stages,
    }


def read(data):
    top = record(
        load_json(data),
        "format version instance point alpha cuts spans",
        "dual solution notes optimum_proof alpha_proof lemmas fairness",
    )
    form(top["format"] == "packing-certificate" and repr(top["version"]) in ("1", "2"))
    form(top["version"] == 2 or not {"lemmas", "fairness"} & set(top))
    capacities = table(record(top["instance"], "vertices edges")["vertices"])
    form(all(capacity >= 0 for capacity in capacities.values()))
    edges = table(top["instance"]["edges"], entry=lambda edge: read_edge(edge, capacities))
    cuts = [number(cut) for cut in array(top["cuts"])]
    rows, lemmas = list(capacities), []
    for lemma in array(top.get("lemmas", [])):
        lemmas.append(read_lemma(lemma, rows, edges))
        rows.append(lemma["name"])
    readers = {
        "point": lambda value: dense(value, edges),
        "alpha": number,
        "spans": lambda value: table(
            value, edges, lambda own: [read_span(span, len(cuts) - 1) for span in array(own)]
        ),
        "dual": lambda value: dense(value, capacities),
        "solution": lambda value: dense(value, edges),
        "notes": lambda value: table(value, entry=text),
        "optimum_proof": lambda value: read_proof(value, rows, edges),
        "alpha_proof": lambda value: read_proof(value, rows, edges, "weights"),
        "fairness": lambda value: read_fairness(value, rows, edges),
    }
    parts = {key: reader(top[key]) for key, reader in readers.items() if key in top}
    return {"problem": Problem(capacities, edges), "cuts": cuts, "lemmas": lemmas, **parts}


# The rules.


def dot(first, second):
    return sum(value * second[name] for name, value in first.items())


class Problem:
    def __init__(self, capacities, edges):
        self.capacities, self.edges = dict(capacities), edges
        self.rows = {v: {e: edge["demands"][v] for e, edge in edges.items()} for v in capacities}
        self.weights = {e: edge["weight"] for e, edge in edges.items()}
        self.box = {
            e: (0, 0 if any(self.rows[v][e] > b for v, b in capacities.items()) else edge["copies"])
            for e, edge in edges.items()
        }

    def overfull(self, values):
        return [v for v, row in self.rows.items() if dot(row, values) > self.capacities[v]]

    def allows(self, values):
        inside = all(low <= values[e] <= high for e, (low, high) in self.box.items())
        return inside and not self.overfull(values)

    def solutions(self):
        every = product(*(range(high + 1) for _, high in self.box.values()))
        return filter(self.allows, (dict(zip(self.box, counts, strict=True)) for counts in every))

    def with_row(self, name, demands, capacity):
        result = copy.deepcopy(self)
        result.rows[name], result.capacities[name] = demands, capacity
        return result

    def on_support(self, weights):
        result = copy.deepcopy(self)
        result.box = {e: ends if weights[e] > 0 else (0, 0) for e, ends in self.box.items()}
        return result

    def rounded(self, roundings):
        result = copy.deepcopy(self)
        for name, (y, s) in roundings.items():
            rule(all(multiplier >= 0 for multiplier in [*y.values(), *s.values()]))
            most = sum(s[e] * high for e, (_, high) in self.box.items())
            result.capacities[name] = floor(dot(y, result.capacities) + most)
            result.rows[name] = {
                e: floor(sum(y[v] * result.rows[v][e] for v in y) + s[e]) for e in self.edges
            }
        return result

    def bound(self, weights, y, box):
        rule(all(price >= 0 for price in y.values()))
        gains = {e: weights[e] - sum(y[v] * self.rows[v][e] for v in y) for e in self.edges}
        return dot(y, self.capacities) + sum(max(gains[e] * n for n in box[e]) for e in box)

    def fingerprint(self):
        def spelt(value):
            top, bottom = (str(fmpz(part)) for part in value.as_integer_ratio())
            return top if bottom == "1" else f"{top}/{bottom}"

        def listed(values):
            return {name: spelt(values[name]) for name in sorted(values)}

        edges = {
            name: {
                "copies": spelt(edge["copies"]),
                "demands": listed({v: d for v, d in edge["demands"].items() if d}),
                "weight": spelt(edge["weight"]),
            }
            for name, edge in sorted(self.edges.items())
        }
        document = {"edges": edges, "vertices": listed(self.capacities)}
        canonical = json.dumps(document, separators=(",", ":"), ensure_ascii=False)
        return hashlib.sha256(canonical.encode()).hexdigest()


def check_proof(problem, weights, proof):
    problem, step, nodes = problem.rounded(proof["roundings"]), proof["step"], list(proof["tree"])
    if step is not None:
        rule(step > 0)
        rule(all((weights[e] / step).denominator == 1 for e, (_, u) in problem.box.items() if u))

    def subtree(box):
        rule(nodes)
        kind, content = nodes.pop(0)
        if kind == "branch":
            edge, at = content
            low, high = box[edge]
            rule(low <= at < high)
            subtree({**box, edge: (low, at)})
            subtree({**box, edge: (at + 1, high)})
        elif kind == "overfull":
            rule(content in problem.overfull({e: low for e, (low, _) in box.items()}))
        else:
            bound = problem.bound(weights, content, box)
            rule((bound if step is None else floor(bound / step) * step) <= proof["bound"])

    subtree(problem.box)
    rule(not nodes)
    return proof["bound"]


def check_lottery(problem, point, alpha, cuts, spans):
    rule(0 < alpha <= 1 and cuts[:1] == [0] and cuts[-1] == 1)
    means = dict.fromkeys(point, 0)
    for index, (start, end) in enumerate(pairwise(cuts)):
        held = {e: sum(n for i, j, n in spans.get(e, []) if i <= index < j) for e in point}
        rule(start < end and problem.allows(held))
        means = {e: mean + (end - start) * held[e] for e, mean in means.items()}
    rule(means == {e: alpha * x for e, x in point.items()})


def best_in_knapsack(problem, weights, vertex):
    """Every load that can be reached, with its best value, one edge at a time."""
    row, capacity, best = problem.rows[vertex], problem.capacities[vertex], {0: 0}
    for e, (_, high) in problem.box.items():
        for (load, value), n in product(list(best.items()), range(high + 1)):
            if load + n * row[e] <= capacity:
                best[load + n * row[e]] = max(
                    best.get(load + n * row[e], 0), value + n * weights[e]
                )
    return max(best.values())


def check_lemma(problem, lemma):
    own, weights = problem.on_support(lemma["weights"]), lemma["weights"]
    rule(all(weight >= 0 for weight in weights.values()))
    if "tree" in lemma:
        check_proof(own, weights, lemma)
    else:
        vertex = lemma["knapsack"]
        sizes = [own.rows[vertex][e] for e, (_, high) in own.box.items() if high]
        rule(all(size == floor(size) for size in [own.capacities[vertex], *sizes]))
        rule(best_in_knapsack(own, weights, vertex) <= lemma["bound"])


def check_fairness(problem, fairness, means, without):
    def numbered(number, condition):
        rule(condition or number == without)

    people, x, value = fairness["people"], fairness["ideal"], fairness["value"]
    worth, t = dot(problem.weights, x), {p: dot(wants, x) for p, wants in people.items()}
    numbered(10, all(a >= 0 for wants in people.values() for a in wants.values()))
    numbered(10, problem.allows(x) and (value is None or 0 < value <= worth))
    open_people, open_rows, open_edges, open_value = set(people), set(problem.rows), set(x), True
    for w, y, mu in fairness["stages"]:
        numbered(11, all(w[p] >= 0 for p in open_people) and all(y[v] >= 0 for v in open_rows))
        numbered(11, mu >= 0 or not open_value)
        numbered(12, all(t[p] <= t[q] for p in open_people if w[p] > 0 for q in open_people))
        numbered(13, all(dot(problem.rows[v], x) == problem.capacities[v] for v in y if y[v]))
        numbered(13, mu == 0 or worth == value)
        for e in sorted(open_edges):
            r = sum(w[p] * people[p][e] for p in people) + mu * problem.weights[e]
            r -= sum(y[v] * problem.rows[v][e] for v in y)
            numbered(14, (r <= 0 or x[e] == problem.box[e][1]) and (r >= 0 or x[e] == 0))
            open_edges -= {e} if r else set()
        open_people -= {p for p in w if w[p]}
        open_rows -= {v for v in y if y[v]}
        open_value = open_value and mu == 0
    numbered(15, not open_people)
    ratios = [dot(people[p], means) / t[p] for p in people if t[p] > 0]
    return min([1, *ratios, *([dot(problem.weights, means) / value] if value else [])])


def check(cert, without=None):
    problem, point, alpha = cert["problem"], cert["point"], cert["alpha"]
    rule(problem.allows(point))
    check_lottery(problem, point, alpha, cert["cuts"], cert["spans"])
    figures = dict.fromkeys(FIGURES) | {"alpha": alpha, "point_value": dot(problem.weights, point)}
    if "dual" in cert:
        figures["upper_bound"] = problem.bound(problem.weights, cert["dual"], problem.box)
    if (solution := cert.get("solution")) is not None:
        rule(problem.allows(solution) and all(n == floor(n) for n in solution.values()))
        figures["solution_value"] = dot(problem.weights, solution)
        rule(figures["solution_value"] >= alpha * figures["point_value"])
    figures["instance_sha256"] = problem.fingerprint()
    for lemma in cert["lemmas"]:
        if without != 9:
            check_lemma(problem, lemma)
        problem = problem.with_row(lemma["name"], lemma["weights"], lemma["bound"])
    if fairness := cert.get("fairness"):
        means = {e: alpha * x for e, x in point.items()}
        figures["fair_ratio"] = check_fairness(problem, fairness, means, without)
    if proof := cert.get("optimum_proof"):
        figures["optimum_bound"] = check_proof(problem, problem.weights, proof)
    if proof := cert.get("alpha_proof"):
        rule(all(weight >= 0 for weight in proof["weights"].values()))
        bound, worth = check_proof(problem, proof["weights"], proof), dot(proof["weights"], point)
        figures["alpha_bound"] = bound / worth if worth > bound else 1
    return figures
