"""The inequalities that a proof may use: the vertices, and roundings derived from them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import lcm

from certify.core.subproblem import Subproblem

Multipliers = Mapping[int, Fraction]


@dataclass(frozen=True)
class Inequality:
    """Σ demands[e]·z_e ≤ capacity. A rounding also holds the multipliers that derive it."""

    capacity: int
    demands: dict[int, int]
    of_rows: Multipliers = field(default_factory=dict)
    of_edges: Multipliers = field(default_factory=dict)
    cost: int = 0
    """The most products that the checker forms to derive it from the vertices."""

    def excess(self, values: Sequence[float]) -> float:
        return sum([demand * values[e] for e, demand in self.demands.items()]) - self.capacity


class RowPool(list[Inequality]):
    """The subproblem's vertices, under their own numbers, and then roundings of earlier rows."""

    def __init__(self, problem: Subproblem) -> None:
        super().__init__(
            Inequality(b, dict(problem.rows[v])) for v, b in enumerate(problem.capacities)
        )
        self.problem = problem

    def add(self, row: Inequality) -> int:
        self.append(row)
        return len(self) - 1

    def implied(self, rows: list[int]) -> set[int]:
        """Those of `rows` that allow one copy in all, on a part of the edges of one that stays."""
        cliques = [row for row in rows if self[row].capacity == 1]
        kept: dict[int, set[int]] = defaultdict(set)  # by edge
        implied = set()
        for row in sorted(cliques, key=lambda row: -len(self[row].demands)):
            demands = self[row].demands
            if set(demands.values()) == {1} and set.intersection(*[kept[e] for e in demands]):
                implied.add(row)
            else:
                for edge in demands:
                    kept[edge].add(row)
        return implied

    def combine(self, multipliers: Multipliers) -> "Combination":
        scale = lcm(*(y.denominator for y in multipliers.values()))
        capacity = cost = 0
        demands: dict[int, int] = defaultdict(int)
        for number, y in multipliers.items():
            factor, row = y.numerator * (scale // y.denominator), self[number]
            capacity += factor * row.capacity
            cost += row.cost + len(row.demands)
            for edge, demand in row.demands.items():
                demands[edge] += factor * demand
        return Combination(multipliers, scale, capacity, demands, self.problem.copies, cost)


@dataclass(frozen=True)
class Combination:
    """A sum of multiples of rows, in units of 1/`scale`."""

    multipliers: Multipliers
    scale: int
    capacity: int
    demands: dict[int, int]
    copies: list[int]
    cost: int

    def lack(self, edge: int) -> int:
        """How far the edge's demand lies below the next whole number."""
        return -self.demands[edge] % self.scale

    def rounded(self, raised: Sequence[int] = ()) -> Inequality:
        """Round down, after adding enough of z_e ≤ copies to round the `raised` edges up."""
        lacks = {edge: lack for edge in raised if (lack := self.lack(edge))}
        capacity = self.capacity + sum(lack * self.copies[edge] for edge, lack in lacks.items())
        demands = {
            edge: whole
            for edge, demand in self.demands.items()
            if (whole := (demand + lacks.get(edge, 0)) // self.scale)
        }
        of_edges = {edge: Fraction(lack, self.scale) for edge, lack in lacks.items()}
        return Inequality(capacity // self.scale, demands, self.multipliers, of_edges, self.cost)
