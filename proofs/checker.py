"""Check a packing certificate:  python checker.py [--json] CERTIFICATE

The exit status is 0 if every claim holds, 1 if a claim is false, and 2 if the file is unreadable
or malformed. The format and the numbered rules are in docs/certificate.md.

This file needs only the standard library, shares no code with the program that writes
certificates, and uses no floating point. `parse` checks the form and `verify` checks the claims.
"""

import argparse
import gc
import gzip
import hashlib
import json
import re
import sys
import zlib
from collections import ChainMap, Counter, defaultdict
from collections.abc import Container, Iterable
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import lru_cache
from math import lcm
from typing import Any, NamedTuple

MAX_BYTES = 512 * 2**20  # of JSON, after any gzip is undone
MAX_DIGITS = 100_000  # of a numerator or a denominator in the file
MAX_SUM_BITS = 2**22  # of the denominator of a sum that the checker forms
MAX_INDEX_DIGITS = 18  # of a JSON integer
MAX_KNAPSACK = 10**6  # the capacity of a knapsack
MAX_CELLS = 10**8  # of all knapsack tables together

NUMBER = re.compile(r"(-?)([0-9]+)(?:/([0-9]+))?")
SURROGATE = re.compile("[\ud800-\udfff]")

Number = Fraction | int  # whole numbers stay `int`, which is much faster
Values = dict[str, Number]  # by name; a name left out stands for 0
Span = tuple[int, int, Number]  # first slice, one past the last slice, amount in each
Range = tuple[int, int]  # the fewest and the most copies of an edge
Box = dict[str, Range]
Proof = dict[str, Any]  # has the form PROOF, or LEMMA


class Malformed(Exception):
    """The file is not a certificate, or is past a limit. Exit status 2."""


class FalseClaim(Exception):
    """The file is a certificate, and something it says is untrue. Exit status 1."""


class Edge(NamedTuple):
    weight: Number
    demands: Values
    copies: int = 1


class Instance(NamedTuple):
    capacities: Values
    edges: dict[str, Edge]


class Row(NamedTuple):
    """A vertex, lemma or rounding: its capacity, and its demands by edge."""

    capacity: Number
    demands: Values


Rows = dict[str, Row]


class Certificate(NamedTuple):
    instance: Instance
    point: Values
    alpha: Number
    cuts: list[Number]
    spans: dict[str, list[Span]]
    dual: Values | None = None
    solution: Values | None = None
    notes: dict[str, str] | None = None
    optimum_proof: Proof | None = None
    alpha_proof: Proof | None = None
    lemmas: list[Proof] | None = None
    fairness: dict[str, Any] | None = None


class Figures(NamedTuple):
    alpha: Number
    point_value: Number
    upper_bound: Number | None
    solution_value: Number | None
    optimum_bound: Number | None
    alpha_bound: Number | None
    instance_sha256: str
    fair_ratio: Number | None = None


# Arithmetic. Decimal carries digits between text and int, past the limit of int() and str().


@lru_cache(maxsize=4096)
def exact(number: Number) -> str:
    top, bottom = Decimal(number.numerator), Decimal(number.denominator)
    return str(top) if bottom == 1 else f"{top}/{bottom}"


def brief(number: Number) -> str:
    """For messages only: a short number in full, a long one as a marked decimal."""
    if max(abs(number.numerator), number.denominator) < 10**20:
        return str(number)
    context = Context(prec=15, Emin=MIN_EMIN, Emax=MAX_EMAX)
    return f"about {context.divide(number.numerator, number.denominator)}"


