"""The stages and lemmas of the merged model, in the instance's names and the certificate's keys."""

from fractions import Fraction
from typing import Any

from flint import fmpq

from certify.core.loads import mark
from certify.core.model import to_fmpq, to_fraction
from certify.data.instance import spell_all
from certify.data.people import People
from certify.data.rationals import spell
from certify.fairness.problem import VALUE, Ideal, Stage
from certify.fairness.twins import Twins


def proof_of_fairness(
    twins: Twins, people: People, ideals: list[Ideal]
) -> tuple[list[dict[str, Any]], dict[str, Any]]:
    """The `lemmas` that the stages rest on, and `fairness`."""
    problem, model = twins.problem, twins.problem.model
    stages = sorted((s for ideal in ideals for s in ideal.stages), key=lambda s: mark(s.level))
    if idle := {person: fmpq(1) for person, own in enumerate(problem.wants) if not own}:
        stages.insert(0, Stage(fmpq(0), idle, {}, {}))
    names = _needed(twins, stages)
    lemmas = []
    for row, name in names.items():
        weights, bound, proof = problem.lemmas[row]
        named = {e: g for edge, g in weights.items() for e in twins.edges[model.edge_names[edge]]}
        lemmas.append({"name": name, "weights": spell_all(named), "bound": spell(bound), **proof})
    point: dict[str, str] = {}
    for edge, x in sorted(entry for ideal in ideals for entry in ideal.point.items()):
        alike = twins.edges[model.edge_names[edge]]
        point.update(dict.fromkeys(alike, _spelled(x / len(alike))))
    fairness: dict[str, Any] = {
        "people": {person: spell_all(own) for person, own in people.items()},
        "ideal": point,
    }
    if problem.value is not None:
        fairness["value"] = spell(to_fraction(problem.value) * model.weight_unit)
    return lemmas, fairness | {"stages": [_stage(twins, stage, names) for stage in stages]}


def _needed(twins: Twins, stages: list[Stage]) -> dict[int, str]:
    """The lemmas that a stage names, or the proof of a needed lemma does, in order."""
    rows, needed = {row for stage in stages for row in stage.rows}, {}
    named: set[str] = set()
    for row, lemma in reversed(twins.problem.lemmas.items()):
        if (name := twins.lemma_name(row)) in named or row in rows:
            needed[row] = name
            for step in (*lemma.proof.get("roundings", ()), *lemma.proof.get("tree", ())):
                named.update(step.get("vertices", ()), step.get("dual", ()), [step.get("overfull")])
    return dict(reversed(needed.items()))


def _stage(twins: Twins, stage: Stage, lemmas: dict[int, str]) -> dict[str, Any]:
    model = twins.problem.model
    people: dict[str, str] = {}
    for person, weight in sorted(stage.people.items()):
        members = twins.people[person]
        people.update(dict.fromkeys(members, _spelled(weight / len(members))))
    vertices: dict[str, str] = {}
    for row, price in sorted(stage.rows.items()):
        if row in lemmas:
            vertices[lemmas[row]] = _spelled(price)
        elif row != VALUE:
            alike = twins.vertices[model.vertex_names[row]]
            vertices.update(dict.fromkeys(alike, _spelled(price, model.units[row])))
    written: dict[str, Any] = {"people": people, **({"vertices": vertices} if vertices else {})}
    if VALUE in stage.rows:
        written["value"] = _spelled(stage.rows[VALUE], model.weight_unit)
    return written


def _spelled(number: fmpq, unit: Fraction | int = 1) -> str:
    return str(number if unit == 1 else number / to_fmpq(unit))
