"""The float algorithm that each shape of program gets."""

import random

import pytest

from exact_lp import Constraint, Program, Variable, solve
from float_lp import highs


def hypergraph(vertices, sizes):
    """A matching with an edge of each size, worth more the larger it is."""
    rng, rows = random.Random(0), [{} for _ in range(vertices)]
    for j, size in enumerate(sizes):
        for row in rng.sample(rows, size):
            row[j] = 1
    variables = [Variable(size * rng.randint(50, 100), upper=1) for size in sizes]
    return Program(variables, [Constraint(row, upper=1) for row in rows], maximize=True)


@pytest.mark.parametrize(
    ("vertices", "sizes", "methods"),
    [
        pytest.param(30, [3] * 100, ["simplex"], id="tiny"),
        pytest.param(130, [2] * 3000, ["simplex"], id="graph"),
        pytest.param(300, [3] * 1000, ["ipx"], id="random"),
        pytest.param(1, [1] * 3000, ["ipx"], id="one long row"),
        pytest.param(3000, [2, 2, 2, 3, 6] * 200, ["simplex"], id="mostly short columns"),
        pytest.param(300, [2, 3] * 500, ["simplex", "ipx"], id="short columns that fill in"),
    ],
)
def test_the_choice(monkeypatch, vertices, sizes, methods):
    tried, create = [], highs.create

    def recording(**options):
        tried.append(options.get("solver"))
        return create(**options)

    monkeypatch.setattr(highs, "create", recording)
    assert solve(hypergraph(vertices, sizes)).status == "optimal"
    assert list(filter(None, tried)) == methods
