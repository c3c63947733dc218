"""The data of the report's scripts.

Floats are for pictures and sorting. Names are list entries, and never keys.
"""

import logging
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from certify.core.replay import read_trace
from certify.data.certificate import Certificate
from certify.data.errors import InputError
from certify.data.rationals import readable
from certify.exports.applicants import applicants, standings
from certify.exports.chances import chances
from certify.exports.words import clamped

log = logging.getLogger(__name__)

_EXACT_BITS = 200  # a denominator of 60 digits; longer fractions are left to the CSV


def tables(certificate: Certificate) -> dict[str, object]:
    instance, cuts = certificate.instance, certificate.lottery.cuts
    clipped, edges = set(instance.clipped), []
    users: dict[str, list[tuple[int, float]]] = {vertex: [] for vertex in instance.vertices}
    for number, (name, probability, marginal, point, spans) in enumerate(chances(certificate)):
        edge = instance.edges[name]
        edges.append(
            {
                "name": name,
                **_chance(probability),
                "marginal": _figure(marginal),
                "point": _figure(point),
                "weight": _figure(edge.weight),
                "clipped": name in clipped,
                "spans": [(i, j, clamped(copies)) for i, j, copies in spans],
            }
        )
        if spans:
            for vertex, demand in edge.demands.items():
                users[vertex].append((number, clamped(demand / instance.vertices[vertex])))
    return {
        "cuts": [float(cut) for cut in cuts],
        "widths": [readable(end - start) for start, end in pairwise(cuts)],
        "edges": edges,
        "vertices": [
            {"name": vertex, "capacity": _figure(capacity), "users": users[vertex]}
            for vertex, capacity in instance.vertices.items()
        ],
        "people": None if certificate.fairness is None else list(_people(certificate)),
        "trace": _trace(certificate),
    }


def _people(certificate: Certificate) -> Iterator[dict[str, object]]:
    for person, chance, share, ideal in standings(certificate, applicants(certificate)):
        shares = {"share": _figure(share), "ideal": _figure(ideal or Fraction(0))}
        yield {"name": person, **_chance(chance), **shares}


def _trace(certificate: Certificate) -> dict[str, object] | None:
    try:
        trace = read_trace(certificate)
    except InputError as error:
        log.warning("the report leaves out the trace: %s", error)
        return None
    if trace is None or not trace.steps:
        return None
    steps = [
        {
            "name": step.edge,
            "copies": clamped(step.copies),
            "mass": readable(step.mass),
            "room": readable(step.room),
            "slack": readable(step.slack),
            "assured": step.slack >= 0,
            "ends": [(v, readable(b), readable(step.bounds[v])) for v, b in step.betas.items()],
            "ranges": [(float(start), float(end)) for start, end in step.ranges],
        }
        for step in trace.steps
    ]
    return {"replayed": trace.replayed, "steps": steps}


def _figure(number: Fraction) -> tuple[float, str]:
    return clamped(number), readable(number)


def _chance(probability: Fraction) -> dict[str, object]:
    is_short = probability.denominator.bit_length() <= _EXACT_BITS
    return {"chance": float(probability), "exact": str(probability) if is_short else None}
