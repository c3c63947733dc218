"""Mutation testing of the methods and the LP's verifier:  python -m tests.mutants [FILE ...]

First each bug of `planted.py`, and then each small mutation of a file, must fail one of the tests
that the suite has for that file. A survivor must be listed in `equivalent.txt` with its reason, and
the exit status is 1 if one is not. A FILE is any part of a path, or "planted".
"""

import ast
import os
import resource
import signal
import sys
from importlib import import_module
from pathlib import Path

import pytest
from _pytest.runner import runtestprotocol

from tests.mutants.grafting import graft
from tests.mutants.planted import PLANTED
from tests.proofs.checker.mutation import mutants
from tests.support import ROOT

EQUIVALENT = Path(__file__).with_name("equivalent.txt")
CPU_SECONDS = 4  # for one test, past which the mutant counts as looping
MEMORY = 2**31

STEPS = "tests/methods/steps/test_"
TESTS = {  # by the start of a path; the first that fits counts
    "certify/methods/third/forest": [STEPS + "forest.py"],
    "certify/methods/third/gluing": [STEPS + "forest.py"],
    "certify/methods/third/oracle": [STEPS + "oracle.py"],
    "certify/methods/third/shepherd": [STEPS + "oracle.py"],
    "certify/methods/third/recursive": [STEPS + "recursive.py"],
    "certify/methods/third/": [STEPS + "forest.py", STEPS + "oracle.py"],
    "certify/methods/bipartite/": [STEPS + "bipartite.py"],
    "certify/methods/balanced": [STEPS + "balanced.py"],
    "certify/methods/monotone": [STEPS + "monotone.py"],
    "certify/methods/general": [STEPS + "general.py"],
    "certify/methods/construction": ["tests/api/test_trace.py"],
    "certify/methods/": [STEPS + "first_fit.py"],
    "exact_lp/verify": ["tests/exact_lp/test_verify.py"],
    "proofs/symbolic": ["tests/proofs/test_symbolic.py"],
}
CHOICE = STEPS + "choice.py"  # which tests every method's class and guarantee


def mutated_files():
    methods = sorted(ROOT.glob("certify/methods/**/*.py"))
    return [*(path.relative_to(ROOT).as_posix() for path in methods), "exact_lp/verify.py"]


def equivalent():
    """The names in each paragraph of the list that opens with a reason."""
    paragraphs = EQUIVALENT.read_text(encoding="utf-8").split("\n\n")
    lines = (line for text in paragraphs if text.startswith("# ") for line in text.splitlines())
    return {line for line in lines if not line.startswith("#")}


class Trial:
    """One file, and its tests. A test that kills moves to the front, to meet the next mutant."""

    def __init__(self, path, items):
        self.source = (ROOT / path).read_text(encoding="utf-8")
        self.tree = ast.parse(self.source)
        self.module = import_module(path[:-3].removesuffix("/__init__").replace("/", "."))
        files = next(files for start, files in TESTS.items() if path.startswith(start))
        files = [*files, CHOICE] if path.startswith("certify/") else files
        self.items = [item for item in items if item.nodeid.partition("::")[0] in files]
        # The control: every statement is grafted, and none is changed.
        if killer := self.killer(self.tree, ast.Module([], [])):
            raise SystemExit(f"{path}: {killer} fails without any mutation")

    def killer(self, tree, old=None):
        """The first test that fails in a copy of this process; None if all pass."""
        reading, writing = os.pipe()
        if not (child := os.fork()):
            try:
                self._run(old or self.tree, tree, writing)
            finally:
                os._exit(1)
        os.close(writing)
        with open(reading, "rb") as pipe:
            begun = len(pipe.read())
        if not os.waitpid(child, 0)[1]:
            return None
        if not begun:
            return "loading the module"
        self.items.insert(0, self.items.pop(begun - 1))
        return self.items[0].nodeid

    def _run(self, old, tree, pipe):
        if sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
        graft(self.module, old, tree)
        for item in self.items:
            os.write(pipe, b".")
            signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS)
            if any(report.failed for report in runtestprotocol(item, log=False)):
                return
        os._exit(0)


class Plugin:
    """Lets pytest collect the tests, and then runs them against each mutant."""

    def __init__(self, wanted):
        self.wanted, self.faults = wanted, 1

    def chosen(self, path):
        return not self.wanted or any(part in path for part in self.wanted)

    def pytest_runtestloop(self, session):
        if not session.testsfailed:
            files = list(filter(self.chosen, mutated_files()))
            self.faults = self.planted(session.items) if self.chosen("planted") else not files
            self.faults += sum(self.mutated(path, session.items) for path in files)
        return True

    def planted(self, items):
        trials = {path: Trial(path, items) for path in {bug.path for bug in PLANTED.values()}}
        faults = 0
        for name, (path, old, new) in PLANTED.items():
            trial = trials[path]
            killer = trial.killer(ast.parse(trial.source.replace(old, new)))
            faults += not (killer and "::" in killer)
            print(f"{name}: {f'fails {killer}' if killer else 'SURVIVES'}", flush=True)
        return faults

    def mutated(self, path, items):
        title = path.removeprefix("certify/methods/")
        listed = {line for line in equivalent() if line.startswith(f"{title}: ")}
        if not (everyone := list(mutants((ROOT / path).read_text(encoding="utf-8")))):
            return 0
        trial, survivors, faults = Trial(path, items), [], 0
        for mutant in everyone:
            if not trial.killer(mutant.tree):
                survivors.append(name := f"{title}: {mutant.name}")
                if name not in listed:
                    print(f"survives at line {mutant.line}: {name}", flush=True)
                    faults += 1
        for name in sorted(listed - set(survivors)):
            print(f"no longer a survivor, so it can leave {EQUIVALENT.name}: {name}")
        killed, excused = len(everyone) - len(survivors), len(survivors) - faults
        counts = f"{killed} killed, {excused} listed, {faults} unexplained"
        print(f"{path}: {len(everyone)} mutants: {counts}", flush=True)
        return faults


def main(wanted):
    os.chdir(ROOT)
    plugin = Plugin(wanted)
    files = sorted({CHOICE, *(file for files in TESTS.values() for file in files)})
    pytest.main(["-qq", "--tb=no", "--capture=sys", "-p", "no:cacheprovider", *files], [plugin])
    return 1 if plugin.faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
