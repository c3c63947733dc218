"""Each method of `certify.pack` builds a lottery at its α, judged by the definition of a lottery.

The points are the LP optimum, other extreme points and any points. The instances have copies,
parallel edges, edges with one vertex or none, rows in fractions, and edges that nothing can hold.
"""

from fractions import Fraction

import pytest
from hypothesis import event, given
from hypothesis import strategies as st

from certify import Edge, Instance, pack
from certify.testing import extreme_points, instances, points
from tests.methods.lemmas.cases import costly, divided, fractional_cycles
from tests.methods.lemmas.definitions import fractional, is_extreme, is_lottery, lp_optimum, worth

# By method: the kinds of instance, the values of k, and α as a function of k.
GUARANTEES = {
    "matching": (["matching"], [2], lambda k: Fraction(2, 3)),
    "unit": (["unit", "matching"], [3, 2, 4, 1], lambda k: Fraction(1, k + 1)),
    "balanced": (["unit", "matching"], [3, 2, 4, 1], lambda k: 1 / (k - 1 + Fraction(1, k))),
    "bipartite": (["bipartite"], [3, 2, 4], lambda k: Fraction(1, max(k - 1, 1))),
    "monotone": (["monotone", "uniform"], [3, 2, 4, 1], lambda k: Fraction(1, 2 * k)),
    "recursive": (["general", "uniform"], [2], lambda k: Fraction(1, 3)),
    "oracle": (["general", "uniform"], [2], lambda k: Fraction(1, 3)),
    "forest": (["general", "uniform"], [2], lambda k: Fraction(1, 3)),
    "general": (["general"], [3, 2, 4, 1], lambda k: Fraction(1, 2 * k + 1)),
}


def k_of(instance):
    return max(len(edge.demands) for edge in instance.edges.values() if edge.copies)


@st.composite
def members(draw, method):
    kinds, ks, _ = GUARANTEES[method]
    kind, k = draw(st.sampled_from(kinds)), draw(st.sampled_from(ks))
    most = 5 if method == "recursive" else 9
    instance = draw(instances(kind, k=k, max_edges=most, max_copies=draw(st.sampled_from([1, 5]))))
    edges = dict(instance.edges)
    if draw(st.booleans()):
        edges["twin"] = edges["e0"]
    if draw(st.booleans()):
        vertex, demand = next(iter(edges["e0"].demands.items()))
        edges["single"] = Edge({vertex: demand})
        edges["loose"] = Edge(copies=2)
        edges["clipped"] = Edge({vertex: instance.vertices[vertex] + 1}, weight=99)
        edges["absent"] = Edge(dict.fromkeys(instance.vertices, 1), weight=99, copies=0)
    return divided(Instance(instance.vertices, edges), draw(st.integers(1, 3)))


@pytest.mark.parametrize("method", GUARANTEES)
@pytest.mark.parametrize("strategy", [extreme_points, points], ids=["extreme", "any"])
@costly
@given(data=st.data())
def test_a_method_at_a_given_point(method, strategy, data):
    for _ in range(4):  # a whole point is the easy case, so try again
        instance = data.draw(members(method))
        if fractional(point := data.draw(strategy(instance))):
            break
    event("extreme" if is_extreme(instance, point) else "not extreme")
    event("fractional" if fractional(point) else "whole")
    alpha = GUARANTEES[method][2](k_of(instance))
    certificate = pack(instance, method=method, point=point)
    assert certificate.alpha == alpha
    assert is_lottery(instance, list(certificate.lottery), point, alpha)


@pytest.mark.parametrize("method", ["recursive", "oracle", "forest"])
@costly
@given(case=fractional_cycles())
def test_a_third_on_cycles(method, case):
    instance, point = case
    lottery = pack(instance, method=method, point=point).lottery
    assert is_lottery(instance, list(lottery), point, Fraction(1, 3))


@pytest.mark.parametrize(
    ("method", "alpha"), [("matching", lambda k: "1/2"), ("balanced", lambda k: Fraction(1, k))]
)
@costly
@given(data=st.data())
def test_the_guarantee_that_needs_no_splitting(method, alpha, data):
    instance = data.draw(members(method))
    point, wanted = data.draw(points(instance)), Fraction(alpha(k_of(instance)))
    lottery = pack(instance, method=method, point=point, alpha=wanted).lottery
    assert is_lottery(instance, list(lottery), point, wanted)


@costly
@given(st.sampled_from(sorted(GUARANTEES.keys() - {"bipartite"})), st.data())
def test_the_default_packs_the_optimum_at_the_best_guarantee_whatever_the_weights(method, data):
    instance = data.draw(members(method))
    certificate = pack(instance)
    point = certificate.point
    assert is_lottery(instance, list(certificate.lottery), point, certificate.alpha)
    assert certificate.alpha >= GUARANTEES[method][2](k_of(instance))

    held = {name: e for name, e in instance.edges.items() if name not in instance.clipped}
    assert is_extreme(instance, point)
    assert worth(instance, point) == worth(instance, lp_optimum(Instance(instance.vertices, held)))

    edges = instance.edges.items()
    idle = {name: Edge(edge.demands, weight=-1, copies=edge.copies) for name, edge in edges}
    assert pack(Instance(instance.vertices, idle)).alpha == certificate.alpha
