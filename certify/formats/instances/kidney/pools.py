"""A kidney pool as a packing: a vertex per pair or altruist, and an edge per cycle."""

from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction

from certify.data.errors import InputError
from certify.data.instance import Edge, Instance
from certify.formats.instances.kidney.cycles import TooManyCycles, short_cycles
from certify.formats.text.numbers import Number, Numbers, digits
from certify.formats.text.options import Options
from certify.formats.text.source import Line, Source, such_as

DEFAULT_LENGTH = 3
MAX_DIGITS_IN_ALL = 10**7
"""A bound on the work of adding up the cycles' weights, where some arc's is unusually long."""

_FLOAT_DIGITS = 400

Arcs = dict[int, dict[int, Number]]
"""The weight of each arc, by its tail and then its head."""


def read_arcs(source: Source, rows: Iterable[Line], tails: range, heads: range) -> Arcs:
    arcs: Arcs = {}
    numbers = Numbers()
    for line, cells in rows:
        if len(cells) != 3:
            cause = "expected an arc: its tail, its head and its weight"
            split = len(cells) == 4 and cells[2].isdigit() and cells[3].isdigit()
            raise source.error(line, cause + (", which takes no decimal comma" if split else ""))
        tail = source.integer(line, cells[0], "a vertex", tails.start, tails.stop - 1)
        head = source.integer(line, cells[1], "a vertex", heads.start, heads.stop - 1)
        if head in arcs.setdefault(tail, {}):
            raise source.error(line, f"the arc {cells[0]},{cells[1]} is repeated")
        with source.at(line):
            arcs[tail][head] = numbers[cells[2]]
    return arcs


def ends(arcs: Arcs) -> list[int]:
    return sorted(set(arcs).union(*arcs.values()))


def apparent_altruists(source: Source, arcs: Arcs, names: Mapping[int, str]) -> set[int]:
    """Where a file marks no altruist: those to whom every gift is worth 0, as chains end so."""
    entered = {head for tail, heads in arcs.items() for head in heads if head != tail}
    helped = {v for u, heads in arcs.items() for v, weight in heads.items() if weight and u != v}
    if not helped or not (found := entered - helped):
        return set()
    remark = "vertices whose incoming arcs all weigh 0 are taken for altruists, not patients"
    source.note(None, f"{remark}: {such_as([names[vertex] for vertex in sorted(found)])}")
    return found


def exchanges(
    source: Source,
    options: Options,
    arcs: Arcs,
    names: Mapping[int, str],
    capacities: Mapping[str, Fraction],
    altruists: Collection[int],
) -> Instance:
    """The instance of the short cycles. Its people are the vertices that are not `altruists`."""
    length = DEFAULT_LENGTH if options.cycle_length is None else options.cycle_length
    if not isinstance(length, int) or length < 2:
        raise InputError(f"--cycle-length is {length!r}, not a whole number of at least 2")
    if loops := sum(tail in heads for tail, heads in arcs.items()):
        source.note(None, f"arcs from a vertex to itself are left out ({loops:,} of them)")
    try:
        cycles = short_cycles(arcs, length)
    except TooManyCycles as error:
        advice = "; give a smaller --cycle-length" if length > 2 else ""
        raise source.error(None, f"with cycles of up to {length} arcs, {error}{advice}") from None
    longest = max((digits(w) for heads in arcs.values() for w in heads.values()), default=0)
    if longest > _FLOAT_DIGITS and longest * sum(len(c) ** 2 for c in cycles) > MAX_DIGITS_IN_ALL:
        cause = f"the cycles' weights may pass the limit of {MAX_DIGITS_IN_ALL:,} digits in all"
        raise source.error(None, f"{cause}; round the arcs' weights")
    edges = {}
    people: dict[str, dict[str, int]] = {name: {} for name in capacities}
    for cycle in cycles:
        members = [names[vertex] for vertex in cycle]
        weight = sum(arcs[cycle[i - 1]][vertex] for i, vertex in enumerate(cycle))
        edges[name := "-".join(members)] = Edge(members, weight=weight)
        for member in members:
            people[member][name] = 1
    for vertex in altruists:
        del people[names[vertex]]
    return Instance(capacities, edges, people=people)
