"""`certify points`."""

import argparse
from collections.abc import Mapping
from fractions import Fraction

from certify.api.points import points
from certify.api.read import write_instance
from certify.cli.common.inputs import add_reading_options, instance_from
from certify.cli.common.output import Output, size_of
from certify.cli.common.summary import clipped_rows
from certify.cli.common.targets import checked_target
from certify.data.errors import InputError
from certify.data.rationals import spell
from certify.data.trace import shown, table
from certify.research.corners import MAX_CORNERS
from certify.research.enumeration import MAX_EDGES, MAX_STEPS
from certify.research.instances import reweighted
from certify.research.results import ExtremePoint


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        f"The limits are {MAX_EDGES} edges, {MAX_CORNERS:,} points at any stage, and "
        f"{MAX_STEPS:,} steps."
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="the instance, plain or gzipped")
    add("--alpha", action="store_true", help="add each point's best alpha, and the worst weights")
    add(
        "-o", "--output", metavar="FILE", help="with --alpha: write the instance with those weights"
    )
    add_reading_options(parser)


def run(args: argparse.Namespace) -> Output:
    if args.output is not None:
        if not args.alpha:
            raise InputError("--output writes the worst weights, which need --alpha")
        checked_target(args.output, args, "output")
    instance = instance_from(args.file, args)
    found = points(instance, alpha=args.alpha)
    fractional = sum(entry.fractional for entry in found.points)
    rows = [["point", "kind", *["alpha"] * args.alpha, "values other than 0"]]
    for number, entry in enumerate(found.points, start=1):
        kind = "fractional" if entry.fractional else "whole"
        alpha = [] if entry.alpha is None else [spell(entry.alpha)]
        rows.append([str(number), kind, *alpha, _values(entry.point)])
    lines: list[tuple[str, str] | str] = [
        table(rows),
        "",
        ("instance", size_of(instance)),
        *clipped_rows(instance.clipped),
        ("extreme points", f"{len(found.points):,}, of which {fractional:,} fractional"),
    ]
    data: dict[str, object] = {
        "points": list(map(_entry, found.points)),
        "count": len(found.points),
        "fractional": fractional,
        "clipped": instance.clipped,
    }
    if found.gap and found.worst and found.weights is not None:
        place = found.points.index(found.worst) + 1
        lines += [
            ("least alpha", f"{spell(1 / found.gap)}, at point {place}"),
            ("worst gap", f"{spell(found.gap)}, over all weights"),
            ("worst weights", _values(found.weights) if fractional else "any"),
        ]
        weights = {name: spell(weight) for name, weight in found.weights.items()}
        data |= {"alpha": 1 / found.gap, "gap": found.gap, "weights": weights}
        data["worst"] = _entry(found.worst)
        if args.output is not None:
            write_instance(reweighted(instance, found.weights), args.output)
            lines.append(("written", args.output))
            data["file"] = args.output
    return Output(lines, data)


def _values(values: Mapping[str, Fraction | int]) -> str:
    return ", ".join(f"{shown(name)} = {spell(x)}" for name, x in values.items() if x) or "none"


def _entry(entry: ExtremePoint) -> dict[str, object]:
    alpha = {} if entry.alpha is None else {"alpha": entry.alpha}
    return {"point": entry.point, "fractional": entry.fractional, **alpha}
