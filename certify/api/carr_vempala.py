"""An exact lottery from a user's own approximation algorithm."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction

from certify.api.arguments import require_instance
from certify.api.assembly import assemble
from certify.core.given_point import as_alpha, feasible_point
from certify.core.layouts import to_lottery
from certify.core.model import Model, Point, Solution, split_copies
from certify.data.certificate import Certificate
from certify.data.errors import InputError
from certify.data.instance import Instance
from certify.data.rationals import Numeric, excerpt
from certify.lp.carr_vempala import generate_lottery

Algorithm = Callable[[dict[str, Fraction]], Mapping[str, int] | Iterable[str]]


def carr_vempala(
    instance: Instance, point: Mapping[str, Numeric], algorithm: Algorithm, *, alpha: Numeric
) -> Certificate:
    """A checked lottery for (`point`, `alpha`), built by calling `algorithm`.

    `algorithm` takes a weight w ≥ 0 for every edge that a solution can hold, and returns a
    solution: the names of its edges, or their counts. Its claim is that this is worth at least
    α·w·x. If it falls short, RatioMissed carries the weights and its answer. Each call costs one
    exact LP, with a row for each edge of the point.

    >>> from certify.families import odd_cycle
    >>> heaviest = lambda weights: [max(weights, key=weights.get)]
    >>> cycle = odd_cycle(5)
    >>> half = dict.fromkeys(cycle.edges, "1/2")
    >>> carr_vempala(cycle, half, heaviest, alpha="2/5").lottery.marginal("e0")
    Fraction(1, 5)
    """
    require_instance(instance, "carr_vempala")
    model, ratio = Model(instance), as_alpha(alpha)
    x = feasible_point(model, point, repair=False)

    def approximate(weights: Point) -> Solution:
        given = dict.fromkeys(model.edge_names, Fraction(0)) | model.named(weights)
        return _as_solution(model, algorithm(given))

    lottery = to_lottery(model, generate_lottery(model, x, ratio, approximate))
    return assemble(model, x, ratio, lottery, method="carr-vempala")


def _as_solution(model: Model, answer: object) -> Solution:
    if isinstance(answer, str) or not isinstance(answer, Iterable):
        raise InputError(f"the algorithm returned {excerpt(answer)}, not a collection of edges")
    counts = answer if isinstance(answer, Mapping) else Counter(answer)
    what = "the algorithm's solution"
    whole, fractional = split_copies(feasible_point(model, counts, repair=False, what=what))
    if fractional:
        raise InputError(f"{what} takes a fraction of edge {model.edge_names[min(fractional)]!r}")
    return whole
