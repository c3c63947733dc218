"""What `points` and `worst` return."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from certify.data.instance import Instance


@dataclass(frozen=True, kw_only=True)
class ExtremePoint:
    """`point` has a value for every edge. `alpha`, if asked for, is the best α of its lotteries."""

    point: Mapping[str, Fraction]
    alpha: Fraction | None

    @property
    def fractional(self) -> bool:
        return any(value.denominator != 1 for value in self.point.values())


@dataclass(frozen=True, kw_only=True, repr=False)
class ExtremePoints:
    """All extreme points of an instance, the whole ones first.

    With their α's, `gap` is the largest integrality gap over all weights, `weights` attain it, and
    `worst` is a point whose α is 1/`gap` and which is optimal under them. Otherwise these are None.
    """

    points: tuple[ExtremePoint, ...]
    gap: Fraction | None = None
    weights: Mapping[str, int] | None = None
    worst: ExtremePoint | None = None

    def __repr__(self) -> str:
        return f"<{len(self.points)} extreme points>"


@dataclass(frozen=True, kw_only=True)
class WorstCase:
    """The instance with the largest integrality gap that a search found, under its own weights.

    ceiling  no instance of the class has a larger gap, by the guarantee of the best method
    runs     how many runs of the search were finished
    stopped  why: the gap is the "ceiling", `patience` runs gained nothing, or a "limit" or Ctrl-C
    """

    instance: Instance
    gap: Fraction
    ceiling: Fraction
    runs: int
    stopped: Literal["ceiling", "patience", "limit"]
