"""Short tables and pictures for a notebook. However large the object, only its start is shown."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from html import escape
from itertools import islice
from math import ceil, floor

from certify.data.certificate import Certificate
from certify.data.errors import CertifyError
from certify.data.instance import Instance
from certify.data.lottery import Lottery, Span, runs
from certify.data.rationals import readable

_ROWS = 12  # of a table or a picture
_NAMES = 6  # in one cell
_LETTERS = 24  # of a name
_MARGIN, _WIDTH, _LINE = 150, 400, 18  # pixels
_BLUE = "#4a86d8"  # shows on a light and on a dark page


def instance_html(instance: Instance) -> str:
    edges = dict(islice(instance.edges.items(), _ROWS))
    rows = [
        [_name(name), readable(edge.weight), readable(edge.copies), _listed(edge.demands, ": ")]
        for name, edge in edges.items()
    ]
    vertices = list(islice(instance.vertices, _ROWS))
    marks = [
        "".join(
            _bar(column * _LINE + 3, _LINE - 6, row)
            for column, vertex in enumerate(vertices)
            if vertex in edge.demands
        )
        for row, edge in enumerate(edges.values())
    ]
    numbers = [(column * _LINE + _LINE // 2, str(column + 1)) for column in range(len(vertices))]
    capacities = [
        [str(n + 1), _name(v), readable(instance.vertices[v])] for n, v in enumerate(vertices)
    ]
    size = f"{_count(len(instance.edges), 'edge')} on {_count(len(instance.vertices), 'vertex')}"
    return _block(
        f"<b>Instance</b> with {size}",
        _picture(
            "The vertices of each edge, by number", edges, marks, numbers, len(vertices) * _LINE
        ),
        _table(["edge", "weight", "copies", "demands"], rows, len(instance.edges)),
        _table(["number", "vertex", "capacity"], capacities, len(instance.vertices)),
    )


def lottery_html(lottery: Lottery) -> str:
    edges = dict(islice(lottery.spans.items(), _ROWS))
    marks = [
        "".join(_bar(left, right - left, row) for left, right in _pixels(lottery.cuts, spans))
        for row, spans in enumerate(edges.values())
    ]
    ticks = [(_WIDTH * n // 4, str(Fraction(n, 4))) for n in range(5)]
    rows = [
        [str(index), readable(probability), _listed(solution, " ×", plain=1) or "nothing"]
        for index, (probability, solution) in enumerate(islice(lottery, _ROWS))
    ]
    shown = f"; the picture has the first {_ROWS}" if len(lottery.spans) > _ROWS else ""
    size = f"{_count(len(lottery), 'slice')} over {_count(len(lottery.spans), 'edge')}"
    return _block(
        f"<b>Lottery</b> with {size}{shown}",
        _picture("The parts of [0, 1) that hold each edge", edges, marks, ticks, _WIDTH),
        _table(["slice", "probability", "solution"], rows, len(lottery)),
    )


def certificate_html(certificate: Certificate) -> str:
    """Checks the certificate. One that is rejected shows the reason, and no figure."""
    try:
        report = certificate.report
    except CertifyError as error:
        return _block(f"<b>Certificate, rejected</b>: {escape(str(error))}")
    figures = {
        "fair ratio": report.fair_ratio,
        "α": report.alpha,
        "bound on α for this point": report.alpha_bound,
        "value of the point": report.point_value,
        "bound on every point": report.upper_bound,
        "value of the solution": report.solution_value,
        "bound on every solution": report.optimum_bound,
    }
    rows = [[label, readable(value)] for label, value in figures.items() if value is not None]
    if clipped := certificate.instance.clipped:
        rows.append(["clipped, and held at 0", _listed(dict.fromkeys(clipped, 1), "", plain=1)])
    return _block(
        "<b>Certificate</b>, valid",
        _table(["figure", "value"], rows, len(rows)),
        lottery_html(certificate.lottery),
    )


def _pixels(cuts: Sequence[Fraction], spans: Sequence[Span]) -> list[tuple[int, int]]:
    """The runs of pixels that the spans touch, which are few however many the spans are."""
    touched = [(floor(_WIDTH * cuts[i]), ceil(_WIDTH * cuts[j]), 1) for i, j, _ in spans]
    return [(left, right) for left, right, _ in runs(touched)]


def _count(count: int, noun: str) -> str:
    return f"{count:,} {noun if count == 1 else 'vertices' if noun == 'vertex' else noun + 's'}"


def _name(name: str) -> str:
    return escape(name if len(name) <= _LETTERS else name[: _LETTERS - 1] + "…")


def _listed(values: Mapping[str, Fraction | int], mark: str, plain: int | None = None) -> str:
    """Each name with its number, unless that is `plain`."""
    first = islice(values.items(), _NAMES)
    text = ", ".join(_name(k) + ("" if n == plain else f"{mark}{readable(n)}") for k, n in first)
    return text + (f" and {len(values) - _NAMES:,} more" if len(values) > _NAMES else "")


def _block(heading: str, *parts: str) -> str:
    # The classes keep a notebook from reading the dollar signs in names as mathematics.
    return f'<div class="tex2jax_ignore mathjax_ignore"><p>{heading}</p>{"".join(parts)}</div>'


def _table(header: list[str], rows: list[list[str]], total: int) -> str:
    if not rows:
        return ""
    lines = ["".join(f"<td>{cell}</td>" for cell in row) for row in rows]
    if total > len(rows):
        lines.append(f'<td colspan="{len(header)}">and {total - len(rows):,} more</td>')
    head = "".join(f"<th>{cell}</th>" for cell in header)
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


def _bar(left: int, width: int, row: int) -> str:
    place = f'x="{_MARGIN + left}" y="{row * _LINE + 3}" width="{width}"'
    return f'<rect {place} height="{_LINE - 6}" fill="{_BLUE}"/>'


def _picture(
    title: str, names: Iterable[str], marks: Sequence[str], axis: list[tuple[int, str]], across: int
) -> str:
    if not any(marks):
        return ""
    bottom, width = len(marks) * _LINE, _MARGIN + across + 10
    texts = [(_MARGIN - 6, n * _LINE, "end", _name(name)) for n, name in enumerate(names)]
    texts += [(_MARGIN + x, bottom, "middle", label) for x, label in axis]
    return (
        f'<svg role="img" aria-label="{title}" viewBox="0 0 {width} {bottom + _LINE}" '
        f'width="{width}" style="max-width:100%" font-size="11" fill="currentColor">'
        f'<rect x="{_MARGIN}" width="{across}" height="{bottom}" opacity=".07"/>{"".join(marks)}'
        + "".join(
            f'<text x="{x}" y="{y + 13}" text-anchor="{a}">{t}</text>' for x, y, a, t in texts
        )
        + "</svg>"
    )
