"""The option `--people`, of `fair` and of `check`."""

import argparse

from certify.data.instance import Instance
from certify.data.people import Who
from certify.formats.text.source import Source

METAVAR = "edges|vertices|FILE"


def people_from(instance: Instance, args: argparse.Namespace) -> Who | None:
    """What `args.people` says. A file with the name of a keyword is given as `./edges`."""
    if args.people in (None, "edges", "vertices"):
        keyword: Who | None = args.people
        return keyword
    from certify.formats import people_file

    return people_file.read(Source.open(args.people, args.encoding), instance, args.decimal)
