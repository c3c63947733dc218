"""A fractional point that the user supplies: a value for each of some edges."""

import re
from fractions import Fraction

from certify.data.instance import Instance
from certify.data.rationals import exact, excerpt
from certify.formats.tables.named_values import named_values
from certify.formats.text import json_text
from certify.formats.text.source import Source

_COLUMNS = {"edge": ("name",), "value": ("x",)}


def is_json(source: Source) -> bool:
    if source.suffix in (".json", ".csv", ".tsv"):
        return source.suffix == ".json"
    return bool(re.match(r'\s*\{\s*["}]', source.text))


def read(source: Source, instance: Instance, decimal: str | None) -> dict[str, Fraction]:
    if not is_json(source):
        rows = named_values(source, _COLUMNS, instance.edges, decimal)
        return {name: value for _, name, value in rows}
    document = json_text.load(source)
    if not isinstance(document, dict):
        raise json_text.error_at(source, [], "a point must be an object of edge names and values")
    point = {}
    for name, value in document.items():
        if name not in instance.edges:
            raise json_text.error_at(source, [name], f"the instance has no edge {excerpt(name)}")
        try:
            point[name] = exact(value)
        except ValueError as error:
            raise json_text.error_at(source, [name], f"edge {excerpt(name)}: {error}") from None
    return point
