"""A lottery for a crowded point on vertices of capacity 1, from a population of solutions.

Each edge has a price, which rises while too few solutions hold it. It enters every solution where
those that it would evict cost less, give or take some noise that dies down. The master LP then
mixes the last generations.
"""

from collections.abc import Iterator

import numpy as np

from certify.core.covers import Cover
from certify.core.model import Point, Solution
from certify.core.subproblem import Subproblem
from certify.lp import floats
from certify.lp.limit import Limit
from certify.lp.master import Master

_MOST_EDGES = 1500
_SOLUTIONS, _SWEEPS = 256, 200
_KEPT = range(_SWEEPS - 1, _SWEEPS - 41, -4)
_RATE, _NOISE = 0.15, 0.9
_DEAREST = 4096
"""Prices are whole numbers up to this, so that their sums are exact in any order."""


def population_cover(problem: Subproblem, point: Point, limit: Limit) -> Cover | None:
    """None if the problem is not of this kind, or is too large."""
    if len(problem.edges) > _MOST_EDGES or set(problem.capacities) != {1}:
        return None
    master = Master(problem, point, limit)
    master.add(list(_solutions(problem, master, limit)))
    floats.configure(master.solver, solver="ipx")
    return master.rounded_cover() if master.solve() else None


def _solutions(problem: Subproblem, master: Master, limit: Limit) -> Iterator[Solution]:
    size, random, needs = len(problem.edges), np.random.default_rng(0).random, master.needs
    clash = np.zeros((size, size), bool)
    for row in problem.rows.values():
        edges = [edge for edge, _ in row]
        clash[np.ix_(edges, edges)] = True
    np.fill_diagonal(clash, False)
    rivals = [np.flatnonzero(line) for line in clash]
    held = np.zeros((size, _SOLUTIONS), np.float32)
    prices = np.array([needs[own].sum() + 1e-3 for own in rivals]) ** 2
    for sweep in range(_SWEEPS):
        limit.check()
        prices = np.maximum(prices / prices.max(), 1 / _DEAREST)
        whole = np.rint(prices * _DEAREST).astype(np.float32)
        noise = (random(held.shape) - random(held.shape)) * _NOISE * (1.1 - sweep / _SWEEPS)
        bids = whole[:, None] * (1 + noise)
        for edge, own in enumerate(rivals):
            won = np.flatnonzero((whole[own] @ held[own] < bids[edge]) & (held[edge] == 0))
            held[own[:, None], won] = 0
            held[edge, won] = 1
        shares = held.mean(axis=1, dtype=float)
        alpha = (prices * shares).sum() / (prices * needs).sum()
        prices *= 1 + _RATE * np.clip(1 - shares / (alpha * needs), -1, 1)
        if sweep in _KEPT:
            yield from (dict.fromkeys(np.flatnonzero(line).tolist(), 1) for line in held.T)
