"""A basis, as HiGHS reports it and as the exact solver takes it."""

from typing import NamedTuple


class Basis(NamedTuple):
    """The basic variables, and those of the others that rest at their upper bound.

    A nonbasic variable that lacks the bound named here rests at its other bound, or else at 0.
    """

    basic: frozenset[int]
    at_upper: frozenset[int]
