"""The integer optimum, with its proof."""

import logging
from fractions import Fraction
from math import log2

from certify.api.arguments import require_instance
from certify.api.pack import pack
from certify.core.model import Model
from certify.data.certificate import Certificate
from certify.data.errors import InputError
from certify.data.instance import Instance
from certify.lp.limit import Limit
from certify.search.optimum.solve import with_optimum
from proofs.checker import MAX_DIGITS

log = logging.getLogger("certify")


def gap(instance: Instance, *, time_limit: float = 60) -> Certificate:
    """The certificate of `pack`, with the best whole solution and a proof that it is the best.

    In its checked `report`, the integer optimum lies between `solution_value` and
    `optimum_bound`, and the integrality gap is `point_value` over that optimum. The two ends meet
    unless `time_limit` seconds pass or Ctrl-C stops the search, which a warning on the logger
    "certify" then says. The problem is NP-hard, so time and proof can grow exponentially. The LP
    and the lottery count towards the limit, but are always finished.

    >>> from certify import Edge
    >>> sides = {name: Edge(list(name)) for name in ("ab", "bc", "ca")}
    >>> report = gap(Instance(dict.fromkeys("abc", 1), sides)).report
    >>> report.solution_value == report.optimum_bound == 1
    True
    >>> report.point_value / report.solution_value
    Fraction(3, 2)
    """
    require_instance(instance, "gap")
    return bounded(instance, time_limit, patient=True)


def bounded(instance: Instance, time_limit: float, *, patient: bool) -> Certificate:
    """`gap`. Unless `patient`, a very large part gets cuts and no branching, and so ends soon."""
    limit = Limit(time_limit)
    packed = pack(instance)
    value = packed.report.solution_value or Fraction(0)
    if max(value.numerator, value.denominator).bit_length() > MAX_DIGITS * log2(10):
        raise InputError(
            f"a good solution's value needs more than the {MAX_DIGITS:,} digits that a certificate "
            "allows for the bound; round the weights"
        )
    certificate = with_optimum(Model(instance), packed, limit, patient=patient)
    log.info("checking the proof")
    _ = certificate.report
    return certificate
