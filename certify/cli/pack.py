"""`certify pack`."""

import argparse
import sys
from dataclasses import asdict

from certify.api.pack import pack
from certify.api.trace import trace
from certify.cli.common.inputs import add_reading_options, instance_from, point_from
from certify.cli.common.output import Output, counted, size_of
from certify.cli.common.summary import alpha_row, clipped_rows, value_rows
from certify.cli.common.targets import certificate_target as certificate_target
from certify.data.certificate import Certificate
from certify.data.errors import AlphaNotReached, InputError
from certify.data.instance import Instance
from certify.data.trace import Trace, steps_table
from certify.formats.tables import edge_order
from certify.formats.text.source import Source
from certify.methods import METHODS

_REPLAYED = "This lottery is not one run of insertions, so the steps take it edge by edge."


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="the instance, plain or gzipped")
    add("-o", "--output", metavar="CERT", help="default: NAME.cert.json in the current folder")
    add("--method", choices=METHODS, help="default: the one with the largest guaranteed alpha")
    add("--alpha", default="guaranteed", metavar="guaranteed|best|P/Q", help="default: guaranteed")
    add("--time-limit", type=float, metavar="S", help="for --alpha best (default 60)")
    add("--point", metavar="FILE", help="your own point: a JSON object or a two-column CSV")
    add("--repair", action="store_true", help="scale an infeasible --point down until it fits")
    add("--side", nargs="+", metavar="VERTEX", help="the side that meets each edge once")
    add("--lp", choices=("exact", "rounded"), default="exact", help="rounded: for huge instances")
    add("--sparse", action="store_true", help="keep at most m+1 solutions, for m edges")
    add("--order", metavar="FILE", help="your own order of the edges: one a line, or a JSON list")
    add("--trace", action="store_true", help="show each insertion, and keep them for the report")
    add_reading_options(parser)


def run(args: argparse.Namespace) -> Output:
    if args.time_limit is not None and args.alpha != "best":
        raise InputError("--time-limit applies only to --alpha best")
    target = certificate_target(args)
    instance = instance_from(args.file, args, write_key=True)
    try:
        certificate = pack(
            instance,
            method=args.method,
            alpha=args.alpha,
            point=None if args.point is None else point_from(args.point, instance, args),
            repair=args.repair,
            side=args.side,
            lp=args.lp,
            sparse=args.sparse,
            time_limit=60 if args.time_limit is None else args.time_limit,
            order=None if args.order is None else _order_from(args, instance),
            trace=args.trace,
        )
    except AlphaNotReached as failure:
        print(f"certify: {failure}", file=sys.stderr)
        return _failure(failure, every_step=args.trace)
    certificate.save(target)
    summary = _summary(certificate, target, args)
    if not args.trace:
        return summary
    steps = trace(certificate)
    return Output([*_trace_lines(steps), "", *summary.lines], summary.data | _trace_data(steps))


def _order_from(args: argparse.Namespace, instance: Instance) -> list[str]:
    return edge_order.read(Source.open(args.order, args.encoding), instance)


def _summary(certificate: Certificate, target: str, args: argparse.Namespace) -> Output:
    instance, notes, report = certificate.instance, certificate.notes, certificate.report
    label, alpha = alpha_row(report)
    if args.alpha == "guaranteed" and args.order is None and report.alpha < 1:
        alpha += " (guaranteed; --alpha best searches for a larger one)"
    left_out = _without_a_chance(certificate)
    lines = [
        ("instance", f"{notes['class']}, k = {notes['k']}: {size_of(instance)}"),
        *clipped_rows(instance.clipped),
        ("method", notes["method"] + ("" if args.order is None else ", in your order")),
        (label, alpha),
        *value_rows(report),
        ("lottery", counted(len(certificate.lottery), "slice")),
        *_no_chance_rows(left_out, own_point=args.point is not None),
        ("written", f"{target} (checked)"),
    ]
    data = {
        "valid": True,
        "class": notes["class"],
        "k": int(notes["k"]),
        "edges": len(instance.edges),
        "vertices": len(instance.vertices),
        "clipped": instance.clipped,
        "method": notes["method"],
        **asdict(report),
        "slices": len(certificate.lottery),
        "no_chance": left_out,
        "certificate": target,
    }
    return Output(lines, data)


def _without_a_chance(certificate: Certificate) -> int:
    """The edges that this lottery never draws, though another could."""
    instance = certificate.instance
    clipped = set(instance.clipped)
    possible = sum(
        1 for name, edge in instance.edges.items() if edge.copies and name not in clipped
    )
    return possible - len(certificate.point)


def _no_chance_rows(count: int, *, own_point: bool) -> list[tuple[str, str]]:
    cause = "pack maximises weight"
    if own_point:
        cause = f"at 0 in your point (without one, {cause})"
    text = f"{counted(count, 'edge')} that could fit: {cause}; for fair chances use 'certify fair'"
    return [("no chance", text)] if count else []


def _failure(failure: AlphaNotReached, *, every_step: bool) -> Output:
    data: dict[str, object] = {
        "error": str(failure),
        "edge": failure.edge,
        "needed": failure.needed,
        "room": failure.room,
        "blockers": dict(failure.blockers),
    }
    if failure.trace is None:
        return Output([], data, status=1)
    steps = failure.trace.steps
    if every_step:
        lines, data = _trace_lines(failure.trace), data | _trace_data(failure.trace)
    else:
        lines = [steps_table([(len(steps), steps[-1])])]
    return Output([*lines, f"Step {len(steps):,} did not fit."], data, status=1)


def _trace_lines(steps: Trace) -> list[str]:
    return [str(steps), _REPLAYED] if steps.replayed else [str(steps)]


def _trace_data(steps: Trace) -> dict[str, object]:
    listed = [{**vars(step), "slack": step.slack} for step in steps.steps]
    return {"trace": listed, "replayed": steps.replayed}
