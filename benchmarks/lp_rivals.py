"""Other LP solvers, run on an MPS file. Times are CPU seconds."""

import math
import re
import time
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

import highspy

from benchmarks import measure
from float_lp import highs


class Answer(NamedTuple):
    seconds: float
    objective: Fraction | float  # a Fraction where the solver prints an exact one


def fastest(attempts: Mapping[str, Callable[[], Answer | None]]) -> dict[str, Answer]:
    """Each attempt's best of up to five runs, within about four seconds; None is a timeout.

    The attempts take turns, so that a busy spell of the machine slows them all alike.
    """
    best: dict[str, Answer] = {}
    spent = dict.fromkeys(attempts, 0.0)
    for _ in range(5):
        for name, attempt in attempts.items():
            if spent[name] < 4:
                answer = attempt()
                spent[name] += answer.seconds if answer else math.inf
                if answer:
                    best[name] = min(answer, best.get(name, answer))
    return best


def qsopt_ex(path: Path, timeout: float) -> Answer | None:
    solution = path.with_suffix(".qsopt")
    finished = _run(["esolver", "-O", solution, path], timeout)
    if finished is None:
        return None
    return Answer(finished.cpu_seconds, Fraction(_find(r"Value = (\S+)", solution.read_text())))


def qsopt_ex_alone(path: Path, timeout: float) -> float:
    """Its solve alone, as the difference of two runs, since its own timers print 0.

    One writes no solution, and the other stops at an error in the file's last line.
    """
    broken = path.with_suffix(".broken.mps")
    text = path.read_text()
    section = "" if "\nBOUNDS" in text else "BOUNDS\n"
    broken.write_text(text.replace("ENDATA", f"{section} UP bound no_such_column 1\nENDATA"))
    solving, reading = (
        measure.run(_quiet(["esolver", f]), timeout=timeout) for f in (path, broken)
    )
    return solving.cpu_seconds - reading.cpu_seconds


def glpk(path: Path, timeout: float) -> Answer | None:
    """GLPK reads and prints floats, although it pivots exactly."""
    solution = path.with_suffix(".glpk")
    finished = _run(["glpsol", "--exact", "--freemps", path, "-w", solution], timeout)
    if finished is None:
        return None
    objective = _find(r"(?m)^s bas \d+ \d+ f f (\S+)", solution.read_text())
    return Answer(finished.cpu_seconds, float(objective))


def soplex(path: Path, timeout: float) -> Answer | None:
    exact = ["--readmode=1", "--solvemode=2", "--int:syncmode=1", "-f0", "-o0"]
    finished = _run(["soplex", *exact, path], timeout)
    if finished is None:
        return None
    objective = Fraction(_find(r"Objective value\s*: (\S+)", finished.output))
    return Answer(finished.cpu_seconds, float(objective))


def floating_point(path: Path, timeout: float) -> Answer | None:
    """HiGHS's solve alone, by the faster of interior point with crossover and simplex."""
    best = None
    for method in ("ipm", "simplex"):
        solver = highs.create(solver=method, time_limit=timeout)
        solver.readModel(str(path))
        start = time.process_time()
        if highs.run(solver) == highspy.HighsModelStatus.kOptimal:
            answer = Answer(time.process_time() - start, solver.getObjectiveValue())
            best, timeout = min(answer, best or answer), 2 * answer.seconds
    return best


def _quiet(command: Sequence[object]) -> list[object]:
    return ["sh", "-c", 'exec "$@" 2>&1', "sh", *command]


def _run(command: Sequence[object], timeout: float) -> measure.Run | None:
    finished = measure.run(_quiet(command), timeout=timeout)
    if finished.status:
        raise SystemExit(f"{command[0]} failed:\n{finished.output[-1000:]}")
    return None if finished.status is None else finished


def _find(pattern: str, text: str) -> str:
    if found := re.search(pattern, text):
        return found[1]
    raise SystemExit(f"a solver's output has no optimum:\n{text[:1000]}")
