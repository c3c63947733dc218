"""`certify gap`."""

import argparse
from dataclasses import asdict
from fractions import Fraction

from certify.api.gap import gap
from certify.cli.common.inputs import add_reading_options, instance_from
from certify.cli.common.output import Output, counted, some_names
from certify.cli.common.targets import certificate_target
from certify.data.rationals import readable, spell


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="the instance, plain or gzipped")
    add("-o", "--output", metavar="CERT", help="default: NAME.cert.json in the current folder")
    add("--time-limit", type=float, default=60, metavar="S", help="then report an interval (60)")
    add_reading_options(parser)


def run(args: argparse.Namespace) -> Output:
    target = certificate_target(args)
    instance = instance_from(args.file, args, write_key=True)
    certificate = gap(instance, time_limit=args.time_limit)
    certificate.save(target)

    report, proof, clipped = certificate.report, certificate.optimum_proof or {}, instance.clipped
    relaxed = report.point_value
    low, high = report.solution_value or Fraction(0), report.optimum_bound or Fraction(0)
    # The solution holds an edge of positive weight if there is one, so only 0/0 can occur.
    least, most = (relaxed / value if value else Fraction(1) for value in (high, low))
    lemmas = certificate.lemmas or ()
    nodes, cuts = (
        sum(len(own.get(key, ())) for own in (proof, *lemmas)) for key in ("tree", "roundings")
    )
    sizes = [counted(nodes, "node"), counted(cuts, "rounding")]
    sizes += [counted(len(lemmas), "lemma")] if lemmas else []
    lines = [
        ("LP value", readable(relaxed)),
        ("integer optimum", _interval(low, high)),
        ("integrality gap", _interval(least, most) if high else "1 (both values are 0)"),
        ("proof", ", ".join(sizes)),
        ("written", f"{target} (checked)"),
    ]
    if clipped:
        lines.insert(0, ("clipped", f"held at 0, too large for a vertex: {some_names(clipped)}"))
    data = {
        "valid": True,
        "clipped": clipped,
        **asdict(report),
        "optimal": low == high,
        "optimum": low if low == high else None,
        "gap": least if low == high else None,
        "gap_at_least": least,
        "gap_at_most": most,
        "nodes": nodes,
        "roundings": cuts,
        "lemmas": len(lemmas),
        "certificate": target,
    }
    return Output(lines, data)


def _interval(low: Fraction, high: Fraction) -> str:
    text = readable(low)
    if low != high:
        return f"at least {text} and at most {readable(high)}"
    if text.startswith("≈") and len(exact := spell(low)) <= 40:
        text = f"{exact} {text}"
    return f"{text} (proved)"
