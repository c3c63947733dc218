"""A spreadsheet with one edge a row."""

from collections.abc import Iterator
from fractions import Fraction

from certify.data.instance import Edge, Instance
from certify.data.rationals import excerpt
from certify.formats.tables.capacities import common_capacity, listed_capacities
from certify.formats.tables.cell_numbers import CellNumbers
from certify.formats.tables.named_values import composed
from certify.formats.tables.same_days import same_days
from certify.formats.tables.table import Table, find_header, read_table
from certify.formats.tables.vertex_lists import VertexLists
from certify.formats.text.options import Options
from certify.formats.text.source import Source, such_as

_COLUMNS = {
    "name": ("edge",),
    "weight": ("weights",),
    "demand": ("demands",),
    "vertices": ("vertex",),
    "copies": (),
}
_ONE = Fraction(1)

Members = list[tuple[str, str]]


def lists_edges(source: Source) -> bool:
    """Whether the sheet has a column of vertices, which a sheet of applications has not."""
    return find_header(source, _COLUMNS, ("vertices",)) is not None


def read(source: Source, options: Options) -> Instance:
    if (table := read_table(source, _COLUMNS, ("name", "vertices"))) is None:
        cause = "expected a header with the columns name and vertices"
        raise source.error(1, f"{cause}, and perhaps weight, demand and copies")
    if not table.rows:
        raise source.error(None, "there is a header, but no row below it")
    listed, common = listed_capacities(options, None), common_capacity(options)
    lists = VertexLists((composed(cells[3]) for _, cells in table.rows), listed)
    members = list(_members(source, table, lists))
    first_lines = _first_lines(table, members)
    if days := same_days(source, first_lines, listed, options.dates):
        members = [[(days.get(vertex, vertex), own) for vertex, own in pairs] for pairs in members]
        first_lines = _first_lines(table, members)
    capacities = dict(listed)
    for vertex, line in first_lines.items():
        if vertex in listed:
            continue
        if common is None and options.capacities is not None:
            cause = f"the vertex {excerpt(vertex)} is not in {options.capacities}"
            raise source.error(line, f"{cause}; add it there, or give the rest a --capacity")
        with source.at(line):
            lists.require_one_vertex(vertex, first_lines)
        capacities[vertex] = _ONE if common is None else common
    edges = _edges(source, table, members, options.decimal)
    _note_empty_cells(source, table, members)
    _note_lookalikes(source, first_lines, listed)
    if idle := [vertex for vertex in listed if vertex not in first_lines]:
        source.note(None, f"no edge uses some vertices of {options.capacities}: {such_as(idle)}")
    if lists.separator == " " and not listed and _look_like_names(members):
        remark = "spaces separate vertices here; to keep them in names, end a cell with ';'"
        source.note(table.rows[0][0], remark)
    if common is None and options.capacities is None:
        source.note(None, "every capacity is 1; give --capacity or --capacities for others")
    return Instance(capacities, edges)


def _members(source: Source, table: Table, lists: VertexLists) -> Iterator[Members]:
    for line, (name, _, _, cell, _) in table.rows:
        try:
            pairs = lists.split(composed(cell))
        except ValueError as error:
            raise source.error(line, str(error)) from None
        if not name:
            raise source.error(line, "the edge has no name")
        if not pairs:
            raise source.error(line, f"{excerpt(name)} has no vertices; delete it if it is no edge")
        yield pairs


def _first_lines(table: Table, members: list[Members]) -> dict[str, int]:
    lines: dict[str, int] = {}
    for (line, _), pairs in zip(table.rows, members, strict=True):
        for vertex, _ in pairs:
            lines.setdefault(vertex, line)
    return lines


def _edges(
    source: Source, table: Table, members: list[Members], decimal: str | None
) -> dict[str, Edge]:
    cells = [row[i] for _, row in table.rows for i in (1, 2, 4)]
    cells += {demand for pairs in members for _, demand in pairs}
    number = CellNumbers(source, table.separator, cells, decimal).read
    edges: dict[str, Edge] = {}
    for (line, (name, weight, demand, _, copies)), pairs in zip(table.rows, members, strict=True):
        if (name := composed(name)) in edges:
            first = next(line for line, row in table.rows if composed(row[0]) == name)
            raise source.error(
                line, f"the name {excerpt(name)} is repeated from {source.place(first)}"
            )
        usual = number(line, demand, "the demand") if demand else _ONE
        demands = {}
        for vertex, own in pairs:
            if vertex in demands:
                raise source.error(line, f"the vertex {excerpt(vertex)} is repeated")
            demands[vertex] = number(line, own, "a vertex's demand") if own else usual
        worth = number(line, weight, "the weight") if weight else _ONE
        count = number(line, copies, "copies") if copies else _ONE
        try:
            edges[name] = Edge(demands, weight=worth, copies=count)
        except ValueError as error:
            raise source.error(line, str(error)) from None
    return edges


def _note_empty_cells(source: Source, table: Table, members: list[Members]) -> None:
    """An empty cell may have been forgotten. A demand is needless if each vertex has its own."""
    empty = {
        "weight": [line for line, row in table.rows if not row[1]],
        "demand": [
            line
            for (line, row), pairs in zip(table.rows, members, strict=True)
            if not row[2] and not all(own for _, own in pairs)
        ],
    }
    for column, lines in empty.items():
        if lines and column in table.present:
            remark = f"an empty {column} counts as 1 ({len(lines):,} in all)"
            source.note(lines[0], remark)


def _look_like_names(members: list[Members]) -> bool:
    """Whether the cells resemble "Room 1" and "Room 2", or "North Hall" and "South Hall"."""
    if len(members) < 2 or any(len(pairs) < 2 for pairs in members):
        return False
    return any(len({pairs[end][0] for pairs in members}) == 1 for end in (0, -1))


def _note_lookalikes(source: Source, lines: dict[str, int], listed: dict[str, Fraction]) -> None:
    """Without a list to hold names against, a slip of the shift key makes a new vertex."""
    seen = {_rough(vertex): vertex for vertex in listed}
    for vertex, line in lines.items():
        if vertex not in listed and (other := seen.setdefault(_rough(vertex), vertex)) != vertex:
            source.note(line, f"{excerpt(vertex)} and {excerpt(other)} are different vertices")
            return


def _rough(name: str) -> str:
    """A name without its letter case, its spaces, or the zeros around a whole number."""
    return name.casefold().replace(" ", "").removesuffix(".0").lstrip("0")
