"""The lines of an MPS file as lists of fields, in the free layout or the fixed one."""

import re
from collections.abc import Callable, Iterator

from certify.formats.text.source import Line, Source

_CARD = re.compile(r" (..) (.{8})  (.{8})  (.{12})   (.{8})  (.{12}) {11}.{8}")
_CARD_COMMENT = re.compile(r"^(.{14}|.{39})\$.*")


def free_cards(source: Source, is_name: Callable[[str], bool]) -> Iterator[Line]:
    """Fields split at white space. From the third on, a `$` that opens no name opens a comment."""
    for line, text in enumerate(source.text.split("\n"), start=1):
        words = text.split()
        if not words or text[0] == "*" or words[0] == "*":
            continue
        if "$" in text:
            ends = (i for i, word in enumerate(words) if i > 1 and word[0] == "$")
            words = words[: next((i for i in ends if not is_name(words[i])), None)]
        yield line, words


def fixed_cards(source: Source) -> Iterator[Line]:
    """Fields cut by column, so that names may hold spaces. A line off the grid has no fields.

    An empty name in the second field, which stands for the one above it, is kept as "".
    """
    for line, text in enumerate(source.text.split("\n"), start=1):
        if text.startswith("*") or not text.strip():
            continue
        if not text[0].isspace() or len(text.split()) == 1:
            yield line, text.split()
        elif card := _CARD.fullmatch(_CARD_COMMENT.sub(r"\1", text).rstrip().ljust(80)):
            code, name, *rest = (field.strip() for field in card.groups())
            yield line, [*([code] if code else []), name, *filter(None, rest)]
        else:
            yield line, []
