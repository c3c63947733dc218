"""`recursive` splits a point, takes the largest edge out of each piece, and puts it back last."""

from fractions import Fraction
from functools import reduce

import pytest

from certify import Edge, InputError, Instance
from certify.core.components import components
from certify.core.model import Model
from certify.families import odd_cycle, projective_plane
from certify.lp.extreme_points import split_point
from certify.methods.third import recursive
from tests.methods.lemmas.definitions import without
from tests.methods.steps import slow
from tests.methods.steps.running import built, numbered
from tests.support import random_point, untidy_instance

F = Fraction
THIRD = F(1, 3)


def by_the_book(model, point):
    def at_extreme(piece):
        if not piece:
            return slow.EMPTY
        last = max(piece, key=piece.get)
        rest = by_the_book(model, without(piece, last))
        return slow.inserted(model.instance, rest, last, THIRD * piece[last])

    values, parts = numbered(model, point), []
    for group in components(model, values):
        pieces = split_point(model, {edge: values[edge] for edge in group})
        parts.append(slow.mixed((F(str(w)), at_extreme(model.named(x))) for w, x in pieces))
    return reduce(slow.overlaid, parts, slow.EMPTY)


def cases():
    triangle = projective_plane(1, demand=5)
    yield triangle, dict.fromkeys(triangle.edges, F(9, 10))
    path = Instance(
        {"a": 5, "b": 7}, {"p": Edge({"a": 4}), "q": Edge({"a": 3, "b": 5}), "r": Edge({"b": 4})}
    )
    yield path, {"p": F(4, 5), "q": F(3, 5), "r": F(9, 10)}
    for seed in range(6):
        instance = untidy_instance(seed, k=2)
        yield instance, dict(list(random_point(instance, seed).items())[:5])


@pytest.mark.parametrize(("instance", "point"), list(cases()))
def test_it_is_the_recursion_of_the_paper(instance, point):
    base = by_the_book(Model(instance), {name: x % 1 for name, x in point.items() if x % 1})
    expected = slow.first_fit(instance, slow.bundles(point, THIRD), base)
    assert built("recursive", instance, point, THIRD)[0] == expected


def test_the_limit_is_on_one_component(monkeypatch):
    monkeypatch.setattr(recursive, "MAX_CONNECTED_EDGES", 3)
    instance = Instance(
        {**odd_cycle(7).vertices, "w": 1}, {"first": Edge(["w"]), **odd_cycle(7).edges}
    )
    point = dict.fromkeys(["first", "e0", "e1", "e2"], F(1, 2))
    assert len(built("recursive", instance, point, THIRD)[1]) == 4
    assert len(built("recursive", instance, {"e0": F(1, 2)}, THIRD)[1]) == 1
    with pytest.raises(InputError, match="4 are connected to 'e0'"):
        built("recursive", instance, {**point, "e3": F(1, 2)}, THIRD)
