"""The tokens of a CPLEX LP file, in the two ways in which solvers end a name."""

import re

from certify.data.errors import InputError
from certify.data.rationals import DECIMAL_COMMA, excerpt
from certify.formats.text.source import Source

END = ""
SIGNS = {"+": 1, "-": -1}
RELATIONS = {"<": "<=", "<=": "<=", "=<": "<=", ">": ">=", ">=": ">=", "=>": ">="}
RELATIONS |= {"=": "=", "==": "="}
NUMBER_START = frozenset("0123456789.")
NOT_NAME_START = frozenset([*"+-*^<>=:[],−–≤≥", *NUMBER_START, END])

_OPERATORS = r"-+*^<>=:−–≤≥\s"
_FIRST = rf"[^{_OPERATORS}\[\],]"
_LABEL = rf"^{_FIRST}\S*(?= ?:(?!\S))"
_INDEX = r"\[[^\[\]]*\]|\([^()\s]*\)"
_PLAIN = rf"[^{_OPERATORS}\[(]*"
_NUMBER = r"[0-9]+/[0-9]+|(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_OTHER = r"[<>=]=|=[<>]|->|\S"

TOKEN = re.compile(
    rf"{_LABEL}|{_NUMBER}|(?!\.){_FIRST}{_PLAIN}(?:(?:{_INDEX}|[\[(]){_PLAIN})*|{_OTHER}"
)
"""As CPLEX reads: an operator ends a name, except in a label or in an index such as `[a-1]`."""

_SPACED = rf"{_LABEL}|(?:{_NUMBER})(?!\S)|{_FIRST}(?:{_INDEX}|[^\s:]|:(?=\S))*|{_OTHER}"
"""As Gurobi reads: only white space ends a name."""

_NOT_LINEAR = {"[": "quadratic terms", "^": "powers", "*": "products", "->": "indicators"}


class Tokens:
    """A cursor, `at`, over `words`. `lines` has the line of each. A few ENDs close both.

    `odd_names` are the names that start as a number does, which only a spaced reading has.
    """

    def __init__(self, source: Source, *, spaced: bool) -> None:
        self.source, self.at = source, 0
        self.texts = source.text.split("\n")
        self.words: list[str] = []
        self.lines: list[int] = []
        find = re.compile(_SPACED).findall if spaced else TOKEN.findall
        for line, text in enumerate(self.texts, start=1):
            found = find(text.partition("\\")[0].lstrip())
            self.words += found
            self.lines += [line] * len(found)
        numeric = {word for word in self.words if word[0] in NUMBER_START} if spaced else ()
        self.odd_names = {word for word in numeric if not re.fullmatch(_NUMBER, word)}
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

    def is_name(self, word: str) -> bool:
        return word[:1] not in NOT_NAME_START or word in self.odd_names

    def starts_line(self, at: int) -> bool:
        return self.lines[at] != self.lines[at - 1]

    def indent(self, at: int) -> int:
        text = self.texts[self.lines[at] - 1]
        return len(text) - len(text.lstrip())

    def expected(self, what: str) -> InputError:
        before, after = self.words[self.at - 1], self.words[self.at + 1]
        if self.word in _NOT_LINEAR:
            cause = f"{self.word!r}: a linear program has no {_NOT_LINEAR[self.word]}"
        elif self.word == "," and before[:1] in NUMBER_START and after[:1].isdigit():
            cause = f"{excerpt(f'{before},{after}')} {DECIMAL_COMMA}"
        else:
            found = excerpt(self.word) if self.word else "the end of the file"
            cause = f"expected {what}, not {found}"
        return self.source.error(self.line, cause)
