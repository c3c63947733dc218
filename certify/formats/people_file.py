"""A file that says who the people of a fair lottery are, and what each edge is worth to them."""

from fractions import Fraction

from certify.data.instance import Instance
from certify.data.people import People
from certify.data.rationals import exact, excerpt, readable
from certify.formats.tables.cell_numbers import CellNumbers
from certify.formats.tables.named_values import composed
from certify.formats.tables.table import read_table
from certify.formats.text import json_text
from certify.formats.text.source import Source

_COLUMNS = {"person": (), "edge": (), "value": ()}


def read(source: Source, instance: Instance, decimal: str | None) -> People:
    """JSON, `{person: {edge: number}}`, or a spreadsheet with a row for each such number."""
    is_json = source.suffix == ".json" or (
        source.suffix not in (".csv", ".tsv") and source.text.lstrip().startswith("{")
    )
    people = _from_json(source, instance) if is_json else _from_table(source, instance, decimal)
    if not people:
        raise source.error(None, "it names no person")
    return people


def _from_json(source: Source, instance: Instance) -> People:
    document = json_text.load(source)
    if not isinstance(document, dict):
        raise json_text.error_at(source, [], "expected an object: {person: {edge: number}}")
    people: People = {}
    for person, own in document.items():
        if not isinstance(own, dict):
            cause = f"person {excerpt(person)} needs an object of edge names and numbers"
            raise json_text.error_at(source, [person], cause)
        people[person] = {}
        for edge, value in own.items():
            try:
                _add(people[person], instance, edge, exact(value))
            except ValueError as error:
                cause = f"person {excerpt(person)}: {error}"
                raise json_text.error_at(source, [person, edge], cause) from None
    return people


def _from_table(source: Source, instance: Instance, decimal: str | None) -> People:
    table = read_table(source, _COLUMNS, ("person", "edge"))
    if table is None:
        raise source.error(None, "expected the headings person and edge, and perhaps value")
    numbers = CellNumbers(source, table.separator, (row[2] for _, row in table.rows), decimal)
    accented = {composed(name): name for name in instance.edges if not name.isascii()}
    people: People = {}
    for line, (person, edge, cell) in table.rows:
        if not person:
            raise source.error(line, "the person has no name")
        own = people.setdefault(composed(person), {})
        if not (edge or cell):  # a person who has no edge
            continue
        if not cell and "value" in table.present:
            raise source.error(line, "the value is empty")
        value = numbers.read(line, cell, "the value") if cell else Fraction(1)
        if edge not in instance.edges:
            edge = accented.get(composed(edge), composed(edge))
        with source.at(line):
            _add(own, instance, edge, value)
    return people


def _add(own: dict[str, Fraction], instance: Instance, edge: str, value: Fraction) -> None:
    if edge not in instance.edges:
        raise ValueError(f"the instance has no edge {excerpt(edge)}")
    if edge in own:
        raise ValueError(f"the edge {excerpt(edge)} is repeated for this person")
    if value < 0:
        raise ValueError(f"the value of edge {excerpt(edge)} is {readable(value)}, below 0")
    own[edge] = value
