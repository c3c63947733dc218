"""Seeded random edits of a certificate, and random proofs."""

import json
from fractions import Fraction

VALUES = [
    None, True, 0, 1, 2, -1, 1.0, "", "0", "1", "2", "-1", "1/2", "4/2", "a", "ab",
    [], {}, [[0, 1]], [0, 1], {"dual": {}}, {"a": "1"},
]  # fmt: skip
KEYS = ["copies", "dual", "solution", "notes", "step", "roundings", "edges", "at", "overfull", "z"]
BYTES = [
    *(bytes([byte]) for byte in b'{}[]",:\\/-+.eE019 \t\n\r\f\v\x00\x1f\x7f\x80\xc3\xff'),
    b"//", b"/**/", b"NaN", b"null", rb"\n", rb"\/", rb"\u0031", rb"\u0061", rb"\ud83d",
    "é".encode(),
]  # fmt: skip


def places(value):
    """Every (container, key) within `value`."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])


def number_in(value):
    try:
        return Fraction(value) if isinstance(value, str) else None
    except ValueError:
        return None


def edit_number(rng, data):
    """Move one number or slice index a little, which mostly keeps the form."""
    document = json.loads(data)
    parent, key = rng.choice(
        [(p, k) for p, k in places(document) if type(p[k]) is int or number_in(p[k]) is not None]
    )
    if (old := number_in(parent[key])) is None:
        parent[key] += rng.choice([-1, 1])
    else:
        hair = Fraction(1, 10**30)
        parent[key] = str(rng.choice([0, -old, old * 2, old / 2, old + 1, old + hair, old - hair]))
    return json.dumps(document).encode()


def edit_structure(rng, data):
    """Delete, replace, rename, repeat or move one part."""
    document = json.loads(data)
    everywhere = list(places(document))
    (parent, key), (other, other_key) = rng.choice(everywhere), rng.choice(everywhere)
    borrowed = json.loads(json.dumps(other[other_key]))
    match rng.randrange(5), parent:
        case 0, _:
            del parent[key]
        case 1, _:
            parent[key] = rng.choice([borrowed, rng.choice(VALUES)])
        case 2, dict():
            parent[rng.choice([str(other_key), rng.choice(KEYS)])] = parent.pop(key)
        case 3, dict():
            parent[rng.choice([str(other_key), rng.choice(KEYS)])] = parent[key]
        case _, dict():
            parent[key] = parent.pop(key)
        case kind, list():
            parent.insert(rng.randrange(len(parent)), parent.pop(key) if kind == 2 else parent[key])
    return json.dumps(document).encode()


def edit_bytes(rng, data):
    """Insert, replace or delete a few bytes, or repeat a stretch."""
    at = rng.randrange(len(data) + 1)
    new = rng.choice([b"", data[at : at + rng.randrange(20)], *rng.sample(BYTES, 4)])
    return data[:at] + new + data[at + rng.choice([0, 0, 1, 2]) :]


def random_proof(rng, instance):
    """Roundings and a complete tree with any multipliers, correct for a large enough bound."""

    def multipliers(names):
        return {
            name: f"{rng.randint(0, 6)}/{rng.randint(1, 9)}" for name in names if rng.random() < 0.5
        }

    def tree(box, depth):
        free = [name for name, (low, high) in box.items() if low < high]
        if not free or not depth:
            for vertex, capacity in instance.vertices.items():
                if sum(box[n][0] * e.demands.get(vertex, 0) for n, e in edges.items()) > capacity:
                    return [{"overfull": vertex}]
            return [{"dual": multipliers(rows)}]
        name = rng.choice(free)
        (low, high), at = box[name], rng.randrange(*box[name])
        below, above = ({**box, name: ends} for ends in ((low, at), (at + 1, high)))
        return [{"branch": name, "at": str(at)}, *tree(below, depth - 1), *tree(above, depth - 1)]

    edges, rows, roundings = instance.edges, list(instance.vertices), []
    for i in range(rng.randrange(4)):
        roundings.append(
            {"name": f"r{i}", "vertices": multipliers(rows), "edges": multipliers(edges)}
        )
        rows.append(f"r{i}")
    fits = [
        n for n, e in edges.items() if all(d <= instance.vertices[v] for v, d in e.demands.items())
    ]
    box = {name: (0, edge.copies if name in fits else 0) for name, edge in edges.items()}
    return {"roundings": roundings, "tree": tree(box, rng.randrange(4))}
