"""VIPR's constraints: those of an instance, and those derived from them."""

from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import quote

from flint import fmpq

from certify.core.model import to_fmpq
from certify.data.instance import Instance

Vector = dict[int, fmpq]
"""Coefficients by variable number, or multipliers by constraint number."""


class Constraint(NamedTuple):
    """The constraint of this `number`: `terms` · z ≤ `limit`."""

    number: int
    terms: Vector
    limit: fmpq


class Bound(NamedTuple):
    """The constraint of this `number` bounds one variable by `value`."""

    number: int
    value: fmpq


Sum = list[tuple[fmpq, Constraint]]
Side = tuple[Constraint, Constraint | Bound]
"""A result, and the assumption under which it holds."""


class Derivation:
    """The numbered lines of CON and then of DER.

    The program is the instance as it stands. A clipped edge keeps its copies there, and is held
    at 0 by a derived row. `low` and `high` are the bounds in force, which a branch may replace.
    """

    def __init__(self, instance: Instance) -> None:
        self.lines: list[str] = []
        self.variables = {name: number for number, name in enumerate(instance.edges)}
        edges = instance.edges
        self.objective = {j: to_fmpq(e.weight) for j, e in enumerate(edges.values()) if e.weight}
        self.low = [self.bound(label("low", e), "G", j, 0) for j, e in enumerate(edges)]
        self.high = [
            self.bound(label("copies", e), "L", j, edges[e].copies) for j, e in enumerate(edges)
        ]
        terms: dict[str, Vector] = {vertex: {} for vertex in instance.vertices}
        for j, edge in enumerate(edges.values()):
            for vertex, demand in edge.demands.items():
                terms[vertex][j] = to_fmpq(demand)
        self.rows = {
            vertex: self.row(label("vertex", vertex), terms[vertex], to_fmpq(capacity))
            for vertex, capacity in instance.vertices.items()
        }
        if not self.lines:
            self.row("nothing", {}, fmpq(0))  # viprchk wants at least one constraint
        self.given = len(self.lines)
        self.clipped = Constraint(-1, {}, fmpq(0))

    def bound(self, name: str, sense: str, variable: int, value: int, reason: str = "") -> Bound:
        end = fmpq(value)
        return Bound(self._add(f"{name} {sense} {end} 1 {variable} 1", reason), end)

    def row(self, name: str, terms: Vector, limit: fmpq, reason: str = "") -> Constraint:
        left = "OBJ" if terms is self.objective else listed(terms)
        return Constraint(self._add(f"{name} L {limit} {left}", reason), terms, limit)

    def _add(self, constraint: str, reason: str) -> int:
        self.lines.append(f"{constraint} {{ {reason} }} -1" if reason else constraint)
        return len(self.lines) - 1

    def derive(
        self, name: str, terms: Vector, rows: Sum, *, rule: str = "lin", limit: fmpq | None = None
    ) -> Constraint:
        """Add up `rows`, and make up each difference from `terms` with a bound.

        The rule "rnd" rounds the sum's limit down. A `limit` that is given must be implied.
        """
        missing, multipliers, total = dict(terms), {}, fmpq(0)

        def use(factor: fmpq, row: Constraint) -> fmpq:
            multipliers[row.number] = factor
            for j, coefficient in row.terms.items():
                missing[j] = missing.get(j, 0) - factor * coefficient
            return factor * row.limit

        for factor, row in rows:
            total += use(factor, row)
        if (most := max((missing.get(j, fmpq(0)) for j in self.clipped.terms), default=0)) > 0:
            total += use(fmpq(most), self.clipped)
        for j, amount in missing.items():
            if amount:
                end = self.high[j] if amount > 0 else self.low[j]
                multipliers[end.number] = amount
                total += amount * end.value
        if limit is None:
            limit = fmpq(total.floor()) if rule == "rnd" else total
        return self.row(name, terms, limit, f"{rule} {listed(multipliers)}")

    def join(self, name: str, terms: Vector, below: Side, above: Side) -> Constraint:
        """The weaker of two results, free of the two assumptions, which leave no other case."""
        reason = "uns " + " ".join(str(line.number) for line in (*below, *above))
        return self.row(name, terms, max(below[0].limit, above[0].limit), reason)

    def split(self, name: str, terms: Vector, limit: int) -> tuple[Constraint, Constraint]:
        """Assume that whole `terms` are at most `limit`, and apart from that, that they are not.

        The second is a lower limit, so a sum takes it with a negative factor.
        """
        below = self.row(f"{name}_in", terms, fmpq(limit), "asm")
        number = self._add(f"{name}_out G {limit + 1} {listed(terms)}", "asm")
        return below, Constraint(number, terms, fmpq(limit + 1))

    def clip(self) -> None:
        """Derive that the clipped edges add up to at most 0.

        One row for them all keeps the file linear; a bound for each would list its vertex again.
        """
        parts: Sum = []
        for vertex, row in self.rows.items():
            if large := {j: demand for j, demand in row.terms.items() if demand > row.limit}:
                ones, scaled = dict.fromkeys(large, fmpq(1)), [(1 / min(large.values()), row)]
                parts.append(
                    (fmpq(1), self.derive(label("clip", vertex), ones, scaled, rule="rnd"))
                )
        if parts:
            ones = {j: fmpq(1) for _, row in parts for j in row.terms}
            self.clipped = self.derive("clipped", ones, parts)


def listed(vector: Mapping[int, fmpq]) -> str:
    pairs = [f"{index} {value}" for index, value in sorted(vector.items()) if value]
    return " ".join([str(len(pairs)), *pairs])


def label(kind: str, name: str) -> str:
    """One ASCII word, different for each name, that cannot be taken for a keyword or a comment."""
    return f"{kind}_{quote(name, safe='')}"
