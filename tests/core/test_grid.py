"""The whole-number packer against the general one, range for range."""

import random

import pytest
from flint import fmpq

from certify import AlphaNotReached, Edge, Instance
from certify.core import grid
from certify.core.grid import Grid, NoRoom
from certify.core.model import Model
from certify.core.packer import pack_in_order
from certify.methods.balanced import Balanced, least_degree_order
from certify.methods.balanced_grid import balance_on_grid


def tight_point(seed, largest_demand):
    """A model with copies and short edges, and a point that fills most of its vertices."""
    rng = random.Random(seed)
    vertices = {f"v{i}": largest_demand * rng.randint(1, 3) for i in range(12)}
    edges = {
        f"e{i}": Edge(
            {v: rng.randint(1, largest_demand) for v in rng.sample(list(vertices), min(i, 3))},
            copies=rng.choice([1, 1, 3]),
        )
        for i in range(60)
    }
    model = Model(Instance(vertices, edges))
    room, point = list(model.capacities), {}
    for edge, column in enumerate(model.columns):
        x = fmpq(rng.randint(1, 9), rng.choice([4, 30, 35, 35]))
        if (x := min([x, fmpq(model.copies[edge]), *(fmpq(room[v]) / d for v, d in column)])) > 0:
            point[edge] = x
            for vertex, demand in column:
                room[vertex] -= x * demand
    return model, point


def fitted(model, point, alpha):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(grid, "_FEW_EDGES", 0)
        return Grid.fitted(model, point, alpha)


@pytest.mark.parametrize("seed", range(10))
def test_first_fit_agrees_in_success_and_in_failure(seed):
    model, point = tight_point(seed, 9)
    outcomes = set()
    for alpha in [fmpq(1, 7), *(fmpq(n, 10) for n in range(3, 11))]:
        cells = fitted(model, point, alpha)
        try:
            expected = pack_in_order(model, point, alpha, point)
        except AlphaNotReached:
            expected = None
        try:
            cells.insert_in_order(point)
            cells.insert_whole()
            assert list(cells.finish().items()) == list(expected.items())
        except NoRoom:
            assert expected is None
        outcomes.add(expected is None)
    assert outcomes == {False, True}


@pytest.mark.parametrize("seed", range(10))
def test_balanced_agrees(seed):
    model, point = tight_point(seed, 1)
    cells = fitted(model, point, alpha := fmpq(1, 3))
    order = least_degree_order(model, {e: fmpq(t, cells.one) for e, t in cells.fractional.items()})
    assert balance_on_grid(cells, order) == Balanced(model).build(point, alpha)


def test_a_failure_on_the_grid_is_explained(monkeypatch):
    monkeypatch.setattr(grid, "_FEW_EDGES", 0)
    model, point = tight_point(0, 9)
    with pytest.raises(AlphaNotReached, match="blocked at vertex"):
        pack_in_order(model, point, fmpq(1), point)


def test_long_denominators_and_busy_vertices_are_left_to_the_general_packer():
    model = Model(Instance({"v": 1}, {f"e{i}": Edge(["v"]) for i in range(200)}))
    assert fitted(model, dict.fromkeys(range(50), fmpq(1, 200)), fmpq(1, 2))
    assert not fitted(model, dict.fromkeys(range(200), fmpq(1, 200)), fmpq(1, 2))
    assert not fitted(model, {e: fmpq(1, 10**6 + e) for e in range(50)}, fmpq(1, 2))
