"""The options of every command that reads an instance."""

from __future__ import annotations

import argparse
from fractions import Fraction
from typing import TYPE_CHECKING

from certify.formats.catalogue import FORMATS
from certify.formats.loading import load_instance, load_program
from certify.formats.text.options import DATE_ORDERS, DECIMAL_MARKS, HYPHENS, Options
from certify.formats.text.source import Source

if TYPE_CHECKING:
    from certify.data.instance import Instance
    from exact_lp import Program


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("reading the instance").add_argument
    add("--format", choices=FORMATS, help="default: detect from name and content")
    add("--encoding", metavar="NAME", help="of a file that is not Unicode, such as cp1250")
    add("--decimal", choices=DECIMAL_MARKS, help="CSV: the decimal mark, to settle 1,250")
    add("--capacity", metavar="N", help="the capacity of every vertex not in --capacities")
    add("--capacities", metavar="FILE", help="a CSV with the columns vertex and capacity")
    add(
        "--vertex-weights",
        action="store_true",
        help="METIS, hMETIS, HIF, DIMACS: use vertex weights as capacities",
    )
    add("--problem", metavar="NAME", help="OR-Library: a name, or a position from 0 (default: 0)")
    add("--cycle-length", metavar="N", type=int, help="kidney: the longest cycle (default: 3)")
    add("--maximize", action="store_true", help="MPS, LP: maximise, whatever the file states")
    add("--minimize", action="store_true", help="MPS, LP: minimise, whatever the file states")
    add("--hyphen", choices=HYPHENS, help="LP: whether a-b is one name or a difference")
    add("--bipartite", action="store_true", help="Matrix Market: rows against columns, always")
    add = parser.add_argument_group("reading a sheet of applications").add_argument
    add("--sheet", metavar="NAME", help="of a workbook; for another file, write FILE#NAME")
    add(
        "--column",
        action="append",
        metavar="ROLE=HEADING",
        help="id, resource, size, rank, tickets or nights; # stands for a choice's number",
    )
    add("--alias", action="append", metavar="OLD=NEW", help="count one name as another")
    add("--dates", choices=DATE_ORDERS, help="to settle a date such as 7/4/2027")
    add("--key", metavar="FILE", help="the private key of codes (default: beside the sheet)")
    add("--public-ids", action="store_true", help="publish names as they are, without codes")
    parser.set_defaults(key_use=None)


def instance_from(path: str, args: argparse.Namespace, *, write_key: bool = False) -> Instance:
    """`write_key` is for a command that writes a certificate, whose codes must not be lost."""
    options = _options(args)._replace(key_use="write" if write_key else "need")
    point, people = getattr(args, "point", None), getattr(args, "people", None)
    others = [file for file in (point, None if people in ("edges", "vertices") else people) if file]
    return load_instance(path, options, others=others)


def program_from(path: str, args: argparse.Namespace) -> Program:
    return load_program(path, _options(args))


def point_from(path: str, instance: Instance, args: argparse.Namespace) -> dict[str, Fraction]:
    from certify.formats import point_file

    return point_file.read(Source.open(path, args.encoding), instance, args.decimal)


def _options(args: argparse.Namespace) -> Options:
    return Options(*(getattr(args, key) for key in Options._fields))
