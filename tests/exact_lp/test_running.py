"""Time limits, Ctrl-C, threads and repeatability."""

import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import highspy
import pytest

from exact_lp import TimeLimitError, solve, strategy
from exact_lp.form import standard_form
from exact_lp.linear.scaling import float_matrix, wide
from float_lp import highs
from float_lp.clock import Deadline
from tests.exact_lp.programs import packing


@pytest.fixture(scope="module")
def slow_program():
    return packing(20_000)


def loaded(program, solver):
    form = standard_form(program)
    cost = wide(form.cost[: form.width]).floats()
    lower = wide(form.lower.values).only(form.lower.finite, -highspy.kHighsInf).floats()
    matrix, upper = float_matrix(form.matrix, form.row_scales)[0], wide(form.upper.values).floats()
    model = highs.create(solver=solver, presolve="off")
    assert highs.load(model, matrix, cost, lower, upper)
    return model


def wait_for_highs():
    for thread in threading.enumerate():
        if thread.name == "HiGHS":
            thread.join()


@pytest.mark.parametrize("seconds", [0, 0.1])
def test_the_time_limit(slow_program, seconds):
    with pytest.raises(TimeLimitError, match=f"within {seconds} s"):
        solve(slow_program, time_limit=seconds)
    wait_for_highs()


def test_the_time_limit_stops_exact_pivots(slow_program, monkeypatch):
    monkeypatch.setattr(strategy, "solve_floats", lambda *_: ("unknown", None))
    monkeypatch.setattr(strategy, "resume", lambda *_: ("unknown", None))
    with pytest.raises(TimeLimitError):
        solve(slow_program, time_limit=0.7)


def test_a_deadline_stops_highs_itself(slow_program):
    model = loaded(slow_program, "simplex")
    with pytest.raises(TimeLimitError):
        highs.run(model, Deadline(0))
    wait_for_highs()
    assert model.getModelStatus() == highspy.HighsModelStatus.kInterrupt


@pytest.mark.parametrize("solver", ["simplex", "ipx"])
def test_ctrl_c_stops_highs_itself(slow_program, solver):
    model = loaded(slow_program, solver)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
            highs.run(model)
    finally:
        signal.signal(signal.SIGINT, previous)
    wait_for_highs()
    assert model.getModelStatus() == highspy.HighsModelStatus.kInterrupt


def test_answers_are_the_same_on_any_thread_and_under_any_time_limit():
    programs = [packing(edges, k=k) for edges in (40, 1500) for k in (2, 3)]
    with ThreadPoolExecutor(4) as pool:
        threaded = list(pool.map(lambda program: solve(program, time_limit=600), programs))
    assert threaded == [solve(program) for program in programs]
