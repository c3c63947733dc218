"""Mutation testing of the checker:  python -m tests.proofs.checker.mutants [FUNCTION ...]

A mutant dies if it fails one of the checks that the suite runs. Each survivor must be listed in
`equivalent.txt` with its reason, and must also agree with the naive checker on random certificates
and edits. The exit status is 1 if one does not.
"""

import ast
import resource
import signal
import sys
import tempfile
import warnings
from collections import defaultdict
from functools import lru_cache, partial
from pathlib import Path
from random import Random
from types import ModuleType

from tests.proofs.checker import samples
from tests.proofs.checker.checks import CHECKS, agrees
from tests.proofs.checker.mutation import mutants
from tests.support import ROOT

CHECKER = ROOT / "proofs" / "checker.py"
EQUIVALENT = Path(__file__).with_name("equivalent.txt")
CPU_SECONDS = 10  # for one mutant, past which it counts as looping
MEMORY = 2**31
PRICING = {"bits", "words", "price", "spend", "excess", "least_steps"}
"""These decide only what a check costs. `checks.STEPS` holds them to the documented counts."""


class Looping(BaseException):
    pass


def interrupt(*_):
    raise Looping


@lru_cache(maxsize=1024)
def compiled(statement):
    """A mutant shares all its statements but one with the others."""
    return compile(ast.fix_missing_locations(ast.Module([statement], [])), str(CHECKER), "exec")


def loaded(tree):
    module = ModuleType("checker")
    for statement in tree.body:
        exec(compiled(statement), vars(module))
    return module


def survives(tree, checks, folder):
    """Whether it passes every check. One that kills moves to the front, to meet the next mutant."""
    index = 0
    signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS)
    try:
        checker = loaded(tree)
        for index in range(len(checks)):
            checks[index](checker, folder)
    except (Exception, SystemExit, Looping):
        checks[: index + 1] = checks[index : index + 1] + checks[:index]
        return False
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return True


def by_function(tree, checks, folder):
    """For each function, the checks that call it: no other check can tell its mutants apart."""
    checker, found = loaded(tree), defaultdict(list)
    for check in checks:
        called = set()
        sys.setprofile(lambda frame, *_, called=called: called.add(frame.f_code))
        try:
            check(checker, folder)
        finally:
            sys.setprofile(None)
        ours = (code for code in called if code.co_filename == str(CHECKER))
        for name in {code.co_qualname.split(".")[0] for code in ours}:
            found[name].append(check)
    return found


def random_checks():
    rng = Random(0)
    documents = [samples.certificate(rng) for _ in range(60)]
    edits = [samples.edited(rng, document) for document in documents * 4]
    return [partial(agrees, data) for data in [*map(samples.encoded, documents), *edits]]


def equivalent():
    """The names in each paragraph of the list that opens with a reason."""
    paragraphs = EQUIVALENT.read_text(encoding="utf-8").split("\n\n")
    lines = (line for text in paragraphs if text.startswith("# ") for line in text.splitlines())
    return {line for line in lines if not line.startswith("#")}


def trial(source, functions, folder):
    """Print each fault as it is found, and return their number."""
    checks, more = list(CHECKS.values()), random_checks()
    if not survives(ast.parse(source), checks + more, folder):
        print("the checker itself fails a check: run pytest tests/proofs/checker")
        return 1
    listed = equivalent()
    every = mutants(source, PRICING)
    chosen = [m for m in every if not functions or m.name.split(":")[0] in functions]
    near, more_near = (by_function(ast.parse(source), own, folder) for own in (checks, more))
    survivors, faults = [], 0
    for mutant in chosen:
        function = mutant.name.split(":")[0]
        if function not in near or function.istitle():  # it runs on import, or is a class
            near[function], more_near[function] = checks, more
        if not survives(mutant.tree, near[function], folder):
            continue
        survivors.append(mutant.name)
        differs = not survives(mutant.tree, more_near[function], folder)
        if differs or mutant.name not in listed:
            fault = "changes a verdict" if differs else "survives"
            print(f"{CHECKER.name}:{mutant.line}: {fault}: {mutant.name}", flush=True)
            faults += 1
    for name in () if functions else sorted(listed - set(survivors)):
        print(f"no longer a survivor, so it can leave {EQUIVALENT.name}: {name}")
    killed, excused = len(chosen) - len(survivors), len(survivors) - faults
    print(f"{len(chosen)} mutants: {killed} killed, {excused} equivalent, {faults} unexplained")
    return faults + (not chosen)


def main(functions):
    signal.signal(signal.SIGPROF, interrupt)
    warnings.simplefilter("ignore")
    if sys.platform == "linux":
        resource.setrlimit(
            resource.RLIMIT_DATA, (MEMORY, resource.getrlimit(resource.RLIMIT_DATA)[1])
        )
    with tempfile.TemporaryDirectory() as folder:
        return 1 if trial(CHECKER.read_text(encoding="utf-8"), functions, Path(folder)) else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
