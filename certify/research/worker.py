"""A process that makes runs of the search for its parent, until its input ends."""

import pickle
import sys
from contextlib import suppress

from certify.research.annealing import run


def serve() -> None:
    with suppress(EOFError, BrokenPipeError):
        while True:
            found = run(*pickle.load(sys.stdin.buffer))
            sys.stdout.buffer.write(pickle.dumps(found))
            sys.stdout.buffer.flush()


if __name__ == "__main__":
    serve()
