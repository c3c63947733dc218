"""The solution and the bound as a VIPR 1.0 proof about the integer program.

May import `core` and `data`.
"""

import logging
from fractions import Fraction

from flint import fmpq

from certify.data.certificate import Certificate
from certify.data.rationals import spell
from certify.exports.vipr.derivation import Derivation, label, listed
from certify.exports.vipr.knapsack import TooLong
from certify.exports.vipr.lemmas import prove_lemmas
from certify.exports.vipr.trees import Tree, weighted

log = logging.getLogger(__name__)


def render(certificate: Certificate) -> str:
    report, left_out = certificate.report, []
    try:
        proof, upper = _bound(certificate, by_tree=True)
    except TooLong as error:
        left_out.append(f"optimum_proof, which needs {error}")
        proof, upper = _bound(certificate, by_tree=False)
    if certificate.fairness is not None:
        left_out.append("fairness: the people, their shares and the stages")
    if certificate.alpha_proof is not None:
        left_out.append("alpha_proof")
    if left_out:
        log.warning("VIPR cannot state the lottery, nor %s", "; nor ".join(left_out))
    if upper is None:
        log.warning(
            "the certificate has no dual or optimum_proof to state, so VIPR proves no bound"
        )
    lower = report.solution_value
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


def _bound(certificate: Certificate, *, by_tree: bool) -> tuple[Derivation, Fraction | None]:
    """The program, with a derivation of the least bound on it that the certificate proves."""
    report, proof = certificate.report, Derivation(certificate.instance)
    bounds = [report.optimum_bound if by_tree else None, report.upper_bound]
    upper = min((bound for bound in bounds if bound is not None), default=None)
    if upper is not None:
        proof.clip()
        if (source := certificate.optimum_proof) is not None and upper == bounds[0]:
            prove_lemmas(proof, certificate, source)
            Tree(proof, proof.rows, proof.objective).prove(source)
        else:
            proof.derive("bound", proof.objective, weighted(proof.rows, certificate.dual or {}))
    return proof, upper
