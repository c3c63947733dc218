"""hMETIS hypergraphs: vertices of capacity 1, and an edge per line, both named from 1."""

from collections.abc import Iterator

from certify.data.instance import Edge, Instance
from certify.formats.instances.numbering import MAX_COUNT, Numbering, note_repeats
from certify.formats.text.options import Options
from certify.formats.text.source import Line, Source


def read(source: Source, options: Options) -> Instance:
    rows = source.rows("%")
    top, header = next(rows, (1, []))
    if len(header) not in (2, 3):
        raise source.error(top, "expected the header 'edges vertices [fmt]'")
    edge_count = source.integer(top, header[0], "the number of edges", 0, MAX_COUNT)
    vertex_count = source.integer(top, header[1], "the number of vertices", 0, MAX_COUNT)
    kind = source.integer(top, header[2], "fmt", 0, 11) if len(header) == 3 else 0
    if kind not in (0, 1, 10, 11):
        raise source.error(top, f"fmt is {kind}, not one of 0, 1, 10 and 11")
    if options.vertex_weights and kind < 10:
        raise source.error(top, "the file has no vertex weights to use as capacities")

    def take(count: int, what: str) -> Iterator[Line]:
        for done in range(count):
            if (row := next(rows, None)) is None:
                raise source.error(top, f"{count} {what} are announced, but {done} follow")
            yield row

    vertices = Numbering(source, vertex_count)
    edges: dict[str, Edge] = {}
    repeating = []
    for line, words in take(edge_count, "edges"):
        weight = source.number(line, words.pop(0), "the weight") if kind % 10 else 1
        members = [vertices.name(line, word) for word in words]
        edges[str(len(edges) + 1)] = edge = Edge(dict.fromkeys(members, 1), weight=weight)
        if len(edge.demands) < len(members):
            repeating.append(line)
    capacities = vertices.capacities()
    if kind >= 10:
        for vertex, (line, words) in enumerate(take(vertex_count, "vertex weights"), start=1):
            weight = source.number(line, words[0], "the vertex weight")
            if len(words) > 1 or weight < 0:
                raise source.error(line, "expected one vertex weight of at least 0")
            if options.vertex_weights:
                capacities[str(vertex)] = weight
    if extra := next(rows, None):
        raise source.error(extra[0], "this line is past all that the header announces")
    note_repeats(source, repeating, "a vertex that an edge")
    if kind >= 10 and not options.vertex_weights:
        source.note(None, "the vertex weights are ignored (see --vertex-weights)")
    return Instance(capacities, edges)
