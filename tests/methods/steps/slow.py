"""The basic routine on a plain list of (probability, solution), and instances where order matters.

Nothing here calls a packing method.
"""

from collections import Counter
from fractions import Fraction
from math import floor

from certify import Edge, Instance
from tests.support import is_solution

EMPTY = [(Fraction(1), {})]


def merged(lottery):
    """The same lottery, with equal neighbours joined and no slice of width 0."""
    joined = []
    for width, held in lottery:
        if joined and joined[-1][1] == held:
            joined[-1] = joined[-1][0] + width, held
        elif width:
            joined.append((width, held))
    return joined


def inserted(instance, lottery, name, mass, copies=1):
    """The lottery with the edge in the leftmost `mass` of the solutions that have room."""
    result = []
    for width, held in lottery:
        more = {**held, name: held.get(name, 0) + copies}
        taken = min(width, mass) if is_solution(instance, more) else 0
        result += [(taken, more), (width - taken, held)]
        mass -= taken
    assert not mass, f"{name} did not fit"
    return merged(result)


def first_fit(instance, steps, lottery=EMPTY):
    """`steps` are (edge, mass, copies)."""
    for step in steps:
        lottery = inserted(instance, lottery, *step)
    return lottery


def fractions(point, alpha, order):
    return [(name, alpha * (point[name] % 1), 1) for name in order if point.get(name, 0) % 1]


def bundles(point, alpha):
    return [(name, alpha, floor(x)) for name, x in point.items() if x >= 1]


def mixed(parts):
    """Lotteries side by side, each shrunk to its share; the rest is empty."""
    slices = [(share * width, held) for share, lottery in parts for width, held in lottery]
    return merged([*slices, (1 - sum(width for width, _ in slices), {})])


def window(lottery, start, end):
    """The part of the lottery between two positions, stretched to probability 1."""
    part, position = [], 0
    for width, held in lottery:
        overlap = min(position + width, end) - max(position, start)
        part.append((max(overlap, 0) / (end - start), held))
        position += width
    return merged(part)


def only(lottery, names):
    return merged((w, {e: n for e, n in held.items() if e in names}) for w, held in lottery)


def binomial_tree(depth):
    """(instance, point), with children before their parents and the small ones first.

    Each edge asks all 100 of its own vertex and 1 of its parent's. In this order first fit puts an
    edge with d children after all of them, at d·α·x; parents first, it needs only 2·α·x.
    """
    edges = {}

    def grow(name, parent, children):
        for child in range(children):
            grow(f"{name}{child}", name, child)
        edges[f"e{name}"] = Edge({f"v{name}": 100, f"v{parent}": 1})

    grow("r", "", depth)
    vertices = {vertex: 100 for edge in edges.values() for vertex in edge.demands}
    return Instance(vertices, edges), dict.fromkeys(edges, Fraction(9, 10))


def shuffled(instance, rng):
    return Instance(
        instance.vertices, dict(rng.sample(list(instance.edges.items()), len(instance.edges)))
    )


def overlaid(first, second):
    """Two lotteries over different edges, drawn with the same random number."""
    result, position = [], 0
    for width, held in first:
        under = window(second, position, position + width)
        result += [(width * share, held | more) for share, more in under]
        position += width
    return merged(result)


def distribution(lottery):
    """The probability of each solution, wherever it lies."""
    found = Counter()
    for width, held in lottery:
        found[frozenset(held.items())] += width
    return found
