"""The quantities that the claims speak of, each measured exactly from its definition.

Nothing here calls a packing method. A claim about *every* lottery is decided by an LP over all
solutions, which finds the worst one.
"""

from fractions import Fraction

import networkx as nx
from flint import fmpq, fmpq_mat

import exact_lp
from certify import Instance
from certify.testing import solutions
from tests.support import is_solution


def sparsity(instance):
    """k, the most vertices in an edge."""
    return max(len(edge.demands) for edge in instance.edges.values())


def support(point):
    return [name for name, x in point.items() if x]


def fractional(point):
    return [name for name, x in point.items() if x.denominator != 1]


def without(point, *names):
    return {name: x for name, x in point.items() if name not in names}


def restricted(instance, names):
    return Instance(instance.vertices, {name: instance.edges[name] for name in names})


def load(instance, values, vertex):
    return sum(x * instance.edges[name].demands.get(vertex, 0) for name, x in values.items())


def worth(instance, values):
    return sum(x * instance.edges[name].weight for name, x in values.items())


def is_point(instance, point):
    return is_solution(instance, point) and not any(point.get(e) for e in instance.clipped)


def is_extreme(instance, point):
    """The tight constraints leave no freedom to the values that are between their bounds."""
    free = [name for name, x in point.items() if 0 < x < instance.edges[name].copies]
    tight = [v for v, b in instance.vertices.items() if load(instance, point, v) == b]
    demands = [instance.edges[name].demands.get(v, 0) for v in tight for name in free]
    matrix = fmpq_mat(len(tight), len(free), [fmpq(*d.as_integer_ratio()) for d in demands])
    return is_solution(instance, point) and matrix.rank() == len(free)


def means(lottery):
    found = {}
    for width, held in lottery:
        for name, count in held.items():
            found[name] = found.get(name, 0) + width * count
    return found


def is_lottery(instance, lottery, point, alpha):
    """Whether the (probability, solution) pairs are a lottery for (point, alpha)."""
    return (
        sum(width for width, _ in lottery) == 1
        and all(width > 0 and is_solution(instance, held) for width, held in lottery)
        and means(lottery) == {name: alpha * x for name, x in point.items() if x}
    )


def with_one_more(held, name):
    return {**held, name: held.get(name, 0) + 1}


def beta(instance, lottery, name, vertex):
    """β: the probability that the edge does not fit at the vertex."""
    spare = instance.vertices[vertex] - instance.edges[name].demands[vertex]
    return sum(width for width, held in lottery if load(instance, held, vertex) > spare)


def room(instance, lottery, name):
    """The probability that the edge fits."""
    return sum(w for w, held in lottery if is_solution(instance, with_one_more(held, name)))


def _rows(instance, point):
    """The solutions within the point's support, and the copies that each has of each edge."""
    listed = list(solutions(restricted(instance, support(point))))
    counts = {e: {i: s[e] for i, s in enumerate(listed) if e in s} for e in support(point)}
    return listed, counts, _equation(dict.fromkeys(range(len(listed)), 1), 1)


def _equation(terms, value):
    return exact_lp.Constraint(terms, lower=value, upper=value)


def least_room(instance, point, alpha, name):
    """The least room for an edge in any lottery for the rest of the point; None if none exists."""
    listed, counts, total = _rows(instance, without(point, name))
    fits = [int(is_solution(instance, with_one_more(held, name))) for held in listed]
    rows = [total, *(_equation(terms, alpha * point[e]) for e, terms in counts.items())]
    return exact_lp.solve(exact_lp.Program([exact_lp.Variable(c) for c in fits], rows)).objective


def can_go_last(instance, point, alpha, name):
    """Whether every lottery for the rest of the point has room α·x for the edge."""
    least = least_room(instance, point, alpha, name)
    return least is None or least >= alpha * point[name]


def largest_alpha(instance, point):
    """The largest α ≤ 1 for which the point has a lottery."""
    listed, counts, total = _rows(instance, point)
    rows = [
        total,
        *(_equation({**terms, len(listed): -point[e]}, 0) for e, terms in counts.items()),
    ]
    variables = [exact_lp.Variable()] * len(listed) + [exact_lp.Variable(1, upper=1)]
    return exact_lp.solve(exact_lp.Program(variables, rows, maximize=True)).objective


def lp_optimum(instance):
    """An optimal extreme point of the natural LP, with any clipped edge left in."""
    edges = list(instance.edges.values())
    rows = [
        exact_lp.Constraint({i: e.demands.get(vertex, 0) for i, e in enumerate(edges)}, upper=b)
        for vertex, b in instance.vertices.items()
    ]
    variables = [exact_lp.Variable(edge.weight, upper=edge.copies) for edge in edges]
    found = exact_lp.solve(exact_lp.Program(variables, rows, maximize=True)).primal
    return dict(zip(instance.edges, found, strict=True))


def optimum(instance):
    return max(worth(instance, held) for held in solutions(instance))


def gap(instance):
    return Fraction(worth(instance, lp_optimum(instance))) / optimum(instance)


def graph(instance, names):
    """The multigraph of edges with one or two vertices; one vertex makes a loop."""
    result = nx.MultiGraph()
    for name in names:
        ends = list(instance.edges[name].demands)
        result.add_edge(ends[0], ends[-1], key=name)
    return result


def components(instance, names):
    """The (vertices, edges) of each connected component of the named edges."""
    links = nx.Graph([(name, (v,)) for name in names for v in instance.edges[name].demands])
    for nodes in nx.connected_components(links):
        edges = sorted(node for node in nodes if isinstance(node, str))
        yield sorted(node[0] for node in nodes if isinstance(node, tuple)), edges


def degrees(instance, names):
    ends = [vertex for name in names for vertex in instance.edges[name].demands]
    return {vertex: ends.count(vertex) for vertex in ends}
