"""Vertices that a header announces by their number alone."""

from fractions import Fraction

from certify.formats.text.source import Source

MAX_COUNT = 10**9
"""The most vertices or edges that a header may announce."""

SPARE_VERTICES = 10_000
"""How many more vertices than characters a file may have before the idle ones are left out."""


class Numbering:
    """The vertices `first`, `first` + 1, ..., each of which costs memory only once it is used."""

    def __init__(self, source: Source, count: int, *, first: int = 1, prefix: str = "") -> None:
        self.source, self.prefix = source, prefix
        self.numbers = range(first, first + count)
        self.used: dict[str, str] = {}

    def name(self, line: int, word: str, what: str = "a vertex") -> str:
        if (name := self.used.get(word)) is None:
            number = self.source.integer(
                line, word, what, self.numbers.start, self.numbers.stop - 1
            )
            name = self.used[word] = f"{self.prefix}{number}"
        return name

    def capacities(self) -> dict[str, Fraction]:
        """A capacity of 1 for each vertex, in order."""
        numbers: range | list[int] = self.numbers
        if len(numbers) > len(self.source.text) + SPARE_VERTICES:
            numbers = sorted(set(map(int, self.used)))
            idle = len(self.numbers) - len(numbers)
            self.source.note(None, f"{idle:,} vertices that are in no edge are left out")
        return dict.fromkeys((f"{self.prefix}{number}" for number in numbers), Fraction(1))
