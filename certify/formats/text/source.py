"""The one way in which every reader gets its text, its numbers and its messages."""

import logging
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from typing import Self

from certify.data.errors import InputError
from certify.data.rationals import exact, excerpt
from certify.formats.text.cells import Line as Line
from certify.formats.text.decoding import as_text, marked_encoding, read_bytes
from certify.formats.text.numbers import excess_of_exponents


@dataclass(frozen=True)
class Source:
    """The decoded text of an input file, with every line ending turned into a line feed.

    A workbook has no text, but a `grid`: the rows of one sheet, which is named if it has others.
    """

    path: str
    text: str
    grid: list[Line] | None = None
    sheet: str | None = None
    encoded: bool = True
    """Whether --encoding has a say, as it has not in a workbook or behind a byte-order mark."""

    @classmethod
    def open(
        cls, path: str | os.PathLike[str], encoding: str | None = None, sheet: str | None = None
    ) -> Self:
        """A path may name a sheet too, as in `book.xlsx#Quotas`."""
        name, named = split_sheet(path)
        if named is not None and sheet is not None:
            raise InputError(f"{os.fspath(path)}: its name and --sheet both choose a sheet")
        sheet = named if sheet is None else sheet
        data = read_bytes(name)
        if data.startswith(b"PK\x03\x04"):
            from certify.formats.text.workbook import read_sheet

            sheet, grid = read_sheet(name, data, sheet)
            source = cls(name, "", grid, sheet, encoded=False)
            text = " ".join({cell for _, cells in grid for cell in cells})
        else:
            text = as_text(name, data, encoding)
            source = cls(name, text, encoded=marked_encoding(data) is None)
            if sheet is not None:
                advice = "for a workbook that follows a flag, write FILE#NAME"
                raise source.error(None, f"this is no workbook, so it has no --sheet; {advice}")
        if not text or text.isspace():
            raise source.error(None, f"the {'file' if source.grid is None else 'sheet'} is empty")
        if excess := excess_of_exponents(text):
            raise source.error(excess[0] if source.grid is None else None, excess[1])
        return source

    @property
    def suffix(self) -> str:
        """The ending of the name in lower case, without any `.gz`."""
        return os.path.splitext(self.path.lower().removesuffix(".gz"))[1]

    @property
    def title(self) -> str:
        return self.path if self.sheet is None else f"{self.path}, sheet {excerpt(self.sheet)}"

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

    def place(self, line: int) -> str:
        return f"{'line' if self.grid is None else 'row'} {line}"

    def _placed(self, line: int | None, text: str) -> str:
        return f"{self.title}{'' if line is None else f', {self.place(line)}'}: {text}"


def split_sheet(path: str | os.PathLike[str]) -> tuple[str, str | None]:
    """The file and the sheet in `book.xlsx#Quotas`, unless a file has that very name."""
    name = os.fspath(path)
    match = re.fullmatch(r"(.*?\.(?:xlsx|xlsm|ods))#(.+)", name, re.IGNORECASE)
    return (match[1], match[2]) if match and not os.path.exists(name) else (name, None)


def such_as(names: Sequence[str]) -> str:
    """One of `names`, and how many more there are."""
    return excerpt(names[0]) + (f" and {len(names) - 1:,} more" if len(names) > 1 else "")
