"""What is wrong in a sheet's rows, gathered so that one run shows all of it."""

from collections.abc import Callable

from certify.data.errors import InputError
from certify.formats.applications.wording import counted, rows
from certify.formats.text.source import Source

MAX_LISTED = 200


class Faults:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.lines: dict[str, list[int]] = {}
        self.advice: dict[str, Callable[[], str]] = {}

    def add(self, line: int, cause: str, advice: Callable[[], str] | None = None) -> None:
        """`advice` is worked out only if the fault is listed."""
        self.lines.setdefault(cause, []).append(line)
        if advice is not None:
            self.advice[cause] = advice

    def require_none(self) -> None:
        if not self.lines:
            return
        listed = [
            f"{rows(self.source, lines)}: {cause}"
            + (f"; {self.advice[cause]()}" if cause in self.advice else "")
            for cause, lines in list(self.lines.items())[:MAX_LISTED]
        ]
        if len(listed) == 1:
            raise InputError(f"{self.source.title}, {listed[0]}")
        first = f", of which these are the first {MAX_LISTED}" * (len(self.lines) > MAX_LISTED)
        summary = f"{counted(len(self.lines), 'thing')} to correct{first}:"
        raise self.source.error(None, "\n  ".join([summary, *listed]))
