"""Capacities that the user gives apart from the instance's file."""

from collections.abc import Collection
from fractions import Fraction

from certify.data.errors import InputError
from certify.data.instance import Instance, as_number
from certify.data.rationals import excerpt
from certify.formats.tables.named_values import named_values
from certify.formats.text.options import Options
from certify.formats.text.source import Source

_COLUMNS = {"vertex": ("vertices", "name", "node"), "capacity": ("capacities",)}


def common_capacity(options: Options) -> Fraction | None:
    if options.capacity is None:
        return None
    if (capacity := as_number(options.capacity, "--capacity")) < 0:
        raise InputError("--capacity is negative")
    return capacity


def listed_capacities(options: Options, vertices: Collection[str] | None) -> dict[str, Fraction]:
    """The content of the capacities file, which may name only `vertices` unless that is None."""
    if options.capacities is None:
        return {}
    source = Source.open(options.capacities, options.encoding)
    capacities = {}
    for line, vertex, capacity in named_values(source, _COLUMNS, vertices, options.decimal):
        if capacity < 0:
            raise source.error(line, f"the capacity of {excerpt(vertex)} is negative")
        capacities[vertex] = capacity
    return capacities


def with_capacities(instance: Instance, options: Options) -> Instance:
    common = common_capacity(options)
    capacities = instance.vertices if common is None else dict.fromkeys(instance.vertices, common)
    listed = listed_capacities(options, capacities)
    return Instance({**capacities, **listed}, instance.edges, people=instance.people)
