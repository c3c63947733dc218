"""Putting a lottery into a certificate, with a good solution, and checking it."""

import logging
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from flint import fmpq

from certify import __version__
from certify.core.good_solution import good_solution
from certify.core.model import Model, Point, to_fraction
from certify.data.certificate import Certificate
from certify.data.lookahead import Lookahead
from certify.data.lottery import Lottery

log = logging.getLogger("certify")


def assemble(
    model: Model,
    point: Point,
    alpha: fmpq,
    lottery: Lottery,
    *,
    method: str,
    notes: Mapping[str, str] | None = None,
    dual: Mapping[str, Fraction] | None = None,
    alpha_proof: Mapping[str, Any] | None = None,
    lookahead: Lookahead | None = None,
) -> Certificate:
    sketch = Certificate(
        instance=model.instance,
        point=model.named(point),
        alpha=to_fraction(alpha),
        lottery=lottery,
        notes={"program": f"certify-packing {__version__}", "method": method, **(notes or {})},
    )
    if lookahead:
        lookahead.sketch(sketch)
    log.info("improving the best solution")
    found = good_solution(model, point, lottery)
    solution = {model.edge_names[edge]: found[edge] for edge in sorted(found)}
    certificate = replace(sketch, dual=dual, solution=solution, alpha_proof=alpha_proof)
    log.info("checking the certificate")
    if lookahead:
        lookahead.confirm(certificate)
    _ = certificate.report
    return certificate
