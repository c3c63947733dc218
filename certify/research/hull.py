"""The convex hull of the solutions, and how far outside it a point lies.

The facets of the hull are the extreme points w of {w ≥ 0 : w·s ≤ 1 for each solution s}. So α·x has
a lottery exactly if α·w·x ≤ 1 for each of them, and the largest w·x is 1/α. As weights, the w that
attains it gives x the value 1/α and no solution more than 1. Over all extreme points x, the largest
of these is therefore the worst integrality gap over all weights (Carr and Vempala).
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from operator import mul

from certify.research.corners import Vector, Work, corners


def maximal_solutions(rows: Sequence[Vector], groups: Sequence[int], work: Work) -> set[Vector]:
    """Each solution that has room for no more, as its total copies in each group of edges.

    Edge e is in the group `groups[e]`. What remains of all capacities is one integer, with a guard
    bit above each, so one subtraction tells whether an edge fits.

    >>> sorted(maximal_solutions([(2, 3, 4), (0, 1, 1)], [0, 1], Work(100)))
    [(0, 1), (2, 0)]
    """
    room = guards = shift = 0
    costs = [0] * len(groups)
    for *demands, capacity in rows:
        room |= capacity << shift
        costs = [cost | demand << shift for cost, demand in zip(costs, demands, strict=True)]
        shift += capacity.bit_length() + 1
        guards |= 1 << (shift - 1)
    found = set()
    stack = [(0, room | guards, (0,) * (max(groups, default=-1) + 1), [*range(len(groups))])]
    while stack:
        first, room, held, candidates = stack.pop()
        work.spend(4 + len(candidates) // 2)
        fitting = [edge for edge in candidates if (room - costs[edge]) & guards == guards]
        if not fitting:
            found.add(held)
        for edge in fitting:
            if edge >= first:
                group = groups[edge]
                more = *held[:group], held[group] + 1, *held[group + 1 :]
                stack.append((edge, room - costs[edge], more, fitting))
    return found


def facets(solutions: Iterable[Vector], size: int, work: Work) -> list[Vector]:
    """Rows (w, t) that, with x ≥ 0, describe the hull of all that lies below these solutions."""
    rows = [(*solution, 1) for solution in sorted(solutions)]
    return undominated(corners(rows, size, work), rows, work)


def undominated(points: list[Vector], rows: Sequence[Vector], work: Work) -> list[Vector]:
    """The points at which no coordinate can grow."""
    work.spend(len(points) * len(rows))
    signed = [((*a, -b), sum(1 << i for i, d in enumerate(a) if d)) for *a, b in rows]
    result = []
    for point in points:
        stopped = 0
        for row, members in signed:
            if members & ~stopped and not sum(map(mul, row, point)):
                stopped |= members
        if stopped.bit_count() == len(point) - 1:
            result.append(point)
    return result


def furthest(point: Vector, hull: Sequence[Vector], work: Work) -> tuple[Fraction, Vector]:
    """The largest w·x over the facets, and the first facet that attains it."""
    work.spend(len(hull) * (1 + len(point) // 8))
    values, best, top = point[:-1], hull[0], 0
    for facet in hull:
        if (value := sum(map(mul, values, facet))) * best[-1] > top * facet[-1]:
            best, top = facet, value
    return Fraction(top, best[-1] * point[-1]), best
