"""OR-Library multidimensional knapsacks: a vertex per constraint, and an edge per item."""

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from certify.data.instance import Edge, Instance
from certify.data.rationals import excerpt
from certify.formats.instances.numbering import MAX_COUNT
from certify.formats.text.options import Options
from certify.formats.text.source import Line, Source

Word = tuple[int, str]
"""A word with the number of its line."""


class _Problem(NamedTuple):
    profits: list[Word]
    demands: list[Word]  # one constraint after another
    capacities: list[Word]


def read(source: Source, options: Options) -> Instance:
    rows = list(source.rows(("++", "//")))
    problems = _named(source, rows) or _numbered(source, rows)
    names = list(problems)
    choices = f"0 to {len(names) - 1}" + ("" if names[0] == "0" else f", or a name as {names[0]}")
    if options.problem is None:
        if len(names) > 1:
            remark = f"this is the first of {len(names)} problems; --problem takes {choices}"
            source.note(None, remark)
        return _instance(source, problems[names[0]])
    keys = {str(position): name for position, name in enumerate(names)}
    keys |= {name.upper().removesuffix(".DAT"): name for name in names}
    wanted = str(options.problem).upper().removesuffix(".DAT")
    if (name := keys.get(wanted) or keys.get(re.sub(r"^0+(?=.)", "", wanted))) is None:
        raise source.error(None, f"it has no problem {excerpt(options.problem)}; choose {choices}")
    return _instance(source, problems[name])


def _named(source: Source, rows: list[Line]) -> dict[str, _Problem]:
    """The layout of mknap2: any prose, then each problem under a line 'problem NAME'."""
    starts = [i for i, (_, w) in enumerate(rows) if len(w) == 2 and w[0].lower() == "problem"]
    problems = {}
    for start, end in zip(starts, [*starts[1:], len(rows)], strict=False):
        line, (_, name) = rows[start]
        if name in problems:
            raise source.error(line, f"the problem {excerpt(name)} is repeated")
        problems[name] = _capacities_first(source, line, _words(rows[start + 1 : end]))
    return problems


def _numbered(source: Source, rows: list[Line]) -> dict[str, _Problem]:
    """The layout of mknap1 and mknapcb: a count, then the problems. Or one problem alone."""
    if not (words := _words(rows)):
        raise source.error(None, "it holds no problem")
    top = words[0][0]
    on_top = sum(line == top for line, _ in words[:4])
    if on_top == 2:
        return {"0": _capacities_first(source, top, words)}
    if on_top == 3:
        count, at = 1, 0
    else:
        count, at = source.integer(*words[0], "the number of problems", 1, MAX_COUNT), 1
    problems = {}
    for position in range(count):
        if at + 3 > len(words):
            raise source.error(top, f"{count} problems are announced, but {position} follow")
        items = source.integer(*words[at], "the number of items", 0, MAX_COUNT)
        limits = source.integer(*words[at + 1], "the number of constraints", 0, MAX_COUNT)
        parts = _cut(source, words, at, [3, items, items * limits, limits])
        problems[str(position)] = _Problem(*parts[1:])
        at += sum(map(len, parts))
    _require_end(source, words, at)
    return problems


def _capacities_first(source: Source, line: int, words: list[Word]) -> _Problem:
    if len(words) < 2:
        raise source.error(line, "expected the numbers of constraints and of items")
    limits = source.integer(*words[0], "the number of constraints", 0, MAX_COUNT)
    items = source.integer(*words[1], "the number of items", 0, MAX_COUNT)
    parts = _cut(source, words, 0, [2, items, limits, items * limits, 1])
    _require_end(source, words, sum(map(len, parts)))
    _, profits, capacities, demands, _ = parts
    return _Problem(profits, demands, capacities)


def _words(rows: Iterable[Line]) -> list[Word]:
    return [(line, word) for line, words in rows for word in " ".join(words).split("//")[0].split()]


def _cut(source: Source, words: list[Word], at: int, sizes: list[int]) -> list[list[Word]]:
    if at + sum(sizes) > len(words):
        cause = f"this problem needs {sum(sizes)} numbers, but only {len(words) - at} follow"
        raise source.error(words[at][0], cause)
    return [words[at + sum(sizes[:i]) : at + sum(sizes[: i + 1])] for i in range(len(sizes))]


def _require_end(source: Source, words: list[Word], at: int) -> None:
    if at < len(words):
        raise source.error(words[at][0], f"{excerpt(words[at][1])} is past all that is announced")


def _instance(source: Source, problem: _Problem) -> Instance:
    def amount(word: Word, what: str) -> Fraction:
        if (number := source.number(*word, what)) < 0:
            raise source.error(word[0], f"{what} is negative")
        return number

    capacities = {str(i): amount(w, "a capacity") for i, w in enumerate(problem.capacities, 1)}
    edges = {}
    for item, profit in enumerate(problem.profits):
        column = (
            amount(word, "a weight") for word in problem.demands[item :: len(problem.profits)]
        )
        demands = {vertex: size for vertex, size in zip(capacities, column, strict=True) if size}
        edges[str(item + 1)] = Edge(demands, weight=source.number(*profit, "a profit"))
    return Instance(capacities, edges)
