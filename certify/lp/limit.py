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
        super().__init__(seconds)
        self.seconds, self._started = seconds, time.monotonic()

    @property
    def left(self) -> float:
        return max(self.seconds - (time.monotonic() - self._started), 0)

    def solve_exactly(self, program: exact_lp.Program) -> exact_lp.Result:
        return exact_lp.solve(program, time_limit=self.left)

    @contextmanager
    def stopping(self, outcome: str) -> Iterator[None]:
        """Leave the block at the time limit or on Ctrl-C, with a warning that ends in `outcome`."""
        limit = f"limit {self.seconds:g} s; " if self.seconds < math.inf else ""
        log.info("searching", extra={"hint": f"{limit}Ctrl-C keeps the best so far"})
        try:
            yield
        except exact_lp.TimeLimitError:
            log.warning("the search reached its time limit of %g s: %s", self.seconds, outcome)
        except KeyboardInterrupt:
            log.warning("the search was interrupted: %s", outcome)
        finally:
            log.info("finishing", extra={"hint": ""})
