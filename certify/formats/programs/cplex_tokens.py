"""The tokens of a CPLEX LP file, and which of them open a section."""

import re
from collections.abc import Container

from certify.data.errors import InputError
from certify.data.rationals import excerpt
from certify.formats.text.source import Source

END = ""
SIGNS = {"+": 1, "-": -1}
RELATIONS = {"<": "<=", "<=": "<=", "=<": "<=", ">": ">=", ">=": ">=", "=>": ">="}
RELATIONS |= {"=": "=", "==": "="}
NUMBER_START = frozenset("0123456789.")
NOT_NAME_START = frozenset([*"+-*^<>=:[],−–≤≥", *NUMBER_START, END])

_TOKEN = re.compile(
    r"""[^-+*^<>=:\[\],−–≤≥0-9.\s][^-+*^<>=:−–≤≥\s]*
    | [0-9]+/[0-9]+ | (?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?
    | [<>=]=|=[<>]|->|\S""",
    re.VERBOSE,
)
_SPELLINGS = {
    "Maximize": "maximize, maximise, maximum, max",
    "Minimize": "minimize, minimise, minimum, min",
    "Subject To": "subject to, such that, st, s.t., st.",
    "Bounds": "bounds, bound",
    "General": "general, generals, gen, integer, integers, int",
    "Binary": "binary, binaries, bin",
    "Semi-continuous": "semi - continuous, semi, semis",
    "SOS": "sos",
    "Lazy Constraints": "lazy constraints",
    "User Cuts": "user cuts",
    "General Constraints": "general constraints",
    "End": "end",
}
_SECTIONS = {
    tuple(spelling.split()): section
    for section, spellings in _SPELLINGS.items()
    for spelling in spellings.split(", ")
}
_OPENERS = {words[0] for words in _SECTIONS}
_NOT_LINEAR = {"[": "quadratic terms", "^": "powers", "*": "products", "->": "indicators"}


class Tokens:
    """A cursor, `at`, over `words`. `lines` has the line of each. A few ENDs close both."""

    def __init__(self, source: Source) -> None:
        self.source, self.at = source, 0
        self.texts = source.text.split("\n")
        self.words: list[str] = []
        self.lines: list[int] = []
        for line, text in enumerate(self.texts, start=1):
            found = _TOKEN.findall(text.partition("\\")[0])
            self.words += found
            self.lines += [line] * len(found)
        self.words += [END] * 4
        self.lines += [len(self.texts) + 1] * 4

    @property
    def word(self) -> str:
        return self.words[self.at]

    @property
    def line(self) -> int:
        return self.lines[self.at] if self.word else self.source.last_line

    def take(self) -> str:
        self.at += 1
        return self.words[self.at - 1]

    def starts_line(self, at: int) -> bool:
        return self.lines[at] != self.lines[at - 1]

    def section(self, at: int, variables: Container[str] = ()) -> tuple[str, int] | None:
        """The section that opens at this token, if any, and the length of its keyword.

        A keyword starts its line. A word such as `gen` or `end` is a name all the same if it is
        used as one, or if it is among `variables` and is indented or has company.
        """
        words = self.words
        if words[at].lower() not in _OPENERS or not self.starts_line(at):
            return None
        for length in (3, 2, 1):
            section = _SECTIONS.get(tuple(word.lower() for word in words[at : at + length]))
            if section and self.lines[at + length - 1] == self.lines[at]:
                break
        else:
            return None
        if length == 1:
            after = END if self.starts_line(at + 1) else words[at + 1]
            may_have_sign = section in ("Maximize", "Minimize", "Subject To", "Bounds")
            if after == ":" or after in RELATIONS or (after in SIGNS and not may_have_sign):
                return None
            if words[at] in variables and (after or self.texts[self.lines[at] - 1][0].isspace()):
                return None
        return section, length

    def expected(self, what: str) -> InputError:
        if self.word in _NOT_LINEAR:
            cause = f"{self.word!r}: a linear program has no {_NOT_LINEAR[self.word]}"
        else:
            found = excerpt(self.word) if self.word else "the end of the file"
            cause = f"expected {what}, not {found}"
        return self.source.error(self.line, cause)
