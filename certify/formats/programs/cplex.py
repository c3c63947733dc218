"""Linear programs in CPLEX LP format, where `a-b` is a difference or a name by who wrote it.

To CPLEX an operator ends a name, and a name cannot start with a digit. Gurobi, PuLP and HiGHS
set every token apart with spaces, and write the names that they are given. Where that matters,
the file is read both ways and the whole of it decides.
"""

import re

from certify.data.errors import InputError
from certify.data.rationals import excerpt
from certify.formats.programs.cplex_grammar import PULP_HEADER, Reading
from certify.formats.programs.cplex_tokens import NOT_NAME_START, NUMBER_START, TOKEN
from certify.formats.programs.draft import Draft
from certify.formats.text.options import HYPHENS, Options
from certify.formats.text.source import Source, such_as

_GUROBI_HEADER = "\\ LP format - for model browsing"
_SIGNED = r"(?![0-9.])(?!.*[*^<>=:−–≤≥]).*[^-+]"
"""A word that only signs divide, and that does not start with a number."""
_TIMED = r"(?![0-9.])[^*^<>=:−–≤≥]+(:[^*^<>=:−–≤≥]+)+"
"""A word with a colon inside, as in `shift_08:30`."""


def parse(source: Source, options: Options) -> Draft:
    if options.hyphen not in (None, *HYPHENS):
        raise InputError(f"--hyphen is {excerpt(options.hyphen)}: choose name or minus")
    if options.hyphen is not None or not _has_compounds(source.text):
        return Reading(source, spaced=options.hyphen == "name").finish()
    split, whole = Reading(source, spaced=False), Reading(source, spaced=True)
    if whole.failure:
        further = split.failure and whole.line > split.line
        return (whole if further else split).finish()
    words = _Compounds(whole)
    if not words.parts:
        return (whole if split.failure else split).finish()
    return (words.without_rival(split.failure) if split.failure else words.against(split)).finish()


def _has_compounds(text: str) -> bool:
    """Whether any word between spaces, other than a label, holds several tokens."""
    words = set(re.sub(r"\\.*", "", text).split())
    return any(
        word[-1] != ":" and len(TOKEN.findall(word.lstrip("+-"))) > 1
        for word in words
        if not word.isidentifier() and word.lower() != "semi-continuous"
    )


class _Compounds:
    """The variables of the spaced reading that the other splits, and what speaks for each."""

    def __init__(self, whole: Reading) -> None:
        self.whole, self.source = whole, whole.source
        columns = whole.draft.columns
        self.parts = {
            name: [token for token in tokens if token[0] not in NOT_NAME_START]
            for name in columns
            if len(tokens := TOKEN.findall(name)) > 1
        }
        self.sums = {word for word, parts in self.parts.items() if columns.keys() >= set(parts)}
        """Those whose parts all stand alone elsewhere."""
        self.related = {word for word, parts in self.parts.items() if columns.keys() & parts}
        """Those of which some part does."""
        self.gurobi = _GUROBI_HEADER in self.source.text[:1000]
        self.pulp = bool(PULP_HEADER.match(self.source.text))

    def by_writer(self, word: str) -> bool:
        """Whether the file's first lines name a writer that would write this name."""
        return self.gurobi or (self.pulp and "-" not in word and "+" not in word)

    def without_rival(self, failure: InputError) -> Reading:
        """Only the spaced reading is valid. It must not make a name of a slip, such as `x*y`."""
        proved = self.whole.surely_names()
        for word in self.parts:
            likely = (
                self.by_writer(word)
                or (proved and re.fullmatch(_SIGNED, word))
                or (word not in self.related and re.fullmatch(_TIMED, word))
            )
            if word[0] in NUMBER_START and "," in word:
                raise failure
            if word not in proved and (word in self.sums or not likely):
                raise InputError(f"{failure} (if {excerpt(word)} is one name, give --hyphen name)")
        self.remark("the file is valid only if white space alone ends a name, so these are names")
        return self.whole

    def against(self, split: Reading) -> Reading:
        """Both readings are valid."""
        if written := list(filter(self.by_writer, self.parts)):
            if len(written) == len(self.parts) and not self.sums:
                return self.as_names()
            raise self.ambiguity(min(written, key=lambda word: word not in self.sums))
        if numeric := [word for word, parts in self.parts.items() if not parts]:
            raise self.ambiguity(numeric[0])
        if not all(re.fullmatch(_SIGNED, word) for word in self.parts):
            return split  # the file has `3x` or `x<=1`, so it does not space its tokens
        spaces_signs = re.search(r"\s[-+]\s", re.sub(r"\\.*", "", self.source.text))
        has_plus = any("+" in word for word in self.parts)
        if has_plus and not spaces_signs:
            return split
        repeats = len(split.repeated) > len(self.whole.repeated)
        if repeats and spaces_signs and not self.related:
            return self.as_names()
        plausible = self.related if has_plus or not spaces_signs else self.sums
        if repeats or len(plausible) < len(self.parts):
            raise self.ambiguity(min(self.parts, key=lambda word: word in plausible))
        self.remark("signs end names in this file, so these are split", "name")
        return split

    def as_names(self) -> Reading:
        self.remark("only white space ends a name in this file, so these are names", "minus")
        return self.whole

    def remark(self, remark: str, other: str | None = None) -> None:
        line = self.whole.first_line(next(iter(self.parts)))
        advice = f" (or give --hyphen {other})" if other else ""
        self.source.note(line, f"{remark}: {such_as(list(self.parts))}{advice}")

    def ambiguity(self, word: str) -> InputError:
        apart = " ".join(TOKEN.findall(word))
        cause = f"{excerpt(word)} has two readings: one name with --hyphen name, and "
        return self.source.error(
            self.whole.first_line(word), f"{cause}{excerpt(apart)} with --hyphen minus"
        )
