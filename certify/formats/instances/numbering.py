"""Vertices that a header announces by their number alone."""

from fractions import Fraction

from certify.formats.text.source import Source

MAX_COUNT = 10**9
"""The most vertices or edges that a header may announce."""

SPARE_VERTICES = 10_000
"""How many more vertices than characters a file may have before the idle ones are left out."""

MAX_IDLE = 1_000_000
"""The most vertices in no edge that are kept, however long the file."""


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
        if len(numbers) > min(len(self.source.text) + SPARE_VERTICES, len(self.used) + MAX_IDLE):
            numbers = sorted(set(map(int, self.used)))
            idle = len(self.numbers) - len(numbers)
            self.source.note(None, f"{idle:,} vertices that are in no edge are left out")
        return dict.fromkeys((f"{self.prefix}{number}" for number in numbers), Fraction(1))


def note_repeats(source: Source, lines: list[int], what: str) -> None:
    """Tell of the `lines` that list one vertex several times."""
    if lines:
        others = f", here and on {len(lines) - 1:,} more of the lines" if len(lines) > 1 else ""
        source.note(lines[0], f"{what} lists more than once counts once{others}")
