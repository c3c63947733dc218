"""A probability distribution over solutions, stored as spans of slices."""

import operator
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

Span = tuple[int, int, int]


@dataclass(frozen=True, repr=False)
class Lottery:
    """A partition of [0, 1) into slices, each holding one solution.

    Slice i runs from `cuts[i]` to `cuts[i + 1]`, and its width is its probability. A span
    `(i, j, n)` of an edge puts n copies of it into slices i to j − 1. The size grows with the
    number of edges, where a list of the solutions would grow with its square.

    Iterating yields `(probability, solution)` one slice at a time, and `lottery[i]` is one pair.

    >>> lottery = Lottery((Fraction(0), Fraction(1, 3), Fraction(1)), {"a": ((0, 1, 1),)})
    >>> list(lottery)
    [(Fraction(1, 3), {'a': 1}), (Fraction(2, 3), {})]
    """

    cuts: tuple[Fraction, ...]
    spans: Mapping[str, tuple[Span, ...]]

    def __repr__(self) -> str:
        return f"<Lottery with {len(self)} slices over {len(self.spans)} edges>"

    def _repr_html_(self) -> str:
        from certify.data.display import lottery_html

        return lottery_html(self)

    def __len__(self) -> int:
        return len(self.cuts) - 1

    def __iter__(self) -> Iterator[tuple[Fraction, dict[str, int]]]:
        by_cut: dict[int, list[tuple[str, int]]] = {}
        for name, spans in self.spans.items():
            for index, change in changes(spans):
                by_cut.setdefault(index, []).append((name, change))
        held: dict[str, int] = {}
        for index in range(len(self)):
            for name, change in by_cut.get(index, ()):
                held[name] = held.get(name, 0) + change
                if not held[name]:
                    del held[name]
            yield self.cuts[index + 1] - self.cuts[index], dict(held)

    def __getitem__(self, index: int) -> tuple[Fraction, dict[str, int]]:
        place = range(len(self))[operator.index(index)]
        return self.cuts[place + 1] - self.cuts[place], self.solution(place)

    def solution(self, index: int) -> dict[str, int]:
        """The copies of each edge in slice `index`, in time linear in the number of spans."""
        if not 0 <= index < len(self):
            raise IndexError(f"slice {index} of a lottery with {len(self)} slices")
        counts = (
            (name, sum(count for first, last, count in spans if first <= index < last))
            for name, spans in self.spans.items()
        )
        return {name: count for name, count in counts if count}

    def marginal(self, edge: str) -> Fraction:
        """The expected number of copies of `edge`: its probability, if it has one copy."""
        widths = ((self.cuts[j] - self.cuts[i]) * n for i, j, n in self.spans.get(edge, ()))
        return sum(widths, Fraction(0))

    def marginals(self) -> dict[str, Fraction]:
        """The marginal of every edge that has spans. Any other edge has the marginal 0."""
        return {edge: self.marginal(edge) for edge in self.spans}


def changes(spans: Iterable[Span]) -> list[tuple[int, int]]:
    """Each cut at which the spans' total count changes, in order, and by how much.

    >>> changes([(2, 5, 1), (0, 2, 1), (4, 5, 2)])
    [(0, 1), (4, 2), (5, -3)]
    """
    net: dict[int, int] = {}
    for first, last, count in spans:
        net[first] = net.get(first, 0) + count
        net[last] = net.get(last, 0) - count
    return sorted([entry for entry in net.items() if entry[1]])


def runs(spans: Sequence[Span]) -> list[Span]:
    """The same counts as disjoint spans from left to right, each as long as it can be.

    >>> runs([(2, 5, 1), (0, 2, 1), (4, 5, 2)])
    [(0, 4, 1), (4, 5, 3)]
    """
    end = -1
    for first, last, _ in spans:
        if not end < first < last:
            break
        end = last
    else:
        return list(spans)
    found, held = [], 0
    for (first, change), (last, _) in pairwise(changes(spans)):
        if held := held + change:
            found.append((first, last, held))
    return found
