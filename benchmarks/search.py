"""The best α, the integer optimum, and the default solution:  python -m benchmarks.search

The comparison with SCIP needs the extra `bench`.
"""

import argparse
import csv
import json
import logging
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from importlib.util import find_spec
from pathlib import Path
from random import Random
from statistics import mean
from typing import Any

from benchmarks.families import unit_demands, with_demands
from benchmarks.measure import CERTIFY, DATA, print_table, run, verdict
from certify import Edge, Instance, pack, read_instance, write_instance
from certify.core.good_solution import good_solution
from certify.core.model import Model, to_fmpq
from certify.families import odd_cycle, projective_plane, ring

Row = tuple[object, ...]

SHARE_TARGET = 0.97
SCIP_FACTOR = 5


def certify(folder: Path, *arguments: object) -> tuple[float, dict[str, Any]]:
    """The seconds and the figures of one whole process, check included."""
    done = run([*CERTIFY, *arguments, "--json", "-o", folder / "result.cert.json"])
    if done.status != 0:
        raise SystemExit(f"certify {' '.join(map(str, arguments))} ended with {done.status}")
    return done.seconds, json.loads(done.output)


def best(folder: Path, source: Instance | Path, limit: int) -> tuple[float, Fraction, Fraction]:
    if isinstance(source, Instance):
        write_instance(source, folder / "instance.json")
        source = folder / "instance.json"
    seconds, shown = certify(folder, "pack", source, "--alpha", "best", "--time-limit", limit)
    return seconds, Fraction(shown["alpha"]), Fraction(shown["alpha_bound"])


def closed_forms(folder: Path, quick: bool) -> Iterator[Row]:
    orders = (2, 5) if quick else (2, 3, 4, 5)
    cases = [
        *(
            (f"plane of order {q}", projective_plane(q), 1 / (q + Fraction(1, q + 1)))
            for q in orders
        ),
        ("cycle of 101", odd_cycle(101), Fraction(100, 101)),
        ("ring, k = 4, capacity 100", ring(4, 100), Fraction(103, 700)),
    ]
    for name, instance, known in cases:
        seconds, alpha, bound = best(folder, instance, 60)
        yield name, alpha, bound, f"{seconds:.1f}", known, verdict(alpha == bound == known)


def random_demands(folder: Path, quick: bool) -> Iterator[Row]:
    for edges, allowed in ((200, 10), (1000, 60)):
        seconds, alpha, bound = best(folder, with_demands(edges), 60)
        met = verdict(alpha == bound and seconds <= allowed)
        yield f"{edges:,}", *_figures(seconds, alpha, bound), f"proved in {allowed} s", met
    if not quick:
        seconds, alpha, bound = best(folder, with_demands(10_000), 60)
        met = verdict(alpha > Fraction(42, 100) and seconds <= 60)
        yield "10,000", *_figures(seconds, alpha, bound), "above 0.42 in 60 s", met


def other_instances(folder: Path) -> Iterator[Row]:
    sources: dict[str, Instance | Path] = {"random matching, 1,000 edges": unit_demands(1000)}
    for file in ("hgr/ibm01.hgr", "cats/hard0000.txt", "cats/arbitrary-1000-1000-0000.txt"):
        if (DATA / file).is_file():
            sources[file] = DATA / file
    for name, source in sources.items():
        yield name, *_figures(*best(folder, source, 30))


def _figures(seconds: float, alpha: Fraction, bound: Fraction) -> Row:
    ceiling = "optimal" if alpha == bound else f"{float(bound):.4f}"
    return f"{float(alpha):.4f}", ceiling, f"{seconds:.1f}"


def known_optima() -> dict[str, Fraction]:
    """By file. A packing problem written as a minimisation is listed with a negative value."""
    with (DATA / "expected.tsv").open() as table:
        return {
            row["file"]: abs(Fraction(row["integer_optimum"]))
            for row in csv.DictReader(table, delimiter="\t")
            if row["integer_optimum"] and not row["file"].startswith(("netlib", "not_packing"))
        }


