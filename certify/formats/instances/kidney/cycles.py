"""The short cycles of a directed graph, within a fixed budget."""

from collections.abc import Collection, Mapping

MAX_CYCLES = 1_000_000
MAX_STEPS = 5_000_000
"""The most vertices, added over all the paths and cycles that a search may write down."""

_LOOKS_PER_STEP = 32
"""Looking for an arc that closes a path costs a little too, even if there is none."""

Cycle = tuple[int, ...]


class TooManyCycles(Exception):
    pass


def short_cycles(successors: Mapping[int, Collection[int]], length: int) -> list[Cycle]:
    """Each simple cycle of 2 to `length` arcs, from its least vertex, in lexicographic order.

    NetworkX lists these too, but cannot be stopped between two cycles, and a few lines can hold
    astronomically many paths.

    >>> short_cycles({1: [2], 2: [1, 3], 3: [1, 3]}, 3)
    [(1, 2), (1, 2, 3)]
    """
    heads = {tail: set(others) & successors.keys() for tail, others in successors.items()}
    tails: dict[int, set[int]] = {vertex: set() for vertex in heads}
    for tail, others in heads.items():
        for head in others:
            tails[head].add(tail)
    cycles: list[Cycle] = []
    steps = 0
    for start in sorted(heads):
        closing = tails[start] - {start}
        for tail in tails[start]:
            heads[tail].discard(start)
        paths: list[Cycle] = [(start,)] if closing else []
        while paths:
            path = paths.pop()
            last = len(path) + 1 == length
            onward = (heads[path[-1]] & closing if last else heads[path[-1]]).difference(path)
            steps += len(onward) * (len(path) + 1)
            steps += min(len(heads[path[-1]]), len(closing)) // _LOOKS_PER_STEP
            if steps > MAX_STEPS:
                raise TooManyCycles(f"the search passes its limit of {MAX_STEPS:,} steps")
            cycles += [(*path, head) for head in onward & closing]
            if len(cycles) > MAX_CYCLES:
                raise TooManyCycles(f"there are more than the limit of {MAX_CYCLES:,}")
            if not last:
                paths += [(*path, head) for head in onward]
    return sorted(cycles)
