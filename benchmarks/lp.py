"""Exact LP beside other solvers: `python -m benchmarks.lp [--quick]`."""

import argparse
import gzip
import json
import math
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from decimal import Decimal
from fractions import Fraction
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

import certify
import exact_lp
from benchmarks import lp_rivals, measure
from benchmarks.families import unit_demands, with_demands
from benchmarks.lp_rivals import Answer, fastest
from certify.lp.relaxation import relaxation

WHOLE, ALONE, FLOAT = "`certify lp`", "our solve alone", "HiGHS solve alone (float)"
QSOPT, GLPK, SOPLEX = "QSopt_ex", "`glpsol --exact`", "SoPlex"


class Case(NamedTuple):
    name: str
    source: Callable[[], certify.Instance] | str  # a family, or a path within the public data
    speedup: int = 0  # the target for the whole process, over QSopt_ex


def cases(edges: int) -> list[Case]:
    m, half = f"{edges:,} edges", edges // 2
    return [
        Case(f"{m}, k = 3, with demands", lambda: with_demands(edges), speedup=3),
        Case(f"{m}, k = 3, unit demands", lambda: unit_demands(edges), speedup=8),
        Case(f"{m}, k = 2, with demands", lambda: with_demands(edges, 2)),
        Case(f"{m}, k = 2, unit demands", lambda: unit_demands(edges, 2)),
        Case(f"{half:,} edges, demands to 10^6", lambda: with_demands(half, max_demand=10**6)),
        Case("25fv47", "netlib/25fv47.mps.gz"),
    ]


LARGE_FILES = [
    Case("3atom-1000-4000", "cats/3atom-1000-4000-0000.txt"),
    Case("arbitrary-1000-1000", "cats/arbitrary-1000-1000-0000.txt"),
    Case("ibm01", "hgr/ibm01.hgr"),
    Case("ibm02", "hgr/ibm02.hgr.gz"),
]


def mps_text(case: Case) -> str:
    if not isinstance(case.source, str):
        return packing_mps(case.source())
    path = measure.DATA / case.source
    if path.name.endswith(".mps.gz"):
        return gzip.decompress(path.read_bytes()).decode().replace("\r", "")
    return packing_mps(certify.read_instance(path))


def packing_mps(instance: certify.Instance) -> str:
    """The relaxation as a minimisation, which every solver reads alike."""
    program = relaxation(instance, instance.edges)
    columns = [
        [f" x{j} cost {Decimal(-v.cost.numerator) / v.cost.denominator}"]
        for j, v in enumerate(program.variables)
    ]
    for i, row in enumerate(program.constraints):
        for j, entry in row.terms.items():
            columns[j].append(f" x{j} r{i} {entry}")
    rows, variables = list(enumerate(program.constraints)), enumerate(program.variables)
    lines = ["NAME packing", "ROWS", " N cost", *(f" L r{i}" for i, _ in rows)]
    lines += ["COLUMNS", *(line for column in columns for line in column)]
    lines += ["RHS", *(f" rhs r{i} {row.upper}" for i, row in rows)]
    lines += ["BOUNDS", *(f" UP bound x{j} {v.upper}" for j, v in variables)]
    return "\n".join([*lines, "ENDATA", ""])


def whole_process(path: Path, timeout: float) -> Answer | None:
    finished = measure.run([*measure.CERTIFY, "lp", path, "--json"], timeout=timeout)
    if finished.status is None:
        return None
    return Answer(finished.cpu_seconds, Fraction(json.loads(finished.output)["objective"]))


def solve_alone(path: Path, timeout: float) -> Answer | None:
    program = certify.read_program(path)
    start = time.process_time()
    try:
        objective = exact_lp.solve(program, time_limit=timeout).objective
    except exact_lp.TimeLimitError:
        return None
    return Answer(time.process_time() - start, math.nan if objective is None else objective)


