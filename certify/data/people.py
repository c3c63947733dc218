"""The people of a fair lottery: each is some edges, with what a copy of each is worth to them."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Literal

from certify.data.errors import InputError
from certify.data.instance import Instance, as_number, require_text
from certify.data.rationals import Numeric, excerpt, readable

People = dict[str, dict[str, Fraction]]
"""By person, a_pe > 0 by edge. A person's share of a lottery is Σ a_pe · (the marginal of e)."""

Who = Literal["edges", "vertices"] | Mapping[str, Mapping[str, Numeric]]
"""The ways in which a user can name the people."""

_ONE = Fraction(1)


def people_of(instance: Instance, who: Who | None = None) -> People:
    """The people that `who` names: by default the instance's own, or else its edges.

    >>> from certify import Edge
    >>> people_of(Instance({"a": 1, "b": 1}, {"e": Edge(["a"])}), "vertices")
    {'a': {'e': Fraction(1, 1)}, 'b': {}}
    """
    if who is None:
        who = "edges" if instance.people is None else instance.people
    if isinstance(who, Mapping):
        return {person: _wants(instance, person, own) for person, own in who.items()}
    if who == "edges":
        return {name: {name: _ONE} for name in instance.edges}
    if who != "vertices":
        raise InputError(f"people is {excerpt(who)}, not 'edges', 'vertices' or a mapping")
    people: People = {vertex: {} for vertex in instance.vertices}
    for name, edge in instance.edges.items():
        for vertex in edge.demands:
            people[vertex][name] = _ONE
    return people


def _wants(instance: Instance, person: str, own: Mapping[str, Numeric]) -> dict[str, Fraction]:
    require_text(person, "person")
    if not isinstance(own, Mapping):
        raise InputError(f"person {person!r} has {excerpt(own)}, not a number for each edge")
    wants = {}
    for name, given in own.items():
        if name not in instance.edges:
            raise InputError(f"person {person!r} names the unknown edge {excerpt(name)}")
        value = as_number(given, f"person {person!r} at edge {name!r}")
        if value.numerator < 0:
            raise InputError(f"person {person!r} has the value {readable(value)} at edge {name!r}")
        if value:
            wants[name] = value
    return wants
