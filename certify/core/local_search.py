"""Local search on one whole solution: force an edge in, evict what is in its way, and refill."""

from collections.abc import Iterable, Sequence

from certify.core.model import Model, Solution
from certify.core.subproblem import Subproblem

Problem = Model | Subproblem

_CANDIDATES = 150
"""How many edges of a vertex, the best first, are offered the room that an eviction frees."""


def fill(model: Problem, solution: Solution, order: Iterable[int]) -> Solution:
    """`solution` with as many more copies of each edge as fit, taken in `order`."""
    columns, copies, room = model.columns, model.copies, _room(model, solution)
    filled = dict(solution)
    for edge in order:
        column = columns[edge]
        for vertex, demand in column:
            if room[vertex] < demand:
                break
        else:
            held = filled.get(edge, 0)
            if more := min([copies[edge] - held, *[room[v] // d for v, d in column]]):
                filled[edge] = held + more
                for vertex, demand in column:
                    room[vertex] -= more * demand
    return filled


def worth(solution: Solution, weights: Sequence[int]) -> int:
    return sum([weights[edge] * count for edge, count in solution.items()])


def _room(problem: Problem, solution: Solution) -> list[int]:
    room = list(problem.capacities)
    for edge, count in solution.items():
        for vertex, demand in problem.columns[edge]:
            room[vertex] -= count * demand
    return room


def improve(
    problem: Problem, weights: Sequence[int], solution: Solution, order: list[int], work: int
) -> Solution:
    """A solution worth at least as much, after about `work` elementary steps at most.

    `order` lists the edges to use, all of positive weight and those of `solution` among them,
    with the most promising first. Exchanges that change nothing in value are kept too, since on
    equal weights they are the only way to the next gain.
    """
    search = _Exchange(problem, weights, solution, order)
    idle = 0
    while idle < 2:
        gained = drifted = False
        for edge in order:
            if search.work > work:
                return search.solution()
            if search.counts[edge] < problem.copies[edge]:
                gain = search.force(edge)
                gained, drifted = gained or gain > 0, drifted or gain == 0
        idle = 0 if gained else idle + (1 if drifted else 2)
    return search.solution()


class _Exchange:
    def __init__(
        self, problem: Problem, weights: Sequence[int], solution: Solution, order: list[int]
    ) -> None:
        self.columns, self.copies, self.weights = problem.columns, problem.copies, weights
        self.counts = [0] * len(problem.columns)
        self.capacities, self.room = problem.capacities, list(problem.capacities)
        self.holders: list[dict[int, int]] = [{} for _ in self.room]  # by vertex: edge to demand
        self.rank = [0] * len(problem.columns)
        self.candidates: list[list[int]] = [[] for _ in self.room]
        for rank, edge in enumerate(order):
            self.rank[edge] = rank
            for vertex, _ in self.columns[edge]:
                if len(self.candidates[vertex]) < _CANDIDATES:
                    self.candidates[vertex].append(edge)
        self.work = 0
        for edge, count in solution.items():
            self._change(edge, count)
        self.work = 0  # setting up is not counted

    def solution(self) -> Solution:
        return {edge: count for edge, count in enumerate(self.counts) if count}

    def force(self, edge: int) -> int:
        """Put in one more copy of `edge` and return the gain. A loss is undone."""
        wanted = self.counts[edge] + 1
        if wanted > 1 and any(wanted * d > self.capacities[v] for v, d in self.columns[edge]):
            return -1
        changes = [self._change(edge, 1)]
        for vertex, _ in self.columns[edge]:
            while self.room[vertex] < 0:
                changes.append(self._evict(vertex, edge))
        freed = {v for other, _ in changes[1:] for v, _ in self.columns[other] if self.room[v]}
        changes += self._refill(freed)
        gain = sum([self.weights[other] * count for other, count in changes])
        if gain < 0:
            for other, count in changes:
                self._change(other, -count)
        return gain

    def _evict(self, vertex: int, spared: int) -> tuple[int, int]:
        """Take out copies of the edge that clears the excess at the lowest price a unit."""
        excess, counts = -self.room[vertex], self.counts
        chosen, number, loss, cleared = spared, 1, 1, 0
        for edge, demand in self.holders[vertex].items():
            count = min(counts[edge], -(-excess // demand))
            price, amount = count * self.weights[edge], min(excess, count * demand)
            if price * cleared < loss * amount and edge != spared:
                chosen, number, loss, cleared = edge, count, price, amount
        self.work += 4 * len(self.holders[vertex])
        return self._change(chosen, -number)

    def _refill(self, vertices: set[int]) -> list[tuple[int, int]]:
        room, columns, counts, copies = self.room, self.columns, self.counts, self.copies
        fitting = []
        for vertex in vertices:
            self.work += 2 * len(self.candidates[vertex])
            for edge in self.candidates[vertex]:
                if counts[edge] < copies[edge]:
                    for other, demand in columns[edge]:
                        if room[other] < demand:
                            break
                    else:
                        fitting.append(edge)
        changes = []
        for edge in sorted(set(fitting), key=self.rank.__getitem__):
            self.work += 4 + len(columns[edge])
            if more := min(copies[edge] - counts[edge], *[room[v] // d for v, d in columns[edge]]):
                changes.append(self._change(edge, more))
        return changes

    def _change(self, edge: int, count: int) -> tuple[int, int]:
        held = self.counts[edge] = self.counts[edge] + count
        for vertex, demand in self.columns[edge]:
            self.room[vertex] -= count * demand
            if held:
                self.holders[vertex][edge] = demand
            else:
                del self.holders[vertex][edge]
        self.work += 4 + len(self.columns[edge])
        return edge, count
