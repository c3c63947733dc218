"""Every extreme point of a small instance."""

from certify.api.arguments import require_instance
from certify.core.model import Model
from certify.data.errors import InputError
from certify.data.instance import Instance
from certify.research.corners import TooLarge
from certify.research.enumeration import extreme_points
from certify.research.results import ExtremePoints


def points(instance: Instance, *, alpha: bool = False) -> ExtremePoints:
    """Every extreme point of the relaxation, exactly. A clipped edge is 0 in all of them.

    With `alpha`, each gets the largest α for which it has a lottery. The least of those is the
    reciprocal of the worst integrality gap over all weights, which comes with weights that attain
    it. The instance's own weights play no part.

    The cost is exponential. Past 30 edges, 50,000 points at any stage or 60 million steps (some ten
    seconds), it raises InputError.

    >>> from certify.families import odd_cycle
    >>> found = points(odd_cycle(3), alpha=True)
    >>> [entry.fractional for entry in found.points], found.gap, found.weights
    ([False, False, False, False, True], Fraction(3, 2), {'e0': 1, 'e1': 1, 'e2': 1})
    """
    require_instance(instance, "points")
    try:
        return extreme_points(Model(instance), alpha=alpha)
    except TooLarge as reason:
        raise InputError(f"too large: {reason}") from None
