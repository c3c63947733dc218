"""Run `certify` commands in a process of their own, under caps on memory and on time."""

import contextlib
import io
import json
import os
import signal
import subprocess
import sys
import traceback

from tests.support import ROOT

MEMORY = 2 * 2**30
SECONDS = 20
"""Of the processor, for each command. The signal that marks their end kills the process."""


class Capped:
    def __init__(self):
        self.process = None

    def run(self, *arguments):
        """The status and the standard error. Fails unless the command ends as it may."""
        if self.process is None or self.process.poll() is not None:
            self.process = subprocess.Popen(
                [sys.executable, "-m", __name__],
                cwd=ROOT,
                env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                text=True,
            )
        print(json.dumps(list(map(str, arguments))), file=self.process.stdin, flush=True)
        if not (answer := self.process.stdout.readline()):
            raise AssertionError(f"killed by {signal.Signals(-self.process.wait()).name}")
        status, err = json.loads(answer)
        assert status in (0, 1, 2) and "out of memory" not in err, err
        assert status == 0 or "certify: " in err, err
        return status, err

    def close(self):
        if self.process is not None:
            self.process.communicate()


def serve():
    import resource

    from certify.cli import main

    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    for line in sys.stdin:
        signal.setitimer(signal.ITIMER_PROF, SECONDS)
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            try:
                answer = main(json.loads(line)), sys.stderr.getvalue()
            except BaseException:
                answer = None, traceback.format_exc()
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    serve()
