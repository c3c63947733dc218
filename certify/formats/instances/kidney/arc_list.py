"""Kidney pools as lists of arcs: the pairs' list (`.input`), then perhaps the altruists' (`.ndds`).

Each list is a line `count arcs`, a line `tail head weight` for each arc, and `-1 -1 -1`.
"""

import os
from collections.abc import Iterator
from fractions import Fraction

from certify.data.instance import Instance
from certify.formats.instances.kidney.cycles import MAX_CYCLES
from certify.formats.instances.kidney.pools import apparent_altruists, ends, exchanges, read_arcs
from certify.formats.instances.numbering import MAX_COUNT, Numbering
from certify.formats.text.options import Options
from certify.formats.text.source import Line, Source


def read(source: Source, options: Options) -> Instance:
    if source.suffix == ".ndds" and options.format is None:
        cause = "this lists only the altruists' arcs; append it to the pairs' list, and read that"
        raise source.error(None, cause)
    rows = source.rows(("#", "%"))
    pairs, listed = _block(source, next(rows, (1, [])), rows, "pairs")
    arcs = read_arcs(source, listed, pairs, pairs)
    vertices = Numbering(source, len(pairs), first=0)
    names = {v: vertices.name(1, str(v)) for v in ends(arcs)}
    if (header := next(rows, None)) is None:
        _note_companion(source)
        guessed = apparent_altruists(source, arcs, names)
        return exchanges(source, options, arcs, names, vertices.capacities(), guessed)

    donors, listed = _block(source, header, rows, "altruists")
    if extra := next(rows, None):
        raise source.error(extra[0], "this line is past the lists of the pairs and the altruists")
    gifts = read_arcs(source, listed, donors, pairs)
    # An altruist gets a number below 0, so that a chain's name starts with it.
    altruists = {donor - len(donors): f"a{donor}" for donor in sorted(gifts)}
    names |= {v: vertices.name(1, str(v)) for heads in gifts.values() for v in heads}
    if len(names) * len(altruists) > MAX_CYCLES:
        cause = f"the pairs times the altruists are more than the limit of {MAX_CYCLES:,}"
        raise source.error(header[0], cause)
    for pair in names:  # any pair may end a chain
        arcs.setdefault(pair, {}).update(dict.fromkeys(altruists, 0))
    arcs |= {donor - len(donors): heads for donor, heads in gifts.items()}
    capacities = vertices.capacities() | dict.fromkeys(altruists.values(), Fraction(1))
    return exchanges(source, options, arcs, names | altruists, capacities, altruists)


def _block(
    source: Source, header: Line, rows: Iterator[Line], who: str
) -> tuple[range, list[Line]]:
    """The vertices that a list announces, and the lines of its arcs."""
    top, words = header
    if len(words) != 2:
        raise source.error(top, f"expected the line '{who} arcs'")
    count = source.integer(top, words[0], f"the number of {who}", 0, MAX_COUNT)
    announced = source.integer(top, words[1], "the number of arcs", 0, MAX_COUNT)
    listed = []
    for row in rows:
        if row[1][:2] == ["-1", "-1"]:
            break
        listed.append(row)
    if len(listed) != announced:
        raise source.error(top, f"{announced} arcs are announced, but {len(listed)} follow")
    return range(count), listed


def _note_companion(source: Source) -> None:
    companion = os.path.splitext(source.path.removesuffix(".gz"))[0] + ".ndds"
    if source.suffix != ".ndds" and os.path.isfile(companion):
        remark = f"the altruists in {companion} are not read; for chains, append it to this file"
        source.note(None, remark)
