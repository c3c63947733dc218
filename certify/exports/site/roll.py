"""The applicants of a certificate, and the terms in which the page can truly speak of them."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Literal

from certify.data.certificate import Certificate
from certify.data.instance import Instance
from certify.data.people import People
from certify.data.rationals import exact
from certify.exports.applicants import applicants, own_vertices, standings

Measure = Literal["chance", "chance per ticket", "share"]


class Roll:
    """`private` are the applicants' own vertices, and `quotas` all the others.

    In a `pool`, as for kidney exchange, the people are vertices themselves and win together.
    `kept` is the expected value that the fairness claim insists on, if there is one.
    """

    def __init__(self, certificate: Certificate) -> None:
        instance, fairness = certificate.instance, certificate.fairness or {}
        self.people = applicants(certificate)
        self.standings = list(standings(certificate, self.people))
        self.own_vertex = own_vertices(instance, self.people)
        self.private = {v for person, v in self.own_vertex.items() if v != person}
        self.quotas = [vertex for vertex in instance.vertices if vertex not in self.private]
        self.pool = len(self.private) < len(self.own_vertex) == len(self.people) and all(
            capacity == 1 for capacity in instance.vertices.values()
        )
        self.measure = _measure(instance, self.people)
        self.kept = exact(fairness["value"]) if "value" in fairness else None


def _measure(instance: Instance, people: People) -> Measure:
    """A share is a chance only for someone who wins once at most, and values all wins at 1."""
    clipped, has_tickets = set(instance.clipped), False
    for own in people.values():
        values = set(own.values())
        if len(values) > 1 or any(value.numerator != 1 for value in values):
            return "share"
        if not _wins_once(instance, {e: a for e, a in own.items() if e not in clipped}):
            return "share"
        has_tickets |= any(value != 1 for value in values)
    return "chance per ticket" if has_tickets else "chance"


def _wins_once(instance: Instance, own: Mapping[str, Fraction]) -> bool:
    """Whether there is just one copy to win, or some vertex has no room for any two."""
    edges = [instance.edges[name] for name in own if instance.edges[name].copies]
    if sum(edge.copies for edge in edges) <= 1:
        return True
    return any(
        all(vertex in edge.demands for edge in edges)
        and 2 * min(edge.demands[vertex] for edge in edges) > instance.vertices[vertex]
        for vertex in edges[0].demands
    )
