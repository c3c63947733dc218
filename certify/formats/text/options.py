"""What a user can say about how to read a file."""

import os
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from certify.data.rationals import Numeric

DECIMAL_MARKS = {"point": ".", "comma": ","}
HYPHENS = ("name", "minus")
DATE_ORDERS = ("day-first", "month-first")

Pairs = Sequence[str] | Mapping[str, str | Sequence[str]]
"""A repeated flag's values, each "LEFT=RIGHT", or the same as a mapping."""


class Options(NamedTuple):
    """The keywords of `read_instance`, which documents them."""

    format: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    capacity: Numeric | None = None
    capacities: str | os.PathLike[str] | None = None
    vertex_weights: bool = False
    problem: int | str | None = None
    cycle_length: int | None = None
    sheet: str | None = None
    column: Pairs | None = None
    alias: Pairs | None = None
    dates: str | None = None
    key: str | os.PathLike[str] | None = None
    public_ids: bool = False
    maximize: bool = False
    minimize: bool = False
    hyphen: str | None = None
    bipartite: bool = False
    key_use: Literal["write", "need"] | None = None
    """No flag: whether the caller adds to the key of codes, or cannot do without it."""

    def given(self) -> list[str]:
        defaults = self._field_defaults
        return [key for key, value in self._asdict().items() if value is not defaults[key]]
