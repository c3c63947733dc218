"""From a path to an instance or a program. Each reader is imported only when it is needed."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from certify.data.errors import InputError
from certify.formats.catalogue import (
    FORMATS,
    PROGRAM_FORMATS,
    RIVAL_FORMATS,
    SHEET_FORMATS,
    choose,
    require_applicable,
)
from certify.formats.text.options import Options
from certify.formats.text.source import Source, such_as

if TYPE_CHECKING:
    from certify.data.files import PathLike
    from certify.data.instance import Instance
    from certify.formats.programs.draft import Draft
    from exact_lp import Program


def load_instance(path: "PathLike", options: Options, *, others: Sequence[str] = ()) -> "Instance":
    """`others` are further files that the caller reads with the same encoding and decimal mark."""
    source = Source.open(path, options.encoding, options.sheet)
    name = choose(source, options)
    require_applicable(source, name, options, others)
    with _collector_paused():
        return _instance(source, name, options)


def load_program(path: "PathLike", options: Options) -> "Program":
    source = Source.open(path, options.encoding, options.sheet)
    name = choose(source, options)
    require_applicable(source, name, options)
    with _collector_paused():
        if name in PROGRAM_FORMATS:
            return _draft(source, name, options).relaxation()
        from certify.lp.relaxation import relaxation

        instance = _instance(source, name, options)
        if instance.clipped:
            remark = "edges that exceed a capacity may be taken in part here, unlike in a lottery"
            source.note(None, f"{remark}: {such_as(instance.clipped)}")
        return relaxation(instance, instance.edges)


def _draft(source: Source, name: str, options: Options) -> "Draft":
    draft: Draft = _reader(name).parse(source, options)
    draft.choose_sense(options)
    return draft


def _instance(source: Source, name: str, options: Options) -> "Instance":
    if name in PROGRAM_FORMATS:
        from certify.formats.programs.packing_program import as_packing

        return as_packing(_draft(source, name, options))
    try:
        instance: Instance = _reader(name).read(source, options)
    except InputError as error:
        if options.format is None and name in RIVAL_FORMATS:
            from certify.formats.instances.rivals import advice

            raise InputError(f"{error} ({advice(source, name)})") from None
        raise
    if name in (*SHEET_FORMATS, "orders") or (options.capacity, options.capacities) == (None, None):
        return instance
    from certify.formats.tables.capacities import with_capacities

    return with_capacities(instance, options)


def _reader(name: str) -> ModuleType:
    return import_module(f"certify.formats.{FORMATS[name].module}")


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A large file becomes millions of objects without cycles, which the collector would walk."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
