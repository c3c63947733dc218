"""PrefLib kidney pools: a vertex of capacity 1 per pair or altruist, and an edge per cycle."""

import re

from certify.data.errors import InputError
from certify.data.instance import Edge, Instance
from certify.formats.instances.cycles import TooManyCycles, short_cycles
from certify.formats.instances.numbering import MAX_COUNT, Numbering
from certify.formats.text.numbers import Number, Numbers
from certify.formats.text.options import Options
from certify.formats.text.source import Line, Source

DEFAULT_LENGTH = 3


def read(source: Source, options: Options) -> Instance:
    length = DEFAULT_LENGTH if options.cycle_length is None else options.cycle_length
    if not isinstance(length, int) or length < 2:
        raise InputError(f"--cycle-length is {length!r}, not a whole number of at least 2")
    count, arcs = _pool(source)
    try:
        cycles = short_cycles(arcs, length)
    except TooManyCycles as error:
        cause = f"with cycles of up to {length} arcs, {error}; give a smaller --cycle-length"
        raise source.error(None, cause) from None
    vertices, edges = Numbering(source, count), {}
    names = {v: vertices.name(1, str(v)) for v in arcs}
    for cycle in cycles:
        members = [names[vertex] for vertex in cycle]
        weight = sum(arcs[cycle[i - 1]][vertex] for i, vertex in enumerate(cycle))
        edges["-".join(members)] = Edge(members, weight=weight)
    return Instance(vertices.capacities(), edges)


def _pool(source: Source) -> tuple[int, dict[int, dict[int, Number]]]:
    """The number of vertices, and the weight of each arc by its tail and head, counted from 1."""
    rows = [
        (line, [cell.strip() for cell in " ".join(words).split(",")])
        for line, words in source.rows("#")
    ]
    if rows and len(rows[0][1]) == 2:
        top, (vertices, announced) = rows[0]
        count = source.integer(top, vertices, "the number of vertices", 0, MAX_COUNT)
        for vertex, (line, cells) in enumerate(rows[1 : count + 1], start=1):
            if cells[0] != str(vertex) or len(cells) < 2:
                raise source.error(line, f"expected the name of a vertex: '{vertex},name'")
        if len(rows) <= count:
            raise source.error(top, f"{count} vertices are announced, but {len(rows) - 1} follow")
        rows, first = rows[count + 1 :], 0
    else:
        count = source.integer(*_stated(source, "ALTERNATIVES"), "that number", 0, MAX_COUNT)
        (top, announced), first = _stated(source, "EDGES"), 1
    if source.integer(top, announced, "the number of arcs", 0, MAX_COUNT) != len(rows):
        raise source.error(top, f"{announced} arcs are announced, but {len(rows)} follow")
    return count, _arcs(source, rows, first, count)


def _stated(source: Source, key: str) -> tuple[int, str]:
    pattern = rf"^[ \t]*#[ \t]*NUMBER[ \t]+{key}[ \t]*:(.*)"
    if not (match := re.search(pattern, source.text, re.MULTILINE | re.IGNORECASE)):
        raise source.error(1, f"expected a line '# NUMBER {key}: N', or else 'vertices,arcs' first")
    return source.text.count("\n", 0, match.start()) + 1, match[1].strip()


def _arcs(source: Source, rows: list[Line], first: int, count: int) -> dict[int, dict[int, Number]]:
    """The older layout counts the ends of arcs from 0, although it names vertices from 1."""
    arcs: dict[int, dict[int, Number]] = {}
    numbers = Numbers()
    for line, cells in rows:
        if len(cells) != 3:
            raise source.error(line, "expected an arc: 'from,to,weight'")
        tail, head = (
            source.integer(line, cell, "a vertex", first, first + count - 1) + 1 - first
            for cell in cells[:2]
        )
        if head in arcs.setdefault(tail, {}):
            raise source.error(line, f"the arc {cells[0]},{cells[1]} is repeated")
        with source.at(line):
            arcs[tail][head] = numbers[cells[2]]
    if loops := sum(tail in heads for tail, heads in arcs.items()):
        source.note(None, f"arcs from a vertex to itself are left out ({loops:,} of them)")
    return arcs
