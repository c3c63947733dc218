"""The HTML report: one self-contained page, with figures as text and data for its pictures.

May import the files of `exports`.
"""

from collections.abc import Iterable
from html import escape

from certify.core.replay import NOTE
from certify.data.certificate import Certificate
from certify.data.hashes import lottery_sha256
from certify.exports.pages import assemble, embedded
from certify.exports.report.figures import figures
from certify.exports.report.tables import tables
from certify.exports.words import counted

_SCRIPTS = ("page.js", "tables.js", "trace.js", "start.js")


def render(certificate: Certificate) -> str:
    instance = certificate.instance
    return assemble(
        __package__,
        _SCRIPTS,
        data=embedded(tables(certificate)),
        edges=counted(len(instance.edges), "edge"),
        vertices=counted(len(instance.vertices), "vertex", "vertices"),
        slices=counted(len(certificate.lottery), "slice"),
        figures=figures(certificate),
        instance_sha256=certificate.report.instance_sha256,
        lottery_sha256=lottery_sha256(certificate),
        notes=_notes((key, text) for key, text in certificate.notes.items() if key != NOTE),
    )


def _notes(notes: Iterable[tuple[str, str]]) -> str:
    rows = "".join(f"<dt>{escape(key)}</dt><dd>{escape(text)}</dd>" for key, text in sorted(notes))
    return (
        rows and f"<details><summary>Notes, which nothing checks</summary><dl>{rows}</dl></details>"
    )
