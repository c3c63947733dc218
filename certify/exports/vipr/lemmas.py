"""The lemmas on which a proof stands, as derived constraints."""

from collections.abc import Mapping, Sequence
from typing import Any

from flint import fmpq

from certify.data.certificate import Certificate
from certify.data.rationals import excerpt
from certify.exports.vipr.derivation import Constraint, Derivation, Vector, label
from certify.exports.vipr.knapsack import MAX_TERMS, Knapsack, TooLong
from certify.exports.vipr.trees import Tree, number

Source = Mapping[str, Any]


def prove_lemmas(proof: Derivation, certificate: Certificate, source: Source) -> None:
    """Add to `proof.rows` each lemma that `source` needs. Raises TooLong."""
    spare = MAX_TERMS
    for index, lemma in _needed(certificate.lemmas or (), source):
        prefix = f"lemma{index}_"
        given = {proof.variables[name]: number(g) for name, g in lemma["weights"].items()}
        own = {
            j: g
            for j, g in given.items()
            if g and proof.high[j].value and j not in proof.clipped.terms
        }
        rows = {name: _within(proof, prefix, name, own) for name in _named(lemma)}
        if "tree" in lemma:
            root = Tree(proof, rows, own, prefix, own).prove(lemma)
        else:
            knapsack = Knapsack(proof, rows[lemma["knapsack"]], own, prefix)
            if (terms := knapsack.plan(spare)) > spare:
                raise TooLong(
                    f"the knapsack of lemma {excerpt(lemma['name'])}: spelled out, the knapsacks "
                    f"would pass the limit of {MAX_TERMS:,} terms"
                )
            spare, root = spare - terms, knapsack.prove()
        name, bound = label("lemma", lemma["name"]), number(lemma["bound"])
        proof.rows[lemma["name"]] = proof.derive(name, own, [(fmpq(1), root)], limit=bound)


def _needed(lemmas: Sequence[Source], source: Source) -> list[tuple[int, Source]]:
    wanted, found = set(_named(source)), []
    for index, lemma in reversed(list(enumerate(lemmas))):
        if lemma["name"] in wanted:
            wanted.update(_named(lemma))
            found.append((index, lemma))
    return found[::-1]


def _named(source: Source) -> list[str]:
    """The vertices and lemmas that a proof uses."""
    if "knapsack" in source:
        return [source["knapsack"]]
    roundings = source.get("roundings", ())
    names = {name for rounding in roundings for name in rounding["vertices"]}
    for node in source["tree"]:
        names.update([node["overfull"]] if "overfull" in node else node.get("dual", ()))
    return sorted(names - {rounding["name"] for rounding in roundings})


def _within(proof: Derivation, prefix: str, name: str, own: Vector) -> Constraint:
    """A row without the other edges. A lemma holds them at 0; here their terms are dropped."""
    row = proof.rows[name]
    terms = {j: demand for j, demand in row.terms.items() if j in own}
    if len(terms) == len(row.terms):
        return row
    return proof.derive(label(f"{prefix}part", name), terms, [(fmpq(1), row)])
