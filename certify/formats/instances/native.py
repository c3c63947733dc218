"""The project's own instance format: the value of a certificate's `instance`, alone in a file."""

import json
from fractions import Fraction
from typing import Any

from certify.data.errors import InputError
from certify.data.files import PathLike, write_atomically
from certify.data.instance import Edge, Instance, as_number, instance_document
from certify.formats.instances.native_bulk import read_flawless
from certify.formats.text import json_text
from certify.formats.text.options import Options
from certify.formats.text.source import Source

_EDGE_KEYS = ("weight", "demands", "copies")


def read(source: Source, options: Options) -> Instance:
    if (flawless := read_flawless(source.text)) is not None:
        return flawless
    document = json_text.load(source)
    if isinstance(document, dict) and document.get("format") == "packing-certificate":
        raise source.error(None, "this is a certificate, not an instance; try 'certify check'")
    top = _members(source, document, [], "an instance", ("vertices", "edges"))
    for key in ("vertices", "edges"):
        if key not in top:
            raise json_text.error_at(source, [], f"an instance needs the key {key!r}")
    capacities = _capacities(source, _members(source, top["vertices"], ["vertices"], "'vertices'"))
    edges = _members(source, top["edges"], ["edges"], "'edges'")
    for name, fields in edges.items():
        edges[name] = _edge(source, name, fields)  # in place, to free the JSON as we go
    try:
        return Instance(capacities, edges)
    except InputError as error:
        for name, edge in edges.items():
            if unknown := [vertex for vertex in edge.demands if vertex not in capacities]:
                path = ["edges", name, "demands", unknown[0]]
                cause = f"edge {name!r} names the unknown vertex {unknown[0]!r}"
                raise json_text.error_at(source, path, cause) from None
        raise source.error(None, str(error)) from None


def _capacities(source: Source, vertices: dict[str, Any]) -> dict[str, Fraction]:
    capacities = {}
    for vertex, value in vertices.items():
        try:
            capacities[vertex] = capacity = as_number(value, "the capacity")
            if capacity.numerator < 0:
                raise InputError("the capacity is negative")
        except InputError as error:
            cause = f"vertex {vertex!r}: {error}"
            raise json_text.error_at(source, ["vertices", vertex], cause) from None
    return capacities


def _edge(source: Source, name: str, fields: Any) -> Edge:
    """The keys of an edge's object are the keywords of Edge, so only a failure needs a search."""
    try:
        if type(fields) is dict and type(fields.get("demands", fields)) is dict:
            return Edge(**fields)
    except (InputError, TypeError) as error:
        _members(source, fields, ["edges", name], f"edge {name!r}", _EDGE_KEYS)
        raise json_text.error_at(source, ["edges", name], f"edge {name!r}: {error}") from None
    _members(source, fields, ["edges", name], f"edge {name!r}")
    cause = f"the demands of edge {name!r} must be an object"
    raise json_text.error_at(source, ["edges", name, "demands"], cause)


def _members(
    source: Source, value: Any, path: list[str], what: str, keys: tuple[str, ...] = ()
) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise json_text.error_at(source, path, f"{what} must be an object")
    for key in value if keys else ():
        if key not in keys:
            cause = f"{what} has the unknown key {key!r}; its keys are {', '.join(keys)}"
            raise json_text.error_at(source, [*path, key], cause)
    return value


def instance_text(instance: Instance) -> str:
    """The instance as JSON, with a vertex or an edge on each line."""
    sections = []
    for key, entries in instance_document(instance).items():
        lines = (
            f"\n    {json.dumps({k: v}, ensure_ascii=False)[1:-1]}" for k, v in entries.items()
        )
        sections.append(f'  "{key}": {{{",".join(lines)}\n  }}')
    return "{\n" + ",\n".join(sections) + "\n}\n"


def write_instance(instance: Instance, path: PathLike) -> None:
    """Write `instance` atomically in the project's JSON format, gzipped if `path` ends in `.gz`."""
    write_atomically(path, instance_text(instance).encode("utf-8"))
