"""An order of edges that the user supplies: a JSON list of names, or one name to a line."""

import csv
import re
from collections.abc import Callable, Iterator
from functools import partial
from unicodedata import normalize

from certify.data.errors import InputError
from certify.data.instance import Instance
from certify.data.rationals import excerpt
from certify.formats.text import json_text
from certify.formats.text.source import Source

_HEADINGS = ("edge", "edges", "name", "order")

_Entry = tuple[object, Callable[[str], InputError]]
"""What stands for a name, and the maker of an error at its place."""


def read(source: Source, instance: Instance) -> list[str]:
    """The names in the file's order. Each is an edge, and none is repeated."""
    first = source.text.lstrip().partition("\n")[0].strip()
    is_json = source.suffix == ".json" or (first[:1] in "[{" and first not in instance.edges)
    accented = {normalize("NFC", name): name for name in instance.edges if not name.isascii()}
    order: dict[str, None] = {}
    for name, error in _listed(source) if is_json else _lines(source, instance):
        if not isinstance(name, str):
            raise error(f"{excerpt(name)} is not the name of an edge in quotes")
        if name not in instance.edges:
            name = accented.get(normalize("NFC", name), name)
        if name not in instance.edges:
            raise error(f"the instance has no edge {excerpt(name)}")
        if name in order:
            raise error(f"the edge {excerpt(name)} is repeated")
        order[name] = None
    return list(order)


def _listed(source: Source) -> Iterator[_Entry]:
    document = json_text.load(source)
    if not isinstance(document, list):
        raise json_text.error_at(source, [], "an order must be a list of the edges' names")
    for index, name in enumerate(document):
        yield name, partial(json_text.error_at, source, [index])


def _lines(source: Source, instance: Instance) -> Iterator[_Entry]:
    """A line that is not itself a name may be a heading, or cells as a spreadsheet saves them."""
    lines = [(n, line) for n, line in enumerate(source.text.split("\n"), start=1) if line.strip()]
    if re.fullmatch("sep=.", lines[0][1]):
        del lines[0]
    for number, line in lines:
        names = [line if line in instance.edges else line.strip()]
        if names[0] not in instance.edges:
            separator = next((mark for mark in "\t;" if mark in line and '"' not in line), ",")
            try:
                cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
            except csv.Error as error:
                raise source.error(number, str(error)) from None
            names = [cell.strip() for cell in cells if cell.strip()]
        first = number == lines[0][0] and not any(name in instance.edges for name in names)
        if not (first and any(name.lower() in _HEADINGS for name in names)):
            yield from ((name, partial(source.error, number)) for name in names)
        elif len(names) > 1:
            raise source.error(number, "an order has one column: the edges, from first to last")
