"""The extreme points of a packing polytope {x ≥ 0 : a·x ≤ b for each row}, exactly.

This is the double description method of Motzkin, Raiffa, Thompson and Thrall, on the cone of all
(x·t, t). Start from the orthant, and cut with one row at a time. A cut keeps the rays that meet the
row, and adds one between each kept ray and each lost neighbour of it. Two rays are neighbours if no
third is tight wherever both are, so degenerate points need no special care.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import gcd
from operator import mul

Vector = tuple[int, ...]
"""A row (a, b), or a point x as (x·t, t) for the least whole t that makes it whole."""

MAX_CORNERS = 50_000


class TooLarge(Exception):
    """An enumeration passed a limit, which the message names."""


@dataclass
class Work:
    """A count of elementary steps. Unlike a clock, it stops every machine at the same place."""

    limit: int
    done: int = 0

    def spend(self, steps: int) -> None:
        self.done += steps
        if self.done > self.limit:
            raise TooLarge(f"{self.limit:,} steps")


def corners(rows: Iterable[Vector], size: int, work: Work) -> list[Vector]:
    """The extreme points in `size` dimensions. The rows must bound every coordinate.

    >>> corners([(2, 3, 4), (1, 0, 1), (0, 1, 1)], 2, Work(1000))
    [(0, 0, 1), (1, 0, 1), (3, 2, 3), (0, 1, 1), (1, 2, 2)]
    """
    cone = _Cone(size, work)
    for row in rows:
        cone.cut(row)
    return list(cone.rays.values())


def bits(mask: int) -> Iterator[int]:
    while mask:
        yield (top := mask.bit_length() - 1)
        mask ^= 1 << top


class _Cone:
    """Rays and constraints are numbered for good, and sets of either are bit masks."""

    def __init__(self, size: int, work: Work) -> None:
        self.size, self.work = size, work
        axes = range(size + 1)
        self.rays = {i: tuple([int(i == j) for j in axes]) for i in axes}
        self.alive = (2 << size) - 1
        self.tight = {i: self.alive ^ (1 << i) for i in axes}  # the constraints, by ray
        self.holders = list(self.tight.values())  # the rays, by constraint
        self.made = size + 1
        self.digits = 0  # how long a ray's numbers may be, in units of 1,024 bits

    def cut(self, row: Vector) -> None:
        self.digits = max(self.digits, max(row).bit_length() * self.size // 1024)
        self.work.spend(len(self.rays) * (2 + self.size // 4) * (1 + self.digits))
        signed = *row[:-1], -row[-1]
        excess = {i: sum(map(mul, signed, ray)) for i, ray in self.rays.items()}
        if not (lost := [i for i, amount in excess.items() if amount > 0]):
            return
        kept = [i for i, amount in excess.items() if amount < 0]
        kept_mask, pairs = sum([1 << i for i in kept]), []
        for i in lost:
            pairs += [(i, j) for j in self._near(i, kept, kept_mask) if self._neighbours(i, j)]
            if len(self.rays) - len(lost) + len(pairs) > MAX_CORNERS:
                raise TooLarge(f"{MAX_CORNERS:,} points at a time")
        self.work.spend(len(pairs) * 2 * self.size * (1 + self.digits) ** 2)

        constraint, first = len(self.holders), self.made
        on_row = [i for i, amount in excess.items() if not amount]
        self.holders.append(sum([1 << i for i in on_row]))
        for i in on_row:
            self.tight[i] |= 1 << constraint
        for i, j in pairs:
            ends = zip(self.rays[i], self.rays[j], strict=True)
            ray = [excess[i] * inner - excess[j] * outer for outer, inner in ends]
            common = gcd(*ray)
            self.rays[self.made] = tuple([entry // common for entry in ray])
            self.tight[self.made] = self.tight[i] & self.tight[j] | 1 << constraint
            for held in bits(self.tight[self.made]):
                self.holders[held] |= 1 << self.made
            self.made += 1
        self.alive ^= (1 << self.made) - (1 << first) + sum([1 << i for i in lost])
        for i in lost:
            del self.rays[i], self.tight[i]

    def _near(self, ray: int, others: list[int], mask: int) -> Iterable[int]:
        """Those of `others`, in order, that share enough tight constraints to be its neighbours."""
        own, needed = self.tight[ray], self.size - 1
        spare = own.bit_count() - needed
        cost = own.bit_count() * (spare + 1) * (2 + self.made // 4096)
        self.work.spend(min(cost, len(others)) // 2)
        if cost > len(others):
            return [j for j in others if (own & self.tight[j]).bit_count() >= needed]
        missing = [mask] * (spare + 1)  # the rays that miss at most 0, 1, … of its constraints
        for constraint in bits(own):
            holders = self.holders[constraint]
            for n in range(spare, 0, -1):
                missing[n] = missing[n] & holders | missing[n - 1]
            missing[0] &= holders
        return [*bits(missing[-1])][::-1]

    def _neighbours(self, i: int, j: int) -> bool:
        first, second = self.tight[i], self.tight[j]
        if self.size in (first.bit_count(), second.bit_count()):
            return True  # the constraints of a ray that has no more than it needs are independent
        sharing = self.alive
        self.work.spend((first & second).bit_count() * (1 + self.made // 8192))
        for constraint in bits(first & second):
            sharing &= self.holders[constraint]
        return sharing.bit_count() == 2
