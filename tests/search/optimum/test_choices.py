"""The cuts and the branches that the search picks. A poor pick would only cost it time."""

from fractions import Fraction
from itertools import combinations

import pytest

from certify import Edge, Instance
from certify.core.model import Model
from certify.core.subproblem import Subproblem
from certify.lp.inequalities import RowPool
from certify.lp.limit import Limit
from certify.search.optimum.branching import Brancher
from certify.search.optimum.cuts import Separator
from certify.search.optimum.node_lp import FloatLP


def pool_of(capacities, edges):
    model = Model(Instance(capacities, {f"e{i}": edge for i, edge in enumerate(edges)}))
    return RowPool(Subproblem(model, range(len(edges))))


def cuts(pool, values, suggested=()):
    found = Separator(pool, Limit(60)).cuts(values, suggested, 10**6)
    return [(pool[row].demands, pool[row].capacity) for row in found]


@pytest.mark.parametrize("size", [3, 4, 7])
def test_edges_that_clash_in_pairs_give_one_clique(size):
    pairs = [f"{i} {j}" for i, j in combinations(range(size), 2)]
    edges = [Edge([pair for pair in pairs if str(i) in pair]) for i in range(size)]
    pool = pool_of(dict.fromkeys(pairs, 1), edges)
    assert cuts(pool, [0.5] * size) == [(dict.fromkeys(range(size), 1), 1)]


def test_a_cover_needs_its_smaller_demands_rounded_up():
    pool = pool_of({"v": 14}, [Edge({"v": demand}) for demand in (4, 5, 6)])
    assert ({0: 1, 1: 1, 2: 1}, 2) in cuts(pool, [1, 1, 5 / 6])


def test_an_odd_set_comes_from_the_tableau():
    pool = pool_of(
        dict.fromkeys("abcde", 1), [Edge(list(e)) for e in ["ab", "bc", "cd", "de", "ea"]]
    )
    lp = FloatLP(pool, [1] * 5, Limit(60))
    lp.solve({})
    values, _ = lp.answer()
    assert cuts(pool, values) == []
    assert next(lp.tableau(values)) == dict.fromkeys(range(5), Fraction(1, 2))
    assert cuts(pool, values, lp.tableau(values)) == [(dict.fromkeys(range(5), 1), 2)]


@pytest.mark.parametrize("heavy", [0, 1, 2])
def test_the_branch_is_where_the_bound_falls_most(heavy):
    edges = [Edge([f"{t}{a}", f"{t}{b}"]) for t in range(3) for a, b in ("ab", "bc", "ca")]
    pool = pool_of({vertex: 1 for edge in edges for vertex in edge.demands}, edges)
    lp = FloatLP(pool, [10 if edge // 3 == heavy else 2 for edge in range(9)], Limit(60))
    chosen = Brancher(lp).choose({}, dict.fromkeys(range(9), 0.5), lp.solve({}), 0)
    assert chosen // 3 == heavy
