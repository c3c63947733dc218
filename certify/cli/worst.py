"""`certify worst`."""

import argparse

from certify.api.read import write_instance
from certify.api.worst import worst
from certify.cli.common.output import Output, counted, size_of
from certify.cli.common.targets import checked_target
from certify.data.rationals import spell
from certify.research.designs import KINDS

_ENDINGS = {
    "ceiling": "ended at the ceiling",
    "patience": "ended for lack of gains (a larger --patience searches on)",
    "limit": "cut short",
}


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--kind", choices=KINDS, default="general", help="uniform is demand matching (general)")
    add("--k", type=int, default=3, metavar="K", help="the most vertices in an edge (3)")
    add("--max-edges", type=int, default=7, metavar="M", help="the most edges (7)")
    add("--max-capacity", type=int, default=12, metavar="B", help="the largest capacity (12)")
    add("--time-limit", type=float, default=60, metavar="S", help="then take the best so far (60)")
    add("--patience", type=int, metavar="N", help="end after N runs in a row without a gain")
    add("-o", "--output", required=True, metavar="FILE", help="for the instance, with its weights")


def run(args: argparse.Namespace) -> Output:
    target = checked_target(args.output, args, "instance")
    found = worst(
        args.kind,
        k=args.k,
        max_edges=args.max_edges,
        max_capacity=args.max_capacity,
        time_limit=args.time_limit,
        patience=args.patience,
    )
    write_instance(found.instance, target)
    optimal = found.gap == found.ceiling
    verdict = "the largest in this class" if optimal else "the largest found; a larger may exist"
    lines = [
        ("gap", f"{spell(found.gap)} ({verdict})"),
        ("ceiling", f"{spell(found.ceiling)} (no gap in this class is larger)"),
        ("search", f"{counted(found.runs, 'run')}, {_ENDINGS[found.stopped]}"),
        ("written", f"{target}: {size_of(found.instance)} (gap checked)"),
    ]
    data: dict[str, object] = {
        "gap": found.gap,
        "ceiling": found.ceiling,
        "optimal": optimal,
        "runs": found.runs,
        "stopped": found.stopped,
        "edges": len(found.instance.edges),
        "vertices": len(found.instance.vertices),
        "file": target,
    }
    return Output(lines, data)
