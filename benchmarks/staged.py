"""The `certify` command, followed by a line with its seconds after the LP and its peak megabytes.

A large `pack` is two processes. Their peaks are added, whether or not they came at the same time.
"""

import logging
import resource
import sys
import time

from certify.cli import main


class PackingStart(logging.Handler):
    at = 0.0

    def emit(self, record: logging.LogRecord) -> None:
        if record.getMessage().startswith("packing"):
            self.at = time.perf_counter()


if __name__ == "__main__":
    start = PackingStart()
    logging.getLogger("certify").addHandler(start)
    status = main()
    both = resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN
    peak = sum(resource.getrusage(who).ru_maxrss for who in both)
    print(time.perf_counter() - start.at, peak / (2**20 if sys.platform == "darwin" else 2**10))
    sys.exit(status)
