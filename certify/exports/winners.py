"""The winners of one draw, as a CSV table with a row for each thing that a person won."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from certify.data.certificate import Certificate
from certify.data.choices import choice_rank
from certify.data.people import People
from certify.data.rationals import spell
from certify.exports.applicants import applicants, own_vertices
from certify.exports.cells import any_cell, table


def winners(people: People, solution: Mapping[str, int]) -> list[str]:
    return [person for person, own in people.items() if not solution.keys().isdisjoint(own)]


def render(
    certificate: Certificate, solution: Mapping[str, int], names: Mapping[str, str] | None = None
) -> str:
    """`names` gives the column `name`, by id. A column that would say nothing is left out."""
    people, edges = applicants(certificate), certificate.instance.edges
    own_vertex = own_vertices(certificate.instance, people)
    owners = {name: person for person, own in people.items() for name in own}
    ranked = [choice_rank(person, name) is not None for name, person in owners.items()]
    columns = {
        "id": True,
        "name": names is not None,
        "choice": any(ranked),
        "item": len(owners) < len(edges)
        or any(p != e and not choice_rank(p, e) for p, own in people.items() for e in own),
        "resource": True,
        "amount": True,
        "copies": any(edge.copies > 1 for edge in edges.values()),
    }
    header = [column for column, is_used in columns.items() if is_used]
    lines = [",".join(header)]
    for person, name in _wins(people, solution, owners):
        mine = None if person is None else own_vertex.get(person)
        uses = {v: demand for v, demand in edges[name].demands.items() if v != mine}
        row = {
            "id": person or "",
            "name": "" if names is None or person is None else names.get(person, ""),
            "choice": "" if person is None else str(choice_rank(person, name) or ""),
            "item": name,
            "resource": " + ".join(uses),
            "amount": _amounts(list(uses.values())),
            "copies": spell(solution[name]),
        }
        lines.append(",".join(any_cell(row[column]) for column in header))
    return table(lines)


def _wins(
    people: People, solution: Mapping[str, int], owners: Mapping[str, str]
) -> Iterator[tuple[str | None, str]]:
    """In the order of the people, and last the edges that are taken and are nobody's."""
    for person, own in people.items():
        yield from ((person, name) for name in own if name in solution)
    yield from ((None, name) for name in solution if name not in owners)


def _amounts(demands: list[Fraction]) -> str:
    return " + ".join(map(spell, demands[:1] if len(set(demands)) == 1 else demands))
