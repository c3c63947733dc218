"""Instances from Python's own objects: dicts, matrices and graphs.

May import `data`.
"""

import logging
from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from typing import Any

from certify.data.errors import InputError
from certify.data.instance import Edge, Instance
from certify.data.rationals import Numeric, exact, excerpt, readable
from certify.formats.python_objects.arrays import matrix_of, require_length, vector_of

_EDGE_KEYS = ("demands", "weight", "copies")


def from_dict(data: Mapping[str, Any]) -> Instance:
    """The instance that plain dicts describe, in the shape of the JSON format.

    `data["vertices"]` maps names to capacities. `data["edges"]` maps names to dicts with any of
    the keys `demands`, `weight` and `copies`, or to plain lists of vertices. `demands` is a dict
    or such a list. A name that is no string becomes its `str`, and a float counts as its shortest
    decimal. The cost is linear.

    >>> edges = {"bid": {"demands": {"dock": 0.1}, "weight": 3}, "visit": ["dock"]}
    >>> from_dict({"vertices": {"dock": 1}, "edges": edges}).edges["bid"].demands
    {'dock': Fraction(1, 10)}
    """
    if not isinstance(data, Mapping) or set(data) != {"vertices", "edges"}:
        raise InputError("expected a dict with exactly the keys 'vertices' and 'edges'")
    for key, part in data.items():
        if not isinstance(part, Mapping):
            raise InputError(f"{key!r} must be a dict by name, not {excerpt(part)}")
    edges = {}
    for name, value in zip(_names(data["edges"], "edge"), data["edges"].values(), strict=True):
        fields = dict(value) if isinstance(value, Mapping) else {"demands": value}
        if unknown := [key for key in fields if key not in _EDGE_KEYS]:
            cause = f"has the unknown key {excerpt(unknown[0])}"
            raise InputError(f"edge {name!r} {cause}; its keys are {', '.join(_EDGE_KEYS)}")
        asked = fields.pop("demands", ())
        if isinstance(asked, str) or not isinstance(asked, Iterable):
            raise InputError(f"edge {name!r}: the demands must be a dict or a list of vertices")
        vertices = _names(asked, f"edge {name!r}: the vertex")
        amounts = asked.values() if isinstance(asked, Mapping) else [1] * len(vertices)
        edges[name] = _edge(name, dict(zip(vertices, amounts, strict=True)), **fields)
    capacities = zip(_names(data["vertices"], "vertex"), data["vertices"].values(), strict=True)
    return Instance(dict(capacities), edges)


def from_matrix(
    matrix: Any,
    *,
    capacities: Numeric | Iterable[Numeric] = 1,
    weights: Numeric | Iterable[Numeric] = 1,
    copies: Numeric | Iterable[Numeric] = 1,
    vertex_names: Iterable[Hashable] | None = None,
    edge_names: Iterable[Hashable] | None = None,
) -> Instance:
    """The instance: maximise weights·x where matrix·x ≤ capacities and 0 ≤ x ≤ copies.

    `matrix` is a SciPy sparse matrix, a NumPy array, a DataFrame or a list of rows, without a
    negative entry. Rows are vertices and columns are edges, by default named by a DataFrame's
    labels, or else from "0". One number stands for a vector of it. Where there are labels or
    names, a Series or a dict is matched with them. A float counts as the shortest decimal at its
    own precision, and entries that a sparse matrix repeats are added exactly. The cost is linear
    in the entries that are stored.

    >>> knapsack = from_matrix([[0.1, 0.2, 0]], capacities=0.3, weights=[4, 5, 6])
    >>> knapsack.edges["1"].demands, knapsack.vertices
    ({'0': Fraction(1, 5)}, {'0': Fraction(3, 10)})
    """
    (height, width), entries, row_labels, column_labels = matrix_of(matrix)
    rows, row_keys = _axis(height, row_labels, vertex_names, "vertex")
    columns, column_keys = _axis(width, column_labels, edge_names, "edge")
    demands: list[dict[str, Fraction]] = [{} for _ in columns]
    for row, column, value in entries:
        held, vertex = demands[column], rows[row]
        try:
            amount = exact(value)
        except ValueError as error:
            place = f"row {vertex}, column {columns[column]}"
            is_label = column_labels is not None and isinstance(value, str)
            advice = "; if that column holds names, use set_index" if is_label else ""
            raise InputError(f"the entry at {place}: {error}{advice}") from None
        held[vertex] = held[vertex] + amount if vertex in held else amount
    edges = {}
    vectors = (
        vector_of(weights, width, "weights", *column_keys),
        vector_of(copies, width, "copies", *column_keys),
    )
    for name, asked, weight, count in zip(columns, demands, *vectors, strict=True):
        for vertex, amount in asked.items():
            if amount.numerator < 0:
                place = f"row {vertex!r}, column {name!r}"
                raise InputError(f"the entry at {place} is negative: {readable(amount)}")
        edges[name] = _edge(
            name, {v: d for v, d in asked.items() if d}, weight=weight, copies=count
        )
    room = vector_of(capacities, height, "capacities", *row_keys)
    return Instance(dict(zip(rows, room, strict=True)), edges)


