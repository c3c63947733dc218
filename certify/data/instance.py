"""A packing problem: vertices with capacities, and edges that make demands on them."""

from collections import deque
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import islice, repeat
from json.encoder import encode_basestring
from operator import add
from typing import Any

from certify.data.entries import Entries, edges_over, flatten, ratios
from certify.data.errors import InputError
from certify.data.rationals import Numeric, exact, excerpt, readable, spell


@dataclass(frozen=True, slots=True, init=False)
class Edge:
    """An item to pack: a bid, an exchange cycle, a flow.

    `demands` maps each vertex of the edge to the positive amount that one copy asks of it; a
    plain list of vertices asks 1 of each. `weight` has any sign. A solution takes at most
    `copies` of the edge. Numbers are read exactly, and a float counts as its shortest decimal.

    >>> Edge({"dock": "2.5"}, weight=7).demands
    {'dock': Fraction(5, 2)}
    """

    demands: Mapping[str, Fraction]
    weight: Fraction
    copies: int

    def __init__(
        self,
        demands: Mapping[str, Numeric] | Iterable[str] = (),
        *,
        weight: Numeric = 1,
        copies: Numeric = 1,
    ) -> None:
        if isinstance(demands, str):
            raise InputError(f"the demands {excerpt(demands)} must be a mapping or a list")
        if type(demands) is not dict and not isinstance(demands, Mapping):
            listed = list(demands)
            demands = dict.fromkeys(listed, 1)
            if len(demands) < len(listed):
                raise InputError(f"the vertices {excerpt(listed)} repeat a name")
        amounts = {vertex: as_number(amount, "a demand") for vertex, amount in demands.items()}
        for vertex, amount in amounts.items():
            if amount.numerator <= 0:
                raise InputError(f"the demand at {vertex!r} is {readable(amount)}, not above 0")
        count = as_number(copies, "copies")
        if count.denominator != 1 or count.numerator < 0:
            raise InputError(f"copies is {readable(count)}, not a whole number of at least 0")
        object.__setattr__(self, "demands", amounts)
        object.__setattr__(self, "weight", as_number(weight, "the weight"))
        object.__setattr__(self, "copies", count.numerator)


@dataclass(frozen=True, init=False, repr=False)
class Instance:
    """Maximise the weight of whole copies of `edges`, within the capacities of `vertices`.

    Both are mappings by name, and keep their order. Treat them as read-only.

    `people`, if given, is whom `fair` treats fairly by default: by person, a number for each of
    their edges. A kidney pool and a sheet of applications bring their own. They are no part of the
    instance's hash, equality or JSON.

    >>> path = Instance({"a": 1, "b": 1}, {"ab": Edge(["a", "b"]), "big": Edge({"a": 2})})
    >>> path.clipped
    ('big',)
    """

    vertices: Mapping[str, Fraction]
    edges: Mapping[str, Edge]
    people: Mapping[str, Mapping[str, Numeric]] | None = field(compare=False)

    def __init__(
        self,
        vertices: Mapping[str, Numeric],
        edges: Mapping[str, Edge],
        *,
        people: Mapping[str, Mapping[str, Numeric]] | None = None,
    ) -> None:
        capacities = {}
        for vertex, value in vertices.items():
            require_text(vertex, "vertex")
            capacities[vertex] = as_number(value, f"the capacity of vertex {vertex!r}")
            if capacities[vertex].numerator < 0:
                raise InputError(f"vertex {vertex!r} has a negative capacity")
        for name, edge in edges.items():
            require_text(name, "edge")
            if not isinstance(edge, Edge):
                raise InputError(f"edge {name!r} is {excerpt(edge)}, not an Edge")
            for vertex in edge.demands:
                if vertex not in capacities:
                    raise InputError(f"edge {name!r} names the unknown vertex {vertex!r}")
        object.__setattr__(self, "vertices", capacities)
        object.__setattr__(self, "edges", dict(edges))
        object.__setattr__(self, "people", people)

    def __repr__(self) -> str:
        return f"<Instance with {len(self.vertices)} vertices and {len(self.edges)} edges>"

    def _repr_html_(self) -> str:
        from certify.data.display import instance_html

        return instance_html(self)

    @cached_property
    def clipped(self) -> tuple[str, ...]:
        """The edges that ask more of some vertex than its capacity. They are held at 0."""
        over = edges_over(self._entries, ratios(self.vertices.values()))
        return tuple(map(list(self.edges).__getitem__, over)) if over else ()

    @cached_property
    def _entries(self) -> Entries:
        return flatten(self.vertices, [edge.demands for edge in self.edges.values()])


