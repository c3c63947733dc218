"""What is to be shared out, among whom, and what has been proved about it so far."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from flint import fmpq

from certify.core.model import Model, Point

Number = int | fmpq
Multipliers = dict[int, fmpq]

VALUE = -1
"""The row −c·x ≤ −V. The rows from 0 are the vertices, and then the lemmas."""


class Lemma(NamedTuple):
    """No solution is worth more than `bound` under `weights`. `proof` is as in the file."""

    weights: dict[int, int]
    bound: int
    proof: Mapping[str, Any]


class Stage(NamedTuple):
    """One bottleneck: its people can have `level` and no more. It holds the edges `fixed`."""

    level: fmpq
    people: Multipliers
    rows: Multipliers
    fixed: dict[int, int]


class Ideal(NamedTuple):
    """A leximin point, each person's share of it, and the stages that prove them, in order."""

    point: Point
    shares: dict[int, fmpq]
    stages: list[Stage]


class Problem:
    """A model and its people. `value` is the least expected weight, in the model's unit."""

    def __init__(self, model: Model, wants: list[dict[int, Number]], value: fmpq | None) -> None:
        self.model, self.wants, self.value = model, wants, value
        self.owners: list[list[tuple[int, Number]]] = [[] for _ in model.columns]
        for person, own in enumerate(wants):
            for edge, worth in own.items():
                self.owners[edge].append((person, worth))
        self.columns = list(model.columns)
        self.capacities: dict[int, Number] = dict(enumerate(model.capacities))
        self.lemmas: dict[int, Lemma] = {}
        if value is not None:
            self._add_row(VALUE, {edge: -c for edge, c in enumerate(model.weights) if c}, -value)

    def add(self, lemma: Lemma) -> None:
        row = len(self.model.capacities) + len(self.lemmas)
        self.lemmas[row] = lemma
        self._add_row(row, lemma.weights, lemma.bound)

    def _add_row(self, row: int, terms: Mapping[int, int], capacity: Number) -> None:
        self.capacities[row] = capacity
        for edge, term in terms.items():
            self.columns[edge] = (*self.columns[edge], (row, term))

    def share(self, person: int, point: Mapping[int, Number]) -> fmpq:
        own = self.wants[person]
        return fmpq(sum([worth * point[edge] for edge, worth in own.items() if edge in point]))

    def worth(self, point: Mapping[int, Number]) -> fmpq:
        weights = self.model.weights
        return fmpq(sum([weights[edge] * x for edge, x in point.items()]))

    def people_of(self, edges: Iterable[int]) -> list[int]:
        return sorted({person for edge in edges for person, _ in self.owners[edge]})

    def groups(self, edges: Iterable[int], counts: Callable[[int], bool]) -> list[list[int]]:
        """`edges` in groups that share no person, and no row that `counts`."""
        links = {
            edge: [row for row, _ in self.columns[edge] if counts(row)]
            + [VALUE - 1 - person for person, _ in self.owners[edge]]
            for edge in edges
        }
        members: dict[int, list[int]] = {}
        for edge, own in links.items():
            for link in own:
                members.setdefault(link, []).append(edge)
        found = []
        for first in list(links):
            if first in links:
                group, queue = [first], links.pop(first)
                for link in queue:
                    for edge in members.pop(link, ()):
                        if edge in links:
                            group.append(edge)
                            queue += links.pop(edge)
                found.append(sorted(group))
        return found

    @cached_property
    def own_vertex(self) -> dict[int, int]:
        """By edge, the vertex that only counts how many edges its one person wins, if any."""
        found = {}
        for vertex, row in self.model.rows.items():
            owners = self.owners[row[0][0]]
            if len(owners) == 1 and row[0][0] not in found:
                own = self.wants[owners[0][0]]
                if len(own) == len(row) and all(d == 1 and edge in own for edge, d in row):
                    found.update(dict.fromkeys(own, vertex))
        return found


def plain(number: Number) -> int | Fraction:
    """`number` as `exact_lp` takes it."""
    if isinstance(number, int):
        return number
    return int(number.p) if number.q == 1 else Fraction(int(number.p), int(number.q))
