"""The float algorithm that each shape of program gets."""

import random

import pytest

from exact_lp import Constraint, Program, Variable, solve, strategy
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
        pytest.param(300, [2, 3] * 500, ["ipx"], id="short columns that fill in"),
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


def runs(monkeypatch, program):
    """The method and the number of pivots of each run of HiGHS."""
    seen, decide = [], highs.decide

    def recording(solver, *arguments, **options):
        verdict = decide(solver, *arguments, **options)
        seen.append((solver.getOptionValue("solver")[1], solver.getInfo().simplex_iteration_count))
        return verdict

    with monkeypatch.context() as patch:
        patch.setattr(highs, "decide", recording)
        assert solve(program).status == "optimal"
    return seen


@pytest.mark.parametrize("sizes", [[2] * 3000, [2] * 1300 + [3] * 150])
def test_the_crash_spares_most_pivots(monkeypatch, sizes):
    program = hypergraph(900, sizes)
    [(_, warm)] = runs(monkeypatch, program)
    monkeypatch.setattr(strategy._Problem, "crash", lambda problem: None)
    assert warm < runs(monkeypatch, program)[0][1] / 2


def test_the_simplex_method_gives_up_after_one_pivot_a_row(monkeypatch):
    monkeypatch.setattr(strategy._Problem, "crash", lambda problem: None)
    first, second = runs(monkeypatch, hypergraph(300, [2, 3] * 500))
    assert (first, second[0]) == (("simplex", 301), "ipx")
