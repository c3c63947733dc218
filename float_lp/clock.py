"""The time limit of one solve."""

import math
import time


class TimeLimitError(TimeoutError):
    """The time limit passed before an answer was proved."""


class Deadline:
    """A moment on the monotonic clock. It can end a solve, but never changes an answer."""

    def __init__(self, seconds: float | None = None) -> None:
        if seconds is not None and not seconds >= 0:
            raise ValueError(f"time_limit must be None or at least 0, not {seconds!r}")
        self._seconds = math.inf if seconds is None else float(seconds)
        self._end = time.monotonic() + self._seconds

    def check(self) -> None:
        """Raise TimeLimitError if the moment has come."""
        if time.monotonic() >= self._end:
            raise TimeLimitError(f"the LP was not solved within {self._seconds:g} s")