def bulk_instance(
    capacities: dict[str, Fraction],
    names: list[str],
    demands: list[dict[str, Fraction]],
    weights: list[Fraction],
    copies: list[Fraction],
) -> Instance | None:
    """The instance with these edges, or None where `Edge` or `Instance` would refuse something.

    It takes over the dicts, and makes no Python call for each edge.
    """
    try:
        entries = flatten(capacities, demands)
        "".join([*capacities, *names]).encode()
    except (KeyError, UnicodeError):
        return None
    counts, bottoms = ratios(copies)
    if bottoms or min(counts, default=0) < 0 or min(entries.demands.tops, default=1) <= 0:
        return None
    if min(ratios(capacities.values()).tops, default=0) < 0:
        return None
    edges = list(map(object.__new__, repeat(Edge, len(names))))
    slots: dict[str, list[Any]] = {"demands": demands, "weight": weights, "copies": counts}
    for slot, values in slots.items():
        deque(map(vars(Edge)[slot].__set__, edges, values), maxlen=0)
    instance = Instance({}, {})
    named = dict(zip(names, edges, strict=True))
    vars(instance).update(vertices=capacities, edges=named, _entries=entries)
    return instance


def entries_of(instance: Instance) -> Entries:
    """The demands of all edges, clipped or not. The lists are shared: do not change them."""
    return instance._entries


def as_number(value: object, what: str) -> Fraction:
    """`exact(value)`, or an InputError that says what the value was meant to be."""
    try:
        return exact(value)
    except ValueError as error:
        raise InputError(f"{what}: {error}") from None


def instance_document(instance: Instance) -> dict[str, Any]:
    """The JSON value of an instance, as it stands in a certificate or alone in a file."""
    edges = {}
    for name, edge in instance.edges.items():
        entry = {"weight": spell(edge.weight), "demands": spell_all(edge.demands)}
        edges[name] = entry if edge.copies == 1 else {**entry, "copies": spell(edge.copies)}
    return {"vertices": spell_all(instance.vertices), "edges": edges}


def instance_json(instance: Instance) -> str:
    """`instance_document` as JSON without white space, made without a dict for each edge."""
    _, vertices, (tops, bottoms) = instance._entries
    edges = instance.edges.values()
    keys = [f'{encode_basestring(name)}:"' for name in instance.vertices]
    if bottoms is None:
        texts: Iterator[str] = map({top: spell(top) for top in set(tops)}.__getitem__, tops)
    else:
        texts = _spelled([demand for edge in edges for demand in edge.demands.values()])
    demands = map(add, map(keys.__getitem__, vertices), texts)
    weights = _spelled([edge.weight for edge in edges])
    copies = {n: f',"copies":"{spell(n)}"' for n in {edge.copies for edge in edges}} | {1: ""}
    members = (
        f'{name}:{{"weight":"{weight}","demands":{_object(islice(demands, len(edge.demands)))}'
        f"{copies[edge.copies]}}}"
        for name, edge, weight in zip(
            map(encode_basestring, instance.edges), edges, weights, strict=True
        )
    )
    # In batches, since the strings of all edges at once would take three times their text.
    listed = ",".join(iter(lambda: ",".join(islice(members, 10_000)), ""))
    capacities = map(add, keys, _spelled(list(instance.vertices.values())))
    return f'{{"vertices":{_object(capacities)},"edges":{{{listed}}}}}'


def _object(members: Iterable[str]) -> str:
    """Each member lacks the quote that closes its value."""
    return f'{{{text}"}}' if (text := '",'.join(members)) else "{}"


def _spelled(numbers: Collection[Fraction | int]) -> Iterator[str]:
    """Spell each object once: large instances and points repeat a few."""
    distinct = dict(zip(map(id, numbers), numbers, strict=True))
    texts = dict(zip(distinct, map(spell, distinct.values()), strict=True))
    return map(texts.__getitem__, map(id, numbers))


def spell_all(values: Mapping[str, Fraction | int]) -> dict[str, str]:
    return dict(zip(values, _spelled(list(values.values())), strict=True))


def require_text(name: object, kind: str) -> None:
    if not isinstance(name, str):
        raise InputError(f"the {kind} name {excerpt(name)} is not a string")
    if not name.isascii() and any("\ud800" <= letter <= "\udfff" for letter in name):
        raise InputError(f"the {kind} name {excerpt(name)} is not valid Unicode")
