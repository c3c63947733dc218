"""Each figure that the checker worked out, with what it means."""

from collections.abc import Iterator
from fractions import Fraction

from certify.data.certificate import Certificate
from certify.data.rationals import exact, readable
from certify.exports.words import clamped, percent_at_least, rounded

Figure = tuple[str, Fraction, str]


def figures(certificate: Certificate) -> str:
    return "\n".join(
        f"<div><dt>{name}</dt><dd class=figure>{_shown(value)}</dd><dd>{meaning}</dd></div>"
        for part in (_fairness, _plan, _solution)
        for name, value, meaning in part(certificate)
    )


def _fairness(certificate: Certificate) -> Iterator[Figure]:
    ratio, fairness = certificate.report.fair_ratio, certificate.fairness
    if ratio is None or fairness is None:
        return
    if ratio == 1:
        meaning = "No share can rise unless that of someone who is no better off falls."
    elif ratio > 0:
        meaning = f"Everyone has at least {percent_at_least(ratio)} of their ideal share."
    else:
        meaning = "Nothing is promised."
    if "value" in fairness:
        worth = readable(exact(fairness["value"]))
        meaning += f" Only lotteries worth at least {worth} on average are compared."
    yield "Fair ratio", ratio, meaning


def _plan(certificate: Certificate) -> Iterator[Figure]:
    report, clipped = certificate.report, len(certificate.instance.clipped)
    value, bound = report.point_value, report.upper_bound
    meaning = "On average each edge is drawn α times its amount x in the fractional plan."
    if report.alpha_bound == report.alpha:
        meaning += " No lottery for this plan does better."
    elif report.alpha_bound is not None:
        meaning += f" No lottery for this plan has α above {readable(report.alpha_bound)}."
    yield "Factor α", report.alpha, meaning
    large = "edge that is" if clipped == 1 else f"{clipped:,} edges that are"
    without = f" without the {large} too large to fit" if clipped else ""
    if bound is None:
        meaning = "The certificate does not say whether it is the best."
    elif bound != value:
        meaning = f"No plan{without} is worth more than {readable(bound)}."
    elif clipped:
        meaning = f"Proved the best plan{without}."
    else:
        meaning = "Proved the best, even if edges could be split."
    yield "Fractional plan", value, f"Its total weight. {meaning}"
    yield "Average draw", report.alpha * value, "The weight that the lottery gives on average."


def _solution(certificate: Certificate) -> Iterator[Figure]:
    report = certificate.report
    bounds = (report.upper_bound, report.optimum_bound)
    best = min((bound for bound in bounds if bound is not None), default=None)
    if (worth := report.solution_value) is not None:
        meaning = "The weight of one whole solution."
        if best == worth:
            meaning += " Proved the best there is."
        elif best is not None:
            meaning += f" None is worth more than {readable(best)}."
        yield "Stated solution", worth, meaning
    elif report.optimum_bound is not None:
        yield "Whole solutions", report.optimum_bound, "None is worth more than this."


def _shown(value: Fraction) -> str:
    text = readable(value)
    if text.startswith("≈"):
        return f"≈&nbsp;{rounded(value, 7):g}"
    if "/" not in text:
        return text
    decimal = f"{clamped(value):.4g}"
    return f"{text} <small>{'=' if Fraction(decimal) == value else '≈'} {decimal}</small>"
