"""Leximin over some edges, one level after another.

Maximise the least unsettled share; the dual is the stage. Settle what it names, split what is left
into blocks that no longer meet, and go on in each. The stages of different blocks never name the
same thing, so sorting all by level makes them one proof.
"""

import logging
from collections import defaultdict
from collections.abc import Iterable, Iterator

from flint import fmpq

from certify.core.model import Point, Rows, to_fraction
from certify.data.rationals import readable
from certify.fairness.ideal.stage_lp import (
    Block,
    Bottleneck,
    all_stuck,
    heaviest_point,
    lowest_level,
)
from certify.fairness.ideal.water import rising_levels
from certify.fairness.problem import VALUE, Number, Problem, Stage
from certify.lp.limit import Limit

log = logging.getLogger("certify")


class Ladder:
    """The `stages` and `shares` of the people of `edges`. Other edges count as absent.

    `known` are first stages that are sure to hold still. The edge of a settled person who has no
    other is *pinned*: its value is known, though no stage has settled it. A later stage that
    prices one of its rows weights that person too, by just enough to cancel the price.

    The value to be kept joins all edges into one block, unless the ladder is `free` of it. Once a
    stage prices the value, it follows from that stage's people and rows, held as equations.
    """

    def __init__(
        self,
        problem: Problem,
        edges: list[int],
        limit: Limit,
        known: Iterable[Stage] = (),
        *,
        free: bool = False,
    ) -> None:
        self.problem = problem
        self.stages: list[Stage] = []
        self.shares: dict[int, fmpq] = {}
        self._values: dict[int, Number] = {}
        self._used: defaultdict[int, Number] = defaultdict(int)
        self._got: defaultdict[int, Number] = defaultdict(int)
        self._pinned: defaultdict[int, list[tuple[int, fmpq]]] = defaultdict(list)
        self._open: list[Block] = []
        self._free, self._equations = free, Stage(fmpq(0), {}, {}, {})
        for stage in known:
            self._record(stage)
        work: list[tuple[list[int], fmpq | None]] = [(edges, None)]
        while work:
            edges, last = work.pop()
            for block in self._blocks(edges):
                limit.check()
                if not block.got:
                    self._open.append(block)
                elif len(block.sole) == len(block.wants) == len(block.edges):
                    self._fill_evenly(block)
                else:
                    found = lowest_level(problem, block, limit)
                    if found.level == last:
                        found = all_stuck(problem, block, found, limit)
                    self._settle(block, found)
                    log.info("solving the LP: at the share %s", readable(to_fraction(found.level)))
                    work.append((block.edges, found.level))

    def point(self, limit: Limit) -> Point:
        """Among the points with these shares, one of the largest weight."""
        while self._open:
            self._values.update(heaviest_point(self.problem, self._open[-1], limit))
            self._open.pop()
        return {edge: fmpq(x) for edge, x in self._values.items() if x}

    def _blocks(self, edges: list[int]) -> Iterator[Block]:
        problem, copies = self.problem, self.problem.model.copies
        wants: dict[int, list[tuple[int, Number]]] = {p: [] for p in problem.people_of(edges)}
        for edge in edges:
            for person, worth in () if edge in self._values else problem.owners[edge]:
                wants[person].append((edge, worth))
        for person, own in wants.items():
            if not own and person not in self.shares:
                self._record(Stage(fmpq(self._got[person]), {person: fmpq(1)}, {}, {}))
            elif person in self.shares and self._is_sole(person, own):
                self._pin(own[0][0], self.shares[person] / own[0][1])
        edges = [edge for edge in edges if edge not in self._values]
        rows: Rows = {}
        for edge in edges:
            for row, demand in problem.columns[edge]:
                rows.setdefault(row, []).append((edge, demand))
        room = {}
        for row, entries in rows.items():
            left = problem.capacities[row] - self._used[row]
            most = sum([demand * copies[edge] for edge, demand in entries if demand > 0])
            if (most > left or row in self._equations.rows) and not (row == VALUE and self._free):
                room[row] = left
        for group in problem.groups(edges, room.__contains__):
            own_room = {
                row: room[row] for e in group for row, _ in problem.columns[e] if row in room
            }
            people = problem.people_of(group)
            got = {p: self._got[p] for p in people if p not in self.shares}
            rigid = VALUE in own_room or any(row in self._equations.rows for row in own_room)
            yield Block(
                group,
                {row: rows[row] for row in own_room},
                {p: wants[p] for p in people},
                own_room,
                {p: self.shares[p] - self._got[p] for p in people if p not in got},
                got,
                {p for p in got if not rigid and self._is_sole(p, wants[p])},
                self._equations,
            )

    def _is_sole(self, person: int, own: list[tuple[int, Number]]) -> bool:
        alone = len(own) == 1 and len(self.problem.owners[own[0][0]]) == 1
        return alone and not self._got[person]

    def _fill_evenly(self, block: Block) -> None:
        copies = self.problem.model.copies
        for found in rising_levels(self.problem, block):
            full = {} if found.rows else {edge: copies[edge] for edge in found.point}
            self._record(self._stage(found, full))
            for edge, x in found.point.items():
                if edge not in full:
                    self._pin(edge, x)

    def _settle(self, block: Block, found: Bottleneck) -> None:
        reduced: defaultdict[int, Number] = defaultdict(int)
        for person, weight in found.people.items():
            for edge, worth in block.wants[person]:
                reduced[edge] += weight * worth
        for row, price in found.rows.items():
            for edge, demand in block.rows[row]:
                reduced[edge] -= price * demand
        copies = self.problem.model.copies
        fixed = {edge: copies[edge] if r > 0 else 0 for edge, r in reduced.items() if r}
        self._record(self._stage(found, fixed))

    def _stage(self, found: Bottleneck, fixed: dict[int, int]) -> Stage:
        people = dict(found.people)
        for row, price in found.rows.items():
            for person, rate in self._pinned.get(row, ()):
                people[person] = people.get(person, 0) + price * rate
        return Stage(found.level, {p: w for p, w in people.items() if w}, found.rows, fixed)

    def _record(self, stage: Stage) -> None:
        self.stages.append(stage)
        if VALUE in stage.rows:
            self._free, self._equations = True, stage
        for person in stage.people:
            self.shares.setdefault(person, stage.level)
        for edge, count in stage.fixed.items():
            self._hold(edge, count)

    def _pin(self, edge: int, x: fmpq) -> None:
        self._hold(edge, x)
        [(person, worth)] = self.problem.owners[edge]
        for row, demand in self.problem.columns[edge]:
            self._pinned[row].append((person, fmpq(demand) / worth))

    def _hold(self, edge: int, x: Number) -> None:
        self._values[edge] = x
        if x:
            for row, demand in self.problem.columns[edge]:
                self._used[row] += demand * x
            for person, worth in self.problem.owners[edge]:
                self._got[person] += worth * x
