"""The formats: how each is recognised, which options it takes, and which module reads it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from certify.data.errors import InputError
from certify.formats.text.options import Options
from certify.formats.text.source import Source, split_sheet


class Format(NamedTuple):
    module: str
    suffixes: tuple[str, ...]
    comment: tuple[str, ...]
    opening: str
    """A pattern for the text from its first line that is neither empty nor a comment."""
    options: tuple[str, ...]


_CAPACITIES = ("capacity", "capacities")
_WEIGHTED = (*_CAPACITIES, "vertex_weights")
_SENSES = ("maximize", "minimize")
_NUMBERS = r"\d+[ \t]+\d+([ \t]+[\d.]+){0,2}(\n|$)"

FORMATS = {
    "json": Format("instances.native", (".json",), (), r"\{", _CAPACITIES),
    "hif": Format("instances.hif", (".hif",), (), r"\{", _WEIGHTED),
    "mtx": Format(
        "instances.matrix_market",
        (".mtx", ".mm"),
        (),
        r"%%?MatrixMarket",
        (*_CAPACITIES, "bipartite"),
    ),
    "mps": Format(
        "programs.mps",
        (".mps", ".fmps"),
        ("*",),
        r"(NAME\b.*\n)?(ROWS|OBJSENSE|OBJNAME)\b",
        _SENSES,
    ),
    "lp": Format(
        "programs.cplex",
        (".lp",),
        ("\\",),
        r"(max|min)(imi[sz]e|imum)?(\n|\s*\w*:|\b(.*\n)+?(subject to|such that|s\.?t)\b)",
        (*_SENSES, "hyphen"),
    ),
    "cats": Format("instances.cats", (".cats",), ("%",), r"(goods|bids|dummy)\s+\d", _CAPACITIES),
    "dimacs": Format(
        "instances.dimacs", (".col", ".clq", ".gr", ".dimacs"), ("c",), r"p\s+\w+\s+\d", _WEIGHTED
    ),
    "orders": Format(
        "applications.orders",
        (".soi", ".soc", ".toi", ".toc"),
        (),
        r"(#.*\n)*# *DATA TYPE: *[st]o[ic]\b",
        _CAPACITIES,
    ),
    "preflib": Format(
        "instances.kidney.preflib",
        (".wmd",),
        (),
        r"(#.*\n)*# *NUMBER ALTERNATIVES|\d+, *\d+\n1,",
        (*_CAPACITIES, "cycle_length"),
    ),
    "arcs": Format(
        "instances.kidney.arc_list",
        (".input", ".ndds"),
        ("#", "%"),
        _NUMBERS,
        (*_CAPACITIES, "cycle_length"),
    ),
    "orlib": Format(
        "instances.orlib",
        (),
        (),
        r"\d+\n\d|(.*\n)*?problem +\S+\n\+\+\+",
        (*_CAPACITIES, "problem"),
    ),
    "hmetis": Format("instances.hmetis", (".hgr", ".hmetis"), ("%",), _NUMBERS, _WEIGHTED),
    "metis": Format("instances.metis", (".graph", ".metis"), ("%",), _NUMBERS, _WEIGHTED),
    "csv": Format(
        "tables.spreadsheet",
        (".csv", ".tsv"),
        (),
        r"(.*\n)*?.*\bvertices\b",
        (*_CAPACITIES, "decimal", "dates"),
    ),
    "applications": Format(
        "applications.sheet",
        (),
        (),
        r"(.*\n)*?.*(choice|preference|resource)",
        (*_CAPACITIES, "decimal", "dates", "column", "alias", "key", "public_ids"),
    ),
}
PROGRAM_FORMATS = ("mps", "lp")
SHEET_FORMATS = ("csv", "applications")
RIVAL_FORMATS = ("arcs", "hmetis", "metis")
"""These open alike, so `instances/rivals.py` tells them apart."""

_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".ods")
_VAGUE_SUFFIXES = (".graph", ".input")

_HEAD = 200_000
_MAX_LINES = 300


def choose(source: Source, options: Options) -> str:
    """The format that `options` name, or else the one that the file's name or content shows."""
    if options.format is not None:
        if options.format not in FORMATS:
            raise InputError(f"unknown format {options.format!r}: choose from {', '.join(FORMATS)}")
        if source.grid is not None and options.format not in SHEET_FORMATS:
            raise source.error(None, f"a workbook cannot be read as {options.format}")
        return options.format
    if source.grid is not None or source.suffix in FORMATS["csv"].suffixes:
        from certify.formats.tables.spreadsheet import lists_edges

        return "csv" if options.column is None and lists_edges(source) else "applications"
    named = next((name for name, known in FORMATS.items() if source.suffix in known.suffixes), None)
    name = named or (None if options.column is None else "applications")
    if name is None or source.suffix in _VAGUE_SUFFIXES:
        name = next((key for key, known in FORMATS.items() if _recognises(known, source)), name)
    if name is None:
        raise source.error(None, f"cannot tell its format; give --format ({', '.join(FORMATS)})")
    if name in RIVAL_FORMATS:
        from certify.formats.instances.rivals import identify

        return identify(source, named)
    # No value of an instance in the project's own JSON is a list under one of these keys.
    if name == "json" and re.search(r'"(incidences|nodes)"\s*:\s*\[', source.text):
        return "hif"
    return name


def require_applicable(
    source: Source, name: str, options: Options, others: Sequence[str] = ()
) -> None:
    """Refuse an option that neither this file, its capacities nor the `others` could use."""
    paths = [*others, *([] if options.capacities is None else [options.capacities])]
    files = [split_sheet(path)[0].lower().removesuffix(".gz") for path in paths]
    if all(file.endswith(_WORKBOOK_SUFFIXES) for file in files):
        require_use_of_encoding(source, options.encoding)
    allowed = {"format", "encoding", "sheet", "key_use", *FORMATS[name].options}
    if not all(file.endswith(".json") for file in files):
        allowed.add("decimal")
    for key in options.given():
        if key not in allowed:
            flag = f"--{key.replace('_', '-')}"
            takers = ", ".join(other for other, known in FORMATS.items() if key in known.options)
            raise source.error(
                None, f"{flag} does not apply to the format {name}, only to {takers}"
            )
    if options.vertex_weights and options.capacity is not None:
        raise InputError("--capacity and --vertex-weights both set every capacity; give only one")


def require_use_of_encoding(source: Source, encoding: str | None) -> None:
    if encoding is not None and source.grid is not None:
        raise source.error(None, "--encoding does not apply to a workbook")
    if encoding is not None and not source.encoded and not encoding.lower().startswith("utf"):
        raise source.error(None, "--encoding does not apply, for a byte-order mark says Unicode")


def _recognises(known: Format, source: Source) -> bool:
    lines = (line.strip() for line in source.text[:_HEAD].split("\n"))
    kept = [line for line in lines if line and not line.startswith(known.comment)]
    return bool(re.match(known.opening, "\n".join(kept[:_MAX_LINES]), re.IGNORECASE))
