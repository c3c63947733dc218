"""`certify pack` and `certify check` as whole processes: python -m benchmarks.packing"""

import argparse
import json
import multiprocessing
import sys
import tempfile
from collections.abc import Callable, Iterator
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

import certify
from benchmarks import families
from benchmarks.measure import CERTIFY, DATA, Run, print_table, run, verdict
from certify.data.rationals import exact

FAMILIES = {"with demands": families.with_demands, "unit demands": families.unit_demands}


class Packed(NamedTuple):
    run: Run
    after_lp: float  # seconds
    certificate: Path
    gap: Fraction


def _write(path: Path, build: Callable[..., certify.Instance], *arguments: int) -> None:
    certify.write_instance(build(*arguments), path)


def written(folder: Path, build: Callable[..., certify.Instance], *arguments: int) -> Path:
    """Generate in another process, for a child's peak memory starts from its parent's."""
    path = folder / "-".join([build.__name__, *map(str, arguments)])
    if not path.exists():
        with multiprocessing.Pool(1) as pool:
            pool.apply(_write, (path, build, *arguments))
    return path


def packed(folder: Path, path: Path, *options: object) -> Packed:
    target = folder / f"{path.name}.cert.json"
    command = [sys.executable, "-m", "benchmarks.staged", "pack", path, "-o", target, "--json"]
    done = run([*command, *options], timeout=1200)
    if done.status != 0:
        raise SystemExit(f"packing {path.name} failed: {done.output}")
    summary, figures = done.output.splitlines()
    after_lp, megabytes = map(float, figures.split())
    value, bound = (exact(json.loads(summary)[key]) for key in ("point_value", "upper_bound"))
    return Packed(done._replace(megabytes=megabytes), after_lp, target, 1 - value / bound)


def against(work: str, done: Run, target: float | None) -> tuple[str, ...]:
    if done.status != 0:
        return work, "failed, or not built", "", ""
    if target is None:
        return work, f"{done.seconds:.2f} s", "", ""
    return work, f"{done.seconds:.2f} s", f"{target} s", verdict(done.seconds <= target)


def single_runs(folder: Path, large: int) -> Iterator[tuple[str, ...]]:
    for name, target in {"cats/3atom-1000-4000-0000.txt": 2, "hgr/ibm01.hgr": 5}.items():
        if (DATA / name).exists():
            yield against(f"pack `{name}`", packed(folder, DATA / name).run, target)
    for k in (2, 3):
        done = packed(folder, written(folder, families.hub, large, k)).run
        yield against(f"pack one vertex with {large:,} edges, k = {k}", done, 5)
    done = packed(folder, written(folder, families.path, large)).run
    yield against(f"pack a path with {large:,} edges by `forest`", done, 5)

    instance, point = families.doubly_stochastic(50)
    certify.write_instance(instance, folder / "matrix")
    (folder / "point.json").write_text(json.dumps({name: str(x) for name, x in point.items()}))
    done = packed(folder, folder / "matrix", "--point", folder / "point.json").run
    yield against("pack a 50 × 50 doubly stochastic matrix", done, 10)

    small = packed(folder, written(folder, families.with_demands, 10)).certificate
    yield against("check a small certificate", run([*CERTIFY, "check", small]), 0.3)
    for name, build in FAMILIES.items():
        check = [*CERTIFY, "check", packed(folder, written(folder, build, 10_000)).certificate]
        yield against(f"check 10,000 edges, {name}", run(check), None)
        yield against("the same with `--verified`", run([*check, "--verified"]), 10)


def growth(name: str, small: Packed, large: Packed) -> tuple[str, ...]:
    time = large.after_lp / small.after_lp
    size = large.certificate.stat().st_size / small.certificate.stat().st_size
    return name, f"{time:.1f}×", f"{size:.1f}×", verdict(max(time, size) <= 13)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="a hundredth of the large sizes")
    huge = 10_000 if parser.parse_args().quick else 1_000_000
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        header = ["Work", "Time", "Target", ""]
        print_table("Packing and checking", header, single_runs(folder, huge // 10))
        rounded, ratios = [], []
        for name, build in FAMILIES.items():
            paths = [written(folder, build, size) for size in (huge // 10, huge)]
            small, large = (packed(folder, path, "--lp", "rounded") for path in paths)
            seconds, gigabytes = large.run.seconds, large.run.megabytes / 1024
            met = seconds <= 60 and gigabytes <= 2 and large.gap <= Fraction(1, 1000)
            figures = f"{seconds:.0f} s", f"{gigabytes:.1f} GB", f"{float(large.gap):.3%}"
            rounded.append((name, *figures, verdict(met)))
            ratios.append(growth(f"{name}, rounded LP, from {huge // 10:,} edges", small, large))
            small, large = (packed(folder, written(folder, build, m)) for m in (1000, 10_000))
            ratios.append(growth(f"{name}, exact LP, from 1,000 edges", small, large))
        header = ["Family", "Time (60 s)", "Memory (2 GB)", "Below the bound (0.1%)", ""]
        print_table(f"`--lp rounded` on {huge:,} edges", header, rounded)
        header = ["Family", "Time after the LP (13×)", "Bytes (13×)", ""]
        print_table("Ten times the edges", header, ratios)


if __name__ == "__main__":
    main()
