"""`certify publish`."""

import argparse
from pathlib import Path

from certify.api.publish import CERTIFICATE, CHECKER, PAGE, TITLE, WINNERS, publish
from certify.cli.common.output import Output
from certify.data.certificate import Certificate


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("certificate", metavar="CERT")
    add("-o", "--output", metavar="FOLDER", required=True, help="where to write the site")
    add("--seed-source", metavar="TEXT", help="how the seed will be chosen, for the page to state")
    add("--seed", metavar="TEXT", help="the seed, once it is known: the page then shows who won")
    add("--title", metavar="TEXT", default=TITLE, help="the page's heading")


def run(args: argparse.Namespace) -> Output:
    certificate = Certificate.load(args.certificate)
    digest = publish(
        certificate, args.output, seed=args.seed, seed_source=args.seed_source, title=args.title
    )
    names = [PAGE, CERTIFICATE, CHECKER, *([] if args.seed is None else [WINNERS])]
    page, *others = written = [str(Path(args.output, name)) for name in names]
    lines = [
        ("lottery", f"sha256 {digest} (checked)"),
        ("page", page),
        ("beside it", ", ".join(Path(path).name for path in others)),
    ]
    if args.seed is None:
        lines.append(
            ("next", "put the folder online and announce the hash, before the seed is known")
        )
    else:
        lines.append(("seed", f"{args.seed!r} (the page shows who won)"))
    data: dict[str, object] = {
        "instance_sha256": certificate.report.instance_sha256,
        "lottery_sha256": digest,
        "seed": args.seed,
        "files": written,
    }
    return Output(lines, data)
