"""The headings that need no flag."""

import re
from collections.abc import Sequence

from certify.formats.applications.headings import Column, Headings, Words, words

Roles = dict[str, list[Column]]

_FILLER = {"your", "my", "the", "what", "is", "of", "for", "s", "preferred", "requested"}
CHOICE = {"choice", "choices", "preference", "preferences", "option", "pick", "wish", "priority"}
_THINGS = (
    "resource date day time slot zone site room course class seminar session workshop project "
    "topic activity event trip shift"
)
_RESOURCE = {thing + ending for thing in _THINGS.split() for ending in ("", "s")}
_WHO = ("applicant", "student", "person", "participant", "member", "employee", "team", "family")
_NUMBERED = (*_WHO, "application", "reference", "entry")
_REFERENCE = {"id", "ref", "reference"} | {
    f"{who} {number}" for who in _NUMBERED for number in ("id", "number", "no")
}
_NAME = {"name", "full name", "group name", *_WHO} | {f"{who} name" for who in _WHO}
_NAME_PARTS = [{"first name", "given name", "forename"}, {"last name", "family name", "surname"}]
_EMAIL = {f"{mail}{more}" for mail in ("email", "e mail") for more in ("", " address")}
_OTHERS = {
    "size": {"size", "group size", "party size", "size group", "people", "number people"},
    "rank": {"rank", "ranking", "choice number", "choice no", "preference number"},
    "tickets": {"tickets", "lottery tickets"},
    "nights": {"nights", "number nights"},
}
HINTS = {
    "size": {"size", "people", "persons", "guests", "seats", "places", "many", "party", "tickets"},
    "rank": {"rank", "ranking", "order"},
    "tickets": {"ticket", "tickets", "entries", "weight"},
    "nights": {"night", "nights", "days", "duration", "stay"},
}
"""Words that make a column of numbers worth asking about."""


def plain_roles(headings: Headings, quota_headings: Sequence[str], wanted: Sequence[str]) -> Roles:
    """The columns of each `wanted` role, as far as the headings show them. Raises ValueError."""
    plain = _Plain(headings)
    roles: Roles = {}
    for role in wanted:
        if role == "id":
            roles[role] = plain.ids()
        elif role == "resource":
            roles[role] = plain.resources([_gist(heading) for heading in quota_headings])
        else:
            numbered = plain.numbered(_OTHERS[role]) if role in ("size", "nights") else []
            roles[role] = numbered or plain.singles(_OTHERS[role])
    return roles


class _Plain:
    def __init__(self, headings: Headings) -> None:
        self.headings = headings
        self.gists = [_gist(cell) for cell in headings.cells]
        self.runs: dict[str, list[Words]] = {}
        """The runs of numbered headings, by their gist without words such as "choice"."""
        for rest, label in headings.labels.items():
            if "#" in _unbracketed(label) and (gist := _gist(label).split()):
                subject = " ".join(word for word in gist if word not in CHOICE)
                self.runs.setdefault(subject, []).append(rest)

    def ids(self) -> list[Column]:
        """Two people may share a name or an address, but hardly both."""
        parts = [column for names in _NAME_PARTS for column in self.singles(names)[:1]]
        name = parts if len(parts) == 2 else self.singles(_NAME)[:1] + parts
        return self.singles(_REFERENCE)[:1] or name + self.singles(_EMAIL)[:1]

    def resources(self, in_quotas: list[str]) -> list[Column]:
        things = _RESOURCE | set(filter(None, in_quotas))
        if numbered := self.numbered(things | {""}):
            return numbered
        same = [self.singles({gist}) for gist in in_quotas]
        if same and all(len(columns) == 1 for columns in same):
            return [columns[0] for columns in same]
        alone = self.singles(things | CHOICE)
        return alone if len(alone) == 1 else []

    def singles(self, gists: set[str]) -> list[Column]:
        return [self.headings.single(i) for i, own in enumerate(self.gists) if own and own in gists]

    def numbered(self, subjects: set[str]) -> list[Column]:
        columns = []
        for subject, rests in self.runs.items():
            if subject in subjects:
                found = [pair for rest in rests for pair in self.headings.runs[rest]]
                if all(number > 1 for number, _ in found):
                    firsts = self.singles({_gist(self.headings.labels[rest]) for rest in rests})
                    found += [(1, column.place(None)) for column in firsts]
                columns.append(self.headings.numbered(self.headings.labels[rests[0]], found))
        return columns


def _gist(heading: str) -> str:
    return " ".join(word for word in words(_unbracketed(heading)) if word not in _FILLER)


def _unbracketed(heading: str) -> str:
    """Without a closing remark, as in "Group size (including you)"."""
    return re.sub(r"[(\uff08][^()]{0,200}[)\uff09]\W{0,5}$", "", heading[:1000])
