"""A floating-point guess at how far the shares can rise before the value to be kept stops them."""

import logging
from bisect import bisect_left

import numpy as np
from flint import fmpq

from certify.fairness.problem import VALUE, Problem
from certify.lp import floats
from certify.lp.limit import Limit

log = logging.getLogger("certify")

_MARGIN = 4e-5


def affordable_level(
    problem: Problem, value: fmpq, edges: list[int], shares: dict[int, fmpq], limit: Limit
) -> fmpq | None:
    """The highest of `shares` up to which all can be given with value to spare, if there is one."""
    model, heaviest = problem.model, max([problem.model.weights[edge] for edge in edges])
    rows: dict[int, dict[int, float]] = {}
    people: dict[int, dict[int, float]] = {person: {} for person in shares}
    for place, edge in enumerate(edges):
        for row, demand in problem.columns[edge]:
            if row != VALUE:
                rows.setdefault(row, {})[place] = float(demand / problem.capacities[row])
        for person, worth in problem.owners[edge]:
            people[person][place] = float(worth)
    solver = floats.maximiser([model.weights[e] for e in edges], [model.copies[e] for e in edges])
    floats.configure(solver, solver="hipdlp", presolve="off", kkt_tolerance=_MARGIN / 2)
    size = len(people)
    upper = np.concatenate([np.full(size, np.inf), np.ones(len(rows))])
    lines = floats.packed([*people.values(), *rows.values()])
    solver.addRows(len(upper), np.zeros(len(upper)), upper, *lines)
    floors = np.array([float(share) for share in shares.values()])

    def costs_too_much(level: fmpq) -> bool:
        lower = np.minimum(floors, float(level))
        solver.changeRowsBounds(size, np.arange(size, dtype=np.int32), lower, upper[:size])
        log.info("finding where the value binds: trying %.6f", float(level))
        solved = floats.solve(solver, limit)
        return not solved or -solver.getObjectiveValue() < float(value / heaviest) * (1 + _MARGIN)

    levels = sorted(set(shares.values()))
    if costs_too_much(levels[0]):
        return None
    return levels[bisect_left(levels, True, lo=1, key=costs_too_much) - 1]
