"""`certify export`."""

import argparse
from pathlib import Path

from certify.api.export import FORMATS, export
from certify.cli.common.output import Output
from certify.data.certificate import Certificate

_CONTENTS = {
    "csv": "the chances, the slices and the spans",
    "vipr": "the integer program and what is proved of it, for viprchk",
    "html": "a report, for any browser",
    "latex": "the decomposition, as tables and a TikZ picture",
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERT")
    described = "; ".join(f"{name}: {contents}" for name, contents in _CONTENTS.items())
    parser.add_argument("--to", choices=FORMATS, required=True, help=described)
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        help="default: NAME.cert.FORMAT, or .tex, in the current folder",
    )


def run(args: argparse.Namespace) -> Output:
    # The default keeps ".cert", so that it is not the name of the instance's own spreadsheet.
    name = Path(args.certificate.removesuffix(".gz")).stem.removesuffix(".cert")
    target = args.output or f"{name}.cert.{'tex' if args.to == 'latex' else args.to}"
    certificate = Certificate.load(args.certificate)
    export(certificate, target, to=args.to)
    digest = certificate.report.instance_sha256
    lines = [
        ("instance", f"sha256 {digest} (checked)"),
        ("written", f"{target} ({_CONTENTS[args.to]})"),
    ]
    return Output(lines, {"instance_sha256": digest, "format": args.to, "file": target})
