"""One Chromium for all the pages."""

import shutil

import pytest

from tests.exports.browser import Browser


@pytest.fixture(scope="package")
def browser(tmp_path_factory):
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if program is None:
        pytest.skip("chromium is not on the PATH")
    with Browser(program, tmp_path_factory.mktemp("profile")) as running:
        yield running
