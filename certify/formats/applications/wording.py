"""How names are compared, and how this folder's messages spell counts, rows and flags."""

import re
import shlex
from collections.abc import Sequence
from unicodedata import normalize

from certify.data.errors import InputError
from certify.data.rationals import excerpt
from certify.formats.text.options import Pairs
from certify.formats.text.source import Source

_WHOLE = re.compile(r"([0-9]+)\.0")
_TYPOGRAPHY = str.maketrans("\u2018\u2019\u201c\u201d\u2010\u2013\u2014", "''\"\"---")


def spelled(cell: str) -> str:
    """A name as it is published: accents composed, spaces single, and 12.0 as 12."""
    text = " ".join(normalize("NFC", cell).split())
    return whole[1] if (whole := _WHOLE.fullmatch(text)) else text


def folded(cell: str) -> str:
    """A name as it is compared: without letter case, or the kind of quote and dash, either."""
    return spelled(normalize("NFKC", cell)).casefold().translate(_TYPOGRAPHY)


def counted(count: int, one: str, many: str | None = None) -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def some(words: Sequence[str], most: int = 5) -> str:
    return ", ".join(words[:most]) + (f" and {len(words) - most:,} more" if words[most:] else "")


def quoted(names: Sequence[str], most: int = 5) -> str:
    return some([excerpt(name) for name in names], most)


def rows(source: Source, lines: Sequence[int]) -> str:
    """Such as "rows 4, 9, 12, 15, 16 and 3 more"."""
    distinct = sorted(set(lines))
    word = ("line" if source.grid is None else "row") + "s" * (len(distinct) > 1)
    return f"{word} {some([str(line) for line in distinct])}"


def flag(name: str, left: str, right: str) -> str:
    """A flag that can be pasted into a shell."""
    value = " ".join(f"{left}={right}".split())
    return f"--{name} " + (shlex.quote(value) if re.search(r'["$`\\!]', value) else f'"{value}"')


def pairs(given: Pairs | None, name: str, shape: str) -> list[tuple[str, str]]:
    """The two sides of each use of a repeated flag."""
    if isinstance(given, str):
        given = [given]
    if given is None or isinstance(given, Sequence):
        for text in given or ():
            if "=" not in text:
                raise InputError(f"--{name} {excerpt(text)}: expected {shape}")
        sides = [(left, right) for left, _, right in (t.partition("=") for t in given or ())]
    else:
        sides = [(k, v) for k, vs in given.items() for v in ([vs] if isinstance(vs, str) else vs)]
    return [(left.strip(), right.strip()) for left, right in sides]
