"""Names and numbers as LaTeX source, in ASCII, for any engine and without a package."""

import re
import unicodedata
from fractions import Fraction

from certify.exports.words import rounded

_EXACT = 10**9  # a longer fraction would not fit its column
_UNBROKEN = 12  # letters of a name, after which a line may break if it must

_LETTERS = {
    **{mark: f"\\{mark}" for mark in "#$%&_{}"},
    **{mark: f"{{{mark}}}" for mark in "-`'[]*,"},  # no ligature, and no argument of a command
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "–": r"\textendash{}",
    "ß": r"\ss{}",
    "æ": r"\ae{}",
    "ø": r"\o{}",
    "œ": r"\oe{}",
    "ł": r"\l{}",
    "Æ": r"\AE{}",
    "Ø": r"\O{}",
    "Œ": r"\OE{}",
    "Ł": r"\L{}",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)


def name(text: str) -> str:
    r"""A letter that plain LaTeX lacks is given by its code point, so names stay different.

    >>> print(name("50%_Zoë"), name("三"))
    50\%\_Zo\"{e} {[U+4E09]}
    """
    space = "~" if len(text) <= _UNBROKEN else r"\ "
    letters = [space if letter == " " else _letter(letter) for letter in text]
    parts = ["".join(letters[i : i + _UNBROKEN]) for i in range(0, len(letters), _UNBROKEN)]
    return "\\penalty500{}%\n".join(parts) or r"\emph{(no name)}"


def _letter(letter: str) -> str:
    if letter in _LETTERS:
        return _LETTERS[letter]
    if "!" <= letter <= "~":
        return letter
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if re.fullmatch("[A-Za-z]", base) and len(marks) == 1 and marks[0] in _ACCENTS:
        dotless = f"\\{base}" if base in "ij" else base
        return f"\\{_ACCENTS[marks[0]]}{{{dotless}}}"
    return f"{{[U+{ord(letter):04X}]}}"


def number(value: Fraction | int) -> str:
    r"""For math mode: exact if short, and otherwise marked as rounded.

    >>> print(number(Fraction(2, 3)), number(Fraction(10**30, 3)))
    2/3 {\approx}\,3.33333 \cdot 10^{29}
    """
    if abs(value.numerator) < _EXACT and value.denominator < _EXACT:
        return str(value)
    near = rounded(value, 6)
    digits, _, exponent = f"{near:e}".partition("e")
    text = f"{near:f}" if -5 < near.adjusted() < 6 else rf"{digits} \cdot 10^{{{int(exponent)}}}"
    return rf"{{\approx}}\,{text}"
