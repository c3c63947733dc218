"""Checking a certificate file."""

import logging
import os

from certify.data.files import PathLike
from certify.data.instance import Instance
from certify.data.report import Report, rejections, verify
from proofs import checker

log = logging.getLogger("certify")


def check(
    path: PathLike,
    *,
    instance: Instance | None = None,
    extreme_point: bool = False,
    verified: bool = False,
) -> Report:
    """Run the independent checker on a certificate file, and return the figures that it proves.

    instance       also confirm that the certificate is about exactly this instance
    extreme_point  also confirm that its point is an extreme point of the LP
    verified       also run the checker extracted from Coq (docs/verification.md)

    Raises FalseClaim if a claim is untrue, and InputError if the file is unreadable or malformed,
    so a rejection cannot be overlooked. The basic check is nearly linear in the size of the file.
    """
    with rejections(path):
        log.info("checking the certificate")
        parsed = checker.parse(checker.read(os.fspath(path)))
        report = verify(parsed)
        if instance is not None and (difference := _difference(parsed.instance, instance)):
            raise checker.FalseClaim(f"it is about another instance: {difference}")
        if extreme_point:
            from proofs.extreme import check_extreme

            log.info("checking that the point is extreme")
            check_extreme(parsed.instance, parsed.point)
    if verified:
        from certify.api.verified import confirm

        log.info("running the verified checker")
        confirm(path, report)
    return report


def _difference(stated: checker.Instance, given: Instance) -> str | None:
    """The first way in which the two differ, apart from order."""
    for kind, ours, theirs in (
        ("vertex", stated.capacities, given.vertices),
        ("edge", stated.edges, given.edges),
    ):
        if lone := ours.keys() ^ theirs.keys():
            name = min(lone)
            return f"{kind} {name!r} is only in the {'certificate' if name in ours else 'instance'}"
    for vertex, capacity in stated.capacities.items():
        if capacity != given.vertices[vertex]:
            return f"vertex {vertex!r} differs in its capacity"
    for name, edge in stated.edges.items():
        for field, value in edge._asdict().items():
            if value != getattr(given.edges[name], field):
                return f"edge {name!r} differs in its {field}"
    return None
