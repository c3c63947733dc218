"""`certify pack`."""

import argparse
from dataclasses import asdict

from certify.api.pack import pack
from certify.cli.common.inputs import add_reading_options, instance_from, point_from
from certify.cli.common.output import Output, counted, size_of, some_names
from certify.cli.common.summary import alpha_row, value_rows
from certify.cli.common.targets import certificate_target as certificate_target
from certify.data.certificate import Certificate
from certify.methods import METHODS


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="the instance, plain or gzipped")
    add("-o", "--output", metavar="CERT", help="default: NAME.cert.json in the current folder")
    add("--method", choices=METHODS, help="default: the one with the largest guaranteed alpha")
    add("--alpha", default="guaranteed", metavar="guaranteed|best|P/Q", help="default: guaranteed")
    add("--time-limit", type=float, default=60, metavar="S", help="for --alpha best (default 60)")
    add("--point", metavar="FILE", help="your own point: a JSON object or a two-column CSV")
    add("--repair", action="store_true", help="scale an infeasible --point down until it fits")
    add("--side", nargs="+", metavar="VERTEX", help="the side that meets each edge once")
    add("--lp", choices=("exact", "rounded"), default="exact", help="rounded: for huge instances")
    add("--sparse", action="store_true", help="keep at most m+1 solutions, for m edges")
    add_reading_options(parser)


def run(args: argparse.Namespace) -> Output:
    target = certificate_target(args)
    instance = instance_from(args.file, args)
    certificate = pack(
        instance,
        method=args.method,
        alpha=args.alpha,
        point=None if args.point is None else point_from(args.point, instance, args),
        repair=args.repair,
        side=args.side,
        lp=args.lp,
        sparse=args.sparse,
        time_limit=args.time_limit,
    )
    certificate.save(target)
    return _summary(certificate, target, hint=args.alpha == "guaranteed")


def _summary(certificate: Certificate, target: str, *, hint: bool) -> Output:
    instance, notes, report = certificate.instance, certificate.notes, certificate.report
    clipped = instance.clipped
    lines = [("instance", f"{notes['class']}, k = {notes['k']}: {size_of(instance)}")]
    if clipped:
        lines.append(("clipped", f"held at 0, too large for a vertex: {some_names(clipped)}"))
    label, alpha = alpha_row(report)
    if hint and report.alpha < 1:
        alpha += " (guaranteed; --alpha best searches for a larger one)"
    lines += [
        ("method", notes["method"]),
        (label, alpha),
        *value_rows(report),
        ("lottery", counted(len(certificate.lottery), "slice")),
        ("written", f"{target} (checked)"),
    ]
    data = {
        "valid": True,
        "class": notes["class"],
        "k": int(notes["k"]),
        "edges": len(instance.edges),
        "vertices": len(instance.vertices),
        "clipped": clipped,
        "method": notes["method"],
        **asdict(report),
        "slices": len(certificate.lottery),
        "certificate": target,
    }
    return Output(lines, data)
