"""A branch-and-bound proof of a certificate, as derived constraints."""

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from flint import fmpq

from certify.core.model import to_fmpq
from certify.data.rationals import Numeric, exact
from certify.exports.vipr.derivation import Bound, Constraint, Derivation, Sum, Vector, label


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


class Tree:
    """Bounds `objective` by the named `rows`.

    For a lemma, every label starts with `prefix`, and only the variables in `own` may be above 0.
    """

    def __init__(
        self,
        proof: Derivation,
        rows: Mapping[str, Constraint],
        objective: Vector,
        prefix: str = "",
        own: Container[int] | None = None,
    ) -> None:
        self.proof, self.rows, self.objective = proof, dict(rows), objective
        self.prefix, self.own = prefix, own

    def prove(self, source: Mapping[str, Any]) -> Constraint:
        """Derive that the objective is at most the bound of `source`, or less."""
        for rounding in source.get("roundings", ()):
            self.rows[rounding["name"]] = self._round(rounding)
        bound = number(source["bound"])
        root = self._walk(source["tree"], bound)
        if root.limit <= bound:
            return root
        # Rounding down keeps order, so the step can be applied once, to the weakest leaf's bound.
        # Only an edge that is held at 0 can have a weight that needs rounding up.
        step = number(source["step"])
        steps = {j: fmpq((weight / step).ceil()) for j, weight in self.objective.items()}
        whole = self.proof.derive(f"{self.prefix}steps", steps, [(1 / step, root)], rule="rnd")
        return self.proof.derive(f"{self.prefix}bound", self.objective, [(step, whole)])

    def _round(self, rounding: Mapping[str, Any]) -> Constraint:
        """A Chvátal–Gomory cut, with the demands and the capacity that the checker gives it."""
        proof, rows = self.proof, weighted(self.rows, rounding["vertices"])
        given = ((proof.variables[name], s) for name, s in rounding.get("edges", {}).items())
        demands = {j: number(s) for j, s in given if self.own is None or j in self.own}
        capacity = sum(
            (s * proof.high[j].value for j, s in demands.items() if j not in proof.clipped.terms),
            fmpq(0),
        )
        for factor, row in rows:
            capacity += factor * row.limit
            for j, demand in row.terms.items():
                demands[j] = demands.get(j, 0) + factor * demand
        terms = {j: fmpq(demand.floor()) for j, demand in demands.items() if demand >= 1}
        name = label(f"{self.prefix}rounding", rounding["name"])
        return proof.derive(name, terms, rows, rule="rnd", limit=fmpq(capacity.floor()))

    def _walk(self, tree: Iterable[Mapping[str, Any]], bound: fmpq) -> Constraint:
        """Bound the objective at each leaf, and join the sides of each branch. Return the root."""
        proof, path = self.proof, list[_Branch]()
        for index, node in enumerate(tree):
            if "branch" in node:
                j, at = proof.variables[node["branch"]], int(exact(node["at"]))
                down = proof.bound(f"{self.prefix}down_{index}", "L", j, at, "asm")
                up = proof.bound(f"{self.prefix}up_{index}", "G", j, at + 1, "asm")
                path.append(_Branch(index, j, down, up, proof.low[j], proof.high[j]))
                proof.high[j] = down
                continue
            row = self._leaf(f"{self.prefix}node_{index}", node, bound)
            while path and (first := path[-1].first) is not None:
                branch = path.pop()
                proof.low[branch.variable] = branch.low
                name = f"{self.prefix}node_{branch.node}"
                row = proof.join(name, self.objective, (first, branch.down), (row, branch.up))
            if path:
                branch = path[-1]
                branch.first = row
                proof.low[branch.variable], proof.high[branch.variable] = branch.up, branch.high
        return row

    def _leaf(self, name: str, node: Mapping[str, Any], bound: fmpq) -> Constraint:
        if "dual" in node:
            return self.proof.derive(name, self.objective, weighted(self.rows, node["dual"]))
        absurd = self.proof.derive(name, {}, [(fmpq(1), self.rows[node["overfull"]])])
        return absurd._replace(limit=bound)  # it implies any bound


def weighted(rows: Mapping[str, Constraint], multipliers: Mapping[str, Numeric]) -> Sum:
    return [(number(factor), rows[name]) for name, factor in multipliers.items()]


def number(value: Numeric) -> fmpq:
    return to_fmpq(exact(value))
