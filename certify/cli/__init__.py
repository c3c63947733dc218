"""The `certify` command: arguments and printing only.

Each command is a module with `configure(parser)` and `run(args)`, imported only when it is used.
May import every folder but `testing`.
"""

import argparse
import gc
import io
import json
import os
import sys
from importlib import import_module

from certify import __version__
from certify.cli.common.output import Output, print_output
from certify.cli.common.progress import reporting
from certify.data.errors import CertifyError, InputError

COMMANDS = {
    "pack": "build a lottery for an instance, and write its checked certificate",
    "fair": "build the fairest lottery there is, with a proof that it is",
    "check": "check a certificate",
    "draw": "draw one solution from a certificate's lottery, reproducibly",
    "publish": "write a site where applicants can look up their chance and repeat the draw",
    "export": "write a certificate as CSV, as a VIPR proof, as LaTeX or as an HTML report",
    "lp": "solve a linear program exactly",
    "gap": "prove the integer optimum and the integrality gap",
    "points": "list every extreme point of a small instance",
    "worst": "search a class of instances for the largest integrality gap",
    "generate": "write a tight or a random instance",
    "prove": "prove the inequalities behind each guarantee symbolically",
}


def main(argv: list[str] | None = None) -> int:
    """Run one command. Return 0, 1 for a false claim or an α not reached, or 2 for bad input."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # Large instances are millions of objects without cycles, which the collector would only walk.
    thresholds = gc.get_threshold()
    gc.set_threshold(10_000_000, *thresholds[1:])
    try:
        return _run(_parse(sys.argv[1:] if argv is None else argv))
    except KeyboardInterrupt:
        print("certify: interrupted", file=sys.stderr)
        return 130
    except MemoryError:
        print("certify: out of memory", file=sys.stderr)
        return 2
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    finally:
        gc.set_threshold(*thresholds)


def _parse(argv: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="certify",
        description="Exact lotteries for packing problems, with certificates anyone can check.",
        epilog="Exit status: 0 success, 1 a false claim or an alpha not reached, 2 bad input.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"certify-packing {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if argv[:1] == [name]:
            module = import_module(f"certify.cli.{name}")
            module.configure(command)
            command.add_argument("--json", action="store_true", help="print exact figures as JSON")
            command.set_defaults(run=module.run, failure=getattr(module, "FAILURE", {}))
    return parser.parse_args(argv)


def _run(args: argparse.Namespace) -> int:
    try:
        with reporting() as notes:
            output: Output = args.run(args)
    except CertifyError as error:
        print(f"certify: {error}", file=sys.stderr)
        if args.json:
            print(json.dumps({**args.failure, "error": str(error)}))
        return 2 if isinstance(error, InputError) else 1
    print_output(output, notes, as_json=args.json)
    return output.status
