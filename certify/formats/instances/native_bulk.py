"""A flawless instance in the project's own format, read in a few passes over all of its edges.

Whatever is amiss, the answer here is None. `native` then reads edge by edge, and names the fault.
"""

import json
from fractions import Fraction
from itertools import chain, repeat
from typing import Any

from certify.data.instance import Instance, bulk_instance
from certify.data.rationals import exact


class _Numbers(dict[str, Fraction]):
    """Reads each spelling once."""

    def __missing__(self, text: str) -> Fraction:
        self[text] = number = exact(text)
        return number


def read_flawless(text: str) -> Instance | None:
    try:
        return _instance(json.loads(text, parse_int=str, parse_float=str, parse_constant=str), text)
    except (ValueError, TypeError, KeyError, RecursionError):
        return None


def _instance(top: Any, text: str) -> Instance | None:
    """`dict.get` and `dict.items` raise TypeError for what is not an object."""
    capacities, listed, numbers = top["vertices"], top["edges"], _Numbers()
    names, fields = list(listed), list(dict.values(listed))
    if len(top) != 2 or not {"weight", "demands", "copies"}.issuperset(chain.from_iterable(fields)):
        return None
    keys = 2 + len(capacities) + len(names) + sum(map(len, fields))
    weights, copies = (
        list(map(numbers.__getitem__, map(dict.get, fields, repeat(key), repeat("1"))))
        for key in ("weight", "copies")
    )
    demands: list[Any] = [own.get("demands", {}) for own in fields]
    del fields
    listed.clear()
    for amounts in [capacities, *demands]:
        for vertex, amount in dict.items(amounts):
            amounts[vertex] = numbers[amount]
    # The parser keeps the last of two equal keys in silence, but each key left a colon in the text.
    spare = text.count(":") - keys - sum(map(len, demands))
    if spare and "\\u003" not in text:
        spare -= "".join(chain(names, capacities, *demands)).count(":")
    return None if spare else bulk_instance(capacities, names, demands, weights, copies)
