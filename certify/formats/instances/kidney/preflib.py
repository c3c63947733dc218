"""PrefLib kidney pools (`.wmd`), in the current layout and the older one."""

import re

from certify.data.instance import Instance
from certify.formats.instances.kidney.pools import (
    Arcs,
    apparent_altruists,
    ends,
    exchanges,
    read_arcs,
)
from certify.formats.instances.numbering import MAX_COUNT, Numbering
from certify.formats.text.options import Options
from certify.formats.text.source import Source, such_as

_ALTRUIST = re.compile(r"\W*(altruist|alturist|ndd(?![a-z])|non-?directed)", re.IGNORECASE)
"""How the name of a donor without a patient starts. PrefLib itself spells it "Alturist"."""

_NAME = re.compile(
    r"^[ \t]*#[ \t]*ALTERNATIVE[ \t]+NAME[ \t]+([0-9]{1,10})[ \t]*:(.*)", re.M | re.I
)


def read(source: Source, options: Options) -> Instance:
    count, labels, arcs = _pool(source)
    marked = {v for v, label in labels.items() if 1 <= v <= count and _ALTRUIST.match(label)}
    vertices = Numbering(source, count)
    names = {v: vertices.name(1, str(v)) for v in [*ends(arcs), *marked]}
    if idle := sorted(marked.difference(*arcs.values())):
        remark = "altruists that no arc enters start no chain, for a chain is read as a cycle"
        source.note(None, f"{remark}: {such_as([names[vertex] for vertex in idle])}")
    altruists = marked or apparent_altruists(source, arcs, names)
    return exchanges(source, options, arcs, names, vertices.capacities(), altruists)


def _pool(source: Source) -> tuple[int, dict[int, str], Arcs]:
    """The number of vertices, what the file calls each, and the arcs, all counted from 1."""
    rows = [
        (line, [cell.strip() for cell in " ".join(words).split(",")])
        for line, words in source.rows("#")
    ]
    if rows and len(rows[0][1]) == 2:
        top, (vertices, announced) = rows[0]
        count = source.integer(top, vertices, "the number of vertices", 0, MAX_COUNT)
        labels = {}
        for vertex, (line, cells) in enumerate(rows[1 : count + 1], start=1):
            if cells[0] != str(vertex) or len(cells) < 2:
                raise source.error(line, f"expected the name of a vertex: '{vertex},name'")
            labels[vertex] = cells[1]
        if len(rows) <= count:
            raise source.error(top, f"{count} vertices are announced, but {len(rows) - 1} follow")
        rows, first = rows[count + 1 :], 0  # it names vertices from 1, but their arcs from 0
    else:
        count = source.integer(*_stated(source, "ALTERNATIVES"), "that number", 0, MAX_COUNT)
        labels = {int(vertex): label for vertex, label in _NAME.findall(source.text)}
        (top, announced), first = _stated(source, "EDGES"), 1
    if source.integer(top, announced, "the number of arcs", 0, MAX_COUNT) != len(rows):
        raise source.error(top, f"{announced} arcs are announced, but {len(rows)} follow")
    numbers = range(first, first + count)
    arcs = read_arcs(source, rows, numbers, numbers)
    if not first:
        arcs = {u + 1: {v + 1: w for v, w in heads.items()} for u, heads in arcs.items()}
    return count, labels, arcs


def _stated(source: Source, key: str) -> tuple[int, str]:
    pattern = rf"^[ \t]*#[ \t]*NUMBER[ \t]+{key}[ \t]*:(.*)"
    if not (match := re.search(pattern, source.text, re.MULTILINE | re.IGNORECASE)):
        raise source.error(1, f"expected a line '# NUMBER {key}: N', or else 'vertices,arcs' first")
    return source.text.count("\n", 0, match.start()) + 1, match[1].strip()
