"""The library's log on standard error: warnings as notes, and stages as a line on a terminal."""

import logging
import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

_QUIET_SECONDS = 0.5
_ERASE = "\r\x1b[K"


class _Reporter(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.notes: list[str] = []
        self.stage = "reading"
        self.hint = ""  # stays beside the stages, until a record brings another
        self.done = threading.Event()
        self.erase = ""

    def emit(self, record: logging.LogRecord) -> None:
        if record.levelno < logging.WARNING:
            self.stage, self.hint = record.getMessage(), getattr(record, "hint", self.hint)
        else:
            self.notes.append(record.getMessage())
            print(f"{self.erase}note: {self.notes[-1]}", file=sys.stderr)

    def tick(self) -> None:
        start = time.monotonic()
        while not self.done.wait(_QUIET_SECONDS):
            self.erase = _ERASE
            status = "; ".join(filter(None, [f"{time.monotonic() - start:.0f} s", self.hint]))
            line = f"[{status}] {self.stage}"[: shutil.get_terminal_size().columns - 2]
            print(_ERASE + line, end="", file=sys.stderr, flush=True)


@contextmanager
def reporting() -> Iterator[list[str]]:
    """Show progress and notes while the block runs. Yields the growing list of notes."""
    reporter = _Reporter()
    levels = {log: log.level for log in map(logging.getLogger, ("certify", "exact_lp"))}
    for log in levels:
        log.setLevel(logging.INFO)
        log.addHandler(reporter)
    ticker = threading.Thread(target=reporter.tick, daemon=True)
    if sys.stderr.isatty():
        ticker.start()
    try:
        yield reporter.notes
    finally:
        reporter.done.set()
        if ticker.is_alive():
            ticker.join()
        print(reporter.erase, end="", file=sys.stderr, flush=True)
        for log, level in levels.items():
            log.setLevel(level)
            log.removeHandler(reporter)
