"""`certify.worst`: its scores, its classes, what it finds, and that it repeats."""

import logging
import subprocess
import sys
from fractions import Fraction
from itertools import permutations
from pathlib import Path
from random import Random

import pytest

import certify
from certify import InputError
from certify.api.points import points
from certify.api.worst import _with_worst_weights, worst
from certify.research import hunt
from certify.research.annealing import Found, Scorer, run
from certify.research.corners import Work
from certify.research.designs import KINDS, Class, Design, Draft, is_monotone
from certify.research.instances import instance_of
from tests.methods.lemmas.definitions import gap

F = Fraction


def drafted(within, seed):
    rng = Random(seed)
    draft = Draft(Design(rng.randint(1, 3), (), ()), within, rng)
    most = within.max_edges // draft.order
    for _ in range(most):
        draft.add_edge()
    for _ in range(rng.randrange(30)):
        draft.change(most)
    return draft.design()


def has_a_monotone_order(instance):
    return any(
        all(
            first.demands[v] >= second.demands[v]
            for place, first in enumerate(order)
            for second in order[place:]
            for v in first.demands.keys() & second.demands.keys()
        )
        for order in permutations(instance.edges.values())
    )


def is_in(instance, within):
    edges, kind = instance.edges.values(), within.kind
    tests = {
        "matching": lambda: set(instance.vertices.values()) == {1},
        "bipartite": lambda: all(sum(v[0] == "s" for v in e.demands) == 1 for e in edges),
        "uniform": lambda: all(len(set(e.demands.values())) == 1 for e in edges),
        "monotone": lambda: has_a_monotone_order(instance),
    }
    return (
        len(edges) <= within.max_edges
        and max(instance.vertices.values()) <= within.max_capacity
        and not instance.clipped
        and all(1 <= len(e.demands) <= within.k and e.copies == 1 for e in edges)
        and (kind not in KINDS[:3] or all(set(e.demands.values()) == {1} for e in edges))
        and (kind not in tests or tests[kind]())
    )


@pytest.mark.parametrize("kind", KINDS)
def test_a_design_stays_in_its_class_and_its_score_is_a_true_gap(kind):
    within, exceeds_one = Class(kind, 3, 5, 6), 0
    for seed in range(30):
        design = drafted(within, seed)
        score, weights = Scorer(Work(10**9)).score(design)
        instance = instance_of(Found(score, design, weights))
        assert is_in(instance, within) or (kind == "monotone" and not is_monotone(design))
        assert score == gap(instance) <= within.ceiling
        over_all_weights = points(instance, alpha=True).gap
        assert score == over_all_weights or (design.order > 1 and score < over_all_weights)
        assert _with_worst_weights(instance, score)[1] == over_all_weights
        exceeds_one += score > 1
    assert exceeds_one


@pytest.mark.parametrize("kind", KINDS)
def test_a_run_returns_an_instance_of_the_class_with_its_gap(kind):
    within = Class(kind, 3, 4, 5)
    found = run(within, 3, None)
    assert is_in(instance_of(found), within)
    assert 1 < found.gap == gap(instance_of(found))
    assert run(within, 2, found.design).gap >= found.gap


def test_demand_matching_reaches_eleven_quarters_on_any_number_of_cores(monkeypatch):
    results = []
    for cores in 1, 3:
        monkeypatch.setattr(hunt, "cores", lambda cores=cores: cores)
        results.append(worst("uniform", k=2, max_edges=3, patience=8, time_limit=600))
    assert results[0] == results[1]
    assert results[0].stopped == "patience"
    assert gap(results[0].instance) == results[0].gap >= F(11, 4)


def test_the_command_finds_the_fano_plane_without_hypothesis(tmp_path):
    command = "worst --kind matching --k 3 --max-edges 7 --max-capacity 1 -o f.json"
    script = tmp_path / "unguarded.py"
    script.write_text(
        "import sys; sys.modules['hypothesis'] = None\n"
        f"from certify.cli import main; sys.exit(main({command.split()}))\n"
    )
    done = subprocess.run([sys.executable, script], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.count("7/3 (the largest in this class)") == 1
    lines = [set(e.demands) for e in certify.read_instance(tmp_path / "f.json").edges.values()]
    assert len(lines) == 7
    assert all(len(a & b) == 1 for a, b in permutations(lines, 2))


def test_a_search_cut_short_says_so(cli):
    shown = cli("worst", "--time-limit", 0, "-o", "w.json", "--json").json
    assert (shown["stopped"], shown["optimal"], shown["gap"]) == ("limit", False, "1")
    assert "time limit" in shown["notes"][0]
    assert Path("w.json").exists()


def test_the_time_limit_ends_a_run_that_is_under_way(monkeypatch):
    monkeypatch.setattr(hunt._Worker, "ask", lambda *_: None)  # so no answer ever comes
    found = worst(time_limit=0.3)
    assert (found.runs, found.stopped) == (0, "limit")


def test_ctrl_c_keeps_the_best_so_far(monkeypatch, caplog):
    answer = hunt._Worker.answer

    def once(self):
        monkeypatch.setattr(hunt._Worker, "answer", interrupted)
        return answer(self)

    def interrupted(self):
        raise KeyboardInterrupt

    monkeypatch.setattr(hunt._Worker, "answer", once)
    with caplog.at_level(logging.WARNING):
        found = worst("general", k=2, max_edges=3)
    assert (found.runs, found.stopped) == (1, "limit")
    assert 1 < found.gap == gap(found.instance)
    assert "interrupted" in caplog.text


@pytest.mark.parametrize(
    "options",
    [
        {"kind": "odd"},
        {"k": 0},
        {"max_edges": 31},
        {"max_capacity": 2.5},
        {"patience": 0},
        {"time_limit": -1},
    ],
    ids=str,
)
def test_bad_arguments(options):
    with pytest.raises(InputError):
        worst(**options)
