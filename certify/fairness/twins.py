"""People with equal applications, merged into one who has all of their copies.

The search sees only the merged model, and each class's winnings then go round its members. So
equal applications get equal chances for every choice, even where the search is cut short.
"""

from collections.abc import Hashable
from fractions import Fraction

from flint import fmpq

from certify.core.model import Model, to_fmpq
from certify.core.packer import Layout
from certify.data.instance import Edge, Instance
from certify.data.people import People
from certify.fairness.lottery.tracks import Spans, shuffled, take_turns
from certify.fairness.problem import Number, Problem


class Twins:
    """`problem` is the merged one. The lists say what each of its parts stands for, by name."""

    def __init__(self, instance: Instance, people: People, value: Fraction | None) -> None:
        self.original = model = Model(instance)
        numbers = model.edge_numbers
        wants = [
            {numbers[name]: _number(worth) for name, worth in own.items() if name in numbers}
            for own in people.values()
        ]
        unmerged, names = Problem(model, wants, None), list(people)
        classes: dict[Hashable, dict[str, list[int]]] = {}
        for person, name in enumerate(names):
            key, edges = _application(unmerged, person)
            classes.setdefault(key, {})[name] = edges

        self.people = [shuffled(members) for members in classes.values()]
        self.edges = {name: [name] for name in model.edge_names}
        self.vertices = {name: [name] for name in model.vertex_names}
        self._prefix = "lemma "
        while any(name.startswith(self._prefix) for name in instance.vertices):
            self._prefix = "_" + self._prefix
        self._exclusive: list[list[str]] = []
        merged_wants = []
        for members, own in zip(self.people, classes.values(), strict=True):
            if len(members) > 1:
                self._merge([own[name] for name in members], unmerged.own_vertex)
            worths = people[members[0]]
            chosen = [model.edge_names[edge] for edge in own[members[0]]]
            merged_wants.append({name: worths[name] / len(members) for name in chosen})
        if len(self.edges) < len(model.edge_names):
            model = Model(self._merged_instance())
        self.problem = Problem(
            model,
            [{model.edge_numbers[e]: _number(a) for e, a in own.items()} for own in merged_wants],
            None if value is None else to_fmpq(value / model.weight_unit),
        )

    def _merge(self, members: list[list[int]], own_vertex: dict[int, int]) -> None:
        """The first member's names stand for those of all."""
        model, leaders = self.original, []
        for alike in zip(*members, strict=True):
            leaders.append(_stand_for(self.edges, [model.edge_names[edge] for edge in alike]))
        if leaders and members[0][0] in own_vertex:
            _stand_for(self.vertices, [model.vertex_names[own_vertex[own[0]]] for own in members])
            self._exclusive.append(leaders)
        else:
            self._exclusive += [[name] for name in leaders]

    def _merged_instance(self) -> Instance:
        instance = self.original.instance
        edges = {}
        for name, alike in self.edges.items():
            edge, size = instance.edges[name], len(alike)
            edges[name] = (
                Edge(edge.demands, weight=edge.weight, copies=edge.copies * size)
                if size > 1
                else edge
            )
        capacities = {
            name: instance.vertices[name] * len(alike) if alike[1:] else instance.vertices[name]
            for name, alike in self.vertices.items()
        }
        return Instance(capacities, edges)

    def lemma_name(self, row: int) -> str:
        return f"{self._prefix}{row - len(self.problem.model.capacities) + 1}"

    def spread(self, layout: Layout) -> dict[str, Spans]:
        """A layout of the merged model as one of the instance, in the order of its edges."""
        names = self.problem.model.edge_names
        named = {names[edge]: spans for edge, spans in layout.items()}
        for leaders in self._exclusive:
            won = [name for name in leaders if name in named]
            turns = take_turns([named[name] for name in won], len(self.edges[leaders[0]]))
            for name, by_member in zip(won, turns, strict=True):
                named.update(zip(self.edges[name], by_member, strict=True))
        return {name: named[name] for name in self.original.edge_names if name in named}


def _application(problem: Problem, person: int) -> tuple[Hashable, list[int]]:
    """A key that is equal only for equal applications, and the edges in a matching order.

    Only edges that nobody shares can be merged. A vertex of the person's own must allow one win.
    """
    model, own = problem.model, problem.wants[person]
    described = []
    for edge, worth in own.items():
        vertex = problem.own_vertex.get(edge)
        single = vertex is None or model.capacities[vertex] == model.copies[edge] == 1
        if len(problem.owners[edge]) > 1 or not single:
            return person, list(own)
        shared = tuple(sorted([entry for entry in model.columns[edge] if entry[0] != vertex]))
        ratio = int(worth.numerator), int(worth.denominator)
        key = shared, model.weights[edge], model.copies[edge], ratio, vertex is None
        described.append((key, edge))
    described.sort()
    return tuple([key for key, _ in described]), [edge for _, edge in described]


def _stand_for(classes: dict[str, list[str]], names: list[str]) -> str:
    for name in names[1:]:
        del classes[name]
    classes[names[0]] = names
    return names[0]


def _number(value: Fraction) -> Number:
    top, bottom = value.as_integer_ratio()
    return top if bottom == 1 else fmpq(top, bottom)
