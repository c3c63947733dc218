"""Any point of a bipartite graph as a mix of whole solutions (Birkhoff and von Neumann).

Direct the edges away from the side, and close every vertex's degree through one extra node, which
makes the point a circulation. Sweep a clock from 0 to 1 while holding a whole circulation that
rounds each arc up or down. An arc with fractional part f must be up for time f. Once it has spent
all of its time in one state it is fixed in the other, and a path of free arcs restores the balance.
That path exists because the time still owed to the arcs is itself a fractional circulation.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from heapq import heappop, heappush

from flint import fmpq

from certify.core.loads import END, Mark, mark
from certify.core.model import Model, Point, split_copies
from certify.core.packer import Layout

_OUTSIDE = -1


@dataclass(slots=True)
class _Arc:
    tail: int
    head: int
    owed: fmpq  # the time it must still be up, as of its last change
    up_since: fmpq | None = None
    due: Mark | None = None  # when it runs out of time in its present state; None once it is fixed
    spans: list[tuple[fmpq, fmpq, int]] = field(default_factory=list)


def birkhoff_layout(model: Model, point: Point, side: set[int]) -> Layout:
    """A lottery for (point, 1). Each arc costs one search for a path."""
    whole, fractional = split_copies(point)
    arcs = []
    for edge, x in fractional.items():
        ends = {vertex in side: vertex for vertex, _ in model.columns[edge]}
        arcs.append(_Arc(ends.get(True, _OUTSIDE), ends.get(False, _OUTSIDE), x))
    for vertex, degree in model.loads(fractional).items():
        if part := degree - degree.floor():
            arcs.append(
                _Arc(_OUTSIDE, vertex, part) if vertex in side else _Arc(vertex, _OUTSIDE, part)
            )
    _Sweep(arcs).run()
    layout = {edge: arc.spans for edge, arc in zip(fractional, arcs, strict=False)}
    for edge, count in whole.items():
        layout.setdefault(edge, []).append((fmpq(0), fmpq(1), count))
    return layout


class _Sweep:
    def __init__(self, arcs: list[_Arc]) -> None:
        self.arcs, self.now = arcs, fmpq(0)
        self.events: list[tuple[Mark, int]] = []
        # By node: the free arcs whose change moves a unit of surplus on, and the node it goes to.
        self.exits: defaultdict[int, dict[int, int]] = defaultdict(dict)
        balance: defaultdict[int, fmpq] = defaultdict(fmpq)
        for index, arc in enumerate(arcs):
            balance[arc.tail] += arc.owed
            balance[arc.head] -= arc.owed
            self._schedule(index)
        self.surplus = {node: int(amount.p) for node, amount in balance.items()}

    def run(self) -> None:
        for node in self.surplus:
            self._drain(node)
        while self.events and self.events[0][0] < END:
            due, index = heappop(self.events)
            arc = self.arcs[index]
            if due is arc.due:
                self.now = due.position
                self._flip(index)
                self._drain(arc.tail)
                self._drain(arc.head)
        for arc in self.arcs:
            if arc.up_since is not None:
                arc.spans.append((arc.up_since, fmpq(1), 1))

    def _schedule(self, index: int) -> None:
        arc = self.arcs[index]
        if arc.up_since is None:
            self.exits[arc.tail][index], arc.due = arc.head, mark(1 - arc.owed)
        else:
            self.exits[arc.head][index], arc.due = arc.tail, mark(self.now + arc.owed)
        heappush(self.events, (arc.due, index))

    def _flip(self, index: int) -> None:
        """Change an arc's state. It stays fixed there unless it is scheduled again."""
        arc = self.arcs[index]
        source = arc.tail if arc.up_since is None else arc.head
        self.surplus[source] -= 1
        self.surplus[self.exits[source].pop(index)] += 1
        arc.due = None
        if arc.up_since is None:
            arc.up_since = self.now
            return
        if arc.up_since != self.now:
            arc.spans.append((arc.up_since, self.now, 1))
        arc.owed -= self.now - arc.up_since
        arc.up_since = None

    def _drain(self, start: int) -> None:
        while self.surplus[start] > 0:
            for index in self._path_to_shortage(start):
                self._flip(index)
                self._schedule(index)

    def _path_to_shortage(self, start: int) -> list[int]:
        came = {start: (start, -1)}
        queue = [start]
        for node in queue:
            for index, reached in self.exits[node].items():
                if reached in came:
                    continue
                came[reached] = node, index
                queue.append(reached)
                if self.surplus[reached] < 0:
                    path = []
                    while reached != start:
                        reached, index = came[reached]
                        path.append(index)
                    return path
        raise ArithmeticError("the circulation cannot be rounded, so the graph is not bipartite")
