"""Which row is the header, and which of its columns has which role."""

import difflib
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from certify.data.errors import InputError
from certify.data.rationals import excerpt
from certify.formats.applications.headings import Column, Headings
from certify.formats.applications.plain_headings import Roles, plain_roles
from certify.formats.applications.quotas import QuotaSheet
from certify.formats.applications.suggestions import doubts, likeliest_header, suggest_flags
from certify.formats.applications.wording import flag, folded, pairs, quoted
from certify.formats.tables.table import Header, headers
from certify.formats.text.options import Pairs
from certify.formats.text.source import Source

ROLES = {
    "id": "who applies",
    "resource": "what is asked for",
    "size": "the number of people",
    "rank": "the order of preference",
    "tickets": "lottery tickets, which multiply the chance",
    "nights": "the length of the stay",
}


class Layout(NamedTuple):
    header: Header
    roles: Roles

    @property
    def numbers(self) -> list[int | None]:
        """The numbers of a row's choices, or None alone if columns are not numbered."""
        numbered = (column for column in self.roles["resource"] if column.numbered)
        return list(next(numbered, self.roles["resource"][0]).places)

    @property
    def ranked_in_cell(self) -> bool:
        """Whether the one cell of choices lists them best first."""
        return self.roles.get("rank") == self.roles["resource"]

    def describe(self) -> str:
        cells, parts = self.header.cells, []
        for role, meaning in ROLES.items():
            labels = [
                quoted([cells[place] for place in column.places.values()], 3)
                for column in self.roles.get(role, ())
            ]
            if labels:
                parts.append(f"{role} ({meaning}) is {' with '.join(labels)}")
        return "; ".join(parts)

    def ignored(self) -> list[str]:
        used = _places(self.roles)
        return [cell for place, cell in enumerate(self.header.cells) if cell and place not in used]


def find_layout(source: Source, flags: Pairs | None, quotas: QuotaSheet | None) -> Layout:
    asked = _asked(flags)
    found: list[Layout] = []
    refusals: list[InputError] = []
    for header in _candidates(source, every="resource" in asked):
        try:
            roles = _roles(Headings(header.cells), asked, quotas.headings if quotas else ())
        except ValueError as error:
            refusals.append(source.error(header.line, str(error)))
            continue
        if roles is not None and "resource" in roles:
            found.append(Layout(header, roles))
    if not asked and (refusals or quotas is None) and (likely := likeliest_header(source)):
        # A title such as "Workshops" is no header, and without quotas nothing else would show it.
        found = [x for x in found if x.header.line >= likely.line or len(_places(x.roles)) > 1]
    if not found:
        raise refusals[0] if refusals else _not_found(source, asked, quotas)
    layout = max(found, key=lambda one: (len(_places(one.roles)), len(one.header.cells) > 1))
    if not asked and (doubt := doubts(source, layout.header, layout.roles, quotas)):
        raise source.error(layout.header.line, doubt)
    with source.at(layout.header.line):
        _check(layout)
    return layout


def _asked(flags: Pairs | None) -> dict[str, list[str]]:
    """The headings by role. A role that is given none is not looked for."""
    asked: dict[str, list[str]] = {}
    for role, heading in pairs(flags, "column", "ROLE=HEADING"):
        if role.lower() not in ROLES:
            raise InputError(f"--column: unknown role {excerpt(role)}; use {', '.join(ROLES)}")
        asked.setdefault(role.lower(), []).extend([heading] if heading else [])
    if asked.get("resource") == []:
        raise InputError("--column: the role resource needs a heading")
    return asked


def _candidates(source: Source, *, every: bool) -> Iterator[Header]:
    """Unless flags name it, a header is wider than all above it: "Room 1" may be a mere answer."""
    widest: dict[str, int] = {}
    for header in headers(source):
        width = sum(map(bool, header.cells))
        if every or width > widest.get(header.separator, 0):
            widest[header.separator] = width
            yield header


def _roles(
    headings: Headings, asked: dict[str, list[str]], quota_headings: Sequence[str]
) -> Roles | None:
    roles: Roles = {role: [] for role in asked}
    for role, names in asked.items():
        for name in names:
            if (column := headings.named(name)) is None:
                return None
            roles[role].append(column)
    taken = _places(roles)
    rest = Headings(["" if place in taken else cell for place, cell in enumerate(headings.cells)])
    plain = plain_roles(rest, quota_headings, [role for role in ROLES if role not in asked])
    if any(column.numbered for column in (plain | roles).get("resource", ())):
        plain.pop("rank", None)  # beside numbered choices, it is a title or a place in class
    return {role: columns for role, columns in (plain | roles).items() if columns}


def _places(roles: Roles) -> set[int]:
    return {p for columns in roles.values() for column in columns for p in column.places.values()}


def _not_found(
    source: Source, asked: dict[str, list[str]], quotas: QuotaSheet | None
) -> InputError:
    if (header := likeliest_header(source)) is None:
        return source.error(None, "it has no header")
    headings = Headings(header.cells)
    labels = {folded(column.label): column.label for column in headings.offered()}
    causes = []
    for role, names in asked.items():
        for name in names:
            with source.at(header.line):
                if headings.named(name) is None:
                    near = difflib.get_close_matches(folded(name), labels, n=1, cutoff=0.5)
                    advice = f"; try {flag('column', role, labels[near[0]])}" if near else ""
                    causes.append(f"no heading is {excerpt(name)}{advice}")
    if not causes:
        causes = [f"cannot tell what is applied for; {suggest_flags(source, header, quotas)}"]
    causes.append(f"the headings are {quoted(list(labels.values()), 30)}")
    if not asked:
        causes.append("for a sheet of edges, expected a header with the columns name and vertices")
    return source.error(header.line, "\n  ".join(causes))


def _check(layout: Layout) -> None:
    roles, numbers = layout.roles, layout.numbers
    seen: dict[int, str] = {}
    for role, columns in roles.items():
        if len(columns) > 1 and role not in ("id", "resource"):
            flags = " or ".join(flag("column", role, column.label) for column in columns)
            raise ValueError(f"several columns could be the {role}; give one: {flags}")
        for column in columns:
            _check_numbers(role, column, numbers)
            for place in column.places.values():
                if place in seen and not (layout.ranked_in_cell and role in ("rank", "resource")):
                    heading = excerpt(layout.header.cells[place])
                    raise ValueError(f"{heading} is named twice, as {seen[place]} and as {role}")
                seen[place] = role
    if "rank" in roles and numbers != [None]:
        raise ValueError("the columns of the choices are numbered, so a rank does not apply")
    if "rank" in roles and "id" not in roles and not layout.ranked_in_cell:
        advice = flag("column", "id", "HEADING")
        raise ValueError(f"with a rank, each row is one choice; say whose with {advice}")
    singles = [column.label for column in roles["resource"] if not column.numbered]
    for column in Headings(singles).offered():
        if column.numbered:
            advice = flag("column", "resource", column.label)
            raise ValueError(f"{quoted(singles)} would name one resource; for choices, {advice}")


def _check_numbers(role: str, column: Column, numbers: list[int | None]) -> None:
    if not column.numbered:
        return
    if role not in ("resource", "size", "nights"):
        raise ValueError(f"the {role} is one column, but {excerpt(column.label)} is numbered")
    if numbers == [None]:
        raise ValueError(f"{excerpt(column.label)} is numbered, but no resource is")
    if list(column.places) != numbers:
        cause = f"{excerpt(column.label)} is numbered up to {len(column.places)}"
        raise ValueError(f"{cause}, but the choices up to {len(numbers)}")
