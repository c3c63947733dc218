"""The stages of a block in which each person is one edge: raise all alike until a row is full."""

from collections.abc import Iterator
from heapq import heapify, heappop, heappush

from flint import fmpq

from certify.core.loads import mark
from certify.fairness.ideal.stage_lp import Block, Bottleneck
from certify.fairness.problem import Problem


def rising_levels(problem: Problem, block: Block) -> Iterator[Bottleneck]:
    """Each bottleneck in turn, with the values of the edges that stop there.

    A full row weights only the people who stop at it. Those who stopped earlier are left to the
    caller, like any other edge that is pinned.
    """
    rising = {own[0][0]: (person, fmpq(own[0][1])) for person, own in block.wants.items()}
    room = dict(block.room)
    rates = {
        row: sum([demand / rising[edge][1] for edge, demand in entries], fmpq())
        for row, entries in block.rows.items()
    }
    copies = problem.model.copies
    events = [(mark(room[row] / rate), True, row) for row, rate in rates.items()]
    events += [(mark(worth * copies[edge]), False, edge) for edge, (_, worth) in rising.items()]
    heapify(events)
    while rising:
        (_, level), is_row, which = heappop(events)
        if not (rates[which] if is_row else which in rising):
            continue
        if is_row and room[which] != level * rates[which]:  # a row's level only ever rises
            heappush(events, (mark(room[which] / rates[which]), True, which))
            continue
        people, point = {}, {}
        for edge, weight in block.rows[which] if is_row else [(which, 1)]:
            if edge in rising:
                person, worth = rising.pop(edge)
                people[person], point[edge] = weight / worth, level / worth
                for row, demand in problem.columns[edge]:
                    if row in rates:
                        rates[row] -= demand / worth
                        room[row] -= demand * point[edge]
        yield Bottleneck(level, people, {which: fmpq(1)} if is_row else {}, point)
