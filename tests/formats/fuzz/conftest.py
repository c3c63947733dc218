"""One capped process for all the tests here."""

import sys

import pytest

from tests.formats.fuzz.capped import Capped


@pytest.fixture(scope="package")
def capped():
    if sys.platform != "linux":
        pytest.skip("only Linux enforces a cap on memory")
    runner = Capped()
    yield runner.run
    runner.close()
