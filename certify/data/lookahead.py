"""Checking a large certificate on a second core, starting before the certificate exists.

A process of its own runs the checker on the very bytes of the file. It reads the instance while the
LP is solved, and checks the dual while the point is packed. It only ever confirms: if it rejects
something, or cannot run, `Certificate.report` checks everything in this process and says why.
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
from dataclasses import replace
from fractions import Fraction
from itertools import chain
from queue import SimpleQueue
from typing import IO, Any, Self

from certify.data.certificate import Certificate
from certify.data.instance import Instance, entries_of, instance_json, spell_all
from certify.data.report import Report, verify
from proofs import checker

_FEW_DEMANDS = 100_000
_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


class Lookahead:
    """Within a `with`, call `offer` and then `confirm`. For a small instance they do nothing."""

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

    def confirm(self, certificate: Certificate) -> None:
        """Give the certificate its report, if the other process accepts it."""
        if not (self._process and self._process.stdout and certificate.instance is self._instance):
            return
        head, tail = certificate._frame()
        for message in head, tail, None:
            self._outbox.put(message)
        with suppress(EOFError, pickle.UnpicklingError):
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
    pipe = sys.stdin.buffer
    size = len(text := _receive(pipe))
    document, text = checker.decode(text), b""
    work = checker.Work(size, limited=False)
    with work.counting():
        instance = checker.as_instance(document)

    def checked(claims: dict[str, Any]) -> Report:
        return verify(checker.parse_document({**claims, "instance": instance}, work))

    checked(_empty_lottery())  # which leaves the instance's hash and tables ready
    # No rule but its own looks at the dual, so it can be checked beside any lottery.
    dual = checker.decode(_receive(pipe))
    bound = checked({**_empty_lottery(), "dual": dict(dual)}).upper_bound
    head, tail = _receive(pipe), _receive(pipe)
    checker.require_size(size + len(head) + len(tail))
    work.limit += len(head) + len(tail)
    claims = checker.decode(head + b"null" + tail)
    if claims.get("dual") == dual:
        del claims["dual"]
        report = replace(checked(claims), upper_bound=bound)
    else:
        report = checked(claims)
    if work.done <= work.limit:
        pickle.dump(report, sys.stdout.buffer)
        sys.stdout.buffer.flush()


def _empty_lottery() -> dict[str, Any]:
    claims = {"point": {}, "alpha": "1", "cuts": ["0", "1"], "spans": {}}
    return {"format": "packing-certificate", "version": 1, **claims}
