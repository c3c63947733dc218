"""One proof from those of independent parts.

A part that branches becomes a lemma, and every other adds its prices to one leaf. If a single part
branches, its own leaves can often take those prices, and the certificate stays at version 1.
"""

from fractions import Fraction
from typing import Any

from certify.core.model import Model
from certify.core.subproblem import binding_rows
from certify.data.certificate import spelled
from certify.search.optimum.parts import Part
from certify.search.optimum.proof import free_prefix

Json = dict[str, Any]

_SPARE_WORK = 200_000
"""The demands of other parts that the checker may go through at the leaves of one, in all."""


def joined(model: Model, parts: list[Part], step: Fraction | None) -> tuple[list[Json], Json]:
    """The lemmas and the `optimum_proof`. If there is a `step`, it divides every weight."""
    plain = [edge for part in parts if part.outcome.proof is None for edge in part.edges]
    given, names = (parts[0].packed.dual if parts else None) or {}, model.vertex_names
    dual = spelled({names[v]: y for v in binding_rows(model, plain) if (y := given.get(names[v]))})
    total = sum((part.outcome.bound for part in parts), Fraction(0))
    proofs = [(part, proof) for part in parts if (proof := part.outcome.proof)]
    trees = [(part, proof) for part, proof in proofs if not part.outcome.is_sum]
    roundings = []
    for part, proof in proofs:
        if part.outcome.is_sum:
            roundings += proof["roundings"]
            dual |= proof["tree"][0]["dual"]

    lemmas, nodes = [], [{"dual": dual}]
    if len(trees) == 1 and _can_host(model, *trees[0], total, step):
        proof = trees[0][1]
        roundings += proof.get("roundings", ())
        nodes = [{"dual": n["dual"] | dual} if dual and "dual" in n else n for n in proof["tree"]]
    elif trees:
        prefix = free_prefix(model, "part ")
        for number, (part, proof) in enumerate(trees, start=1):
            lemmas.append({"name": f"{prefix}{number}", "weights": spelled(part.weights), **proof})
            dual[f"{prefix}{number}"] = "1"
    head = {"bound": total // step * step, "step": step} if step else {"bound": total}
    return lemmas, {
        **spelled(head),
        **({"roundings": roundings} if roundings else {}),
        "tree": nodes,
    }


def _can_host(
    model: Model, part: Part, proof: Json, total: Fraction, step: Fraction | None
) -> bool:
    """Whether the part's leaves still round down to its bound with the other parts' added."""
    others = len(model.flat.vertices) - sum(len(model.columns[edge]) for edge in part.edges)
    alone = total == part.outcome.bound
    affordable = alone or others * len(proof["tree"]) <= _SPARE_WORK or len(proof["tree"]) == 1
    return step is not None and part.unit == step and total % step == 0 and affordable
