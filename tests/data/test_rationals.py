"""Reading exact numbers."""

import pytest

from certify.data.rationals import exact
from proofs import checker


@pytest.mark.parametrize("start", ["", "1/"])
def test_numbers_may_be_just_as_long_as_the_checker_allows(start):
    longest = start + "7" * checker.MAX_DIGITS
    assert exact(longest) == checker.as_number(longest)
    with pytest.raises(ValueError, match=f"more than {checker.MAX_DIGITS} digits"):
        exact(longest + "7")
