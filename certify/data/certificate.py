"""A lottery with everything needed to check it, and its file."""

import json
import logging
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from json.encoder import encode_basestring
from typing import Any, Self

from certify.data.files import PathLike, write_atomically
from certify.data.instance import Edge, Instance, instance_json, spell_all
from certify.data.lottery import Lottery, Span
from certify.data.rationals import spell
from certify.data.report import Report, rejections, verify
from proofs import checker

log = logging.getLogger("certify")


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

    def _repr_html_(self) -> str:
        from certify.data.display import certificate_html

        return certificate_html(self)

    @cached_property
    def report(self) -> Report:
        """The checker's figures for the bytes that `save` writes. Raises if it rejects them."""
        head, instance, tail = self._parts
        # The limit on work guards against other people's files, and must not undo a long search.
        work = checker.Work(size := sum(map(len, self._parts)), limited=False)
        with rejections("the certificate"):
            checker.require_size(size)
            document = checker.decode(head + b"null" + tail)
            document["instance"] = checker.decode(instance)
            report = verify(checker.parse_document(document, work))
        if work.done > work.limit:
            factor = work.done // work.limit + 1
            log.warning("to check or open this large certificate, set CERTIFY_WORK=%d", factor)
        return report

    def save(self, path: PathLike) -> None:
        """Check the certificate, then write it atomically, gzipped if `path` ends in `.gz`."""
        _ = self.report
        write_atomically(path, b"".join(self._parts))

    @classmethod
    def load(cls, path: PathLike) -> Self:
        """Read and check a certificate. Raises FalseClaim or InputError, as `check` does."""
        with rejections(path):
            parsed = checker.parse(checker.read(os.fspath(path)))
            return cls._from_checked(parsed, verify(parsed))

    @classmethod
    def _from_checked(cls, parsed: checker.Certificate, report: Report) -> Self:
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
    def _parts(self) -> tuple[bytes, bytes, bytes]:
        """The file: what comes before the instance, the instance, and what comes after it."""
        head, tail = self._frame()
        return head, instance_json(self.instance).encode(), tail

    def _frame(self) -> tuple[bytes, bytes]:
        head = {
            "format": _json("packing-certificate"),
            "version": _json(2 if self.lemmas or self.fairness is not None else 1),
            "notes": _json(dict(self.notes) or None),
            "alpha": _json(spell(self.alpha)),
        }
        tail = {
            "point": _json(spell_all(self.point)),
            "cuts": _json([spell(cut) for cut in self.lottery.cuts]),
            "spans": _spans_json(self.lottery.spans),
            "dual": _json(None if self.dual is None else spell_all(self.dual)),
            "solution": _json(None if self.solution is None else spell_all(self.solution)),
            "optimum_proof": _json(self.optimum_proof),
            "alpha_proof": _json(self.alpha_proof),
            "lemmas": _json(self.lemmas or None),
            "fairness": _json(self.fairness),
        }
        before, after = (
            ",\n".join(f'"{key}": {text}' for key, text in part.items() if text != "null")
            for part in (head, tail)
        )
        return f'{{\n{before},\n"instance": '.encode(), f",\n{after}\n}}\n".encode()


_json = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode


def _spans_json(spans: Mapping[str, Sequence[Span]]) -> str:
    entries = []
    for name, own in spans.items():
        listed = [f"[{i},{j}]" if n == 1 else f'[{i},{j},"{spell(n)}"]' for i, j, n in own]
        entries.append(f"{encode_basestring(name)}:[{','.join(listed)}]")
    return f"{{{','.join(entries)}}}"


def spelled(value: Any) -> Any:
    """Nested lists and dicts, with each number as the string that a certificate holds."""
    if isinstance(value, dict):
        return {key: spelled(item) for key, item in value.items()}
    if isinstance(value, list):
        return [spelled(item) for item in value]
    return spell(value) if isinstance(value, int | Fraction) else value


def _fractions(values: checker.Values) -> dict[str, Fraction]:
    return {name: Fraction(value) for name, value in values.items()}
