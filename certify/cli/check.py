"""`certify check`."""

import argparse
from dataclasses import asdict, fields

from certify.api.check import check
from certify.cli.common.inputs import add_reading_options, instance_from
from certify.cli.common.output import Output
from certify.cli.common.summary import alpha_row, value_rows
from certify.data.report import Report

FAILURE = {"valid": False, **{field.name: None for field in fields(Report)}}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERT")
    parser.add_argument("--instance", metavar="FILE", help="confirm that it is about this file")
    parser.add_argument(
        "--extreme-point", action="store_true", help="confirm that the point is extreme"
    )
    parser.add_argument(
        "--verified", action="store_true", help="also run the checker extracted from Coq"
    )
    add_reading_options(parser)


def run(args: argparse.Namespace) -> Output:
    instance = None if args.instance is None else instance_from(args.instance, args)
    report = check(
        args.certificate,
        instance=instance,
        extreme_point=args.extreme_point,
        verified=args.verified,
    )
    lines = [
        ("verdict", "valid: every slice is feasible and every marginal is exactly alpha * x"),
        alpha_row(report),
        *value_rows(report),
        ("instance", f"sha256 {report.instance_sha256}"),
    ]
    if instance is not None:
        lines.append(("", f"the same as {args.instance}"))
    data = {"valid": True, **asdict(report)}
    if args.extreme_point:
        lines.append(("point", "extreme"))
        data["extreme_point"] = True
    if args.verified:
        lines.append(("verified", "the checker extracted from Coq agrees"))
        data["verified"] = True
    return Output(lines, data)