def quote(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 80 else text[:77] + "..."


def total(terms: Iterable[Number]) -> Number:
    """Add in a balanced tree, so that few additions meet a long common denominator."""
    items = list(terms) or [0]
    half = len(items) // 2
    result = sum(items[1:], items[0]) if half < 3 else total(items[:half]) + total(items[half:])
    if result.denominator.bit_length() > MAX_SUM_BITS:
        raise Malformed(f"a sum needs a denominator of more than {MAX_SUM_BITS} bits")
    return result


def dot(values: Values, others: Values) -> Number:
    """The sum of the products by name. A short sum is quicker when reduced only once."""
    if len(values) > 8:
        return total(others[name] * value for name, value in values.items() if name in others)
    top, bottom = 0, 1
    for name, value in values.items():
        if other := others.get(name):
            under = value.denominator * other.denominator
            top, bottom = top * under + value.numerator * other.numerator * bottom, bottom * under
    return total([top if bottom == 1 else Fraction(top, bottom)])


# The form.


def read(path: str) -> bytes:
    try:
        with gzip.open(path) if path.endswith(".gz") else open(path, "rb") as file:
            return file.read(MAX_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise Malformed(f"cannot read it: {getattr(error, 'strerror', None) or error}") from None


def unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) < len(pairs):
        key, _ = Counter(key for key, _ in pairs).most_common(1)[0]
        raise Malformed(f"the key {quote(key)} is repeated")
    return result


def as_index(token: str) -> int:
    if not (token.isdigit() and len(token) <= MAX_INDEX_DIGITS):
        raise Malformed(f"the JSON number {quote(token)} is not a slice index")
    return int(token)


def decode(data: bytes) -> Any:
    if len(data) > MAX_BYTES:
        raise Malformed(f"it is larger than the limit of {MAX_BYTES} bytes")
    try:
        return json.loads(data.decode("utf-8"), object_pairs_hook=unique_keys, parse_int=as_index)
    except UnicodeDecodeError as error:
        raise Malformed(f"byte {error.start} is not UTF-8") from None
    except json.JSONDecodeError as error:
        raise Malformed(f"line {error.lineno}, column {error.colno}: {error.msg}") from None
    except RecursionError:
        raise Malformed("it is nested too deeply: the format has at most 6 levels") from None


def as_text(value: Any) -> str:
    if not isinstance(value, str) or SURROGATE.search(value):
        raise ValueError("is not Unicode text")
    return value


@lru_cache(maxsize=4096)
def convert(text: str) -> Number:
    if not (match := NUMBER.fullmatch(text)):
        raise ValueError("is not an integer or a fraction p/q in a string")
    sign, top, bottom = match.groups("1")
    if max(len(top), len(bottom)) > MAX_DIGITS:
        raise ValueError(f"has more than {MAX_DIGITS} digits")
    if not bottom.strip("0"):
        raise ValueError("has the denominator 0")
    number = Fraction(int(Decimal(sign + top)), int(Decimal(bottom)))
    return number.numerator if number.denominator == 1 else number


def as_number(value: Any) -> Number:
    return convert(value if isinstance(value, str) else "")


def as_span(value: Any) -> Span:
    match value:
        case [i, j, *rest] if type(i) is int and type(j) is int and i < j and len(rest) <= 1:
            count = as_number(rest[0]) if rest else 1
            if isinstance(count, int) and count >= 1:
                return i, j, count
    raise ValueError('is not [i, j] or [i, j, "n"], with i < j and a whole n >= 1')


VALUES = {"*": as_number}  # "*" stands for any name, and "?" marks an optional key
EDGE = {"weight": as_number, "demands": VALUES, "copies?": as_number}
NODE = {"branch?": as_text, "at?": as_number, "dual?": VALUES, "overfull?": as_text}
ROUNDING = {"name": as_text, "vertices": VALUES, "edges?": VALUES}
PROOF = {"bound": as_number, "step?": as_number, "roundings?": [ROUNDING], "tree": [NODE]}
LEMMA = {
    "name": as_text,
    "weights": VALUES,
    "bound": as_number,
    "knapsack?": as_text,
    "step?": as_number,
    "roundings?": [ROUNDING],
    "tree?": [NODE],
}
STAGE = {"people": VALUES, "vertices?": VALUES, "value?": as_number}
FAIRNESS = {"people": {"*": VALUES}, "ideal": VALUES, "value?": as_number, "stages": [STAGE]}
FORM = {
    "format": lambda value: value == "packing-certificate",
    "version": lambda value: type(value) is int and value,
    "instance": {"vertices": VALUES, "edges": {"*": EDGE}},
    "point": VALUES,
    "alpha": as_number,
    "cuts": [as_number],
    "spans": {"*": [as_span]},
    "dual?": VALUES,
    "solution?": VALUES,
    "notes?": {"*": as_text},
    "optimum_proof?": PROOF,
    "alpha_proof?": {"weights": VALUES, **PROOF},
    "lemmas?": [LEMMA],
    "fairness?": FAIRNESS,
}


def conform(value: Any, form: Any, path: tuple[str | int, ...] = ()) -> Any:
    """`value` with its numbers converted in place, provided that it has exactly the given form."""
    try:
        if callable(form):
            return form(value)
        if type(value) is not type(form):
            raise ValueError(f"must be {'a list' if isinstance(form, list) else 'an object'}")
        if isinstance(form, list):
            return [conform(item, form[0], (*path, i)) for i, item in enumerate(value)]
        if "*" in form:
            as_text("".join(value))
            for name, item in value.items():
                value[name] = conform(item, form["*"], (*path, name))
            return value
        forms = {key.removesuffix("?"): inner for key, inner in form.items()}
        if unknown := value.keys() - forms.keys():
            raise ValueError(f"has the unknown key {quote(min(unknown))}")
        if missing := [key for key in form if key[-1] != "?" and key not in value]:
            raise ValueError(f"lacks the key {quote(missing[0])}")
        for key, item in value.items():
            value[key] = conform(item, forms[key], (*path, key))
        return value
    except ValueError as error:
        place = "the certificate" + "".join(f"[{quote(step)}]" for step in path)
        shown = "" if isinstance(value, list | dict) else f" = {quote(value)}"
        raise Malformed(f"{place}{shown} {error}") from None


def require_known(names: Iterable[str], known: Container[str], where: str) -> None:
    for name in names:
        if name not in known:
            raise Malformed(f"the name {quote(name)} in {where} is unknown")


def require_new(name: str, known: Container[str], where: str) -> None:
    if name in known:
        raise Malformed(f"the name {quote(name)} in {where} is already taken")


def parse_proof(proof: Proof, known: dict[str, Any], edges: Container[str], where: str) -> None:
    require_known(proof.get("weights", ()), edges, where)
    rows = ChainMap({}, known) if "roundings" in proof else known
    for rounding in proof.get("roundings", []):
        require_known(rounding["vertices"], rows, where)
        require_known(rounding.get("edges", ()), edges, where)
        require_new(rounding["name"], rows, where)
        rows[rounding["name"]] = None
    for node in proof["tree"]:
        if node.keys() == {"branch", "at"} and isinstance(node["at"], int):
            require_known([node["branch"]], edges, where)
        elif node.keys() in ({"dual"}, {"overfull"}):
            require_known(node["dual"] if "dual" in node else node.values(), rows, where)
        else:
            raise Malformed(f"a node of {where} is no leaf, and no branch at a whole number")


def parse_lemma(lemma: Proof, rows: dict[str, Any], edges: Container[str]) -> None:
    where, keys = f"lemma {quote(lemma['name'])}", lemma.keys() - {"name", "weights", "bound"}
    if keys == {"knapsack"}:
        require_known(lemma["weights"], edges, where)
        require_known([lemma["knapsack"]], rows, where)
    elif "tree" in keys and "knapsack" not in keys:
        parse_proof(lemma, rows, edges, where)
    else:
        raise Malformed(f"{where} needs either a tree, or a knapsack and no other proof")
    require_new(lemma["name"], rows, "lemmas")
    rows[lemma["name"]] = None


def parse_fairness(fairness: dict[str, Any], rows: Container[str], edges: Container[str]) -> None:
    for person, wants in fairness["people"].items():
        require_known(wants, edges, f"the edges of person {quote(person)}")
    require_known(fairness["ideal"], edges, "the ideal")
    for index, stage in enumerate(fairness["stages"]):
        require_known(stage["people"], fairness["people"], f"the people of stage {index}")
        require_known(stage.get("vertices", ()), rows, f"the vertices of stage {index}")
        if "value" in stage and "value" not in fairness:
            raise Malformed(f"stage {index} has a multiplier on the value, and no value is set")


def parse(data: bytes) -> Certificate:
    """Check the whole form, before any claim."""
    top = conform(decode(data), FORM)
    version = top.pop("version")
    if not top.pop("format") or version not in (1, 2):
        raise Malformed("the format must be 'packing-certificate' and the version 1 or 2")
    if version == 1 and (keys := top.keys() & {"lemmas", "fairness"}):
        raise Malformed(f"the key {quote(min(keys))} needs version 2")
    capacities, listed = top["instance"]["vertices"], top["instance"]["edges"]
    edges = {name: Edge(**fields) for name, fields in listed.items()}
    for vertex, capacity in capacities.items():
        if capacity < 0:
            raise Malformed(f"vertex {quote(vertex)} has a negative capacity")
    for name, edge in edges.items():
        require_known(edge.demands, capacities, f"the demands of edge {quote(name)}")
        if min(edge.demands.values(), default=1) <= 0:
            raise Malformed(f"edge {quote(name)} has a demand that is not above 0")
        if not isinstance(edge.copies, int) or edge.copies < 0:
            raise Malformed(f"the copies of edge {quote(name)} are not a whole number >= 0")
    for key in ("point", "spans", "solution", "dual"):
        require_known(top.get(key, ()), capacities if key == "dual" else edges, key)
    for name, spans in top["spans"].items():
        if any(j >= len(top["cuts"]) for _, j, _ in spans):
            raise Malformed(f"a span of edge {quote(name)} runs past the last slice")
    rows = dict(capacities)
    for lemma in top.get("lemmas", []):
        parse_lemma(lemma, rows, edges)
    for key in sorted(top.keys() & {"optimum_proof", "alpha_proof"}):
        parse_proof(top[key], rows, edges, key)
    if "fairness" in top:
        parse_fairness(top["fairness"], rows, edges)
    return Certificate(**{**top, "instance": Instance(capacities, edges)})


# The claims.


def whole_box(instance: Instance) -> Box:
    """Each edge's range. A clipped edge asks more of some vertex than its whole capacity."""
    box = {}
    for name, (_, demands, copies) in instance.edges.items():
        box[name] = 0, copies
        for vertex, demand in demands.items():
            if demand > instance.capacities[vertex]:
                box[name] = 0, 0
    return box


def overfull(vertex: str, load: Number, capacity: Number) -> str:
    return f"puts {brief(load)} on vertex {quote(vertex)}, whose capacity is {brief(capacity)}"


def check_feasible(instance: Instance, box: Box, values: Values, what: str) -> Number:
    """Rules 1 and 6: `values` keeps every bound and capacity. Return what it is worth."""
    rows: dict[str, Values] = defaultdict(dict)
    for name, value in values.items():
        edge = instance.edges[name]
        if not 0 <= value <= edge.copies:
            limits = f"outside 0 to {brief(edge.copies)}"
            raise FalseClaim(f"{what} gives edge {quote(name)} {brief(value)}, {limits}")
        if value and not box[name][1]:
            raise FalseClaim(f"{what} uses the clipped edge {quote(name)}")
        for vertex, demand in edge.demands.items():
            rows[vertex][name] = demand
    for vertex, row in rows.items():
        if (load := dot(row, values)) > instance.capacities[vertex]:
            raise FalseClaim(f"{what} {overfull(vertex, load, instance.capacities[vertex])}")
    return total(value * instance.edges[name].weight for name, value in values.items())


def check_probabilities(alpha: Number, cuts: list[Number]) -> None:
    """Rule 2."""
    if not 0 < alpha <= 1:
        raise FalseClaim(f"rule 2: alpha is {brief(alpha)}, and must be above 0 and at most 1")
    if not cuts or cuts[0] != 0 or cuts[-1] != 1:
        raise FalseClaim("rule 2: the cuts must start at 0 and end at 1")
    for i in range(len(cuts) - 1):
        if cuts[i] >= cuts[i + 1]:
            raise FalseClaim(f"rule 2: cut {i + 1} does not rise above cut {i}")


def first_excess(spans: list[Span], limit: Number) -> tuple[int, Number] | None:
    """Sweep over the span ends for a slice whose amounts add up to more than `limit`."""
    changes = defaultdict(list)
    for i, j, amount in spans:
        changes[i].append(amount)
        changes[j].append(-amount)
    load: Number = 0
    for index in sorted(changes):
        load = total([load, *changes[index]])
        if load > limit:
            return index, load
    return None


def check_slices(instance: Instance, spans: dict[str, list[Span]]) -> None:
    """Rule 3: every slice is a solution."""
    loads: dict[str, list[Span]] = defaultdict(list)
    for name, own in spans.items():
        edge = instance.edges[name]
        if excess := first_excess(own, edge.copies):
            held = f"holds {brief(excess[1])} copies of edge {quote(name)}"
            raise FalseClaim(f"rule 3: slice {excess[0]} {held}, which has {brief(edge.copies)}")
        for vertex, demand in edge.demands.items():
            loads[vertex] += [(i, j, count * demand) for i, j, count in own]
    for vertex, load in loads.items():
        if excess := first_excess(load, instance.capacities[vertex]):
            puts = overfull(vertex, excess[1], instance.capacities[vertex])
            raise FalseClaim(f"rule 3: slice {excess[0]} {puts}")


def check_marginals(cert: Certificate) -> None:
    """Rule 4: each edge is drawn exactly alpha * x times on average."""
    for name in {**cert.point, **cert.spans}:
        width = total((cert.cuts[j] - cert.cuts[i]) * n for i, j, n in cert.spans.get(name, []))
        wanted = cert.alpha * cert.point.get(name, 0)
        if width != wanted:
            raise FalseClaim(
                f"rule 4: the spans of edge {quote(name)} have width {brief(width)}, "
                f"but alpha * x is {brief(wanted)} (off by {brief(width - wanted)})"
            )


def require_nonnegative(values: Values, what: str) -> None:
    for name, value in values.items():
        if value < 0:
            raise FalseClaim(f"{what} is negative at {quote(name)}")


def dual_bound(instance: Instance, dual: Values, box: Box, what: str) -> Number:
    """Rule 5: bound every point in `box`, where an edge left out adds nothing positive."""
    require_nonnegative(dual, f"{what}: the dual")
    terms = [dot(dual, instance.capacities)]
    for name, (low, high) in box.items():
        weight, demands, _ = instance.edges[name]
        cost = dot(demands, dual)
        if count := high if weight > cost else low:
            terms.append((weight - cost) * count)
    return total(terms)


def rows_of(instance: Instance) -> Rows:
    rows = {vertex: Row(capacity, {}) for vertex, capacity in instance.capacities.items()}
    for name, edge in instance.edges.items():
        for vertex, demand in edge.demands.items():
            rows[vertex].demands[name] = demand
    return rows


def within(row: Row, box: Box) -> Row:
    """The row on the edges of `box` alone, at the cost of the shorter of the two."""
    return Row(row.capacity, {e: row.demands[e] for e in row.demands.keys() & box.keys()})


def combination(parts: Iterable[tuple[Number, Values]]) -> Values:
    """The sum of multiplier * values over the parts, by name."""
    terms = defaultdict(list)
    for multiplier, values in parts:
        for name, value in values.items():
            terms[name].append(multiplier * value)
    return {name: total(own) for name, own in terms.items()}


def proof_rows(rows: Rows, proof: Proof, box: Box, what: str) -> Rows:
    """Rule 7: the rows that a proof names, and its roundings, which no solution overfills."""
    roundings = proof.get("roundings", [])
    named = {vertex for rounding in roundings for vertex in rounding["vertices"]}
    for node in proof["tree"]:
        named.update(node.get("dual", ()), [node.get("overfull")])
    own = {vertex: within(rows[vertex], box) for vertex in named if vertex in rows}
    for rounding in roundings:
        new, dual, bounds = rounding["name"], rounding["vertices"], rounding.get("edges", {})
        for multipliers in dual, bounds:
            require_nonnegative(multipliers, f"{what}: rounding {quote(new)}")
        bounds = {name: s for name, s in bounds.items() if name in box}
        room = [y * own[v].capacity for v, y in dual.items()]
        room += [s * box[name][1] for name, s in bounds.items()]
        sums = combination([(1, bounds), *((y, own[v].demands) for v, y in dual.items())])
        own[new] = Row(total(room) // 1, {name: d // 1 for name, d in sums.items() if d >= 1})
    return own


def leaf_bound(rows: Rows, box: Box, weights: Values, dual: Values) -> Number:
    terms = [y * rows[vertex].capacity for vertex, y in dual.items()]
    gains = combination([(1, weights), *((-y, rows[v].demands) for v, y in dual.items())])
    return total(terms + [r * box[e][r > 0] for e, r in gains.items() if box[e][r > 0]])


def check_proof(rows: Rows, box: Box, weights: Values, proof: Proof, what: str) -> Number:
    """Rule 7: no solution within `box` is worth more than the proof's bound. Return that bound."""
    box = {name: ends for name, ends in box.items() if ends[1]}
    rows, step = proof_rows(rows, proof, box, what), proof.get("step")
    weights = {name: weight for name, weight in weights.items() if name in box}
    if step is not None and (step <= 0 or any(weight % step for weight in weights.values())):
        raise FalseClaim(f"{what}: the step must be positive and divide every weight")
    # The branches above the current node: edge, its former range, and its unvisited range if any.
    path: list[tuple[str, Range, Range | None]] = []
    for index, node in enumerate(proof["tree"]):
        where = f"{what}, node {index}"
        if index and not path:
            raise FalseClaim(f"{where}: the tree has already ended")
        if "branch" in node:
            name, at = node["branch"], node["at"]
            low, high = box.get(name, (0, 0))
            if not low <= at < high:
                raise FalseClaim(f"{where}: {brief(at)} does not split the range of {quote(name)}")
            path.append((name, (low, high), (at + 1, high)))
            box[name] = low, at
            continue
        if (vertex := node.get("overfull")) is not None:
            load = total(box[e][0] * demand for e, demand in rows[vertex].demands.items())
            if load <= rows[vertex].capacity:
                puts = overfull(vertex, load, rows[vertex].capacity)
                raise FalseClaim(f"{where}: the branch only {puts}")
        else:
            require_nonnegative(node["dual"], f"{where}: the dual")
            bound = leaf_bound(rows, box, weights, node["dual"])
            if (bound if step is None else bound // step * step) > proof["bound"]:
                raise FalseClaim(f"{where}: the dual proves only the bound {brief(bound)}")
        while path:
            name, former, unvisited = path.pop()
            box[name] = unvisited or former
            if unvisited:
                path.append((name, former, None))
                break
    if path or not proof["tree"]:
        raise FalseClaim(f"{what}: the tree lacks a branch")
    return Fraction(proof["bound"])


def check_alpha_proof(rows: Rows, box: Box, point: Values, proof: Proof) -> Number:
    """Rule 8. Return the bound on the alpha of any lottery for this point."""
    require_nonnegative(proof["weights"], "rule 8: the weight")
    bound = check_proof(rows, box, proof["weights"], proof, "rule 8: alpha_proof")
    worth = dot(proof["weights"], point)
    return Fraction(bound, worth) if worth > bound else 1


def best_load(row: Row, box: Box, weights: Values, cells: int, what: str) -> tuple[Number, int]:
    """Rule 9: the best value under one row alone, and the count of table cells so far."""
    room = row.capacity
    if any(number.denominator != 1 for number in (room, *row.demands.values())):
        raise FalseClaim(f"{what}: the capacity and the demands of a knapsack must be whole")
    if room > MAX_KNAPSACK:
        raise Malformed(f"{what}: a knapsack's capacity is past the limit of {MAX_KNAPSACK}")
    unit = lcm(*{weights[name].denominator for name in box})
    sizes, free = defaultdict(list), 0
    for name, (_, copies) in box.items():
        worth = weights[name].numerator * (unit // weights[name].denominator)
        if name in row.demands:
            sizes[int(row.demands[name])].append((worth, copies))
        else:
            free += worth * copies
    best = [0] * (int(room) + 1)
    for size, items in sizes.items():
        fit = int(room) // size  # only this many of the most valuable copies can matter
        cells += len(best) * min(fit, sum(copies for _, copies in items))
        if cells > MAX_CELLS:
            raise Malformed(f"{what}: the knapsacks are past the limit of {MAX_CELLS} cells")
        for worth, copies in sorted(items, reverse=True)[:fit]:
            for _ in range(min(copies, fit)):
                best[size:] = map(max, best[size:], [value + worth for value in best[:-size]])
                fit -= 1
    return Fraction(best[-1] + free, unit), cells


def add_lemmas(rows: Rows, box: Box, lemmas: list[Proof]) -> None:
    """Rule 9: prove each lemma on its own edges, and add it to the rows."""
    cells = 0
    for lemma in lemmas:
        what = f"rule 9: lemma {quote(lemma['name'])}"
        require_nonnegative(lemma["weights"], f"{what}: the weight")
        weights = {name: g for name, g in lemma["weights"].items() if g and box[name][1]}
        own = {name: box[name] for name in weights}
        if "tree" in lemma:
            check_proof(rows, own, weights, lemma, what)
        else:
            best, cells = best_load(within(rows[lemma["knapsack"]], own), own, weights, cells, what)
            if best > lemma["bound"]:
                raise FalseClaim(f"{what}: the knapsack holds {brief(best)}, above the bound")
        rows[lemma["name"]] = Row(lemma["bound"], weights)


def check_ideal(cert: Certificate, rows: Rows, box: Box, fairness: dict[str, Any]) -> set[Any]:
    """Rule 10. Return what the ideal leaves no room in: vertices, and None for the value."""
    for person, wants in fairness["people"].items():
        require_nonnegative(wants, f"rule 10: person {quote(person)}")
    worth = check_feasible(cert.instance, box, fairness["ideal"], "rule 10: the ideal")
    tight: set[Any] = set()
    for vertex, (capacity, demands) in rows.items():
        if (load := dot(demands, fairness["ideal"])) > capacity:
            raise FalseClaim(f"rule 10: the ideal {overfull(vertex, load, capacity)}")
        if load == capacity:
            tight.add(vertex)
    if (value := fairness.get("value")) is not None and not 0 < value <= worth:
        raise FalseClaim(f"rule 10: the value must be above 0 and at most {brief(worth)}")
    return tight | {None} if worth == value else tight


def check_fairness(cert: Certificate, rows: Rows, box: Box, fairness: dict[str, Any]) -> Number:
    """Rules 10 to 15. Return the fair ratio."""
    tight, ideal = check_ideal(cert, rows, box, fairness), fairness["ideal"]
    shares = {person: dot(wants, ideal) for person, wants in fairness["people"].items()}
    queue = sorted(shares, key=shares.__getitem__, reverse=True)
    weights = {name: edge.weight for name, edge in cert.instance.edges.items()}
    terms: dict[tuple[str, Any], Values] = {("value", None): weights}
    terms |= {("person", person): wants for person, wants in fairness["people"].items()}
    terms |= {("vertex", vertex): row.demands for vertex, row in rows.items()}
    settled: set[tuple[str, Any]] = set()
    fixed: set[str] = set()
    for index, stage in enumerate(fairness["stages"]):
        given = {("person", p): w for p, w in stage["people"].items()}
        given |= {("vertex", v): y for v, y in stage.get("vertices", {}).items()}
        given = {key: m for key, m in {**given, ("value", None): stage.get("value")}.items() if m}
        for key, multiplier in given.items():
            kind, name = key
            terms[key] = {e: a for e, a in terms[key].items() if e not in fixed}
            if key in settled:
                continue
            what = f"stage {index}: " + ("the value" if name is None else f"{kind} {quote(name)}")
            if multiplier < 0:
                raise FalseClaim(f"rule 11: {what} is unsettled and has a negative multiplier")
            if kind == "person" and shares[name] != shares[queue[-1]]:
                raise FalseClaim(f"rule 12: {what} is better off than {quote(queue[-1])}")
            if kind != "person" and name not in tight:
                raise FalseClaim(f"rule 13: {what} has a multiplier and is not tight")
        gains = combination((-m if k[0] == "vertex" else m, terms[k]) for k, m in given.items())
        for name, gain in gains.items():
            if gain and ideal.get(name, 0) != box[name][gain > 0]:
                raise FalseClaim(
                    f"rule 14: stage {index}: edge {quote(name)} has r = {brief(gain)}"
                )
        fixed.update(name for name, gain in gains.items() if gain)
        settled.update(given)
        while queue and ("person", queue[-1]) in settled:
            queue.pop()
    if queue:
        raise FalseClaim(f"rule 15: no stage settles person {quote(queue[-1])}")
    pairs = [(fairness["people"][person], share) for person, share in shares.items() if share]
    if "value" in fairness:
        pairs.append((weights, fairness["value"]))
    ratios = [Fraction(cert.alpha * dot(own, cert.point), due) for own, due in pairs]
    return min([Fraction(1), *ratios])


def check_solution(instance: Instance, box: Box, solution: Values, promised: Number) -> Number:
    """Rule 6. Return what the solution is worth."""
    for name, count in solution.items():
        if count.denominator != 1:
            raise FalseClaim(f"rule 6: the solution takes {brief(count)} of edge {quote(name)}")
    value = check_feasible(instance, box, solution, "rule 6: the solution")
    if value < promised:
        shortfall = f"{brief(value)}, below alpha * c.x = {brief(promised)}"
        raise FalseClaim(f"rule 6: the solution is worth {shortfall}")
    return value


def fingerprint(instance: Instance) -> str:
    """SHA-256 of the instance with sorted keys, lowest terms, all copies and no white space."""
    edges = {
        name: {
            "copies": exact(edge.copies),
            "demands": {vertex: exact(demand) for vertex, demand in edge.demands.items()},
            "weight": exact(edge.weight),
        }
        for name, edge in instance.edges.items()
    }
    whole = {"edges": edges, "vertices": {v: exact(b) for v, b in instance.capacities.items()}}
    canonical = json.dumps(whole, sort_keys=True, separators=(",", ":"), ensure_ascii=False)
    return hashlib.sha256(canonical.encode("utf-8")).hexdigest()


def verify(cert: Certificate) -> Figures:
    """Apply every rule, and work out the figures that the certificate proves."""
    instance, dual, solution, optimum = cert.instance, cert.dual, cert.solution, cert.optimum_proof
    box = whole_box(instance)
    point_value = check_feasible(instance, box, cert.point, "rule 1: the point")
    check_probabilities(cert.alpha, cert.cuts)
    check_slices(instance, cert.spans)
    check_marginals(cert)
    promised = cert.alpha * point_value
    upper_bound = None if dual is None else dual_bound(instance, dual, box, "rule 5")
    worth = None if solution is None else check_solution(instance, box, solution, promised)
    rows = rows_of(instance) if cert.lemmas or optimum or cert.alpha_proof or cert.fairness else {}
    add_lemmas(rows, box, cert.lemmas or [])
    optimum_bound = alpha_bound = fair_ratio = None
    if optimum is not None:
        weights = {name: edge.weight for name, edge in instance.edges.items()}
        optimum_bound = check_proof(rows, box, weights, optimum, "rule 7: optimum_proof")
    if cert.alpha_proof is not None:
        alpha_bound = check_alpha_proof(rows, box, cert.point, cert.alpha_proof)
    if cert.fairness is not None:
        fair_ratio = check_fairness(cert, rows, box, cert.fairness)
    bounds = optimum_bound, alpha_bound
    sha256 = fingerprint(instance)
    return Figures(cert.alpha, point_value, upper_bound, worth, *bounds, sha256, fair_ratio)


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description="Check a packing certificate.")
    parser.add_argument("certificate", help="a JSON file, gzipped if its name ends in .gz")
    parser.add_argument("--json", action="store_true", help="print the figures exactly, as JSON")
    args = parser.parse_args(argv)
    try:
        figures = verify(parse(read(args.certificate)))._asdict()
    except (FalseClaim, Malformed, MemoryError) as error:
        verdict, status = ("invalid", 1) if isinstance(error, FalseClaim) else ("malformed", 2)
        print(f"{args.certificate}: {verdict}: {error}", file=sys.stderr)
        if args.json:
            print(
                json.dumps({"valid": False, **dict.fromkeys(Figures._fields), "error": str(error)})
            )
        return status
    show = exact if args.json else brief
    shown = {key: show(v) if isinstance(v, Fraction | int) else v for key, v in figures.items()}
    lines = [f"{key}: {value}" for key, value in shown.items() if value is not None]
    print(json.dumps({"valid": True, **shown}) if args.json else "\n".join(["valid", *lines]))
    return 0


if __name__ == "__main__":
    gc.disable()  # a certificate is millions of objects without cycles
    sys.exit(main())
