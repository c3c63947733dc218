"""Ending a search at a chosen step, so that no test depends on the clock."""

import math

import pytest

from certify.lp.limit import Limit


@pytest.fixture
def stop_after(monkeypatch):
    """`stop_after(n, error)` raises at the n-th look at the limit. Returns the growing count."""

    def arrange(looks=math.inf, error=KeyboardInterrupt):
        seen = [0]

        def check(self):
            seen[0] += 1
            if seen[0] >= looks:
                raise error()

        monkeypatch.setattr(Limit, "check", check)
        return seen

    return arrange
