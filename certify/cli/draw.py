"""`certify draw`."""

import argparse
from collections.abc import Mapping
from fractions import Fraction

from certify.api.draw import Draw, draw, write_winners
from certify.cli.common.output import Output, counted
from certify.data.certificate import Certificate
from certify.data.errors import InputError
from certify.data.instance import spell_all
from certify.data.rationals import readable, spell
from certify.exports.applicants import applicants
from certify.exports.winners import winners


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERT")
    parser.add_argument(
        "--seed",
        metavar="TEXT",
        required=True,
        help="text that nobody could know when the certificate was published",
    )
    parser.add_argument("--fill", action="store_true", help="then add whatever still fits")
    parser.add_argument("-o", "--output", metavar="FILE", help="write the winners to a CSV file")
    parser.add_argument(
        "--key", metavar="FILE", help="with -o: the private key, to put a name beside each code"
    )


def run(args: argparse.Namespace) -> Output:
    if args.key is not None and args.output is None:
        raise InputError("--key adds names to the file of winners, so it needs -o FILE")
    certificate = Certificate.load(args.certificate)
    if args.output is None:
        result = draw(certificate, args.seed, fill=args.fill)
    else:
        result = write_winners(certificate, args.seed, args.output, fill=args.fill, key=args.key)
    people = applicants(certificate)
    won = winners(people, result.solution)
    edges, slices = certificate.instance.edges, len(certificate.lottery)
    value = sum((edges[name].weight * n for name, n in result.solution.items()), Fraction(0))
    lines = [
        ("lottery", f"sha256 {result.lottery_sha256} (checked)"),
        ("seed", repr(args.seed)),
        ("slice", f"{result.slice} of 0 to {slices - 1}"),
        ("probability", readable(result.probability)),
        ("solution", f"{counted(len(result.solution), 'edge')}, worth {readable(value)}"),
        *(("", _entry(name, result)) for name in result.solution if args.output is None),
    ]
    if args.fill:
        lines.append(("filled", f"{_copies(result.added)} added"))
    if certificate.fairness is not None or args.output is not None:
        lines.append(("winners", f"{len(won):,} of {counted(len(people), 'applicant')}"))
    if args.output is not None:
        private = "" if args.key is None else " (with names from the key: keep it private)"
        lines.append(("written", f"{args.output}{private}"))
    data = {
        "instance_sha256": certificate.report.instance_sha256,
        "lottery_sha256": result.lottery_sha256,
        "seed": args.seed,
        "fill": args.fill,
        "slice": result.slice,
        "slices": slices,
        "probability": result.probability,
        "solution": spell_all(result.solution),
        "added": spell_all(result.added),
        "value": value,
        "winners": won,
        "file": args.output,
    }
    return Output(lines, data)


def _entry(name: str, result: Draw) -> str:
    """A name is quoted, so that it cannot pass for another line of the result."""
    copies, added = result.solution[name], result.added.get(name, 0)
    text = repr(name) if copies == 1 else f"{name!r} x {spell(copies)}"
    if added:
        text += " (added)" if added == copies else f" ({spell(added)} added)"
    return text


def _copies(counts: Mapping[str, int]) -> str:
    total = sum(counts.values())
    return f"{spell(total)} {'copy' if total == 1 else 'copies'}"
