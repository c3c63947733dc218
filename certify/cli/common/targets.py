"""Where a command writes. A bad place is refused before the work, not after it."""

import argparse
import os
from pathlib import Path

from certify.data.errors import InputError
from certify.formats.text.source import split_sheet

_INPUTS = {
    "file": "instance",
    "point": "point",
    "capacities": "capacities",
    "order": "order",
    "people": "people",
    "key": "key",
}


def certificate_target(args: argparse.Namespace) -> str:
    """`--output`, or NAME.cert.json in the current folder."""
    default = f"{Path(args.file.removesuffix('.gz')).stem}.cert.json"
    return checked_target(default if args.output is None else args.output, args, "certificate")


def checked_target(target: str, args: argparse.Namespace, what: str) -> str:
    """`target`, if it can be a file and is none of those that the command reads."""
    if not target or not os.path.isdir(os.path.dirname(target) or ".") or os.path.isdir(target):
        raise InputError(f"{target or repr('')}: cannot write it: not a file in an existing folder")
    for option, content in _INPUTS.items():
        if (source := getattr(args, option, None)) and _same_file(split_sheet(source)[0], target):
            raise InputError(f"{target}: the {what} would overwrite the {content}")
    return target


def _same_file(source: str, target: str) -> bool:
    if os.path.exists(source) and os.path.exists(target):
        return os.path.isfile(source) and os.path.samefile(source, target)
    return os.path.realpath(source) == os.path.realpath(target)  # a key may be yet to be written
