"""Running a checker in this process: the real one, or a mutant of it."""

import io
import json
import re
from collections import namedtuple
from contextlib import redirect_stderr, redirect_stdout

from tests.proofs.checker import naive

Outcome = namedtuple("Outcome", "status out err")


def run(checker, path, *options):
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = checker.main([str(path), *options])
    return Outcome(status, out.getvalue(), err.getvalue())


def verdict(checker, path):
    """The status and the figures that the checker prints, in the shape of `naive.verdict`."""
    status, out, err = run(checker, path, "--json")
    figures = json.loads(out)
    assert figures.pop("valid") is (status == 0)
    if status:
        assert figures.pop("error") in err
        assert figures == dict.fromkeys([*naive.FIGURES, "instance_sha256"])
        assert re.search(": invalid: " if status == 1 else ": (malformed|not checked): ", err)
        return status, None
    assert not err
    numbers = {key: naive.number(figures[key]) for key in naive.FIGURES if figures[key] is not None}
    return status, figures | numbers
