"""The linear relaxation of an instance, and its exact optimum."""

from collections.abc import Iterable
from fractions import Fraction

import exact_lp
from certify.core.model import Model, Point, to_fmpq
from certify.core.units import require_summable, require_writable, vertex_denominators
from certify.data.entries import ratios
from certify.data.instance import Edge, Instance, entries_of


def relaxation(instance: Instance, edges: Iterable[str]) -> exact_lp.Program:
    """The LP with a variable for each of `edges`, and a constraint for each vertex.

    It keeps the limits of `Model` on denominators, since the solver makes each row whole.
    """
    require_summable(ratios([edge.weight for edge in instance.edges.values()]))
    capacities, entries = ratios(instance.vertices.values()), entries_of(instance)
    if entries.demands.bottoms:
        vertex_denominators(list(instance.vertices), capacities, entries)
    named = [(name, instance.edges[name]) for name in edges]
    variables = [exact_lp.Variable(_plain(e.weight), upper=e.copies, name=n) for n, e in named]
    return _program(instance, [edge for _, edge in named], variables)


def _program(
    instance: Instance, edges: list[Edge], variables: list[exact_lp.Variable]
) -> exact_lp.Program:
    rows: dict[str, dict[int, Fraction | int]] = {vertex: {} for vertex in instance.vertices}
    whole = entries_of(instance).demands.bottoms is None
    for place, edge in enumerate(edges):
        for vertex, demand in edge.demands.items():
            rows[vertex][place] = demand.numerator if whole else _plain(demand)
    constraints = [
        exact_lp.Constraint(terms, upper=_plain(instance.vertices[vertex]), name=vertex)
        for vertex, terms in rows.items()
    ]
    return exact_lp.Program(variables, constraints, maximize=True)


def exact_optimum(model: Model) -> tuple[Point, dict[str, Fraction]]:
    """An optimal extreme point, and a dual that proves it. An edge worth nothing stays at 0."""
    edges = [edge for edge, guide in enumerate(model.guides) if guide > 0]
    used = [model.edges[edge] for edge in edges]
    kinds = [(*edge.weight.as_integer_ratio(), edge.copies) for edge in used]
    alike = {
        kind: exact_lp.Variable(_plain(edge.weight), upper=edge.copies)
        for kind, edge in dict(zip(kinds, used, strict=True)).items()
    }
    result = exact_lp.solve(_program(model.instance, used, [alike[kind] for kind in kinds]))
    values = result.primal or ()
    require_writable(values)
    # The solver shares equal values, and so do the point and all that is made of it.
    exact = {key: to_fmpq(x) for key, x in dict(zip(map(id, values), values, strict=True)).items()}
    point = {e: x for e, x in zip(edges, map(exact.__getitem__, map(id, values)), strict=True) if x}
    dual = {v: y for v, y in zip(model.vertex_names, result.dual or (), strict=True) if y}
    return point, dual


def _plain(number: Fraction) -> Fraction | int:
    return number.numerator if number.denominator == 1 else number
