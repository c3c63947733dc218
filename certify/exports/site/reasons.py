"""Why a share is no higher, read from the stages of the fairness proof (docs/certificate.md).

Every lottery that gives the people of a stage, and of those before it, their ideal shares fills
each vertex that these stages name. So a person is held back by the named vertices on their edges:
those that their own stage settles, which they compete for, and those that were settled earlier.
A lemma stands for the vertices that its proof uses.
"""

from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from certify.data.certificate import Certificate
from certify.data.people import People
from certify.data.rationals import exact


@dataclass(eq=False)
class Bottleneck:
    """`people` of one stage, whom its `vertices` and lemmas join. All have one ideal share.

    `whole` says that a lemma is among these limits, so a vertex may be left with room.
    """

    people: list[str] = field(default_factory=list)
    vertices: set[str] = field(default_factory=set)
    whole: bool = False


class Reason(NamedTuple):
    """`earlier` are the person's other vertices, which earlier stages used up."""

    bottleneck: Bottleneck
    earlier: set[str]


def reasons(
    certificate: Certificate, people: People, own_vertex: Mapping[str, str], private: Container[str]
) -> dict[str, Reason]:
    """By person. The `private` vertices belong to one applicant each, and explain nothing."""
    if certificate.fairness is None:
        return {}
    instance, clipped = certificate.instance, set(certificate.instance.clipped)
    behind = _behind_lemmas(certificate)
    lemmas_of: dict[str, list[str]] = {}
    for lemma in certificate.lemmas or ():
        for name in _named(lemma["weights"]):
            lemmas_of.setdefault(name, []).append(lemma["name"])

    def rows_of(person: str) -> set[str]:
        live = (e for e in people[person] if e not in clipped and instance.edges[e].copies)
        rows = {row for e in live for row in (*instance.edges[e].demands, *lemmas_of.get(e, ()))}
        return rows - {own_vertex.get(person)}

    found: dict[str, Reason] = {}
    settled: set[str] = set()
    for stage in certificate.fairness["stages"]:
        rows = {p: rows_of(p) for p in _named(stage["people"]) if p not in found}
        new = set(_named(stage.get("vertices", {}))) - settled
        for members, limits in _connected({p: own & new for p, own in rows.items()}):
            vertices = {v for row in limits for v in behind.get(row, [row]) if v not in private}
            bottleneck = Bottleneck(members, vertices, any(row in behind for row in limits))
            for person in members:
                own = rows[person]
                earlier = {v for row in own & settled for v in own & behind.get(row, {row})}
                found[person] = Reason(bottleneck, earlier - vertices)
        settled |= new
    return found


def _named(multipliers: Mapping[str, Any]) -> list[str]:
    return [name for name, factor in multipliers.items() if exact(factor)]


def _behind_lemmas(certificate: Certificate) -> dict[str, set[str]]:
    """By lemma, the instance's own vertices that its proof comes down to."""
    behind: dict[str, set[str]] = {}
    for lemma in certificate.lemmas or ():
        if "knapsack" in lemma:
            rows = {lemma["knapsack"]}
        else:
            rows = {node["overfull"] for node in lemma["tree"] if "overfull" in node}
            rows.update(row for node in lemma["tree"] for row in _named(node.get("dual", {})))
            for rounding in reversed(lemma.get("roundings", ())):
                if rounding["name"] in rows:
                    rows.remove(rounding["name"])
                    rows.update(_named(rounding["vertices"]))
        behind[lemma["name"]] = {vertex for row in rows for vertex in behind.get(row, [row])}
    return behind


def _connected(rows: Mapping[str, set[str]]) -> Iterator[tuple[list[str], set[str]]]:
    """The people and rows of each connected part. One stage may settle unrelated bottlenecks."""
    users: dict[str, list[str]] = {}
    for person, own in rows.items():
        for row in own:
            users.setdefault(row, []).append(person)
    seen: set[str] = set()
    for start in rows:
        if start in seen:
            continue
        seen.add(start)
        members, limits = [start], set[str]()
        for person in members:
            for row in rows[person] - limits:
                limits.add(row)
                members += [other for other in users[row] if other not in seen]
                seen.update(users[row])
        yield members, limits
