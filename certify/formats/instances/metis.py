"""METIS graphs as matchings. After the header, line i lists the neighbours of vertex i."""

import re
from fractions import Fraction

from certify.data.instance import Edge, Instance
from certify.formats.instances.numbering import MAX_COUNT, Numbering
from certify.formats.text.numbers import Number, Numbers
from certify.formats.text.options import Options
from certify.formats.text.source import Line, Source


def read(source: Source, options: Options) -> Instance:
    graph = Graph(source)
    capacities = graph.vertices.capacities()
    if options.vertex_weights:
        if graph.weight_count != 1:
            cause = f"a vertex has {graph.weight_count} weights here, and a capacity needs just one"
            raise source.error(graph.top, cause)
        capacities |= graph.vertex_weights
    elif graph.weight_count:
        advice = " (see --vertex-weights)" if graph.weight_count == 1 else ""
        source.note(None, f"the vertex weights are ignored{advice}")
    edges = {f"{u}-{v}": Edge((u, v), weight=w) for (u, v), w in graph.weights.items()}
    return Instance(capacities, edges)


class Graph:
    """Holds a file to the format: both ends list each edge, once and with the same weight."""

    def __init__(self, source: Source) -> None:
        self.source, self.numbers = source, Numbers()
        lines = enumerate(source.text.split("\n"), start=1)
        rows = ((line, words) for line, text in lines if text and (words := text.split()))
        self.top, header = next((row for row in rows if row[1][0][0] != "%"), (1, []))
        if not 2 <= len(header) <= 4:
            raise source.error(self.top, "expected the header 'vertices edges [fmt [ncon]]'")
        self.count = source.integer(self.top, header[0], "the number of vertices", 0, MAX_COUNT)
        announced = source.integer(self.top, header[1], "the number of edges", 0, MAX_COUNT)
        self.read_layout(*header[2:])
        self.vertices = Numbering(source, self.count)
        self.vertex_weights: dict[str, Fraction] = {}
        self.weights: dict[tuple[str, str], Number] = {}
        self.unanswered: dict[tuple[str, str], int] = {}  # with the line that lists it
        vertex, last = 0, self.top
        for line, words in rows:
            # An empty line is a vertex without neighbours, unless every vertex has numbers first.
            vertex, last = vertex + (0 if self.lead else line - last - 1), line
            if words[0][0] != "%":
                self.read_vertex(vertex := vertex + 1, (line, words))
        for (u, v), line in self.unanswered.items():
            raise source.error(line, f"vertex {u} lists {v}, but {v} does not list {u}")
        if self.lead and vertex < self.count:
            raise source.error(
                self.top, f"{self.count} vertices are announced, but {vertex} follow"
            )
        if len(self.weights) != announced:
            cause = f"{announced} edges are announced, but {len(self.weights)} follow"
            raise source.error(self.top, cause)

    def read_layout(self, fmt: str = "0", ncon: str = "0") -> None:
        """The digits of fmt say whether there are vertex sizes, vertex weights and edge weights."""
        if not re.fullmatch("[01]{1,3}", fmt):
            raise self.source.error(self.top, "fmt must be up to three digits, each 0 or 1")
        sized, weighted, self.valued = (digit == "1" for digit in fmt.zfill(3))
        stated = self.source.integer(self.top, ncon, "ncon", 0, MAX_COUNT)
        self.weight_count = max(stated, 1) if weighted else 0
        self.lead = sized + self.weight_count

    def read_vertex(self, vertex: int, row: Line) -> None:
        source, (line, words) = self.source, row
        if vertex > self.count:
            raise source.error(line, "this line is past all that the header announces")
        name = self.vertices.name(line, str(vertex))
        if len(words) < self.lead or (self.valued and (len(words) - self.lead) % 2):
            raise source.error(line, "this line lacks a weight that the header's fmt announces")
        for word in words[: self.lead]:
            self.vertex_weights[name] = source.number(line, word, "the vertex weight")
            if self.vertex_weights[name] < 0:
                raise source.error(line, "the vertex weight is negative")
        for at in range(self.lead, len(words), 1 + self.valued):
            other = self.vertices.name(line, words[at], "a neighbour")
            try:
                weight = self.numbers[words[at + 1]] if self.valued else 1
            except ValueError as error:
                raise source.error(line, f"the weight: {error}") from None
            if fault := self.add_edge(line, name, other, weight):
                raise source.error(line, f"vertex {name} lists {fault}")

    def add_edge(self, line: int, name: str, other: str, weight: Number) -> str | None:
        """Record one end's word for an edge, or say what is wrong with it."""
        if other == name:
            return "itself"
        if int(other) > int(name):
            if (name, other) in self.weights:
                return f"{other} twice"
            self.weights[name, other], self.unanswered[name, other] = weight, line
        elif (other, name) not in self.weights:
            return f"{other}, but {other} does not list {name}"
        elif self.unanswered.pop((other, name), None) is None:
            return f"{other} twice"
        elif self.weights[other, name] != weight:
            return f"{other} with another weight than {other} gives that edge"
        return None
