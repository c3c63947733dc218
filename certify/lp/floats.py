"""The one door to HiGHS. Its answers are hints, which the callers confirm exactly."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import accumulate
from typing import Any

import numpy as np

from certify.core.model import Solution
from certify.core.subproblem import Subproblem
from certify.lp.inequalities import Inequality
from certify.lp.limit import Limit
from float_lp import highs
from float_lp.highs import Matrix as Matrix
from float_lp.highs import configure as configure
from float_lp.highs import create as create
from float_lp.highs import load as load
from float_lp.highs import run as run

MOST_COPIES = 10**6
"""Past this, floats no longer tell a whole count from a fractional one."""
_FEW_ENTRIES = 20_000


def solve(solver: Any, deadline: Limit) -> bool:
    """Solve an LP to optimality, if HiGHS can. A small one is spared the cost of a thread."""
    entries = solver.getNumNz()
    brief = entries <= _FEW_ENTRIES and entries * solver.getNumRow() <= 200 * _FEW_ENTRIES
    return highs.decide(solver, deadline, brief=brief) == "optimal"


def packed(vectors: Sequence[Mapping[int, float]]) -> tuple[Any, ...]:
    """Sparse rows or columns, as the last four arguments of `addRows` and `addCols`."""
    starts = np.array([0, *accumulate(map(len, vectors))], np.int32)
    indices = np.array([index for vector in vectors for index in vector], np.int32)
    values = np.array([value for vector in vectors for value in vector.values()], float)
    return len(indices), starts[:-1], indices, values


def maximiser(weights: Sequence[int], copies: Sequence[int], **options: Any) -> Any:
    """A HiGHS with a column for each edge and no row yet. The largest weight counts as 1."""
    solver: Any = create(**options)
    count, heaviest = len(weights), max(weights)
    costs = np.array([-weight / heaviest for weight in weights])
    solver.addCols(count, costs, np.zeros(count), np.array(copies, float), *packed([{}] * count))
    return solver


def add_rows(solver: Any, rows: Iterable[Inequality]) -> None:
    """Add each row divided by its capacity."""
    shares = [{e: d / row.capacity for e, d in row.demands.items()} for row in rows]
    count = len(shares)
    solver.addRows(count, np.full(count, -np.inf), np.ones(count), *packed(shares))


def search_mip(
    problem: Subproblem,
    weights: Sequence[int],
    start: Solution,
    found: Callable[[Solution], object],
    *,
    nodes: int,
    deadline: Limit,
) -> None:
    """Pass each solution that HiGHS finds to `found`, even if the search is then interrupted."""
    deadline.check()
    if max(most := [problem.most(edge) for edge in range(len(weights))]) > MOST_COPIES:
        return
    upper = [count if weight else 0 for count, weight in zip(most, weights, strict=True)]
    solver = maximiser(weights, upper, mip_max_nodes=nodes, mip_rel_gap=0.0, mip_abs_gap=1e-9)
    add_rows(
        solver, (Inequality(b, dict(problem.rows[v])) for v, b in enumerate(problem.capacities))
    )
    everyone = np.arange(len(weights), dtype=np.int32)
    solver.changeColsIntegrality(len(weights), everyone, np.ones(len(weights), np.uint8))
    first = np.array([min(start.get(edge, 0), limit) for edge, limit in enumerate(upper)], float)
    solver.setSolution(len(weights), everyone, first)
    seen: list[list[float]] = []
    solver.cbMipImprovingSolution.subscribe(lambda e: seen.append(list(e.data_out.mip_solution)))
    try:
        highs.run(solver, deadline)
        if solver.getSolution().value_valid:
            seen.append(solver.getSolution().col_value)
    finally:
        for values in seen[-10:]:
            counts = {edge: count for edge, x in enumerate(values) if (count := round(x)) > 0}
            if is_solution(problem, counts):
                found(counts)


def is_solution(problem: Subproblem, counts: Solution) -> bool:
    loads: dict[int, int] = {}
    for edge, count in counts.items():
        for vertex, demand in problem.columns[edge]:
            loads[vertex] = loads.get(vertex, 0) + count * demand
    return all(count <= problem.copies[edge] for edge, count in counts.items()) and all(
        load <= problem.capacities[vertex] for vertex, load in loads.items()
    )
