"""The decomposition as a LaTeX document: a TikZ picture of the spans, and tables."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from certify.data.certificate import Certificate
from certify.data.errors import InputError
from certify.exports.applicants import applicants, standings
from certify.exports.chances import Chance, chances
from certify.exports.tex import name, number
from certify.exports.words import counted

MAX_ENTRIES = 20_000
"""Slices, people, and edges in slices. Listing each solution grows with the square of the edges."""

_ROWS = 40  # edges in one picture, which cannot break across pages
_LISTED = 30  # edges in one row of the table, likewise
_RULED = 40  # slices, up to which the picture marks each
_LABEL = 18  # letters of a name in the picture

_START = r"""\documentclass{article}
\usepackage{array,longtable,tikz}
\setlength{\parindent}{0pt}
\setlength{\extrarowheight}{2pt}
\begin{document}
"""


def render(certificate: Certificate) -> str:
    lottery, report = certificate.lottery, certificate.report
    drawn = [chance for chance in chances(certificate) if chance.spans]
    entries = len(lottery) + sum(j - i for chance in drawn for i, j, _ in chance.spans)
    entries += len(certificate.fairness["people"]) if certificate.fairness else 0
    if entries > MAX_ENTRIES:
        raise InputError(
            f"the LaTeX tables would have {entries:,} entries, past the limit of {MAX_ENTRIES:,}; "
            "--to csv and --to html take a lottery of any size"
        )
    parts = [
        f"% The packing instance with sha256 {report.instance_sha256}\n{_START}",
        f"The lottery has {counted(len(lottery), 'slice')}. Slice $i$ has the probability "
        "$\\lambda_i$ and holds the solution $\\chi^i$, and "
        "$\\sum_i \\lambda_i \\chi^i = \\alpha x$, "
        f"where $\\alpha$ is ${number(report.alpha)}$. An edge that is not shown has $x_e = 0$.\n",
        *(_picture(lottery.cuts, drawn[i : i + _ROWS]) for i in range(0, len(drawn), _ROWS)),
        _table([0.06, 0.2, -0.6], ["$i$", r"$\lambda_i$", r"$\chi^i$"], _slices(certificate)),
    ]
    if drawn:
        rows = (_row(chance.edge, chance.point, chance.marginal) for chance in drawn)
        parts.append(_table([-0.3, 0.2, 0.2], ["edge $e$", "$x_e$", r"$\alpha x_e$"], rows))
    if report.fair_ratio is not None:
        people = standings(certificate, applicants(certificate))
        rows = (_row(who, chance, share, ideal or 0) for who, chance, share, ideal in people)
        parts.append(f"The fair ratio is ${number(report.fair_ratio)}$.\n")
        parts.append(
            _table([-0.26, 0.2, 0.2, 0.2], ["person", "chance", "share", "ideal share"], rows)
        )
    return "\n".join([*parts, "\\end{document}\n"])


def _slices(certificate: Certificate) -> Iterator[list[str]]:
    place = {edge: n for n, edge in enumerate(certificate.instance.edges)}
    for index, (probability, solution) in enumerate(certificate.lottery):
        held = [
            name(edge) + _times(solution[edge]) for edge in sorted(solution, key=place.__getitem__)
        ]
        first = [str(index), f"${number(probability)}$"]
        for start in range(0, len(held) or 1, _LISTED):
            more = "," if start + _LISTED < len(held) else ""
            yield [*first, (", ".join(held[start : start + _LISTED]) or r"$\emptyset$") + more]
            first = ["", ""]


def _times(copies: int) -> str:
    return "" if copies == 1 else rf"~$\times {number(copies)}$"


def _row(label: str, *figures: Fraction | int) -> list[str]:
    return [name(label), *(f"${number(figure)}$" for figure in figures)]


def _table(widths: list[float], header: list[str], rows: Iterable[list[str]]) -> str:
    """A negative width aligns left. With fixed widths, one run of LaTeX is enough."""
    columns = "".join(
        rf">{{\ragged{'right' if w < 0 else 'left'}\arraybackslash}}p{{{abs(w)}\linewidth}}"
        for w in widths
    )
    lines = [rf"\begin{{longtable}}{{{columns}}}", r"\hline"]
    lines += [" & ".join(header) + r" \\ \hline \endhead", r"\hline \endfoot"]
    lines += [" & ".join(row) + r" \\" for row in rows]
    return "\n".join([*lines, "\\end{longtable}\n"])


def _picture(cuts: Sequence[Fraction], drawn: Sequence[Chance]) -> str:
    """A row for each edge, over [0, 1). Slices are numbered where there is room."""
    at, height = [f"{float(cut):.4f}" for cut in cuts], len(drawn)
    lines = [
        r"\begin{center}",
        r"\begin{tikzpicture}[x=0.7\linewidth, y=-0.42cm, font=\footnotesize]",
        rf"\fill[black!5] (0,0) rectangle (1,{height});",
    ]
    for row, (edge, _, _, _, spans) in enumerate(drawn):
        label = name(edge) if len(edge) <= _LABEL else name(edge[: _LABEL - 2]) + r"\dots"
        lines.append(rf"\node[anchor=east] at (0,{row}.5) {{{label}}};")
        for i, j, copies in spans:
            lines.append(rf"\filldraw[blue!30] ({at[i]},{row}.15) rectangle ({at[j]},{row}.85);")
            if copies > 1:
                middle = f"{float((cuts[i] + cuts[j]) / 2):.4f}"
                lines.append(rf"\node at ({middle},{row}.5) {{$\times {number(copies)}$}};")
    if len(cuts) <= _RULED + 1:
        lines += [rf"\draw[black!40, very thin] ({x},0) -- ({x},{height});" for x in at]
        for i in range(len(cuts) - 1):
            if cuts[i + 1] - cuts[i] > Fraction(1, 25):
                middle = f"{float((cuts[i] + cuts[i + 1]) / 2):.4f}"
                lines.append(rf"\node[anchor=south] at ({middle},0) {{$\chi^{{{i}}}$}};")
    for x in (Fraction(n, 4) for n in range(5)):
        lines.append(rf"\draw ({float(x)},{height}) -- ++(0,0.2) node[anchor=north] {{${x}$}};")
    return "\n".join([*lines, r"\end{tikzpicture}", "\\end{center}\n"])
