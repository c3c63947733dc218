"""Four formats open with a line of two or three numbers. The rest of the file tells them apart."""

import re
from collections.abc import Callable

from certify.data.errors import InputError
from certify.formats.instances import hmetis, metis, orlib
from certify.formats.text.options import Options
from certify.formats.text.source import Source

_RIVALS: dict[str, tuple[str, Callable[[Source], object]]] = {
    "metis": ("a METIS graph", metis.Graph),
    "orlib": ("an OR-Library knapsack", lambda source: orlib.read(source, Options())),
    "hmetis": ("an hMETIS hypergraph", lambda source: hmetis.read(source, Options())),
}


class _Silent(Source):
    def note(self, line: int | None, remark: str) -> None:
        """A trial's choices are not the user's concern."""


def identify(source: Source, named: str | None) -> str:
    """The format of such a file, whose suffix may have `named` one."""
    if "-1" in source.text and re.search(r"^[ \t]*-1[ \t]+-1[ \t]+-1[ \t]*$", source.text, re.M):
        return "arcs"
    if named == "metis":
        return named
    if source.text.split(None, 2) == ["0", "0"]:  # empty, whichever it is
        return "hmetis"
    if named == "hmetis":
        return _named_hmetis(source) if _fits(source, "metis") else named
    fitting = [name for name in ("metis", "orlib") if _fits(source, name)]
    if (fitting or named) and _fits(source, "hmetis"):
        fitting.append("hmetis")
    if len(fitting) > 1:
        readings = ", and ".join(f"{_RIVALS[name][0]} with --format {name}" for name in fitting)
        raise source.error(None, f"it has more than one reading: it is {readings}")
    return fitting[0] if fitting else named or "hmetis"


def advice(source: Source, failed: str) -> str:
    """What to add to the error of a format that the user did not choose."""
    for name, (what, _) in _RIVALS.items():
        if name != failed and _fits(source, name):
            return f"read as {failed}; it is valid as {what}, with --format {name}"
    return f"read as {failed}; if it is not, give --format"


def _named_hmetis(source: Source) -> str:
    if _fits(source, "hmetis"):
        source.note(None, "read as hMETIS by its name; it is also valid with --format metis")
        return "hmetis"
    source.note(None, "read as a METIS graph despite its name, for it is no hMETIS hypergraph")
    return "metis"


def _fits(source: Source, name: str) -> bool:
    try:
        _RIVALS[name][1](_Silent(source.path, source.text))
    except InputError:
        return False
    return True
