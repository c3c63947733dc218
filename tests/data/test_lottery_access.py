"""A lottery as a sequence of slices."""

from collections import Counter
from fractions import Fraction

import pytest

from certify import Lottery, pack
from tests.support import untidy_instance

LOTTERY = Lottery(
    (Fraction(0), Fraction(1, 6), Fraction(1, 2), Fraction(1)),
    {"a": ((0, 2, 1), (1, 2, 2)), "b": ((1, 3, 1),)},
)


def test_one_slice():
    assert len(LOTTERY) == 3
    assert LOTTERY[1] == (Fraction(1, 3), {"a": 3, "b": 1})
    assert LOTTERY[-1] == (Fraction(1, 2), {"b": 1})
    for index, error in (3, IndexError), (-4, IndexError), ("a", TypeError), (1.0, TypeError):
        with pytest.raises(error):
            LOTTERY[index]


def test_all_marginals():
    assert LOTTERY.marginals() == {"a": Fraction(7, 6), "b": Fraction(5, 6)}


@pytest.mark.parametrize("seed", range(10))
def test_indexing_iterating_and_the_marginals_agree(seed):
    certificate = pack(untidy_instance(seed))
    lottery, mean = certificate.lottery, Counter()
    assert [lottery[i] for i in range(len(lottery))] == list(lottery)
    for probability, solution in lottery:
        mean.update({name: probability * copies for name, copies in solution.items()})
    wanted = Counter({name: certificate.alpha * x for name, x in certificate.point.items()})
    assert Counter(lottery.marginals()) == mean == wanted
