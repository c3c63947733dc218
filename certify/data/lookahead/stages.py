"""The checker's verdict on a certificate whose parts arrive one after another.

Rule 5 reads only the instance and the dual. Rule 6 reads the instance and the solution, and asks
for a value of α·c·x. So each of the two can be checked beside an empty lottery, and the real
lottery without them. A file that is more than the early parts and a solution is checked whole.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from certify.data.report import Report, verify
from proofs import checker

_CLOSE = b"\n}\n"


def report_in_stages(receive: Callable[[], bytes]) -> Report | None:
    """Raise the checker's rejection, or return None if `Certificate.report` must be asked.

    `receive` gives the instance, a dual, the text before and after the instance in a sketch of the
    file, and the same two in the file itself.
    """
    size = len(text := receive())
    document, text = checker.decode(text), b""
    work = checker.Work(size, limited=False)
    with work.counting():
        instance = checker.as_instance(document)

    def checked(claims: dict[str, Any]) -> Report:
        return verify(checker.parse_document({**claims, "instance": instance}, work))

    def alone(**claims: Any) -> Report:
        empty = {"point": {}, "alpha": "1", "cuts": ["0", "1"], "spans": {}}
        return checked({"format": "packing-certificate", "version": 1, **empty, **claims})

    alone()  # which leaves the instance's hash and tables ready
    dual = checker.decode(receive())
    bound = alone(dual=dict(dual)).upper_bound
    before, after = receive(), receive()
    report = checked(checker.decode(before + b"null" + after))
    head, tail = receive(), receive()
    checker.require_size(size + len(head) + len(tail))
    work.limit += len(head) + len(tail)

    opening = after.removesuffix(_CLOSE) + b","
    sketched = head == before and after.endswith(_CLOSE) and tail.startswith(opening)
    bare = report.upper_bound is None and report.solution_value is None
    rest = checker.decode(b"{" + tail[len(opening) :]) if sketched and bare else {}
    if rest.keys() == {"dual", "solution"} and rest["dual"] == dual:
        value = alone(solution=rest["solution"]).solution_value
        if value is None or value < report.alpha * report.point_value:
            return None
        report = replace(report, upper_bound=bound, solution_value=value)
    else:
        report = checked(checker.decode(head + b"null" + tail))
    return report if work.done <= work.limit else None
