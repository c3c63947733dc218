"""The two ways in which a search ends early."""

import logging
import math
import time
from collections.abc import Iterator
from contextlib import contextmanager

import exact_lp
from certify.data.errors import InputError
from float_lp.clock import Deadline

log = logging.getLogger("certify")


class Limit(Deadline):
    """A time limit. It can end a search, but never steers one."""

    def __init__(self, seconds: float = math.inf) -> None:
        if not seconds >= 0:
            raise InputError(f"the time limit is {seconds!r}, not a number of seconds from 0 up")
        searching = max(0.95 * seconds, seconds - 0.5)  # the rest is for writing the result down
        super().__init__(searching)
        self.seconds, self._stop = seconds, time.monotonic() + searching
        self.ending: str | None = None
        """What stopped the last search, if anything did."""

    @property
    def left(self) -> float:
        return max(self._stop - time.monotonic(), 0)

    def solve_exactly(self, program: exact_lp.Program) -> exact_lp.Result:
        return exact_lp.solve(program, time_limit=self.left)

    @contextmanager
    def stopping(self, outcome: str) -> Iterator[None]:
        """Leave the block at the time limit or on Ctrl-C, with a warning that ends in `outcome`."""
        with self.catching():
            yield
        if self.ending:
            log.warning("%s: %s", self.ending, outcome)

    @contextmanager
    def catching(self) -> Iterator[None]:
        """Leave the block at the time limit or on Ctrl-C, and set `ending`."""
        self.ending = None
        limit = f"limit {self.seconds:g} s; " if self.seconds < math.inf else ""
        log.info("searching", extra={"hint": f"{limit}Ctrl-C keeps the best so far"})
        try:
            yield
        except exact_lp.TimeLimitError:
            self.ending = f"the search reached its time limit of {self.seconds:g} s"
        except KeyboardInterrupt:
            self.ending = "the search was interrupted"
        finally:
            log.info("finishing", extra={"hint": ""})