def _axis(
    length: int, labels: list[Hashable] | None, given: Iterable[Hashable] | None, kind: str
) -> tuple[list[str], list[list[str]]]:
    """The names along one side of a matrix, and the labels that a vector may have for it."""
    names = _names((labels or range(length)) if given is None else given, kind)
    require_length(names, length, f"{kind}_names")
    keys = [] if labels is None else [list(map(str, labels))]
    return names, keys if given is None else [*keys, names]


def from_networkx(
    graph: Any,
    *,
    weight: Numeric = "weight",
    demand: Numeric = "demand",
    copies: Numeric = "copies",
    capacity: Numeric = "capacity",
) -> Instance:
    """The matching problem of a NetworkX graph of any class: its nodes hold its edges.

    Each option is the name of an attribute, of edges or for `capacity` of nodes, which counts as 1
    where it is missing; or it is one number for all. A vertex is named by its node's `str`, and an
    edge "u-v", or "u-v-key" in a multigraph. Direction means nothing, and loops are left out with
    a warning. A float counts as its shortest decimal. The cost is linear.

    >>> import networkx
    >>> path = from_networkx(networkx.Graph([("a", "b", {"weight": 0.1}), ("b", "c")]), capacity=2)
    >>> list(path.edges), path.edges["a-b"].weight, path.vertices["b"]
    (['a-b', 'b-c'], Fraction(1, 10), Fraction(2, 1))
    """
    import networkx

    if not isinstance(graph, networkx.Graph):
        raise InputError(f"expected a NetworkX graph, not {excerpt(graph)}")
    vertices = dict(zip(graph, _names(graph, "vertex"), strict=True))
    links = graph.edges(data=True, keys=True) if graph.is_multigraph() else graph.edges(data=True)
    edges: dict[str, Edge] = {}
    for tail, head, *key, attributes in links:
        if tail != head:
            ends = vertices[tail], vertices[head]
            name = "-".join([*ends, *map(str, key)])
            while name in edges:  # as "a-b" with "c", and "a" with "b-c"
                name += "'"
            demands = dict.fromkeys(ends, _attribute(attributes, demand))
            worth, count = _attribute(attributes, weight), _attribute(attributes, copies)
            edges[name] = _edge(name, demands, weight=worth, copies=count)
    if loops := networkx.number_of_selfloops(graph):
        logging.getLogger("certify").warning(f"loops are left out ({loops:,} of them)")
    on_edges = {key for *_, attributes in links for key in attributes}
    on_nodes = {key for _, attributes in graph.nodes(data=True) for key in attributes}
    for option, chosen in {"weight": weight, "demand": demand, "copies": copies}.items():
        _note_absent(option, chosen, on_edges, "edge")
    _note_absent("capacity", capacity, on_nodes, "node")
    capacities = {name: _attribute(graph.nodes[node], capacity) for node, name in vertices.items()}
    return Instance(capacities, edges)


def _note_absent(option: str, chosen: Numeric, present: set[Hashable], kind: str) -> None:
    if isinstance(chosen, str) and chosen != option and chosen not in present:
        remark = f"no {kind} has the attribute {chosen!r}, so {option} is 1 throughout"
        logging.getLogger("certify").warning(remark)


def _attribute(attributes: Mapping[str, Numeric], option: Numeric) -> Numeric:
    return attributes.get(option, 1) if isinstance(option, str) else option


def _edge(name: str, demands: Mapping[str, Numeric], **fields: Numeric) -> Edge:
    try:
        return Edge(demands, **fields)
    except InputError as error:
        raise InputError(f"edge {name!r}: {error}") from None


def _names(keys: Iterable[Hashable], kind: str) -> list[str]:
    names: dict[str, None] = {}
    for key in keys:
        if (name := str(key)) in names:
            raise InputError(f"{kind} name {name!r} is repeated")
        names[name] = None
    return list(names)