def optima(folder: Path, quick: bool) -> Iterator[Row]:
    known = known_optima()
    knapsacks = [f"mknap/mknap1.txt#{number}" for number in ((6,) if quick else range(7))]
    for name in (*knapsacks, "cats/regions-npv-0000.txt", "packing_lp/karate.lp"):
        file, _, problem = name.partition("#")
        choice = ("--problem", problem) if problem else ()
        seconds, shown = certify(folder, "gap", DATA / file, *choice)
        met = verdict(shown["optimal"] and Fraction(shown["optimum"]) == known[name])
        figures = (
            f"{float(Fraction(shown[key])):.10g}" for key in ("solution_value", "gap_at_most")
        )
        yield name, *figures, shown["nodes"], shown["roundings"], f"{seconds:.1f}", "proved", met


HARD = (
    ("packing_lp/C125-9.lp", None),
    ("packing_mps/spp_search_n300_r4_k50_s2.mps.gz", None),
    ("mknap/mknapcb1.txt", 0),
)


def separate_knapsacks(count: int = 300, items: int = 12) -> Instance:
    """Each has two rows, and weights that follow the demands."""
    random, edges, capacities = Random(0), {}, {}
    for sack in range(count):
        rows = {f"{sack}{r}": [random.randint(1, 999) for _ in range(items)] for r in "ab"}
        capacities |= {name: sum(row) // 3 for name, row in rows.items()}
        for item in range(items):
            demands = {name: row[item] for name, row in rows.items()}
            weight = sum(demands.values()) // 2 + random.randint(0, 200)
            edges[f"{sack}.{item}"] = Edge(demands, weight=weight)
    return Instance(capacities, edges)


def scip(instance: Instance, limit: int) -> tuple[float, float | None]:
    """The seconds of SCIP's solve alone, with its default settings, and the optimum it claims."""
    import pyscipopt

    model = pyscipopt.Model()
    model.hideOutput()
    model.setParam("limits/time", limit)
    rows = defaultdict(list)
    for edge in instance.edges.values():
        variable = model.addVar(vtype="I", ub=edge.copies, obj=float(edge.weight))
        for vertex, demand in edge.demands.items():
            rows[vertex].append(float(demand) * variable)
    for vertex, terms in rows.items():
        model.addCons(pyscipopt.quicksum(terms) <= float(instance.vertices[vertex]))
    model.setMaximize()
    start = time.perf_counter()
    model.optimize()
    seconds = time.perf_counter() - start
    return seconds, model.getObjVal() if model.getStatus() == "optimal" else None


def against_scip(folder: Path) -> Iterator[Row]:
    """Ours is a whole process, with the proof written and checked."""
    write_instance(separate_knapsacks(), sacks := folder / "300 knapsacks.json")
    cases = [(sacks, None, 30), *((DATA / file, problem, 120) for file, problem in HARD)]
    for path, problem, limit in (case for case in cases if case[0].is_file()):
        choice = () if problem is None else ("--problem", problem)
        seconds, shown = certify(folder, "gap", path, *choice, "--time-limit", limit)
        low, high = (Fraction(shown[key]) for key in ("solution_value", "optimum_bound"))
        proved = f"proved in {limit} s", verdict(low == high and seconds <= limit)
        rival: Row = "not installed", "", ""
        if find_spec("pyscipopt"):
            theirs, claimed = scip(read_instance(path, problem=problem), limit)
            if claimed is not None and not low - 1e-6 <= claimed <= high + 1e-6:
                raise SystemExit(f"on {path.name}, SCIP claims {claimed}, not {low} to {high}")
            within = verdict(low == high and seconds <= SCIP_FACTOR * theirs)
            ended = "" if claimed is not None else " (stopped)"
            rival = f"{theirs:.1f}{ended}", f"{seconds / theirs:.2f}", within
        found = low if low == high else f"{low} to {high}"
        yield path.name, found, shown["nodes"], f"{seconds:.1f}", *proved, *rival


def overshoots(folder: Path, limit: int = 10) -> Iterator[Row]:
    """Searches that run into their limit. The check is timed alone, as `certify check`."""
    source = DATA / "cats/arbitrary-1000-1000-0000.txt"
    knapsack = "gap", DATA / "mknap/mknapcb1.txt", "--problem", 0
    for command in (("gap", source), knapsack, ("pack", source, "--alpha", "best")):
        seconds, _ = certify(folder, *command, "--time-limit", limit)
        checking = run([*CERTIFY, "check", folder / "result.cert.json"]).seconds
        met = verdict(seconds - checking <= limit + max(limit / 10, 1))
        name = " ".join(str(getattr(word, "name", word)) for word in command)
        yield name, limit, f"{seconds:.1f}", f"{checking:.1f}", "10% or 1 s, and the check", met


def read_listed(name: str) -> Instance:
    """The instance that a line of expected.tsv names."""
    file, _, suffix = name.partition("#")
    path = DATA / file
    if suffix == "b=weights":
        return read_instance(path, vertex_weights=True)
    if suffix.startswith("b="):
        return read_instance(path, capacity=suffix.removeprefix("b="))
    if suffix.startswith("cycles"):
        return read_instance(path, cycle_length=int(suffix.removeprefix("cycles")))
    return read_instance(path, problem=suffix or None)


def default_solution(instance: Instance) -> tuple[Fraction, float]:
    """The value of the solution in `pack`'s certificate, and the seconds that finding it takes."""
    certificate, model = pack(instance), Model(instance)
    point = {model.edge_numbers[name]: to_fmpq(x) for name, x in certificate.point.items()}
    start = time.process_time()
    good_solution(model, point, certificate.lottery)
    return certificate.report.solution_value or Fraction(0), time.process_time() - start


def shares(quick: bool) -> Iterator[Row]:
    groups: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for name, optimum in list(known_optima().items())[:: 8 if quick else 1]:
        value, seconds = default_solution(read_listed(name))
        groups[name.split("/")[0]].append((float(value / optimum), seconds))
    groups["all"] = [entry for group in groups.values() for entry in group]
    for name, group in groups.items():
        found, times = zip(*group, strict=True)
        target = (f"{SHARE_TARGET:.0%}", verdict(mean(found) >= SHARE_TARGET))
        figures = f"{mean(found):.2%}", f"{min(found):.2%}", f"{max(times):.2f}"
        yield name, len(group), *figures, *(target if name == "all" else ("", ""))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="only some of the smaller instances")
    quick = parser.parse_args().quick
    logging.getLogger("certify").setLevel(logging.ERROR)
    found, judged = ("α", "bound", "seconds"), ("target", "")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        rows = closed_forms(folder, quick)
        print_table("Best α: tight families", ("instance", *found, *judged), rows)
        rows = random_demands(folder, quick)
        print_table("Best α: random demands, k = 3", ("edges", *found, *judged), rows)
        if not quick:
            print_table("Best α in 30 s", ("instance", *found), other_instances(folder))
        if not DATA.is_dir():
            print("\nThe other tables need the public data in ../shared/data.")
            return
        columns = ("instance", "optimum", "gap", "nodes", "roundings", "seconds", *judged)
        print_table("Integer optimum", columns, optima(folder, quick))
        if not quick:
            rival = ("SCIP", "ratio", f"within {SCIP_FACTOR}×")
            titles = ("instance", "optimum", "nodes", "seconds", *judged, *rival)
            print_table("Hard optima, against floating-point SCIP", titles, against_scip(folder))
            titles = ("command", "limit", "seconds", "check", *judged)
            print_table("Time limits", titles, overshoots(folder))
    header = ("folder", "instances", "mean", "least", "most CPU seconds", *judged)
    print_table("Default solution, as a share of the known optimum", header, shares(quick))


if __name__ == "__main__":
    main()
