"""Whom a certificate's lottery is for, and what it gives each of them."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple

from certify.data.certificate import Certificate
from certify.data.choices import applicant_vertex, choice_rank
from certify.data.instance import Instance
from certify.data.lottery import runs
from certify.data.people import People, people_of
from certify.data.rationals import exact

_ZERO, _ONE = Fraction(0), Fraction(1)


class Standing(NamedTuple):
    """A person's `chance` of any of their edges, their `share`, and their share of the ideal."""

    person: str
    chance: Fraction
    share: Fraction
    ideal: Fraction | None


def applicants(certificate: Certificate) -> People:
    """The people of the fairness claim; without one, the applicants, or else the edges."""
    instance = certificate.instance
    if certificate.fairness is not None:
        return people_of(instance, certificate.fairness["people"])
    return _by_name(instance) or people_of(instance, "edges")


def _by_name(instance: Instance) -> People | None:
    """The applicants, if every edge is named as the choice of one."""
    prefix = applicant_vertex("")
    people: People = {v.removeprefix(prefix): {} for v in instance.vertices if v.startswith(prefix)}
    for name, edge in instance.edges.items():
        person = name.rpartition(" #")[0]
        if applicant_vertex(person) not in edge.demands or choice_rank(person, name) is None:
            return None
        people[person][name] = _ONE
    return people


def own_vertices(instance: Instance, people: People) -> dict[str, str]:
    """By person, the vertex that stands for them and says only that they win once at most.

    An applicant has such a vertex, and so has a patient in a kidney pool, under their own name.
    """
    users = dict.fromkeys(instance.vertices, 0)
    for edge in instance.edges.values():
        for vertex in edge.demands:
            users[vertex] += 1
    return {
        person: vertex
        for person, own in people.items()
        for vertex in (person, applicant_vertex(person))
        if instance.vertices.get(vertex) == 1
        and users[vertex] == len(own)
        and all(instance.edges[name].demands.get(vertex) == 1 for name in own)
    }


def standings(certificate: Certificate, people: People) -> Iterator[Standing]:
    cuts, spans = certificate.lottery.cuts, certificate.lottery.spans
    fairness = certificate.fairness
    ideal = None if fairness is None else {e: exact(x) for e, x in fairness["ideal"].items()}
    for person, own in people.items():
        held = runs([span for name in own for span in spans.get(name, ())])
        chance = sum((cuts[j] - cuts[i] for i, j, _ in held), _ZERO)
        share = certificate.alpha * _worth(own, certificate.point)
        yield Standing(person, chance, share, None if ideal is None else _worth(own, ideal))


def _worth(values: Mapping[str, Fraction], point: Mapping[str, Fraction]) -> Fraction:
    return sum((value * point[e] for e, value in values.items() if point.get(e)), _ZERO)
