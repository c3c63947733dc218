"""A lottery for choices that each use one resource: one for each resource, glued at the applicants.

Few applicants of an extreme point are split between resources, and they form almost no cycles. So
each resource's solutions can be moved about until they miss where its applicants have already won.
What still clashes is dropped, so a shortfall stays where it arises.
"""

from bisect import bisect_right
from operator import itemgetter

from flint import fmpq

import exact_lp
from certify.core.model import Point, to_fmpq
from certify.core.packer import Layout
from certify.core.subproblem import binding_rows
from certify.fairness.lottery.knapsack import local_lottery, wrapped
from certify.fairness.lottery.tracks import Spans, Track, tracks
from certify.fairness.problem import Problem, plain

_MOST_PAIRS = 10_000


def star_lottery(problem: Problem, point: Point) -> Layout | None:
    """Marginals of at most `point`, and mostly equal. None if the edges have another shape."""
    model, rows = problem.model, binding_rows(problem.model, point)
    link = {e: v for e in point if (v := problem.own_vertex.get(e)) is not None and v in rows}
    stars: dict[int, Point] = {}  # by resource; an edge that has none stands alone
    home = {}
    for edge, x in point.items():
        used = [v for v, _ in model.columns[edge] if v in rows and v != link.get(edge)]
        if len(used) > 1:
            return None
        home[edge] = used[0] if used else ~edge
        stars.setdefault(home[edge], {})[edge] = x
    layout: Layout = {}
    won: dict[int, Spans] = {}
    for first in list(stars):
        queue = [first]
        for resource in queue:
            if (star := stars.pop(resource, None)) is None:
                continue
            local = wrapped(star) if resource < 0 else local_lottery(model, resource, star)
            if local is None:
                return None
            linked = {edge: link[edge] for edge in local if edge in link}
            local = _avoiding(local, linked, won, model.capacities)
            for edge, vertex in linked.items():
                if vertex in won:
                    local[edge] = _within(local[edge], won[vertex], model.capacities[vertex])
                won[vertex] = won.get(vertex, []) + local[edge]
                queue += [home[other] for other, _ in rows[vertex]]
            layout |= local
    return layout


def _avoiding(
    local: Layout, linked: dict[int, int], won: dict[int, Spans], capacities: list[int]
) -> Layout:
    """`local` rearranged to clash least with what is `won`, and then to keep the loads level."""
    own: dict[int, Spans] = {}
    for edge, vertex in linked.items():
        if vertex in won:
            own.setdefault(vertex, []).extend(local[edge])
    if not any(any(map(all, tracks([spans, won[v]]))) for v, spans in own.items()):
        return local
    sources, targets = tracks(list(own.values())), tracks([won[vertex] for vertex in own])
    if len(sources) * len(targets) > _MOST_PAIRS:
        return local
    limits = [capacities[vertex] for vertex in own]
    dear = 1 + sum(limit * limit for limit in limits)
    costs = [
        sum(
            dear * max(a + b - limit, 0) + a * b
            for a, b, limit in zip(new, old, limits, strict=True)
        )
        for new in sources
        for old in targets
    ]
    pieces = _transport(list(sources.values()), list(targets.values()), costs)
    return {edge: _moved(spans, pieces) for edge, spans in local.items()}


def _transport(
    sources: list[Track], targets: list[Track], costs: list[int]
) -> list[tuple[fmpq, fmpq, fmpq]]:
    """The cheapest way to lay `sources` over `targets`, as ranges in order with their shifts."""
    size = len(targets)
    lines = [(range(i * size, (i + 1) * size), track) for i, track in enumerate(sources)]
    lines += [(range(j, len(costs), size), track) for j, track in enumerate(targets)]
    constraints = [
        exact_lp.Constraint(dict.fromkeys(line, 1), lower=plain(t.length), upper=plain(t.length))
        for line, t in lines
    ]
    flows = exact_lp.solve(
        exact_lp.Program(list(map(exact_lp.Variable, costs)), constraints)
    ).primal
    sent, received = [fmpq(0)] * len(sources), [fmpq(0)] * size
    pieces = []
    for pair, flow in enumerate(flows or ()):
        i, j = divmod(pair, size)
        for start, end in sources[i].between(sent[i], sent[i] + to_fmpq(flow)):
            for low, high in targets[j].between(received[j], received[j] + end - start):
                pieces.append((start, start + high - low, low - start))
                start, received[j] = start + high - low, received[j] + high - low
        sent[i] += to_fmpq(flow)
    return sorted(pieces)


def _moved(spans: Spans, pieces: list[tuple[fmpq, fmpq, fmpq]]) -> Spans:
    moved = []
    for start, end, count in spans:
        index = bisect_right(pieces, start, key=itemgetter(0)) - 1
        while start < end:
            _, stop, shift = pieces[index]
            moved.append((start + shift, min(stop, end) + shift, count))
            start, index = stop, index + 1
    return moved


def _within(spans: Spans, won: Spans, capacity: int) -> Spans:
    return [
        (start, end, count)
        for (new, old), track in tracks([spans, won]).items()
        if (count := min(new, capacity - old))
        for start, end in track.ranges
    ]
