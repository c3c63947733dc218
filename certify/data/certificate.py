"""A lottery with everything needed to check it, and its file."""

import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, Self

from certify.data.files import PathLike, write_atomically
from certify.data.instance import Edge, Instance, instance_document, spell_all
from certify.data.lottery import Lottery
from certify.data.rationals import spell
from certify.data.report import Report, rejections, verify
from proofs import checker


@dataclass(frozen=True, kw_only=True, repr=False)
class Certificate:
    """The claim that `lottery` draws solutions of `instance` with marginals `alpha` × `point`.

    The fields are the keys of the file (docs/certificate.md). Names left out of a mapping stand
    for 0. The two proofs, `lemmas` and `fairness` are JSON values, just as the file holds them.
    Treat a certificate as read-only, and use `dataclasses.replace` for a changed copy.
    """

    instance: Instance
    point: Mapping[str, Fraction]
    alpha: Fraction
    lottery: Lottery
    dual: Mapping[str, Fraction] | None = None
    solution: Mapping[str, int] | None = None
    notes: Mapping[str, str] = field(default_factory=dict)
    optimum_proof: Mapping[str, Any] | None = None
    alpha_proof: Mapping[str, Any] | None = None
    lemmas: Sequence[Mapping[str, Any]] | None = None
    fairness: Mapping[str, Any] | None = None

    def __repr__(self) -> str:
        return f"<Certificate of {self.lottery!r} for {self.instance!r}>"

    @cached_property
    def report(self) -> Report:
        """The checker's figures for the bytes that `save` writes. Raises if it rejects them."""
        with rejections("the certificate"):
            return verify(checker.parse(self._data))

    def save(self, path: PathLike) -> None:
        """Check the certificate, then write it atomically, gzipped if `path` ends in `.gz`."""
        _ = self.report
        write_atomically(path, self._data)

    @classmethod
    def load(cls, path: PathLike) -> Self:
        """Read and check a certificate. Raises FalseClaim or InputError, as `check` does."""
        with rejections(path):
            parsed = checker.parse(checker.read(os.fspath(path)))
            report = verify(parsed)
        edges = {
            name: Edge(edge.demands, weight=edge.weight, copies=edge.copies)
            for name, edge in parsed.instance.edges.items()
        }
        spans = {e: tuple((i, j, int(n)) for i, j, n in own) for e, own in parsed.spans.items()}
        dual, solution = parsed.dual, parsed.solution
        certificate = cls(
            instance=Instance(parsed.instance.capacities, edges),
            point=_fractions(parsed.point),
            alpha=Fraction(parsed.alpha),
            lottery=Lottery(tuple(map(Fraction, parsed.cuts)), spans),
            dual=None if dual is None else _fractions(dual),
            solution=None if solution is None else {e: int(n) for e, n in solution.items()},
            notes=parsed.notes or {},
            optimum_proof=spelled(parsed.optimum_proof),
            alpha_proof=spelled(parsed.alpha_proof),
            lemmas=spelled(parsed.lemmas),
            fairness=spelled(parsed.fairness),
        )
        vars(certificate)["report"] = report
        return certificate

    @cached_property
    def _data(self) -> bytes:
        document: dict[str, Any] = {
            "format": "packing-certificate",
            "version": 2 if self.lemmas or self.fairness is not None else 1,
            "notes": dict(self.notes) or None,
            "alpha": spell(self.alpha),
            "instance": instance_document(self.instance),
            "point": spell_all(self.point),
            "cuts": [spell(cut) for cut in self.lottery.cuts],
            "spans": {
                name: [[i, j] if n == 1 else [i, j, spell(n)] for i, j, n in spans]
                for name, spans in self.lottery.spans.items()
            },
            "dual": None if self.dual is None else spell_all(self.dual),
            "solution": None if self.solution is None else spell_all(self.solution),
            "optimum_proof": self.optimum_proof,
            "alpha_proof": self.alpha_proof,
            "lemmas": self.lemmas or None,
            "fairness": self.fairness,
        }
        encoder = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":"))
        lines = [
            f'"{key}": {encoder.encode(value)}'
            for key, value in document.items()
            if value is not None
        ]
        return ("{\n" + ",\n".join(lines) + "\n}\n").encode("utf-8")


def spelled(value: Any) -> Any:
    """Nested lists and dicts, with each number as the string that a certificate holds."""
    if isinstance(value, dict):
        return {key: spelled(item) for key, item in value.items()}
    if isinstance(value, list):
        return [spelled(item) for item in value]
    return spell(value) if isinstance(value, int | Fraction) else value


def _fractions(values: checker.Values) -> dict[str, Fraction]:
    return {name: Fraction(value) for name, value in values.items()}
