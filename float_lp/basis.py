"""A basis, as HiGHS reports it and as the exact solver takes it."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Mask: TypeAlias = NDArray[np.bool_]


class Basis(NamedTuple):
    """Marks on the basic variables, and on those that rest at their upper bound unless basic.

    A nonbasic variable that lacks the bound named here rests at its other bound, or else at 0.
    """

    basic: Mask
    at_upper: Mask

    def same_as(self, other: "Basis") -> bool:
        return np.array_equal(self.basic, other.basic) and np.array_equal(
            self.at_upper & ~self.basic, other.at_upper & ~other.basic
        )

    def merged(self, targets: NDArray[np.integer], count: int) -> "Basis":
        """Return the basis of `count` variables in which variable targets[j] stands for j."""
        basic, at_upper = np.zeros((2, count), bool)
        basic[targets[self.basic]] = True
        at_upper[targets[self.at_upper]] = True
        return Basis(basic, at_upper)
