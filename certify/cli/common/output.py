"""A command's result, for a person or as JSON."""

import json
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from certify.data.instance import Instance


@dataclass(frozen=True)
class Output:
    """`lines` are (label, text) rows or plain text. In `data`, a Fraction becomes a string."""

    lines: Sequence[tuple[str, str] | str]
    data: dict[str, object]
    status: int = 0


def print_output(output: Output, notes: list[str], *, as_json: bool) -> None:
    if as_json:
        print(json.dumps({**output.data, "notes": notes}, default=_exactly))
    else:
        width = max((len(line[0]) for line in output.lines if isinstance(line, tuple)), default=0)
        for line in output.lines:
            print(line if isinstance(line, str) else f"{line[0]:<{width}}  {line[1]}")
    sys.stdout.flush()


def _exactly(value: object) -> str:
    from proofs.checker import exact  # fast on long numbers, but slow to load

    if not isinstance(value, Fraction):
        raise TypeError(f"cannot print {value!r} as JSON")
    return exact(value)


def counted(count: int, one: str, many: str | None = None) -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def size_of(instance: "Instance") -> str:
    vertices = counted(len(instance.vertices), "vertex", "vertices")
    return f"{counted(len(instance.edges), 'edge')} on {vertices}"


def some_names(names: Sequence[str], most: int = 5) -> str:
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(map(repr, names[:most])) + rest
