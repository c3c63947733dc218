"""This checkout beside another, in one run: python -m benchmarks.against FOLDER [--quick]

FOLDER needs only the source, as after `git worktree add ../before COMMIT`. Both sides run on this
Python and its libraries, in turn, on the same files, and with their bytecode cached. Of several
turns, the one with the median ratio is shown: the machine's speed drifts from turn to turn.
"""

import argparse
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks import families
from benchmarks.measure import DATA, Run, print_table, run, verdict
from benchmarks.packing import FAMILIES, written

HERE = Path(__file__).resolve().parents[1]
GROUPS = ("lp", "check", "shapes", "rounded")


class Contest:
    def __init__(self, other: Path, folder: Path, *, judged: bool) -> None:
        self.other, self.folder, self.judged = other, folder, judged
        self.certificate = folder / "out.cert.json"

    def certify(self, checkout: Path, *arguments: object) -> Run:
        settings = [f"PYTHONPATH={checkout}", f"PYTHONPYCACHEPREFIX={self.folder / 'bytecode'}"]
        python = ["env", "-u", "PYTHONDONTWRITEBYTECODE", *settings, sys.executable, "-P"]
        done = run([*python, HERE / "benchmarks" / "staged.py", *arguments], timeout=1800)
        if done.status != 0:
            raise SystemExit(f"`certify {arguments[0]}` failed in {checkout}: {done.output}")
        return done._replace(megabytes=float(done.output.split()[-1]))

    def row(self, work: str, target: float | None, runs: int, *arguments: object) -> list[str]:
        pairs = [[self.certify(c, *arguments) for c in (self.other, HERE)] for _ in range(runs)]
        theirs, ours = sorted(pairs, key=lambda pair: pair[0].seconds / pair[1].seconds)[runs // 2]
        ratio = theirs.seconds / ours.seconds
        return [
            work,
            *(f"{done.seconds:.3g} s, {done.megabytes:,.0f} MB" for done in (theirs, ours)),
            f"{ratio:.2f}×",
            f"{theirs.cpu_seconds / ours.cpu_seconds:.2f}×",
            f"{target}×: {verdict(ratio >= target)}" if target and self.judged else "",
        ]

    def packing(self, path: Path, *options: str) -> list[object]:
        return ["pack", path, "-o", self.certificate, *options]

    def rows(self, groups: list[str], huge: int) -> Iterator[list[str]]:
        folder, large, rounded = self.folder, huge // 10, ("--lp", "rounded")
        for checkout in self.other, HERE:  # fill the cache of bytecode
            for options in (), rounded:
                small = written(folder, families.with_demands, 1000)
                self.certify(checkout, *self.packing(small, *options))
        if "lp" in groups and (afiro := DATA / "netlib" / "afiro.mps").exists():
            yield self.row("`lp` on `afiro`", 2, 21, "lp", afiro)
        for name, build in FAMILIES.items() if "check" in groups else ():
            self.certify(self.other, *self.packing(written(folder, build, large), *rounded))
            yield self.row(f"`check`, {large:,} edges, {name}", 2, 7, "check", self.certificate)
        shapes = {
            "a star, k = 2": (families.hub, large, 2),
            "a star, k = 3": (families.hub, large, 3),
            "a path": (families.path, large),
        }
        for name, recipe in shapes.items() if "shapes" in groups else ():
            command = self.packing(written(folder, *recipe))
            yield self.row(f"`pack`, {large:,} edges, {name}", None, 1, *command)
        for name, build in FAMILIES.items() if "rounded" in groups else ():
            command = self.packing(written(folder, build, huge), *rounded)
            yield self.row(f"`pack --lp rounded`, {huge:,} edges, {name}", 2.5, 1, *command)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, metavar="FOLDER", help="the other checkout")
    parser.add_argument(
        "--quick", action="store_true", help="a hundredth of the size, with no targets"
    )
    parser.add_argument("--only", nargs="+", choices=GROUPS, default=GROUPS)
    options = parser.parse_args()
    if not (options.other / "certify" / "__init__.py").exists():
        parser.error(f"{options.other} is not a checkout of this project")
    with tempfile.TemporaryDirectory() as scratch:
        contest = Contest(options.other.resolve(), Path(scratch), judged=not options.quick)
        rows = contest.rows(options.only, 10_000 if options.quick else 1_000_000)
        header = ["Work", "There", "Here", "Ratio", "Ratio of CPU time", "Target"]
        print_table(f"Against {options.other}, on the wall clock", header, rows)


if __name__ == "__main__":
    main()
