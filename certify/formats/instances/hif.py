"""The Hypergraph Interchange Format: a vertex of capacity 1 per node, and an edge per edge."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from certify.data.instance import Edge, Instance
from certify.data.rationals import exact, excerpt, spell
from certify.formats.text import json_text
from certify.formats.text.json_text import Numeral, error_at
from certify.formats.text.options import Options
from certify.formats.text.source import Source

_TOP_KEYS = ("incidences", "nodes", "edges", "metadata", "network-type")
_IDS = {"incidences": ("edge", "node"), "nodes": ("node",), "edges": ("edge",)}
_KEYS = {section: (*ids, "weight", "attrs") for section, ids in _IDS.items()}
_KEYS["incidences"] += ("direction",)
_CHOICES = {"network-type": ("undirected", "directed", "asc"), "direction": ("head", "tail")}
_MAX_NAMED = 5

Entry = dict[str, Any]


def read(source: Source, options: Options) -> Instance:
    reader = _Reader(source)
    nodes = reader.weights("nodes", used=options.vertex_weights)
    weights = reader.weights("edges", used=True)
    members: dict[str, dict[str, int]] = {name: {} for name in weights}
    for _, entry in reader.entries("incidences"):
        nodes.setdefault(entry["node"], None)
        on = members.setdefault(entry["edge"], {})
        if entry["node"] in on:
            reader.ignored.add("repeats of an incidence")
        on[entry["node"]] = 1
        if reader.weight(entry, "incidences") not in (None, 1):
            reader.ignored.add("the weights of incidences")
        if "direction" in entry:
            reader.ignored.add("directions")
    if options.vertex_weights and all(weight is None for weight in nodes.values()):
        raise source.error(None, "the file has no node weights to use as capacities")
    try:
        instance = Instance(
            {name: _or_one(weight) for name, weight in nodes.items()},
            {name: Edge(on, weight=_or_one(weights.get(name))) for name, on in members.items()},
        )
    except ValueError as error:
        raise source.error(None, str(error)) from None
    if 0 < (bare := sum(weights.get(name) is None for name in members)) < len(members):
        source.note(None, f"edges without a weight are worth 1 ({bare:,} of them)")
    if reader.ignored:
        source.note(None, f"these are ignored: {', '.join(sorted(reader.ignored))}")
    return instance


class _Reader:
    """Holds a document to the schema of the standard."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.ignored: set[str] = set()
        self.id_types: dict[str, dict[str, type]] = {"edge": {}, "node": {}}
        document = json_text.load(source)
        if isinstance(document, dict) and "multigraph" in document:
            cause = (
                "this is NetworkX's node-link JSON; load it there, and use certify.from_networkx"
            )
            raise error_at(source, [], cause)
        self.document = self.checked(document, [], _TOP_KEYS, ("incidences",))

    def entries(self, section: str) -> Iterator[tuple[int, Entry]]:
        for index, entry in enumerate(self.document.get(section, ())):
            yield index, self.checked(entry, [section, index], _KEYS[section], _IDS[section])

    def weights(self, section: str, *, used: bool) -> dict[str, Fraction | None]:
        """The nodes or the edges that are listed, each with its weight if that is `used`."""
        (kind,) = _IDS[section]
        weights: dict[str, Fraction | None] = {}
        for index, entry in self.entries(section):
            name, weight = entry[kind], self.weight(entry, section)
            if used and weight is None:
                self.ignore_numbers(entry, section)
            if weight is None or not used:
                weights.setdefault(name, None)
                if weight not in (None, 1):
                    self.ignored.add("the weights of nodes (see --vertex-weights)")
            elif weights.get(name) not in (None, weight):
                cause = f"the {kind} {excerpt(name)} is repeated with another weight"
                raise error_at(self.source, [section, index], cause)
            elif kind == "node" and weight < 0:
                cause = f"the node {excerpt(name)} has a negative weight, which is no capacity"
                raise error_at(self.source, [section, index], cause)
            else:
                weights[name] = weight
        return weights

    def weight(self, entry: Entry, section: str) -> Fraction | None:
        """The standard's own key, or else the one in `attrs`, where XGI puts it."""
        own: Fraction | None = entry.get("weight")
        if (inner := entry.get("attrs", {}).get("weight")) is None:
            return own
        try:
            weight = exact(inner)
        except ValueError:
            self.ignored.add(f"the weights in the 'attrs' of {section} that are not numbers")
            return own
        if own is not None and own != weight:
            self.ignored.add(f"the weights in the 'attrs' of {section} that have their own")
        return weight if own is None else own

    def ignore_numbers(self, entry: Entry, section: str) -> None:
        """Name the first few attributes that may have been meant as the missing weight."""
        for key, value in entry.get("attrs", {}).items():
            if type(value) is Numeral and len(self.ignored) < _MAX_NAMED:
                self.ignored.add(f"the attribute {excerpt(key)} of {section}")

    def checked(
        self, entry: Any, path: list[str | int], keys: tuple[str, ...], required: tuple[str, ...]
    ) -> Entry:
        """`entry` with its ids as names and its weight as a number."""
        what = f"an entry of {path[0]!r}" if path else "a HIF file"
        if not isinstance(entry, dict):
            raise error_at(self.source, path, f"{what} must be an object")
        for key, value in entry.items():
            try:
                if key not in keys:
                    raise ValueError(f"is unknown in {what}, whose keys are {', '.join(keys)}")
                entry[key] = self.value(key, value)
            except ValueError as error:
                raise error_at(self.source, [*path, key], f"{excerpt(key)} {error}") from None
        for key in required:
            if key not in entry:
                raise error_at(self.source, path, f"{what} needs the key {key!r}")
        return entry

    def value(self, key: str, value: Any) -> Any:
        if key in self.id_types:
            return self.name(key, value)
        if key == "weight":
            if not isinstance(value, Numeral):
                raise ValueError(f"must be a number, not {excerpt(value)}")
            return exact(value)
        if key in _CHOICES:
            if value not in _CHOICES[key]:
                raise ValueError(f"must be one of {', '.join(_CHOICES[key])}, not {excerpt(value)}")
        elif not isinstance(value, list if key in _IDS else dict):
            raise ValueError(f"must be {'a list' if key in _IDS else 'an object'}")
        return value

    def name(self, kind: str, value: Any) -> str:
        if not isinstance(value, str) or (type(value) is Numeral and exact(value).denominator != 1):
            raise ValueError(f"must be a string or an integer, not {excerpt(value)}")
        name = spell(exact(value)) if type(value) is Numeral else value
        if self.id_types[kind].setdefault(name, type(value)) is not type(value):
            raise ValueError(f"{excerpt(name)} is both a string and an integer; rename one")
        return name


def _or_one(weight: Fraction | None) -> Fraction | int:
    return 1 if weight is None else weight
