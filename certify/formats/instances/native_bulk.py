"""A flawless instance in the project's own format, converted while it is parsed.

Whatever is amiss, the answer here is None. `native` then reads edge by edge, and names the fault.
"""

import json
from fractions import Fraction
from itertools import chain
from operator import itemgetter
from typing import Any

from certify.data.instance import Instance, bulk_instance
from certify.data.rationals import exact

_EDGE_KEYS = {"weight", "demands", "copies"}


class _Numbers(dict[str, Fraction]):
    """Reads each spelling once."""

    def __missing__(self, text: str) -> Fraction:
        self[text] = number = exact(text)
        return number


class _Reading:
    """Turns each edge into a tuple as soon as it is parsed, which frees most of its JSON."""

    def __init__(self) -> None:
        self.numbers, self.keys = _Numbers(), 0

    def parsed(self, members: dict[str, Any]) -> Any:
        """Only an edge has an object under "demands", unless an edge bears that name."""
        self.keys += len(members)
        return self.edge(members) if type(members.get("demands")) is dict else members

    def edge(self, fields: dict[str, Any]) -> tuple[dict[str, Fraction], Fraction, Fraction]:
        if not dict.keys(fields) <= _EDGE_KEYS:
            raise KeyError
        numbers, demands = self.numbers, self.amounts(fields.get("demands", {}))
        return demands, numbers[fields.get("weight", "1")], numbers[fields.get("copies", "1")]

    def amounts(self, texts: dict[str, Any]) -> dict[str, Fraction]:
        numbers = self.numbers
        for vertex, text in dict.items(texts):
            texts[vertex] = numbers[text]
        return texts


def read_flawless(text: str) -> Instance | None:
    try:
        return _instance(text)
    except (ValueError, TypeError, KeyError, RecursionError):
        return None


def _instance(text: str) -> Instance | None:
    """The methods of `dict`, called by that name, raise TypeError for what is not an object."""
    reading = _Reading()
    top = json.loads(
        text, object_hook=reading.parsed, parse_int=str, parse_float=str, parse_constant=str
    )
    if dict.keys(top) != {"vertices", "edges"}:
        return None
    capacities, names = reading.amounts(top["vertices"]), list(dict.keys(top["edges"]))
    edges = [e if type(e) is tuple else reading.edge(e) for e in top.pop("edges").values()]
    demands, weights, copies = (list(map(itemgetter(place), edges)) for place in range(3))
    del edges
    # The parser keeps the last of two equal keys in silence, but each key left a colon in the text.
    spare = text.count(":") - reading.keys
    if spare and "\\u003" not in text:
        spare -= "".join(chain(names, capacities, *demands)).count(":")
    return None if spare else bulk_instance(capacities, names, demands, weights, copies)
