"""A lottery as a sequence of insertions, each with the figures of Lemmas 1 and 2."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from certify.data.rationals import readable


@dataclass(frozen=True, kw_only=True)
class Step:
    """One insertion: `copies` of `edge` go into solutions of total probability `mass`.

    `mass` is α·x_e for an edge with one copy. Of more copies, the whole part of x_e is one step and
    its fraction another. The other figures are those of the lottery as the earlier steps left it.

    betas   β_v at each vertex of the edge: the probability that the edge does not fit there
    bounds  Lemma 2's bound on each β_v
    room    the probability that the edge fits at all of its vertices
    ranges  the parts of [0, 1) that it went into; none, if it did not fit
    """

    edge: str
    copies: int
    mass: Fraction
    betas: Mapping[str, Fraction]
    bounds: Mapping[str, Fraction]
    room: Fraction
    ranges: tuple[tuple[Fraction, Fraction], ...]

    @property
    def slack(self) -> Fraction:
        """1 − Σ β_v − `mass`. By Lemma 1 the edge fits if this is at least 0; it may fit anyway."""
        return 1 - sum(self.betas.values()) - self.mass


@dataclass(frozen=True, kw_only=True)
class Trace:
    """The steps that add up to a lottery. `print` shows them as a table.

    `replayed` is false if the lottery was built by these very insertions. It is true if it was
    mixed, glued or searched for, and the steps take the finished lottery edge by edge.
    """

    steps: tuple[Step, ...]
    replayed: bool

    def __repr__(self) -> str:
        return f"<Trace with {len(self.steps)} steps>"

    def __str__(self) -> str:
        return steps_table(enumerate(self.steps, start=1))


def steps_table(numbered: Iterable[tuple[int, Step]]) -> str:
    rows = [["step", "edge", "α·x", "room", "slack", "vertex", "β", "Lemma 2"]]
    for number, step in numbered:
        edge = shown(step.edge) + (f" ×{readable(step.copies)}" if step.copies > 1 else "")
        first = [str(number), edge, *map(readable, (step.mass, step.room, step.slack))]
        ends = [[shown(v), readable(b), readable(step.bounds[v])] for v, b in step.betas.items()]
        for end in ends or [[""] * 3]:
            rows.append(first + end)
            first = [""] * len(first)
    return table(rows)


def table(rows: list[list[str]]) -> str:
    """Rows of equal length, in columns."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def shown(name: str) -> str:
    """A name for a table: quoted if it would not show as it is."""
    return name if name and name.isprintable() and name == name.strip() else repr(name)
