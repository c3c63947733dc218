"""What a tree is made of."""

from dataclasses import dataclass, field
from typing import NamedTuple

Box = dict[int, tuple[int, int]]
"""The fewest and the most copies of each edge whose range has been narrowed."""


class Dual(NamedTuple):
    """Prices by row, and a bound that they prove in a box, all in units of 1/`scale`."""

    prices: dict[int, int]
    scale: int
    total: int
    gainers: int
    """A bit for each edge whose upper end the bound may count on: none in the root's own box."""

    @property
    def bound(self) -> int:
        return self.total // self.scale


class Squeeze(NamedTuple):
    """Beside the copies that a node must take, more than `most` of `edge` overfill `row`."""

    edge: int
    most: int
    row: int


class Split(NamedTuple):
    """At most `at` copies of `edge`, or more. A half that is overfull is just that row's number."""

    edge: int
    at: int
    down: "Node | int"
    up: "Node | int"


@dataclass(slots=True)
class Node:
    """`dual` is valid in the node's box, which its own `squeezes` have already narrowed."""

    dual: Dual
    start: "Start | bytes | None" = None
    """What splitting it takes, until it is split. `Batch` packs that into bytes."""
    squeezes: tuple[Squeeze, ...] = ()
    split: Split | None = None

    def tighten(self, dual: Dual) -> None:
        if dual.total * self.dual.scale < self.dual.total * dual.scale:
            self.dual = dual


@dataclass(slots=True)
class Start:
    """A node's box, and the value and the fractional part of the LP's point there, if known."""

    box: Box
    loose: dict[int, float] = field(default_factory=dict)
    value: float = 0.0
