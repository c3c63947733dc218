"""Where the verified checker saves work, it still accepts from exactly the true figure on.

Soundness is proved. These tests show that a shortcut rejects nothing that is true.
"""

import random
from fractions import Fraction

import pytest

from tests.proofs.checker.forgeries import triangle

EMPTY = {"point": {}, "alpha": "1", "cuts": ["0", "1"], "spans": {}, "dual": {}, "solution": {}}


def best_by_table(items, room):
    best = [0] * (room + 1)
    for size, gain, copies in items:
        for _ in range(copies):
            best = [max(b, best[c - size] + gain) if c >= size else b for c, b in enumerate(best)]
    return best[room]


@pytest.mark.parametrize("seed", range(30))
def test_a_knapsack_of_many_like_items(agreed, seed):
    rng = random.Random(seed)
    room, sizes = rng.randint(8, 40), rng.sample(range(9), rng.randint(1, 5))
    items = [
        (rng.choice(sizes), Fraction(rng.randint(1, 12), rng.randint(1, 3)), rng.choice([1, 1, 9]))
        for _ in range(rng.randint(1, 40))
    ]
    edges = {
        f"e{i}": {"weight": "0", "copies": str(copies), "demands": {"v": str(size)} if size else {}}
        for i, (size, _, copies) in enumerate(items)
    }
    weights = {f"e{i}": str(gain) for i, (_, gain, _) in enumerate(items)}
    instance, best = {"vertices": {"v": str(room)}, "edges": edges}, best_by_table(items, room)
    for bound, rule in (best, None), (best - Fraction(1, 1000), "rule 9"):
        lemma = {"name": "l", "weights": weights, "bound": str(bound), "knapsack": "v"}
        data = triangle(version=2, instance=instance, lemmas=[lemma], **EMPTY)
        assert agreed(data)["rule"] == rule


@pytest.mark.parametrize("seed", range(30))
def test_an_edge_with_most_of_the_spans_on_vertices_that_are_alike(agreed, seed):
    rng, slices, vertices = random.Random(seed), 400, [f"v{i}" for i in range(20)]

    def spans(count):
        starts = rng.sample(range(slices - 3), count)
        return [[i, i + rng.randint(1, 3), str(rng.randint(1, 3))] for i in starts]

    listed = {"wide": spans(200), "a": spans(2), "b": spans(2)}
    demands = {name: Fraction(rng.randint(1, 9), 3) for name in listed}
    loads = [0] * slices
    for name, own in listed.items():
        for i, j, count in own:
            loads[i:j] = [load + demands[name] * int(count) for load in loads[i:j]]
    point = {
        name: str(Fraction(sum((j - i) * int(count) for i, j, count in own), slices))
        for name, own in listed.items()
    }
    edges = {
        name: {"weight": "0", "copies": "9", "demands": dict.fromkeys(vertices, str(demand))}
        for name, demand in demands.items()
    }
    cuts = [f"{i}/{slices}" for i in range(slices + 1)]
    for last, rule in (max(loads), None), (max(loads) - Fraction(1, 1000), "rule 3"):
        capacities = dict.fromkeys(vertices, str(max(loads))) | {rng.choice(vertices): str(last)}
        instance = {"vertices": capacities, "edges": edges}
        lottery = {"point": point, "cuts": cuts, "spans": listed}
        assert agreed(triangle(instance=instance, **EMPTY | lottery))["rule"] == rule
