"""The time limit of a search, on a clock that the test moves."""

import time

import pytest

from certify.lp.limit import Limit
from exact_lp import TimeLimitError


@pytest.mark.parametrize(("seconds", "stop"), [(2, 1.9), (60, 59.5)])
def test_a_search_leaves_time_to_write_its_result(monkeypatch, seconds, stop):
    now = 0
    monkeypatch.setattr(time, "monotonic", lambda: now)
    limit = Limit(seconds)
    now = stop - 0.01
    limit.check()
    assert limit.left == pytest.approx(0.01)
    now = stop
    with pytest.raises(TimeLimitError):
        limit.check()
    assert limit.left == 0
