"""What the lottery gives each edge."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from certify.data.certificate import Certificate
from certify.data.lottery import Span, runs


class Chance(NamedTuple):
    """`probability` is that of at least one copy, and `marginal` the expected number of copies.

    `spans` are in order, do not overlap, and are as long as they can be.
    """

    edge: str
    probability: Fraction
    marginal: Fraction
    point: Fraction
    spans: list[Span]


def chances(certificate: Certificate) -> Iterator[Chance]:
    """Every edge of a valid certificate, in the instance's order."""
    cuts = certificate.lottery.cuts
    for name in certificate.instance.edges:
        spans = runs(certificate.lottery.spans.get(name, ()))
        point = certificate.point.get(name, Fraction(0))
        probability = marginal = certificate.alpha * point
        if any(copies > 1 for _, _, copies in spans):
            probability = sum((cuts[j] - cuts[i] for i, j, _ in spans), Fraction(0))
        yield Chance(name, probability, marginal, point, spans)
