"""`certify generate`."""

import argparse
from collections.abc import Callable
from typing import Any

from certify import families
from certify.cli.common.output import Output, size_of
from certify.data.errors import InputError
from certify.data.instance import Instance, instance_document
from certify.formats.instances.native import instance_text, write_instance

_FAMILIES: dict[str, tuple[Callable[..., Instance], dict[str, Any]]] = {
    "plane": (families.projective_plane, {"order": 2, "demand": 1}),
    "ring": (families.ring, {"k": 3, "capacity": 100}),
    "cycle": (families.odd_cycle, {"length": 5}),
    "random": (
        families.random_instance,
        {"kind": "monotone", "edges": 100, "k": 3, "seed": 0, "max_demand": 20},
    ),
}
_HELP = {
    "order": "a prime power, or 1 for the triangle",
    "demand": "of each edge; the capacities are twice it, less 1",
    "k": "the vertices of each edge",
    "capacity": "of each vertex",
    "length": "an odd number",
    "kind": "the class of the instance",
    "edges": "how many",
    "seed": "the same seed gives the same instance",
    "max_demand": "for the kinds monotone and general",
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("family", choices=_FAMILIES)
    parser.add_argument("-o", "--output", metavar="FILE", help="default: standard output")
    for option, text in _HELP.items():
        users = {name: own[option] for name, (_, own) in _FAMILIES.items() if option in own}
        text = f"{', '.join(users)}: {text} (default {next(iter(users.values()))})"
        if option == "kind":
            parser.add_argument(_flag(option), choices=families.KINDS, help=text)
        else:
            parser.add_argument(_flag(option), type=int, metavar="N", help=text)


def run(args: argparse.Namespace) -> Output:
    build, defaults = _FAMILIES[args.family]
    given = {option: value for option in _HELP if (value := getattr(args, option)) is not None}
    for option in given:
        if option not in defaults:
            own = ", ".join(map(_flag, defaults))
            raise InputError(f"{_flag(option)} does not apply to {args.family}, which takes {own}")
    if "max_demand" in given and args.kind in ("matching", "unit", "bipartite"):
        raise InputError(
            f"--max-demand does not apply to the kind {args.kind}, whose demands are 1"
        )
    instance = build(**defaults | given)
    if args.output is None and args.json:
        return Output([], {"instance": instance_document(instance)})
    if args.output is None:
        return Output([instance_text(instance).rstrip()], {})
    write_instance(instance, args.output)
    data = {"file": args.output, "edges": len(instance.edges), "vertices": len(instance.vertices)}
    return Output([("written", f"{args.output}: {size_of(instance)}")], data)


def _flag(option: str) -> str:
    return "--" + option.replace("_", "-")
