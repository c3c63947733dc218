"""Instances from Python's own objects: dicts, matrices and graphs."""

import logging
from collections.abc import Hashable, Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any

from certify.data.errors import InputError
from certify.data.instance import Edge, Instance, as_number
from certify.data.rationals import Numeric, excerpt, readable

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

    `matrix` is a SciPy sparse matrix, a NumPy array or a list of rows, without a negative entry.
    Rows are vertices and columns are edges, both named from "0" by default. One number stands for
    a vector of it. A float counts as the shortest decimal at its own precision, and entries that
    a sparse matrix repeats are added exactly. The cost is linear in the entries that are stored.

    >>> knapsack = from_matrix([[0.1, 0.2, 0]], capacities=0.3, weights=[4, 5, 6])
    >>> knapsack.edges["1"].demands, knapsack.vertices
    ({'0': Fraction(1, 5)}, {'0': Fraction(3, 10)})
    """
    (height, width), entries = _entries(matrix)
    rows = _names(range(height) if vertex_names is None else vertex_names, "vertex")
    columns = _names(range(width) if edge_names is None else edge_names, "edge")
    _require_length(rows, height, "vertex_names")
    _require_length(columns, width, "edge_names")
    demands: list[dict[str, Fraction]] = [{} for _ in columns]
    for row, column, value in entries:
        amount = as_number(value, f"the entry at row {row}, column {column}")
        held, vertex = demands[column], rows[row]
        held[vertex] = held[vertex] + amount if vertex in held else amount
    edges = {}
    vectors = _vector(weights, width, "weights"), _vector(copies, width, "copies")
    for name, asked, weight, count in zip(columns, demands, *vectors, strict=True):
        for vertex, amount in asked.items():
            if amount.numerator < 0:
                place = f"row {vertex!r}, column {name!r}"
                raise InputError(f"the entry at {place} is negative: {readable(amount)}")
        edges[name] = _edge(
            name, {v: d for v, d in asked.items() if d}, weight=weight, copies=count
        )
    return Instance(dict(zip(rows, _vector(capacities, height, "capacities"), strict=True)), edges)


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
    capacities = {name: _attribute(graph.nodes[node], capacity) for node, name in vertices.items()}
    return Instance(capacities, edges)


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


def _entries(matrix: Any) -> tuple[tuple[int, ...], Iterator[tuple[int, int, object]]]:
    """The shape, and the row, the column and the value of each entry that may not be 0."""
    import numpy

    sparse = hasattr(matrix, "tocoo")
    if not sparse:
        # A list goes in as objects, lest one float turn its large integers into floats.
        matrix = numpy.asarray(matrix, dtype=None if hasattr(matrix, "__array__") else object)
    if len(matrix.shape) != 2:
        raise InputError(f"expected rows of equal length, not an array of shape {matrix.shape}")
    if sparse:
        matrix = matrix.tocoo()
        rows, columns, values = matrix.row, matrix.col, matrix.data
    else:
        rows, columns = (matrix != 0).nonzero()
        values = matrix[rows, columns]
    order = numpy.argsort(rows, kind="stable")
    found = zip(rows[order].tolist(), columns[order].tolist(), _scalars(values[order]), strict=True)
    return matrix.shape, found


def _scalars(array: Any) -> list[Any]:
    """The entries of a NumPy vector. A narrow float stays narrow, to keep its short decimal."""
    if array.dtype.kind == "f" and array.dtype.itemsize != 8:
        return list(array)
    return [int(value) if isinstance(value, bool) else value for value in array.tolist()]


def _vector(values: Any, length: int, what: str) -> list[Numeric]:
    if hasattr(values, "__array__"):
        import numpy

        array = numpy.asarray(values)
        if sum(size > 1 for size in array.shape) > 1:
            raise InputError(f"{what} has the shape {array.shape}, which is not that of a vector")
        values = _scalars(array.ravel()) if array.ndim else array[()]
    if isinstance(values, Mapping | set | frozenset):
        raise InputError(f"{what} must be a number or a sequence, not a {type(values).__name__}")
    if isinstance(values, str) or not isinstance(values, Iterable):
        return [values] * length
    entries = list(values)
    _require_length(entries, length, what)
    return entries


def _require_length(values: list[Any], length: int, what: str) -> None:
    if len(values) != length:
        raise InputError(f"{what} has {len(values)} entries, but the matrix needs {length}")
