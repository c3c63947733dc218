"""The solution and the bound as a VIPR 1.0 proof about the integer program."""

import logging
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from flint import fmpq

from certify.core.model import to_fmpq
from certify.data.certificate import Certificate
from certify.data.rationals import Numeric, exact, spell
from certify.data.report import Report
from certify.exports.vipr.derivation import (
    Bound,
    Constraint,
    Derivation,
    Sum,
    Vector,
    label,
    listed,
)

log = logging.getLogger(__name__)


def proved_range(report: Report) -> tuple[Fraction | None, Fraction | None]:
    """The closest bounds on the whole optimum that the certificate proves, where it has any."""
    bounds = [bound for bound in (report.optimum_bound, report.upper_bound) if bound is not None]
    return report.solution_value, min(bounds, default=None)


def render(certificate: Certificate) -> str:
    report, proof = certificate.report, Derivation(certificate.instance)
    lower, upper = proved_range(report)
    if upper is None:
        log.warning("the certificate has no dual and no optimum_proof, so VIPR proves no bound")
    else:
        proof.clip()
        if certificate.optimum_proof is not None and upper == report.optimum_bound:
            _prove_optimum(proof, certificate.optimum_proof)
        else:
            proof.derive("bound", proof.objective, _weighted(proof, certificate.dual or {}))
    solutions = []
    if certificate.solution is None:
        log.warning("the certificate has no solution, so VIPR checks none")
    else:
        taken = {proof.variables[name]: fmpq(n) for name, n in certificate.solution.items()}
        solutions.append(f"solution {listed(taken)}")
    size, ends = len(proof.variables), ((lower, "-inf"), (upper, "inf"))
    lines = [
        f"% The packing instance with sha256 {report.instance_sha256}",
        "VER 1.0",
        f"VAR {size}",
        *(label("x", name) for name in proof.variables),
        f"INT {size}",
        " ".join(map(str, range(size))),
        "OBJ max",
        listed(proof.objective),
        f"CON {proof.given} {2 * size}",
        *proof.lines[: proof.given],
        "RTP range " + " ".join(absent if end is None else spell(end) for end, absent in ends),
        f"SOL {len(solutions)}",
        *solutions,
        f"DER {len(proof.lines) - proof.given}",
        *proof.lines[proof.given :],
    ]
    return "\n".join(lines) + "\n"


def _prove_optimum(proof: Derivation, source: Mapping[str, Any]) -> None:
    for rounding in source.get("roundings", ()):
        proof.rows[rounding["name"]] = _round(proof, rounding)
    bound = _number(source["bound"])
    root = _walk(proof, source["tree"], bound)
    if root.limit > bound:
        # Rounding down keeps order, so the step can be applied once, to the weakest leaf's bound.
        # Only an edge that is held at 0 can have a weight that needs rounding up.
        step = _number(source["step"])
        steps = {j: fmpq((weight / step).ceil()) for j, weight in proof.objective.items()}
        whole = proof.derive("steps", steps, [(1 / step, root)], rule="rnd")
        proof.derive("bound", proof.objective, [(step, whole)])


def _round(proof: Derivation, rounding: Mapping[str, Any]) -> Constraint:
    """A Chvátal–Gomory cut, with just the demands and the capacity that the checker gives it."""
    rows = _weighted(proof, rounding["vertices"])
    demands: Vector = {
        proof.variables[name]: _number(factor) for name, factor in rounding.get("edges", {}).items()
    }
    capacity = sum(
        (s * proof.high[j].value for j, s in demands.items() if j not in proof.clipped.terms),
        fmpq(0),
    )
    for factor, row in rows:
        capacity += factor * row.limit
        for j, demand in row.terms.items():
            demands[j] = demands.get(j, 0) + factor * demand
    terms = {j: fmpq(demand.floor()) for j, demand in demands.items() if demand >= 1}
    name, limit = label("rounding", rounding["name"]), fmpq(capacity.floor())
    return proof.derive(name, terms, rows, rule="rnd", limit=limit)


@dataclass
class _Branch:
    """An open branch: its two assumptions, the bounds they replace, and the first side's result."""

    node: int
    variable: int
    down: Bound
    up: Bound
    low: Bound
    high: Bound
    first: Constraint | None = None


def _walk(proof: Derivation, tree: Iterable[Mapping[str, Any]], bound: fmpq) -> Constraint:
    """Bound the objective at each leaf, and join the two sides of each branch. Return the root."""
    path: list[_Branch] = []
    for index, node in enumerate(tree):
        if "branch" in node:
            j, at = proof.variables[node["branch"]], int(exact(node["at"]))
            down = proof.bound(f"down_{index}", "L", j, at, "asm")
            up = proof.bound(f"up_{index}", "G", j, at + 1, "asm")
            path.append(_Branch(index, j, down, up, proof.low[j], proof.high[j]))
            proof.high[j] = down
            continue
        row = _leaf(proof, f"node_{index}", node, bound)
        while path and (first := path[-1].first) is not None:
            branch = path.pop()
            proof.low[branch.variable] = branch.low
            reason = f"uns {first.number} {branch.down.number} {row.number} {branch.up.number}"
            limit = max(first.limit, row.limit)
            row = proof.row(f"node_{branch.node}", proof.objective, limit, reason)
        if path:
            branch = path[-1]
            branch.first = row
            proof.low[branch.variable], proof.high[branch.variable] = branch.up, branch.high
    return row


def _leaf(proof: Derivation, name: str, node: Mapping[str, Any], bound: fmpq) -> Constraint:
    if "dual" in node:
        return proof.derive(name, proof.objective, _weighted(proof, node["dual"]))
    absurd = proof.derive(name, {}, [(fmpq(1), proof.rows[node["overfull"]])])
    return absurd._replace(limit=bound)  # it implies any bound


def _weighted(proof: Derivation, multipliers: Mapping[str, Numeric]) -> Sum:
    return [(_number(factor), proof.rows[name]) for name, factor in multipliers.items()]


def _number(value: Numeric) -> fmpq:
    return to_fmpq(exact(value))
