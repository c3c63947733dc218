"""`certify check`."""

import argparse
from dataclasses import asdict, fields

from certify.api.check import examine, other_people
from certify.cli.common.inputs import add_reading_options, instance_from
from certify.cli.common.output import Output
from certify.cli.common.people import METAVAR, people_from
from certify.cli.common.summary import (
    alpha_row,
    clipped_rows,
    fairness_figures,
    rows_for,
    value_rows,
)
from certify.data.certificate import Certificate
from certify.data.errors import InputError
from certify.data.instance import Instance
from certify.data.people import people_of
from certify.data.report import Report, rejections
from proofs import checker

FAILURE = {"valid": False, **{field.name: None for field in fields(Report)}}


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("certificate", metavar="CERT")
    add("--instance", metavar="FILE", help="confirm that it is about this file")
    add("--people", metavar=METAVAR, help="with --instance: confirm that these are its people")
    add("--extreme-point", action="store_true", help="confirm that the point is extreme")
    add("--verified", action="store_true", help="also run the checker extracted from Coq")
    add_reading_options(parser)


def run(args: argparse.Namespace) -> Output:
    if args.instance is None:
        _refuse_idle_flags(args)
    instance = None if args.instance is None else instance_from(args.instance, args)
    parsed, report = examine(
        args.certificate,
        instance,
        None if instance is None else people_from(instance, args),
        extreme_point=args.extreme_point,
        verified=args.verified,
    )
    fairness = {}
    if parsed.fairness is not None:
        with rejections(args.certificate), parsed.work.counting():
            fairness = fairness_figures(Certificate._from_checked(parsed, report))
    clipped = list(filter(parsed.instance.clipped.__contains__, parsed.instance.edges))
    lines = [
        ("verdict", "valid: every slice is feasible and every marginal is exactly alpha * x"),
        *clipped_rows(clipped),
        alpha_row(report),
        *value_rows(report),
        *rows_for(fairness),
        ("instance", f"sha256 {report.instance_sha256}"),
    ]
    data = {"valid": True, **asdict(report), "clipped": clipped, **fairness}
    if instance is not None:
        lines.append(("", f"the same as {args.instance}"))
    if fairness:
        data["people_compared"], text = _people(parsed, instance, args)
        lines.append(("", text))
    if args.extreme_point:
        lines.append(("point", "extreme"))
        data["extreme_point"] = True
    if args.verified:
        lines.append(("verified", "the checker extracted from Coq agrees"))
        data["verified"] = True
    return Output(lines, data)


def _refuse_idle_flags(args: argparse.Namespace) -> None:
    reading = argparse.ArgumentParser()
    add_reading_options(reading)
    for key, default in {"people": None, **vars(reading.parse_args([]))}.items():
        if getattr(args, key) is not default:
            raise InputError(f"--{key.replace('_', '-')} has no effect without --instance")


def _people(
    parsed: checker.Certificate, instance: Instance | None, args: argparse.Namespace
) -> tuple[bool, str]:
    """Whether the certificate's people are known to be the intended ones, and a row to say so."""
    if args.people in ("edges", "vertices"):
        return True, f"the people are its {args.people}"
    if args.people is not None:
        return True, f"the people are the same as in {args.people}"
    if instance is None:
        return False, "the people were not compared: give --instance and --people"
    if instance.people is None:
        return False, "the people were not compared: give --people"
    if difference := other_people(parsed, people_of(instance)):
        return False, (
            f"the people are NOT those of {args.instance} ({difference}), "
            "and were not compared with any others: give --people"
        )
    return True, f"the people are the same as in {args.instance}"
