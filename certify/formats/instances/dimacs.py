"""DIMACS graphs as matchings: vertices of capacity 1, and an edge for each adjacent pair."""

from fractions import Fraction

from certify.data.instance import Edge, Instance
from certify.data.rationals import excerpt
from certify.formats.instances.numbering import MAX_COUNT, Numbering
from certify.formats.text.options import Options
from certify.formats.text.source import Source

_GRAPHS = ("edge", "edges", "col", "clq", "band", "sp", "mat", "graph")


def read(source: Source, options: Options) -> Instance:
    rows = source.rows(("c", "C"))
    top, words = next(rows, (1, []))
    if len(words) != 4 or words[0].lower() != "p":
        raise source.error(top, "expected the line 'p TYPE vertices edges'")
    if words[1].lower() not in _GRAPHS:
        cause = f"the problem type {excerpt(words[1])} is not that of a plain graph"
        raise source.error(top, f"{cause}: {', '.join(_GRAPHS)}")
    count = source.integer(top, words[2], "the number of vertices", 0, MAX_COUNT)
    announced = source.integer(top, words[3], "the number of edges", 0, MAX_COUNT)
    vertices = Numbering(source, count)
    weights: dict[tuple[str, ...], Fraction | int] = {}
    vertex_weights: dict[str, Fraction] = {}
    listed = 0
    for line, (kind, *words) in rows:
        if kind.lower() in ("e", "a") and len(words) in (2, 3):
            ends = tuple(sorted((vertices.name(line, word) for word in words[:2]), key=int))
            weight = source.number(line, words[2], "the weight") if len(words) == 3 else 1
            weights[ends] = max(weight, weights[ends]) if ends in weights else weight
            listed += 1
        elif kind.lower() == "n" and len(words) == 2:
            vertex, size = (
                vertices.name(line, words[0]),
                source.number(line, words[1], "the weight"),
            )
            if options.vertex_weights and (size < 0 or vertex in vertex_weights):
                raise source.error(line, f"vertex {vertex} needs one weight, of at least 0")
            vertex_weights[vertex] = size
        else:
            raise source.error(line, "expected 'e u v [weight]', 'a u v weight' or 'n v weight'")
    # Some files count each edge once although they list it twice, and some the other way round.
    if announced not in (listed, len(weights), 2 * listed):
        raise source.error(top, f"{announced} edges are announced, but {listed} follow")
    if options.vertex_weights and not vertex_weights:
        raise source.error(top, "the file has no vertex weights to use as capacities")

    edges = {"-".join(e): Edge(e, weight=w) for e, w in weights.items() if e[0] != e[1]}
    if announced > listed:
        source.note(top, f"{announced} edges are announced and half as many follow; is it whole?")
    if loops := len(weights) - len(edges):
        source.note(None, f"loops are left out ({loops:,} of them)")
    if repeats := listed - len(weights):
        source.note(
            None, f"repeats of an edge are left out, and the heaviest kept ({repeats:,} of them)"
        )
    if vertex_weights and not options.vertex_weights:
        source.note(None, "the vertex weights are ignored (see --vertex-weights)")
    capacities = vertices.capacities()
    if options.vertex_weights:
        capacities |= vertex_weights
    return Instance(capacities, edges)
