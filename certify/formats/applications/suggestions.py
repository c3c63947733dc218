"""Where the headings leave the layout unsure: the flags to try."""

import difflib
import re
from collections import Counter
from itertools import groupby

from certify.data.rationals import excerpt
from certify.formats.applications.headings import Column, Headings, words
from certify.formats.applications.plain_headings import CHOICE, HINTS, Roles
from certify.formats.applications.quotas import QuotaSheet
from certify.formats.applications.wording import flag, folded
from certify.formats.tables.table import Header, headers
from certify.formats.text.source import Source

_NUMBER = re.compile(r"[0-9]+(?:[.,]0+)?")


def likeliest_header(source: Source) -> Header | None:
    """The first row of full width, under the separator that makes the rows most alike."""
    best: tuple[tuple[int, int], Header] | None = None
    for _, group in groupby(headers(source), key=lambda header: header.separator):
        rows = list(group)
        width, count = Counter(len(row.cells) for row in rows).most_common(1)[0]
        alike = [row for row in rows if len(row.cells) == width]
        score = (count if width > 1 else 0, width)
        if best is None or score > best[0]:
            best = score, max(alike, key=lambda row: sum(map(bool, row.cells)))
    return best and best[1]


def suggest_flags(source: Source, header: Header, quotas: QuotaSheet | None) -> str:
    columns = Headings(header.cells).offered()
    samples = _samples(source, header, columns)
    numeric = [column for column in columns if _numeric(samples[column.label])]
    resources: list[Column] = []
    for place in range(len(quotas.headings) if quotas else 0):
        fitting = [c for c in columns if quotas and quotas.fits(place, samples[c.label])]
        fitting.sort(key=lambda column: not column.numbered)
        resources += [column for column in fitting if column not in resources][:1]
    resources = resources or [c for c in columns if c.numbered and c not in numeric]
    flags = [flag("column", "resource", column.label) for column in resources]
    sizes = [flag("column", "size", c.label) for c in numeric if HINTS["size"] & {*words(c.label)}]
    advice = " ".join(flags) or flag("column", "resource", "HEADING")
    return f"try {advice}" + (f", perhaps with {' or '.join(sizes)}" if sizes else "")


def doubts(source: Source, header: Header, roles: Roles, quotas: QuotaSheet | None) -> str | None:
    """What speaks against reading the sheet by its plain headings alone, with the flags to try."""
    offered = Headings(header.cells).offered()
    samples = _samples(source, header, offered)
    used = {p for columns in roles.values() for column in columns for p in column.places.values()}
    resources = roles["resource"]
    understood = " ".join(flag("column", "resource", column.label) for column in resources)
    known = {folded(row[0]) for _, row in quotas.rows} if quotas else set()
    if all(folded(header.cells[place]) in known for place in resources[0].places.values()):
        return f"this row seems to hold choices, not headings; add a header, or give {understood}"
    for column in offered:
        if used >= set(column.places.values()):
            continue
        own, sample = set(words(column.label)), samples[column.label]
        if _numeric(sample):
            hints = HINTS | ({} if resources[0].numbered else {"rank": HINTS["rank"] | CHOICE})
            open_roles = [role for role in hints if role not in roles and own & hints[role]]
            if open_roles:
                flags = " or ".join(flag("column", role, column.label) for role in open_roles)
                leave = flag("column", open_roles[0], "")
                return f"cannot tell what {excerpt(column.label)} is; give {flags}, or else {leave}"
        like_choice = difflib.get_close_matches("choice", own, cutoff=0.8)
        has_names = quotas and any(folded(cell) in known for cell in sample if not cell.isdigit())
        if has_names or (like_choice and not quotas):
            return (
                f"cannot tell whether {excerpt(column.label)} holds choices; if so, head it like "
                f"the others or name it with --column, and if not, give {understood}"
            )
    return None


def _samples(source: Source, header: Header, columns: list[Column]) -> dict[str, list[str]]:
    """The filled cells of each column in the first rows, by its label."""
    samples: dict[str, list[str]] = {column.label: [] for column in columns}
    labels = {place: column.label for column in columns for place in column.places.values()}
    for row in headers(source):
        if row.separator == header.separator and row.line > header.line:
            for place, cell in enumerate(row.cells):
                if cell and place in labels:
                    samples[labels[place]].append(cell)
    return samples


def _numeric(sample: list[str]) -> bool:
    return 2 * sum(bool(_NUMBER.fullmatch(cell)) for cell in sample) > len(sample)
