"""Checking a large certificate on a second core, starting before the certificate exists.

A process of its own runs the checker on the very bytes of the file. It reads the instance while the
LP is solved, and takes each further part as soon as it is made. It only ever confirms: if it
rejects something, or cannot run, `Certificate.report` checks everything here and says why.

This file runs the process, and `stages` is what it does. May import the rest of `data`.
"""

import gc
import json
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import chain
from queue import SimpleQueue
from typing import IO, Self

from certify.data.certificate import Certificate
from certify.data.instance import Instance, entries_of, instance_json, spell_all
from certify.data.lookahead.stages import report_in_stages
from certify.data.report import Report

_FEW_DEMANDS = 100_000
_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


class Lookahead:
    """Within a `with`, call `offer`, `sketch` and `confirm`. A small instance needs none."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._process: subprocess.Popen[bytes] | None = None
        self._outbox: SimpleQueue[bytes | None] = SimpleQueue()
        self._text: list[bytes] = []

    def __enter__(self) -> Self:
        if len(entries_of(self._instance).vertices) >= _FEW_DEMANDS and (process := _start()):
            self._process, job = process, (self._instance, self._text, self._outbox, process.stdin)
            threading.Thread(target=_send, args=job, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._process and self._process.stdout:
            self._outbox.put(None)
            self._process.kill()
            self._process.wait()
            self._process.stdout.close()
            self._process = None

    def offer(self, dual: Mapping[str, Fraction]) -> None:
        """Name the dual that the certificate is likely to have."""
        if self._process:
            self._outbox.put(json.dumps(spell_all(dual)).encode())

    def sketch(self, certificate: Certificate) -> None:
        """Name the certificate as it is likely to be, without its dual, solution and proofs."""
        if self._process:
            for message in certificate._frame():
                self._outbox.put(message)

    def confirm(self, certificate: Certificate) -> None:
        """Give the certificate its report, if the other process accepts it."""
        if not (self._process and self._process.stdout and certificate.instance is self._instance):
            return
        head, tail = certificate._frame()
        for message in head, tail, None:
            self._outbox.put(message)
        with suppress(Exception):  # no answer, or something else that the process printed
            if isinstance(report := pickle.load(self._process.stdout), Report):
                vars(certificate).update(_parts=(head, *self._text, tail), report=report)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _start() -> subprocess.Popen[bytes] | None:
    # A program that embeds Python names itself as the executable.
    if _cores() > 1 and os.path.basename(sys.executable or "").lower().startswith("python"):
        with suppress(OSError):
            command = [sys.executable, "-c", _START, *map(str, sys.path)]
            pipe = subprocess.PIPE
            return subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)
    return None


def _send(
    instance: Instance, text: list[bytes], outbox: SimpleQueue[bytes | None], pipe: IO[bytes]
) -> None:
    """On a thread: the LP need not wait for the instance's `text`, nor for the other process."""
    with suppress(OSError, MemoryError), pipe:
        text.append(instance_json(instance).encode())
        for message in chain(text, iter(outbox.get, None)):
            pipe.write(len(message).to_bytes(8))
            pipe.write(message)
            pipe.flush()


def _receive(pipe: IO[bytes]) -> bytes:
    return pipe.read(int.from_bytes(pipe.read(8)))


def serve() -> None:
    """The other process. A rejection, like the end of its input, ends it without an answer."""
    gc.disable()
    if report := report_in_stages(partial(_receive, sys.stdin.buffer)):
        pickle.dump(report, sys.stdout.buffer)
        sys.stdout.buffer.flush()
