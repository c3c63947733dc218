"""A sheet of applications: a row for each applicant or for each choice, and its quotas."""

import difflib
from collections.abc import Iterable
from fractions import Fraction

from certify.data.instance import Instance
from certify.data.rationals import excerpt, readable
from certify.formats.applications.assembly import Applicant, assemble
from certify.formats.applications.identities import numbered, public_names
from certify.formats.applications.layout import Layout, find_layout
from certify.formats.applications.quotas import Quota, QuotaSheet
from certify.formats.applications.resources import Resources
from certify.formats.applications.rows import RowReader
from certify.formats.applications.wording import counted, folded, quoted, rows
from certify.formats.tables.capacities import common_capacity
from certify.formats.tables.table import body
from certify.formats.text.options import Options
from certify.formats.text.source import Line, Source

_MOST_COMPARED = 300


def read(source: Source, options: Options) -> Instance:
    quotas = None
    if options.capacities is not None:
        quotas = QuotaSheet(Source.open(options.capacities, options.encoding))
    layout = find_layout(source, options.column, quotas)
    table = list(body(source, layout.header, range(len(layout.header.cells))))
    if not table:
        raise source.error(None, "there is a header, but no row below it")
    places = _match(layout, table, quotas)
    source.note(layout.header.line, f"read as applications: {layout.describe()}")
    if ignored := layout.ignored():
        source.note(layout.header.line, f"other columns are ignored: {quoted(ignored, 12)}")
    common = common_capacity(options)
    if common is None and quotas is None:
        common = Fraction(1)
    listed = quotas.quotas(places, options) if quotas else {}
    resources = Resources(listed, len(places), common, options.alias)
    reader = RowReader(source, layout, table, resources, options)
    ids, applicants = _applicants(reader, table)
    reader.faults.require_none()
    if not any(applicant.choices for applicant in applicants):
        raise source.error(None, "no row has a choice")
    if options.dates is not None and not reader.has_dates:
        raise source.error(None, "--dates does not apply, for no choice has a date")
    _note_cells(reader)
    _note_shared_addresses(source, layout, table, applicants)
    unlisted = sorted(resources.unlisted.values())
    _note_unlisted(source, unlisted, options)
    named = _named(source, layout, ids, applicants, options)
    return assemble(source, named, [*(quota for _, quota in listed.values()), *unlisted])


def _match(layout: Layout, table: list[Line], quotas: QuotaSheet | None) -> list[int]:
    """The resource's places among the quotas' columns, whose order the layout's then take."""
    columns = layout.roles["resource"]
    if quotas is None:
        return list(range(len(columns)))
    cells = [{row[place] for _, row in table for place in c.places.values()} for c in columns]
    places = quotas.match(cells)
    columns[:] = [columns[places.index(place)] for place in sorted(places)]
    return sorted(places)


def _applicants(reader: RowReader, table: list[Line]) -> tuple[list[str], list[Applicant]]:
    """The ids, if there are any, and the applicants."""
    source, layout = reader.source, reader.layout
    if "id" not in layout.roles:
        return [], [reader.read(line, row) for line, row in table]
    ranked_rows = "rank" in layout.roles and not layout.ranked_in_cell
    several = any(len(names) > 1 for boxes in reader.boxes for names in boxes.values())
    row_is_choice = ranked_rows or (layout.numbers == [None] and not several)
    own_rows: dict[str, tuple[str, list[Line]]] = {}
    for line, row in table:
        name = reader.identity(line, row)
        own_rows.setdefault(folded(name), (name, []))[1].append((line, row))
    applicants = []
    for _, own in own_rows.values():
        first, *others = (reader.read(*row) for row in (own if row_is_choice else own[-1:]))
        for other in others:
            first.choices += other.choices
        if others and "tickets" in layout.roles:
            place = layout.roles["tickets"][0].place(None)
            given = {
                a.tickets for a, (_, row) in zip([first, *others], own, strict=True) if row[place]
            }
            first.tickets = max(given, default=first.tickets)
            if len(given) > 1:
                reader.faults.add(first.line, "the applicant's rows differ in their tickets")
        applicants.append(first)
    repeats = [[line for line, _ in own] for key, (_, own) in own_rows.items() if key and own[1:]]
    if repeats and not ranked_rows:
        outcome = (
            "they are one applicant's equal choices" if row_is_choice else "the last one counts"
        )
        where = "; ".join(rows(source, lines) for lines in repeats[:5]) + "; …" * bool(repeats[5:])
        what = counted(len(repeats), "id is repeated", "ids are repeated")
        source.note(None, f"{what} ({where}); of the rows with one id, {outcome}")
    return [name for name, _ in own_rows.values()], applicants


