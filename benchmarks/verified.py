"""The verified checker beside the Python one:  python -m benchmarks.verified [CERTIFICATE ...]

It times packed instances, any certificates that are named, and the small files of the tests whose
plain check would cost far more than their size. Build the program first, with `make formal`.
"""

import argparse
import importlib
import json
import sys
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path

import certify
from benchmarks import families
from benchmarks.measure import print_table, run, verdict
from certify.api.verified import program
from proofs import checker

MOST_TIMES = 3  # the Python checker's time
MOST_SECONDS, MOST_MEGABYTES = 20, 2048  # on a costly file


def packed(folder: Path, edges: int) -> Iterator[Path]:
    for name, instance in {
        "with demands": families.with_demands(edges),
        "unit demands": families.unit_demands(edges),
        "one vertex": families.hub(edges, 3),
    }.items():
        path = folder / f"{edges:,} edges, {name}"
        certify.pack(instance).save(path)
        yield path


def side_by_side(paths: Iterable[Path]) -> Iterator[tuple[str, ...]]:
    for path in paths:
        python, coq = run([sys.executable, checker.__file__, path]), run([program(), path])
        times = coq.cpu_seconds / python.cpu_seconds
        met = verdict(python.status == coq.status == 0 and times <= MOST_TIMES)
        seconds = (f"{done.cpu_seconds:.2f} s" for done in (python, coq))
        yield path.name, *seconds, f"{times:.2f}×", met


def costly(folder: Path, size: int) -> Iterator[tuple[str, ...]]:
    files = importlib.import_module("tests.proofs.checker.costly")
    for family in files.LINEAR + files.COUNTED:
        (folder / "costly").write_text(json.dumps(family(size)))
        done = run([program(), folder / "costly"])
        answered = done.status == 0 or (done.status == 2 and family in files.COUNTED)
        met = answered and done.cpu_seconds <= MOST_SECONDS and done.megabytes <= MOST_MEGABYTES
        cost = f"{done.cpu_seconds:.1f} s", f"{done.megabytes:.0f} MB"
        yield family.__name__, str(done.status), *cost, verdict(met)


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the verified checker.")
    parser.add_argument("certificates", nargs="*", type=Path)
    parser.add_argument("--edges", type=int, default=10_000, help="of each packed instance")
    parser.add_argument("--size", type=int, default=60_000, help="of each costly file")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        print_table(
            "CPU time of the two checkers",
            ["Certificate", "Python", "Verified", "Ratio", f"At most {MOST_TIMES}×"],
            side_by_side([*packed(Path(folder), args.edges), *args.certificates]),
        )
        print_table(
            f"Costly files of size {args.size:,}",
            ["File", "Status", "CPU time", "Memory", f"Within {MOST_SECONDS} s and 2 GB"],
            costly(Path(folder), args.size),
        )


if __name__ == "__main__":
    main()
