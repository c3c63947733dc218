"""The LPs of one bottleneck: the level that all can reach, who is stuck there, and the best point.

A person with a single edge of their own needs no row and no column, since that edge is just their
share. Most applicants are such once the choices that cannot help them are set aside.
"""

from collections.abc import Mapping
from typing import NamedTuple

from flint import fmpq

import exact_lp
from certify.core.model import Point, Rows, to_fmpq
from certify.fairness.problem import Multipliers, Number, Problem, Stage, plain
from certify.lp.limit import Limit

_NUDGE = fmpq(1, 1024)


class OutOfReach(ArithmeticError):
    """No point gives the settled people their shares."""


class Block(NamedTuple):
    """Connected edges that are not settled, and what the settled ones leave of each row and need.

    `need` is what a settled person still lacks, and `got` what an unsettled one has already.
    `sole` lists the unsettled people whose share is one edge that nobody shares, and that no
    equation needs beyond that share. The people and rows of `equations` are met exactly.
    """

    edges: list[int]
    rows: Rows
    wants: dict[int, list[tuple[int, Number]]]
    room: dict[int, Number]
    need: dict[int, Number]
    got: dict[int, Number]
    sole: set[int]
    equations: Stage


class Bottleneck(NamedTuple):
    level: fmpq
    people: Multipliers
    rows: Multipliers
    point: Point


def lowest_level(problem: Problem, block: Block, limit: Limit) -> Bottleneck:
    """The largest share that every unsettled person can have at once, and the dual."""
    sole = {person: block.wants[person][0] for person in sorted(block.sole)}
    rates = {edge: fmpq(1) / worth for edge, worth in sole.values()}
    caps = {p: worth * problem.model.copies[edge] for p, (edge, worth) in sole.items()}
    program = _Program(problem, block, [edge for edge in block.edges if edge not in rates])
    level = program.variable(lower=-1, upper=min(caps.values(), default=None))
    for row, entries in block.rows.items():
        if rate := sum([demand * rates[edge] for edge, demand in entries if edge in rates]):
            program.rows[row][level] = plain(rate)
    for person in block.got:
        if person not in sole:
            program.people[person][level] = -1
    values, people, rows = program.solve({p: -got for p, got in block.got.items()}, limit)
    reached, point = values[level], program.point(values)
    for person, (edge, _) in sole.items():
        point[edge] = reached * rates[edge]
        price = sum([rows[row] * demand for row, demand in problem.columns[edge] if row in rows])
        if weight := price * rates[edge] + int(caps[person] == reached):
            people[person] = weight
    return Bottleneck(reached, people, rows, point)


def all_stuck(problem: Problem, block: Block, found: Bottleneck, limit: Limit) -> Bottleneck:
    """One dual that names everybody who cannot pass the level. A vertex may name just one of them.

    All who can rise at all can rise together by a little, so a few solves weed them out.
    """
    level, point = found.level, found.point
    floors = {person: level - got for person, got in block.got.items()}
    stuck = list(floors)
    while True:
        stuck = [
            person
            for person in stuck
            if sum([a * point.get(edge, 0) for edge, a in block.wants[person]]) == floors[person]
        ]
        program = _Program(problem, block, block.edges)
        for person in stuck:
            nudge = _NUDGE * min(worth for _, worth in block.wants[person])
            program.people[person][program.variable(lower=0, upper=nudge)] = -1
        values, people, rows = program.solve(floors, limit)
        if not any(values[len(block.edges) :]):
            return Bottleneck(level, people, rows, point)
        point = program.point(values)


def heaviest_point(problem: Problem, block: Block, limit: Limit) -> Point:
    """An extreme point of the largest weight, in a block whose people are all settled."""
    program = _Program(problem, block, block.edges, weighted=True)
    return program.point(program.solve({}, limit)[0])


class _Program:
    """The block's rows over `edges`. Each further variable counts 1 in the objective."""

    def __init__(
        self, problem: Problem, block: Block, edges: list[int], *, weighted: bool = False
    ) -> None:
        model, place = problem.model, {edge: number for number, edge in enumerate(edges)}
        self.block, self.edges = block, edges
        self.variables = [
            exact_lp.Variable(model.weights[edge] * weighted, upper=model.copies[edge])
            for edge in edges
        ]
        self.rows, self.people = (
            {
                key: {place[edge]: plain(term) for edge, term in entries if edge in place}
                for key, entries in lines.items()
            }
            for lines in (block.rows, block.wants)
        )

    def variable(self, *, lower: int, upper: Number | None) -> int:
        most = None if upper is None else plain(upper)
        self.variables.append(exact_lp.Variable(1, lower=lower, upper=most))
        return len(self.variables) - 1

    def solve(
        self, floors: Mapping[int, Number], limit: Limit
    ) -> tuple[list[fmpq], Multipliers, Multipliers]:
        """The optimum, and the multipliers other than 0 of the people and of the rows."""
        floors = {**self.block.need, **floors}
        people = {person: terms for person, terms in self.people.items() if terms}
        held, constraints = self.block.equations, []
        for person, terms in people.items():
            least = plain(floors[person])
            most = least if person in held.people else None
            constraints.append(exact_lp.Constraint(terms, lower=least, upper=most))
        for row, terms in self.rows.items():
            room = plain(self.block.room[row])
            exactly = room if row in held.rows else None
            constraints.append(exact_lp.Constraint(terms, lower=exactly, upper=room))
        result = limit.solve_exactly(exact_lp.Program(self.variables, constraints, maximize=True))
        if result.primal is None or result.dual is None:
            raise OutOfReach
        by_person, by_row = result.dual[: len(people)], result.dual[len(people) :]
        return (
            [to_fmpq(x) for x in result.primal],
            {person: -to_fmpq(w) for person, w in zip(people, by_person, strict=True) if w},
            {row: to_fmpq(y) for row, y in zip(self.rows, by_row, strict=True) if y},
        )

    def point(self, values: list[fmpq]) -> Point:
        return {edge: x for edge, x in zip(self.edges, values, strict=False) if x}
