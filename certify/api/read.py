"""Reading instances, linear programs and points, in the formats of docs/formats.md."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any

from certify.data.rationals import Numeric
from certify.formats.catalogue import require_use_of_encoding
from certify.formats.loading import load_instance, load_program
from certify.formats.text.options import Options, Pairs
from certify.formats.text.source import Source

if TYPE_CHECKING:
    from certify.data.files import PathLike
    from certify.data.instance import Instance
    from exact_lp import Program


def read_instance(
    path: PathLike,
    *,
    format: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    capacity: Numeric | None = None,
    capacities: PathLike | None = None,
    vertex_weights: bool = False,
    problem: int | str | None = None,
    cycle_length: int | None = None,
    sheet: str | None = None,
    column: Pairs | None = None,
    alias: Pairs | None = None,
    dates: str | None = None,
    key: PathLike | None = None,
    public_ids: bool = False,
    maximize: bool = False,
    minimize: bool = False,
    hyphen: str | None = None,
    bipartite: bool = False,
) -> Instance:
    """Read an instance from a file, plain or gzipped, in any format of docs/formats.md.

    format: one of the names there, such as "mps" or "metis". By default it is detected from the
        name and the content.
    encoding: that of a file which has no byte-order mark and is not UTF-8, such as "cp1250".
    decimal: "point" or "comma", the decimal mark in a spreadsheet.
    capacity: the capacity of every vertex that `capacities` does not list.
    capacities: a spreadsheet with the columns vertex and capacity.
    vertex_weights: use the vertex weights of a METIS, hMETIS, HIF or DIMACS file as capacities.
    problem: one of an OR-Library file's problems, by name or by position from 0.
    cycle_length: the longest cycle in a kidney pool; 3 by default.
    sheet: the sheet of a workbook. Any path may also name one, as in "book.xlsx#Quotas".
    column: the headings of applications by role, such as {"resource": ["Zone #", "Date #"]}.
    alias: names in applications that count as others, such as {"Lake (east)": "Lake"}.
    dates: "day-first" or "month-first", to settle a date such as 7/4/2027.
    key: the private file of codes for applicants' names, which is made or added to. Without it,
        a key beside the sheet is only read; if there is none, applicants are numbered.
    public_ids: keep applicants' names as they are.
    maximize, minimize: the sense of an MPS or LP file, whatever it states.
    hyphen: "name" or "minus", to settle a word such as `a-b` in an LP file.
    bipartite: match a Matrix Market file's rows against its columns, even if it is symmetric.

    The cost is linear in the file, plus the number of cycles for a pool. Raises InputError, which
    names the file, the line and the cause, also for an option that does not apply to the format.
    Choices made in reading go to the logger "certify" as warnings.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "bids.csv")
    ...     _ = path.write_text("name;weight;vertices\\nAda;2,5;north south\\n")
    ...     read_instance(path, capacity=1).edges["Ada"].weight
    Fraction(5, 2)
    """
    options = _options(locals())
    return load_instance(path, options if key is None else options._replace(key_use="write"))


def read_program(
    path: PathLike,
    *,
    format: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    capacity: Numeric | None = None,
    capacities: PathLike | None = None,
    vertex_weights: bool = False,
    problem: int | str | None = None,
    cycle_length: int | None = None,
    sheet: str | None = None,
    column: Pairs | None = None,
    alias: Pairs | None = None,
    dates: str | None = None,
    key: PathLike | None = None,
    public_ids: bool = False,
    maximize: bool = False,
    minimize: bool = False,
    hyphen: str | None = None,
    bipartite: bool = False,
) -> Program:
    """Read a linear program for `exact_lp.solve`. Options, cost and errors are `read_instance`'s.

    An MPS or LP file may hold any program, and keeps its own sense; integer variables are relaxed,
    with a warning. Any other file gives the relaxation of its instance, clipped edges included.

    >>> import exact_lp, pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "small.lp")
    ...     _ = path.write_text("Maximize\\n 0.1 x\\nSubject To\\n 3 x <= 1\\nEnd\\n")
    ...     exact_lp.solve(read_program(path)).objective
    Fraction(1, 30)
    """
    options = _options(locals())
    return load_program(path, options)


def read_point(
    path: PathLike, instance: Instance, *, encoding: str | None = None, decimal: str | None = None
) -> dict[str, Fraction]:
    """Read values for edges of `instance`: a JSON object, or a spreadsheet of names and values.

    The values are read exactly and may have any sign; nothing checks that they are feasible. An
    unknown or a repeated name raises InputError. Options and cost are those of `read_instance`.

    >>> import certify, pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "point.csv")
    ...     _ = path.write_text("ab,0.1\\n")
    ...     read_point(path, certify.Instance({}, {"ab": certify.Edge()}))
    {'ab': Fraction(1, 10)}
    """
    from certify.formats import point_file

    source = Source.open(path, encoding)
    require_use_of_encoding(source, encoding)
    if decimal is not None and point_file.is_json(source):
        raise source.error(None, "--decimal does not apply to the format json, only to csv")
    return point_file.read(source, instance, decimal)


def write_instance(instance: Instance, path: PathLike) -> None:
    """Write `instance` atomically in the project's JSON format, gzipped if `path` ends in `.gz`.

    The cost is linear in the instance.

    >>> import certify, pathlib, tempfile
    >>> instance = certify.Instance({"a": "1/3"}, {"e": certify.Edge({"a": 0.25})})
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_instance(instance, pathlib.Path(folder, "i.json.gz"))
    ...     read_instance(pathlib.Path(folder, "i.json.gz")) == instance
    True
    """
    from certify.formats.instances import native

    native.write_instance(instance, path)


def _options(arguments: dict[str, Any]) -> Options:
    return Options(**{key: value for key, value in arguments.items() if key != "path"})
