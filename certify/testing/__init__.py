"""Hypothesis strategies for packing problems, and a search for counterexamples to a claim.

Every value is exact. In a clone, install it with `pip install '.[testing]'`; docs/testing.md
is the guide.

May import every folder but `cli`.
"""

try:
    import hypothesis  # noqa: F401
except ImportError as error:
    raise ModuleNotFoundError(
        "certify.testing needs the extra 'testing': pip install hypothesis",
        name="hypothesis",
    ) from error

from certify.testing.distributions import lotteries, solutions
from certify.testing.hypergraphs import instances
from certify.testing.polytope import extreme_points, points
from certify.testing.refutation import Counterexample, refute

__all__ = [
    "Counterexample",
    "extreme_points",
    "instances",
    "lotteries",
    "points",
    "refute",
    "solutions",
]
