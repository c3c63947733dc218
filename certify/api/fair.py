"""The fairest lottery, with its proof."""

import logging
from dataclasses import replace
from fractions import Fraction

from certify import __version__
from certify.api.arguments import require_instance
from certify.api.gap import bounded, gap
from certify.core.layouts import named_lottery
from certify.core.model import Model, Solution, to_fraction
from certify.data.certificate import Certificate
from certify.data.errors import InputError
from certify.data.instance import Instance, as_number
from certify.data.people import People, Who, people_of
from certify.data.rationals import Numeric, readable
from certify.fairness.document import proof_of_fairness
from certify.fairness.lottery.tracks import width
from certify.fairness.search import fairest
from certify.fairness.twins import Twins
from certify.lp.limit import Limit
from certify.lp.relaxation import exact_optimum
from certify.lp.rounded_optimum import rounded_optimum

log = logging.getLogger("certify")

_PROVED_PRICE, _EXACT_BOUND = 50, 10_000
"""Up to so many edges, the price of fairness is set against the optimum, or the exact LP."""
_PRICE_SECONDS = 10


def fair(
    instance: Instance,
    *,
    people: Who | None = None,
    keep: Numeric | None = None,
    time_limit: float = 60,
) -> Certificate:
    """A lottery whose shares are leximin, and the proof: the least share is as large as it can
    be, then the next, and so on.

    people      "edges", "vertices", or by person a number for each of their edges. By default the
                instance's own people, and otherwise its edges
    keep        above 0 and at most 1: compare only lotteries whose expected weight is at least
                this part of the integer optimum, which the certificate then proves too
    time_limit  seconds for the search that follows the LP's leximin point

    In the checked `report`, `fair_ratio` is 1 unless the limit or Ctrl-C stopped the search, which
    a warning on the logger "certify" then says. Everyone has at least that part of a share that no
    lottery can improve. The problem is NP-hard; docs/fairness.md says what to expect.

    >>> from certify import Edge
    >>> groups = {name: Edge({"van": 2}) for name in "ABC"}
    >>> certificate = fair(Instance({"van": 3}, groups))
    >>> certificate.lottery.marginal("A"), certificate.report.fair_ratio
    (Fraction(1, 3), Fraction(1, 1))
    """
    require_instance(instance, "fair")
    limit, named = Limit(time_limit), people_of(instance, people)
    best = value = None
    if keep is not None:
        if not 0 < (part := as_number(keep, "keep")) <= 1:
            raise InputError(f"keep is {readable(part)}, and must be above 0 and at most 1")
        best = bounded(instance, time_limit / 2, patient=False)
        value = _value_to_keep(best, part, named)
    seconds = time_limit if best is None else max(limit.left, time_limit / 2)
    twins = Twins(instance, named, value)
    found = fairest(twins, _merged(twins, best) if value else {}, seconds)
    log.info("writing the lottery down")
    layout = twins.spread({edge: spans for part in found for edge, spans in part.layout.items()})
    if best is None and len(instance.edges) <= _PROVED_PRICE and limit.left > time_limit / 2:
        best = gap(instance, time_limit=min(limit.left, _PRICE_SECONDS))
    known = list((best and best.lemmas) or ())
    lemmas, fairness = proof_of_fairness(twins, named, [part.ideal for part in found])
    certificate = Certificate(
        instance=instance,
        point={name: to_fraction(x) for name, spans in layout.items() if (x := width(spans))},
        alpha=Fraction(1),
        lottery=named_lottery(layout),
        notes={"program": f"certify-packing {__version__}", "method": "fair"},
        lemmas=[*known, *lemmas] or None,
        fairness=fairness,
        dual=_bound(twins.original) if best is None else best.dual,
    )
    if best is not None:
        certificate = replace(certificate, optimum_proof=best.optimum_proof)
        if (best.report.solution_value or 0) >= _worth(certificate):
            certificate = replace(certificate, solution=best.solution)
    log.info("checking the certificate")
    _ = certificate.report
    return certificate


def _value_to_keep(best: Certificate, part: Fraction, people: People) -> Fraction | None:
    """None where the optimum is 0, so that every lottery keeps it."""
    value, instance = best.report.solution_value or Fraction(0), best.instance
    if value != best.report.optimum_bound:
        log.warning("the value kept is a part of the best solution found, %s", readable(value))
    if value:
        return part * value
    usable = set(Model(instance).edge_names)
    for name in (name for own in people.values() for name in own if name in usable):
        if instance.edges[name].weight < 0:
            raise InputError(
                f"no solution is worth more than 0, and the wanted edge {name!r} is worth less: "
                "there is no positive value to keep a part of"
            )
    return None


def _merged(twins: Twins, best: Certificate | None) -> Solution:
    solution, numbers = (best and best.solution) or {}, twins.problem.model.edge_numbers
    counts = {name: sum(solution.get(e, 0) for e in alike) for name, alike in twins.edges.items()}
    return {numbers[name]: count for name, count in counts.items() if count}


def _bound(model: Model) -> dict[str, Fraction]:
    log.info("bounding the price of fairness")
    return (exact_optimum if len(model.columns) <= _EXACT_BOUND else rounded_optimum)(model)[1]


def _worth(certificate: Certificate) -> Fraction:
    edges = certificate.instance.edges
    return sum((edges[name].weight * x for name, x in certificate.point.items()), Fraction(0))
