"""A floating-point guess at how far the shares can rise before the value to be kept stops them."""

import logging

import numpy as np
from flint import fmpq

from certify.fairness.problem import VALUE, Problem
from certify.lp import floats
from certify.lp.limit import Limit

log = logging.getLogger("certify")

_MARGIN = 1e-6
_SLACK = 1 - 1e-5
"""Leximin shares leave no room at all, and the interior point method needs some."""


def affordable_level(
    problem: Problem, value: fmpq, edges: list[int], shares: dict[int, fmpq], limit: Limit
) -> fmpq | None:
    """The highest of `shares` up to which all can be given with value to spare, if there is one.

    This is Newton's method from above. The dual at one level bounds the value at every other, and
    the next to try is the highest that it does not rule out.
    """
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
    floats.configure(solver, solver="ipx", run_crossover="off", presolve="off")
    size = len(people)
    upper = np.concatenate([np.full(size, np.inf), np.ones(len(rows))])
    lines = floats.packed([*people.values(), *rows.values()])
    solver.addRows(len(upper), np.zeros(len(upper)), upper, *lines)
    floors = np.array([float(share) for share in shares.values()])
    levels, needed = sorted(set(shares.values())), float(value / heaviest) * (1 + _MARGIN)
    trying = levels[len(levels) // 2]
    while levels:
        log.info("finding where the value binds: trying %.6f", float(trying))
        lower = np.minimum(floors, float(trying))
        solver.changeRowsBounds(size, np.arange(size, dtype=np.int32), lower * _SLACK, upper[:size])
        if not floats.solve(solver, limit):
            break
        prices = np.array(solver.getSolution().row_dual[:size])
        spare = -solver.getObjectiveValue() - prices @ lower * (1 - _SLACK) - needed
        if spare >= 0 and trying == levels[-1]:
            return trying
        while levels and prices @ (np.minimum(floors, float(levels[-1])) - lower) > spare:
            levels.pop()
        trying = levels[-1] if levels else trying
    return None
