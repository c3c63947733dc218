"""The runs of the search, shared among processes in a way that cannot change the result.

The results are taken in the order of the runs. Run n is told the best design of the runs up to
n − 8, so eight can be under way at once, and it does not matter how many are.
"""

import logging
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from typing import IO, cast

from certify.data.errors import CertifyError
from certify.lp.limit import Limit
from certify.research.annealing import Found
from certify.research.designs import Class

_LAG = 8

log = logging.getLogger("certify")


@dataclass
class Hunt:
    """The state of a search, which stays valid if the search is cut short."""

    within: Class
    best: Found
    runs: int = 0
    idle: int = 0  # the runs since the gap last rose

    def pursue(self, patience: int, limit: Limit) -> None:
        """Run until the gap is the ceiling, or `patience` runs in a row have not raised it."""
        with ExitStack() as stack:
            workers = [stack.enter_context(_worker(limit)) for _ in range(min(cores(), _LAG))]
            for number in range(_LAG):
                workers[number % len(workers)].ask(self.within, number, None)
            while self.best.gap < self.within.ceiling and self.idle < patience:
                limit.check()
                log.info("run %d: the largest gap so far is %.5f", self.runs, self.best.gap)
                self._take(workers[self.runs % len(workers)].answer())
                number = self.runs - 1 + _LAG
                workers[number % len(workers)].ask(self.within, number, self.best.design)

    def _take(self, found: Found | None) -> None:
        self.idle = 0 if found and found.gap > self.best.gap else self.idle + 1
        if found and found.beats(self.best):
            self.best = found
        self.runs += 1


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@dataclass
class _Worker:
    requests: IO[bytes]
    answers: IO[bytes]
    limit: Limit

    def ask(self, *arguments: object) -> None:
        with suppress(BrokenPipeError):  # which the wait for its answer reports
            self.requests.write(pickle.dumps(arguments))
            self.requests.flush()

    def answer(self) -> Found | None:
        try:
            return cast(Found | None, pickle.load(self.answers))
        except (EOFError, pickle.UnpicklingError):
            self.limit.check()
            raise CertifyError("a process of the search ended without its answer") from None


@contextmanager
def _worker(limit: Limit) -> Iterator[_Worker]:
    """A plain subprocess. `multiprocessing` would run a caller's unguarded script a second time."""
    process = subprocess.Popen(
        [sys.executable, "-P", "-m", "certify.research.worker"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
        start_new_session=True,
    )
    # The time limit ends a run that is under way, and with it the wait for its answer.
    alarm = threading.Timer(min(limit.seconds + 0.05, threading.TIMEOUT_MAX), process.kill)
    try:
        alarm.start()
        yield _Worker(cast(IO[bytes], process.stdin), cast(IO[bytes], process.stdout), limit)
    finally:
        alarm.cancel()
        process.kill()
        process.communicate()
