"""Settings and fixtures for the whole suite."""

import json
import math
import os
from collections import namedtuple

import pytest
from hypothesis import HealthCheck, settings

from certify.cli import main
from certify.lp.limit import Limit
from tests.support import DATA

_common = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("seeded", max_examples=60, derandomize=True, **_common)
settings.register_profile("soak", max_examples=1000, derandomize=False, print_blob=True, **_common)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "seeded"))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    """CI installs every tool, so a skip there hides a test. Only the public data may be absent."""
    report = yield
    if report.skipped and os.environ.get("CI") and "public data" not in str(report.longrepr):
        report.outcome, report.longrepr = "failed", f"a skip is a failure in CI: {report.longrepr}"
    return report


@pytest.fixture
def data():
    """The folder of public instances."""
    if not DATA.is_dir():
        pytest.skip("the public data is not in ../shared/data")
    return DATA


class Run(namedtuple("Run", "status out err")):
    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run the `certify` command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Run(status, *capsys.readouterr())

    return run


@pytest.fixture
def stop_after(monkeypatch):
    """`stop_after(n, error)` raises at the n-th look at the limit. Returns the growing count.

    It ends a search at a chosen step, so that no test depends on the clock.
    """

    def arrange(looks=math.inf, error=KeyboardInterrupt):
        seen = [0]

        def check(self):
            seen[0] += 1
            if seen[0] >= looks:
                raise error()

        monkeypatch.setattr(Limit, "check", check)
        return seen

    return arrange
