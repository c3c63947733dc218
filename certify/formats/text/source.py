"""The one way in which every reader gets its text, its numbers and its messages."""

import logging
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from typing import Self

from certify.data.errors import InputError
from certify.data.rationals import exact, excerpt
from certify.formats.text.decoding import read_text

Line = tuple[int, list[str]]
"""The number of a line, and its words or cells."""


@dataclass(frozen=True)
class Source:
    """The decoded text of an input file, with every line ending turned into a line feed."""

    path: str
    text: str

    @classmethod
    def open(cls, path: str | os.PathLike[str], encoding: str | None = None) -> Self:
        name = os.fspath(path)
        source = cls(name, read_text(name, encoding))
        if not source.text or source.text.isspace():
            raise source.error(None, "the file is empty")
        return source

    @property
    def suffix(self) -> str:
        """The ending of the name in lower case, without any `.gz`."""
        return os.path.splitext(self.path.lower().removesuffix(".gz"))[1]

    @property
    def last_line(self) -> int:
        return self.text.rstrip().count("\n") + 1

    def rows(self, comment: str | tuple[str, ...]) -> Iterator[Line]:
        """The number and the words of each line that is neither empty nor a comment."""
        for number, line in enumerate(self.text.split("\n"), start=1):
            words = line.split()
            if words and not words[0].startswith(comment):
                yield number, words

    def error(self, line: int | None, cause: str) -> InputError:
        return InputError(self._placed(line, cause))

    def note(self, line: int | None, remark: str) -> None:
        """Tell the user of a choice that was made in reading."""
        logging.getLogger("certify").warning(self._placed(line, remark))

    @contextmanager
    def at(self, line: int) -> Iterator[None]:
        """Give any ValueError raised inside, such as a bad number or edge, this file and line."""
        try:
            yield
        except ValueError as error:
            raise self.error(line, str(error)) from None

    def number(self, line: int, word: str, what: str) -> Fraction:
        try:
            return exact(word)
        except ValueError as error:
            raise self.error(line, f"{what}: {error}") from None

    def integer(self, line: int, word: str, what: str, least: int, most: int) -> int:
        if word.isascii() and word.isdigit() and len(word) < 20 and least <= int(word) <= most:
            return int(word)
        raise self.error(
            line, f"{what} is {excerpt(word)}, not a whole number from {least} to {most}"
        )

    def _placed(self, line: int | None, text: str) -> str:
        return f"{self.path}{'' if line is None else f', line {line}'}: {text}"


def such_as(names: Sequence[str]) -> str:
    """One of `names`, and how many more there are."""
    return excerpt(names[0]) + (f" and {len(names) - 1:,} more" if len(names) > 1 else "")