class Benchmark:
    """Measures cases one at a time, and collects the lines of the table of targets."""

    def __init__(self, folder: Path, timeout: float, *, judged: bool) -> None:
        self.judged = judged
        self.path = folder / "program.mps"
        self.targets: list[list[str]] = []
        self.solvers = {
            WHOLE: (whole_process, timeout),
            ALONE: (solve_alone, timeout),
            FLOAT: (lp_rivals.floating_point, timeout),
        }
        for name, command, solver, limit in (
            (QSOPT, "esolver", lp_rivals.qsopt_ex, timeout),
            (GLPK, "glpsol", lp_rivals.glpk, timeout / 6),  # it would use up any limit
            (SOPLEX, "soplex", lp_rivals.soplex, timeout),
        ):
            if shutil.which(command):
                self.solvers[name] = solver, limit
            else:
                print(f"\n{name} is left out: `{command}` is not on the PATH.")

    def row(self, case: Case) -> list[str]:
        self.path.write_text(mps_text(case))
        finished = fastest(
            {name: partial(run, self.path, limit) for name, (run, limit) in self.solvers.items()}
        )
        require_agreement(case, finished)
        self.targets += self._targets(case, {name: a.seconds for name, a in finished.items()})
        return [case.name] + [
            f"{finished[name].seconds:.3f}" if name in finished else f"over {limit:g}"
            for name, (_, limit) in self.solvers.items()
        ]

    def _targets(self, case: Case, seconds: dict[str, float]) -> Iterator[list[str]]:
        def line(what: str, target: str, ratio: float, met: bool) -> list[str]:
            return [f"{case.name}: {what}", target, f"{ratio:.2f}×", measure.verdict(met)]

        whole, alone = seconds.get(WHOLE, math.inf), seconds.get(ALONE, math.inf)
        if case.speedup and QSOPT in self.solvers:
            ratio = seconds.get(QSOPT, self.solvers[QSOPT][1]) / whole
            what = "QSopt_ex over `certify lp`" + ("" if QSOPT in seconds else ", at least")
            yield line(what, f"at least {case.speedup}×", ratio, ratio >= case.speedup)
        if self.judged and FLOAT in seconds:
            ratio = alone / seconds[FLOAT]
            yield line("exact over floating-point solve", "at most 1.5×", ratio, ratio <= 1.5)
        if self.judged and {ALONE, QSOPT} <= seconds.keys():
            ratio = self._alone_ratio()
            yield line("QSopt_ex over us, solve alone", "at least 1×", ratio, ratio >= 1)

    def _alone_ratio(self) -> float:
        """The median of several turns: a difference of best times mixes fast and slow turns."""
        limit, start = self.solvers[QSOPT][1], time.monotonic()
        ratios: list[float] = []
        while len(ratios) < 15 and time.monotonic() < start + 8:
            ours = solve_alone(self.path, limit)
            theirs = lp_rivals.qsopt_ex_alone(self.path, limit)
            ratios.append(theirs / ours.seconds if ours else 0)
        return median(ratios)


def require_agreement(case: Case, answers: dict[str, Answer]) -> None:
    """Exact objectives must be equal, and floating-point ones close to them."""
    values = [answer.objective for answer in answers.values()]
    exact = {value for value in values if isinstance(value, Fraction)}
    if len(exact) > 1 or not all(math.isclose(v, values[0], rel_tol=1e-7) for v in values):
        found = {name: float(answer.objective) for name, answer in answers.items()}
        raise SystemExit(f"the objectives of {case.name} disagree: {found}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="small cases only, with no targets")
    parser.add_argument("--timeout", type=float, help="seconds for each run (60, or 10 if quick)")
    options = parser.parse_args()
    sys.set_int_max_str_digits(0)
    chosen = [*cases(10_000), *LARGE_FILES]
    if options.quick:
        chosen = [Case(case.name, case.source) for case in cases(1000)]
    if not measure.DATA.is_dir():
        print("\nThe public files are left out: they are not in ../shared/data.")
        chosen = [case for case in chosen if not isinstance(case.source, str)]
    small = unit_demands(1000)
    exact_lp.solve(relaxation(small, small.edges))  # its imports are no part of a solve alone
    timeout = options.timeout or (10 if options.quick else 60)
    with tempfile.TemporaryDirectory() as folder:
        benchmark = Benchmark(Path(folder), timeout, judged=not options.quick)
        header = ["Program", *benchmark.solvers]
        measure.print_table("Exact LP, in CPU seconds", header, map(benchmark.row, chosen))
    print("\nWhole processes unless marked; the best of up to five runs. The objectives agree.")
    if benchmark.targets:
        measure.print_table("Exact LP: targets", ["Work", "Target", "Seen", ""], benchmark.targets)


if __name__ == "__main__":
    main()
