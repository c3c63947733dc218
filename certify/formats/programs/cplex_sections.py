"""Which words of an LP file open a section, though writers also let variables have such names."""

from collections import Counter
from collections.abc import Container
from functools import cached_property

from certify.formats.programs.cplex_tokens import END, RELATIONS, SIGNS, Tokens
from certify.formats.text.source import Source

SENSES = ("Maximize", "Minimize")
LISTS = ("General", "Binary", "Semi-continuous")

_SPELLINGS = {
    "Maximize": "maximize, maximise, maximum, max",
    "Minimize": "minimize, minimise, minimum, min",
    "Subject To": "subject to, such that, st, s.t., st.",
    "Bounds": "bounds, bound",
    "General": "general, generals, gen, integer, integers, int",
    "Binary": "binary, binaries, bin",
    "Semi-continuous": "semi - continuous, semi-continuous, semi, semis",
    "SOS": "sos",
    "PWLObj": "pwlobj",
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


class Sections(Tokens):
    """`section` is the one being read, and `heading` the place of its keyword."""

    def __init__(self, source: Source, variables: Container[str], *, spaced: bool) -> None:
        super().__init__(source, spaced=spaced)
        self.variables = variables
        self.section, self.heading = "", 0
        self.guesses: dict[str, tuple[int, bool]] = {}
        """Unindented words in lists that could be either: their line, and if read as keywords."""

    def keyword(self, at: int) -> tuple[str, int] | None:
        """The section whose keyword starts a line here, and its length. A label is no keyword."""
        words = self.words
        if words[at].lower() not in _OPENERS or not self.starts_line(at):
            return None
        for length in (3, 2, 1):
            section = _SECTIONS.get(tuple(word.lower() for word in words[at : at + length]))
            if section and self.lines[at + length - 1] == self.lines[at]:
                after = self._beside(at) if length == 1 else END
                return None if after == ":" or after in RELATIONS else (section, length)
        return None

    def ends_objective(self, at: int) -> bool:
        """Whether this name opens a section, and is no variable that a line break put first."""
        if not self.keyword(at):
            return False
        if self._rows_heading is not None:
            return at >= self._rows_heading
        return self._beside(at) not in SIGNS and self.indent(at) <= self.indent(0)

    def ends_section(self, at: int) -> bool:
        """Whether a section opens here, where a row, a bound or an entry of a list could too."""
        if not (found := self.keyword(at)):
            return False
        section, length = found
        known = all(word in self.variables for word in self.words[at : at + length])
        if self.section in LISTS:
            return not known or self._ends_list(at, section)
        if length > 1:
            return True
        after = self.words[at + 1]
        if self.section == "Bounds" and self._beside(at).lower() == "free":
            return not known and after in self.variables
        if after in SIGNS and section == "Bounds":
            return not known or self.starts_line(at + 1)
        return after not in SIGNS and after not in RELATIONS

    def _ends_list(self, at: int, section: str) -> bool:
        """Tell a keyword from the variable of that name, by how the file lays out its lists."""
        word = self.words[at]
        if section == "End":
            return self.words[at + 1] == END
        if self.indent(at) > self.indent(self.heading):
            return False
        flush, indented, keywords = self._layout
        if section in (*SENSES, "Subject To", self.section):
            opens = False
        elif self._beside(at):
            opens = bool(self._beside(self.heading)) or not flush
        elif flush:  # no variable is listed twice, so the first of two is the keyword
            opens = keywords[word] > 1 and word not in self.guesses
        else:
            same_style = word.islower() == self.words[self.heading].islower()
            rows = self._rows_heading
            opens = indented or (same_style and rows is not None and self._indents_after(rows))
        self.guesses.setdefault(word, (self.lines[at], opens))
        return opens

    @cached_property
    def _layout(self) -> tuple[bool, bool, Counter[str]]:
        """From the first doubt on: whether entries are flush or indented, and the keywords."""
        keywords: Counter[str] = Counter()
        deeper, margin = set(), self.indent(self.heading)
        for at in range(self.heading + 1, len(self.words) - 4):
            if self.keyword(at):
                keywords[self.words[at]] += 1
            elif self.starts_line(at):
                deeper.add(self.indent(at) > margin)
        return False in deeper, True in deeper, keywords

    @cached_property
    def _rows_heading(self) -> int | None:
        """The likeliest `Subject To` before the first relation, which no objective holds."""
        likeliest, margin = None, self.indent(0)
        for at, word in enumerate(self.words):
            if word in RELATIONS:
                break
            if (found := self.keyword(at)) and found[0] == "Subject To":
                rank = (found[1] == 1, self.indent(at) != margin, bool(self._beside(at)), at)
                likeliest = min(likeliest or rank, rank)
        return None if likeliest is None else likeliest[-1]

    def _indents_after(self, at: int) -> bool:
        line = self.lines[at]
        return self.texts[line][:1].isspace() if line < len(self.texts) else False

    def _beside(self, at: int) -> str:
        """The next word, if it is on the same line."""
        return END if self.starts_line(at + 1) else self.words[at + 1]
