"""Instances from designs, and instances with other weights."""

from collections.abc import Mapping

from certify.data.instance import Edge, Instance
from certify.research.annealing import Found


def instance_of(found: Found) -> Instance:
    """Named as in `certify.testing`. A vertex that constrains nothing is left out, if it can be."""
    design = found.design.unrolled()
    loads = [0] * len(design.orbits)
    for vertex, _, demand in (end for ends in design.edges for end in ends):
        loads[vertex] += demand
    needed = {v for v, orbit in enumerate(design.orbits) if orbit.side or loads[v] > orbit.capacity}
    for ends in design.edges:
        if needed.isdisjoint(end.orbit for end in ends):
            needed.add(ends[0].orbit)
    names = {v: f"{'s' if design.orbits[v].side else 'v'}{i}" for i, v in enumerate(sorted(needed))}
    edges = {
        f"e{number}": Edge(
            {names[v]: demand for v, _, demand in sorted(ends) if v in names},
            weight=found.weights[number // found.design.order],
        )
        for number, ends in enumerate(design.edges)
    }
    return Instance({name: design.orbits[v].capacity for v, name in names.items()}, edges)


def reweighted(instance: Instance, weights: Mapping[str, int]) -> Instance:
    edges = {
        name: Edge(edge.demands, weight=weights[name], copies=edge.copies)
        for name, edge in instance.edges.items()
    }
    return Instance(instance.vertices, edges)