def _named(
    source: Source, layout: Layout, ids: list[str], applicants: list[Applicant], options: Options
) -> dict[str, Applicant]:
    lines = [applicant.line for applicant in applicants]
    if not ids:
        return dict(zip(numbered(source, lines, options), applicants, strict=True))
    heading = " ".join(column.label for column in layout.roles["id"])
    names, coded = public_names(source, heading, ids, lines, options)
    named = dict(zip(names, applicants, strict=True))
    # The sheet's order, which may be alphabetical, would give the codes away.
    return {code: named[code] for code in sorted(named)} if coded else named


def _note_cells(reader: RowReader) -> None:
    source = reader.source
    for role, lines in reader.empty.items():
        source.note(None, f"an empty cell for {role} counts as 1 ({rows(source, lines)})")
    cells = [pair for boxes in reader.boxes for pair in boxes.items()]
    for cell, names in [(cell, names) for cell, names in cells if len(names) > 1][:1]:
        order = "best first" if reader.ranked_in_cell else "all equally good"
        source.note(None, f"a cell may list choices, {order}: {excerpt(cell)} is {quoted(names)}")
    if nothing := sorted({cell for cell, names in cells if cell and not names}):
        source.note(None, f"these cells count as no choice: {quoted(nothing)}")
    if unused := reader.resources.unused_aliases():
        source.note(None, f"nobody asks for {quoted(unused)}, which --alias names")


def _note_shared_addresses(
    source: Source, layout: Layout, table: list[Line], applicants: list[Applicant]
) -> None:
    """They may be a family, or one person who applies twice."""
    own = {applicant.line for applicant in applicants}
    for place, heading in enumerate(layout.header.cells):
        lines: dict[str, list[int]] = {}
        for line, row in table if "mail" in heading.casefold() else ():
            if line in own and "@" in row[place]:
                lines.setdefault(folded(row[place]), []).append(line)
        if shared := [line for same in lines.values() if same[1:] for line in same]:
            who = f"{len(shared):,} applicants ({rows(source, shared)})"
            source.note(None, f"{who} share their {excerpt(heading)} with another, but count apart")


def _note_unlisted(source: Source, unlisted: list[Quota], options: Options) -> None:
    """Without a list to hold names against, a slip makes a new resource, so all are shown."""
    if not unlisted:
        return
    names = [quota.name for quota in unlisted]
    advice = "; give --capacity or --capacities for others" * (options.capacity is None)
    what = counted(len(names), "resource has", "resources have")
    capacity = readable(unlisted[0].capacity)
    source.note(None, f"{what} the capacity {capacity}, in people: {quoted(names, 20)}{advice}")
    for one, other in _lookalikes(names[:_MOST_COMPARED]):
        source.note(None, f"{excerpt(one)} and {excerpt(other)} are different; --alias joins them")


def _lookalikes(names: list[str]) -> Iterable[tuple[str, str]]:
    """A few pairs of names that differ slightly, but neither in a number nor in a single label."""
    stems = {
        " ".join(
            word for word in folded(name)[:100].split() if word[1:] and not word[0].isdigit()
        ): name
        for name in names
    }
    order = list(stems)
    close = (
        (stems[stem], stems[other])
        for i, stem in enumerate(order)
        for other in difflib.get_close_matches(stem, order[:i], n=1, cutoff=0.85)
    )
    return list(close)[:5]
