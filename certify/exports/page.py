"""One self-contained HTML page: the figures as text, and data for page.js to picture."""

import json
from base64 import b64encode
from collections.abc import Iterable, Iterator
from fractions import Fraction
from hashlib import sha256
from html import escape
from importlib.resources import files
from itertools import pairwise
from string import Template

from certify.data.certificate import Certificate
from certify.data.hashes import lottery_sha256
from certify.data.rationals import readable
from certify.data.report import Report
from certify.exports.chances import chances

_EXACT_BITS = 200  # a denominator of 60 digits; longer fractions are left to the CSV


def render(certificate: Certificate) -> str:
    style, script, page = (
        files(__package__).joinpath(f"page.{kind}").read_text(encoding="utf-8")
        for kind in ("css", "js", "html")
    )
    report, instance = certificate.report, certificate.instance
    data = json.dumps(_data(certificate), separators=(",", ":"), allow_nan=False)
    return Template(page).substitute(
        style=style,
        style_hash=_policy_hash(style),
        script=script,
        script_hash=_policy_hash(script),
        data=data.replace("<", "\\u003c"),
        edges=_counted(len(instance.edges), "edge", "edges"),
        vertices=_counted(len(instance.vertices), "vertex", "vertices"),
        slices=_counted(len(certificate.lottery), "slice", "slices"),
        figures="\n".join(
            f"<div><dt>{name}</dt><dd class=figure>{_figure(value)}</dd><dd>{meaning}</dd></div>"
            for name, value, meaning in _figures(report)
        ),
        instance_sha256=report.instance_sha256,
        lottery_sha256=lottery_sha256(certificate),
        notes=_notes(certificate.notes.items()),
    )


def _figures(report: Report) -> Iterator[tuple[str, Fraction, str]]:
    """Each figure that the checker worked out: its name, its value, and what it means."""
    value, bound, whole = report.point_value, report.upper_bound, report.optimum_bound
    meaning = "Each edge is drawn α times its amount x in the fractional plan."
    if report.alpha_bound == report.alpha:
        meaning += " No lottery for this plan does better."
    elif report.alpha_bound is not None:
        meaning += f" No lottery for this plan has α above {readable(report.alpha_bound)}."
    yield "Share α", report.alpha, meaning
    if bound is None:
        meaning = "Its total weight. The certificate does not say whether it is the best."
    elif bound == value:
        meaning = "Its total weight. Proved the best, even if edges could be split."
    else:
        meaning = f"Its total weight. No plan is worth more than {readable(bound)}."
    yield "Fractional plan", value, meaning
    yield "Average draw", report.alpha * value, "The weight that the lottery gives on average."
    best = min((limit for limit in (bound, whole) if limit is not None), default=None)
    if (worth := report.solution_value) is not None:
        meaning = "The weight of one whole solution."
        if best == worth:
            meaning += " Proved the best there is."
        elif best is not None:
            meaning += f" None is worth more than {readable(best)}."
        yield "Stated solution", worth, meaning
    elif whole is not None:
        yield "Whole solutions", whole, "None is worth more than this."


def _figure(value: Fraction) -> str:
    text = readable(value)
    if "/" not in text:
        return text.replace(" ", "&nbsp;")
    decimal = f"{float(value):.4g}"
    return f"{text} <small>{'=' if Fraction(decimal) == value else '≈'} {decimal}</small>"


def _notes(notes: Iterable[tuple[str, str]]) -> str:
    rows = "".join(f"<dt>{escape(key)}</dt><dd>{escape(text)}</dd>" for key, text in sorted(notes))
    return (
        rows and f"<details><summary>Notes, which nothing checks</summary><dl>{rows}</dl></details>"
    )


def _data(certificate: Certificate) -> dict[str, object]:
    """Floats are for pictures and sorting. Names are list entries, and never keys."""
    instance, cuts = certificate.instance, certificate.lottery.cuts
    clipped, edges = set(instance.clipped), []
    users: dict[str, list[tuple[int, float]]] = {vertex: [] for vertex in instance.vertices}
    for number, (name, probability, marginal, point, spans) in enumerate(chances(certificate)):
        edge = instance.edges[name]
        edges.append(
            {
                "name": name,
                "chance": _float(probability),
                "exact": str(probability) if _is_short(probability) else None,
                "marginal": [_float(marginal), readable(marginal)],
                "point": [_float(point), readable(point)],
                "weight": [_float(edge.weight), readable(edge.weight)],
                "clipped": name in clipped,
                "spans": [(i, j, _float(copies)) for i, j, copies in spans],
            }
        )
        if spans:
            for vertex, demand in edge.demands.items():
                users[vertex].append((number, _float(demand / instance.vertices[vertex])))
    return {
        "cuts": [float(cut) for cut in cuts],
        "widths": [readable(end - start) for start, end in pairwise(cuts)],
        "edges": edges,
        "vertices": [
            {"name": vertex, "capacity": [_float(b), readable(b)], "users": users[vertex]}
            for vertex, b in instance.vertices.items()
        ],
    }


def _is_short(probability: Fraction) -> bool:
    return probability.denominator.bit_length() <= _EXACT_BITS


def _float(number: Fraction | int) -> float:
    """The nearest float, held within ±1e300. page.js prints no figure from one that large."""
    try:
        return max(-1e300, min(float(number), 1e300))
    except OverflowError:
        return 1e300 if number > 0 else -1e300


def _counted(count: int, one: str, many: str) -> str:
    return f"{count:,} {one if count == 1 else many}"


def _policy_hash(text: str) -> str:
    return "sha256-" + b64encode(sha256(text.encode()).digest()).decode()
