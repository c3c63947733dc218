"""What a user can say about how to read a file."""

import os
from typing import NamedTuple

from certify.data.rationals import Numeric

DECIMAL_MARKS = {"point": ".", "comma": ","}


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

    def given(self) -> list[str]:
        defaults = self._field_defaults
        return [key for key, value in self._asdict().items() if value is not defaults[key]]
