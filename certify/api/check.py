"""Checking a certificate file."""

import logging
import os
from collections.abc import Mapping
from typing import Any, NamedTuple

from certify.data.errors import InputError
from certify.data.files import PathLike
from certify.data.instance import Instance
from certify.data.people import Who, people_of
from certify.data.report import Report, rejections, verify
from proofs import checker

log = logging.getLogger("certify")


def check(
    path: PathLike,
    *,
    instance: Instance | None = None,
    people: Who | None = None,
    extreme_point: bool = False,
    verified: bool = False,
) -> Report:
    """Run the independent checker on a certificate file, and return the figures that it proves.

    instance       also confirm that the certificate is about exactly this instance
    people         with `instance`, also confirm that it is fair to exactly these people: "edges",
                   "vertices" or a mapping, such as `instance.people`. Otherwise the people are
                   whoever the certificate says, and `fair_ratio` speaks only of them
    extreme_point  also confirm that its point is an extreme point of the LP
    verified       also run the checker extracted from Coq (docs/verification.md)

    Raises FalseClaim if a claim is untrue, and InputError if the file is unreadable or malformed,
    so a rejection cannot be overlooked. The work is bounded by the size of the file, unless
    `extreme_point` is asked for.
    """
    return examine(path, instance, people, extreme_point=extreme_point, verified=verified).report


class Examined(NamedTuple):
    parsed: checker.Certificate
    report: Report


def examine(
    path: PathLike,
    instance: Instance | None,
    people: Who | None,
    *,
    extreme_point: bool,
    verified: bool,
) -> Examined:
    """`check`, which also returns what it read."""
    if instance is None and people is not None:
        raise InputError("the people can be compared only together with the instance")
    wanted = None if instance is None or people is None else people_of(instance, people)
    with rejections(path):
        log.info("checking the certificate")
        parsed = checker.parse(checker.read(os.fspath(path)))
        report = verify(parsed)
        if instance is not None and (difference := _difference(parsed.instance, instance)):
            raise checker.FalseClaim(f"it is about another instance: {difference}")
        if wanted is not None and (difference := other_people(parsed, wanted)):
            raise checker.FalseClaim(f"it is not about these people: {difference}")
        if extreme_point:
            from proofs.extreme import check_extreme

            log.info("checking that the point is extreme")
            check_extreme(parsed.instance, parsed.point)
    if verified:
        from certify.api.verified import confirm

        log.info("running the verified checker")
        confirm(path, report)
    return Examined(parsed, report)


def other_people(parsed: checker.Certificate, given: Mapping[str, Mapping[str, Any]]) -> str | None:
    """The first way in which the certificate's people differ, apart from order and zeros."""
    if parsed.fairness is None:
        return "it makes no claim of fairness"
    stated = parsed.fairness["people"]
    if lone := stated.keys() ^ given.keys():
        name = min(lone)
        return f"person {name!r} is {'only' if name in stated else 'not'} in the certificate"
    for person, wants in stated.items():
        for edge in {**wants, **given[person]}:
            if wants.get(edge, 0) != given[person].get(edge, 0):
                return f"person {person!r} differs at edge {edge!r}"
    return None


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
