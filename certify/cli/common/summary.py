"""The rows that describe a valid certificate."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import floor
from typing import Any

from certify.cli.common.output import counted, some_names
from certify.data.certificate import Certificate
from certify.data.lottery import runs
from certify.data.rationals import exact, readable, spell
from certify.data.report import Report
from proofs.checker import spend, total


def clipped_rows(names: Sequence[str]) -> list[tuple[str, str]]:
    """The edges that every bound leaves out, if there are any."""
    text = f"held at 0, too large for a vertex: {some_names(names)}"
    return [("clipped", text)] if names else []


def alpha_row(report: Report) -> tuple[str, str]:
    """α, which is called optimal only where a proof in the certificate says so."""
    text, bound = readable(report.alpha), report.alpha_bound
    if bound == report.alpha:
        text += " (optimal for this point: it equals the proved bound)"
    elif bound is not None:
        text += f" (no lottery for this point exceeds {readable(bound)})"
    return "alpha", text


def value_rows(report: Report) -> list[tuple[str, str]]:
    """The point's value and the solution's, each with what the bound says of it."""
    bound, value = report.upper_bound, report.point_value
    if bound is None:
        rows = [("point value", f"{readable(value)} (no bound is given)")]
    elif bound == value:
        rows = [("LP value", f"{readable(value)} (optimal: it equals the dual bound)")]
    else:
        rows = [("point value", f"{readable(value)} ({distance(value, bound)})")]
        rows.append(("upper bound", readable(bound)))
    if report.optimum_bound is not None:
        rows.append(("integer bound", readable(report.optimum_bound)))
        bound = report.optimum_bound if bound is None else min(bound, report.optimum_bound)
    if (worth := report.solution_value) is not None:
        remark = "" if bound is None else f" ({distance(worth, bound)})"
        rows.append(("solution", f"{readable(worth)}{remark}"))
    return rows


def distance(value: Fraction, bound: Fraction) -> str:
    """How far `value` can be from the optimum, rounded up so that the statement is true."""
    if value == bound:
        return "optimal"
    if value <= 0:
        return f"at most {readable(bound - value)} below optimal"
    whole = bound.numerator * value.denominator  # unreduced, for the numbers may be very long
    return (
        f"at most {_percent_up(whole - value.numerator * bound.denominator, whole)} below optimal"
    )


def fairness_figures(certificate: Certificate) -> dict[str, Any]:
    """What a certificate with `fairness` gives its people, exactly; empty for any other.

    A *chance* is the probability of getting at least one of one's edges, and a *share* is what the
    proof is about. The price of fairness is the part of the optimum that the expected value lacks.
    A figure is None where there is nobody, or where the certificate does not prove it.
    """
    if (fairness := certificate.fairness) is None:
        return {}
    report = certificate.report
    outcomes = [_outcome(certificate, wants) for wants in fairness["people"].values()]
    chances, shares = [chance for chance, _ in outcomes], [share for _, share in outcomes]
    value = report.alpha * report.point_value
    bounds = [bound for bound in (report.upper_bound, report.optimum_bound) if bound is not None]
    bound = min(bounds, default=None)
    reached = bound in (value, report.solution_value)
    price = Fraction(0) if bound == value else None
    if bound and (reached or value >= 0):  # below 0, a smaller optimum would raise the price
        price = 1 - value / bound
    return {
        "people": len(outcomes),
        "fair_ratio": report.fair_ratio,
        **_spread("chance", chances),
        **_spread("share", shares),
        "shares_are_chances": shares == chances,
        "expected_winners": Fraction(total(chances)),
        "expected_value": value,
        "required_value": exact(fairness["value"]) if "value" in fairness else None,
        "value_bound": bound,
        "price_of_fairness_at_most": price,
        "price_of_fairness": price if reached else None,
    }


def fairness_rows(certificate: Certificate) -> list[tuple[str, str]]:
    """`fairness_figures` for a person."""
    return rows_for(fairness_figures(certificate))


def rows_for(figures: dict[str, Any]) -> list[tuple[str, str]]:
    """The rows for figures that `fairness_figures` has already worked out."""
    if not figures:
        return []
    rows = [("people", f"{figures['people']:,}"), ("fairness", _verdict(figures))]
    if figures["people"]:
        chances = ", ".join(f"{end} {_chance(figures[f'{end}_chance'])}" for end in _ENDS)
        if figures["shares_are_chances"]:
            rows.append(("chance", f"{chances} (each share is a chance)"))
        else:
            shares = ", ".join(f"{end} {readable(figures[f'{end}_share'])}" for end in _ENDS)
            rows.append(("share", f"{shares} (what a person gets on average)"))
            rows.append(("chance", f"{chances} (of getting anything)"))
        winners = f"{average(figures['expected_winners'])} on average"
        rows.append(("winners", f"{winners}, of {counted(figures['people'], 'person', 'people')}"))
    rows.append(("expected value", readable(figures["expected_value"])))
    if (price := figures["price_of_fairness_at_most"]) == 0:
        rows.append(("price of fairness", "none: every outcome has the optimal value"))
    elif price is not None:
        bound = readable(figures["value_bound"])
        if figures["price_of_fairness"] is None:
            part = _percent_up(*price.as_integer_ratio())
            text = f"at most {part} of the optimal value, which is at most {bound}"
        else:
            text = f"{_percent(price)} of the optimal value, {bound}"
        rows.append(("price of fairness", text))
    return rows


def average(count: Fraction) -> str:
    """An expected count as a decimal: exact to two places, or marked as rounded.

    >>> average(Fraction(947, 66)), average(Fraction(4801, 2)), average(Fraction(1, 999))
    ('≈ 14.35', '2,400.5', '1/999')
    """
    whole, rest = divmod(hundredths := round(count * 100), 100)
    if count and not 0 < hundredths < 10**17:
        return readable(count)
    if hundredths == count * 100:
        return f"{whole:,}.{rest:02}".rstrip("0").rstrip(".")
    return f"≈ {whole:,}.{rest:02}"


_ENDS = "least", "median", "largest"


def _outcome(certificate: Certificate, wants: dict[str, str]) -> tuple[Fraction, Fraction]:
    """One person's chance and share."""
    lottery, chance, share = certificate.lottery, Fraction(0), Fraction(0)
    held = {e: a for e, text in wants.items() if lottery.spans.get(e) and (a := exact(text))}
    if held:
        share = certificate.alpha * Fraction(
            total(a * certificate.point[e] for e, a in held.items())
        )
        spans = [span for name in held for span in lottery.spans[name]]
        spend(64 * len(spans), free=1024)  # many people may share an edge with many spans
        covered = runs(spans)
        if set(held.values()) == {1} and all(count == 1 for _, _, count in covered):
            return share, share
        chance = Fraction(total(lottery.cuts[j] - lottery.cuts[i] for i, j, _ in covered))
    return chance, share


def _spread(what: str, values: Iterable[Fraction]) -> dict[str, Fraction | None]:
    # Whole numbers settle nearly every comparison, and far faster.
    ranked = sorted(values, key=lambda value: ((value.numerator << 64) // value.denominator, value))
    if not ranked:
        return {f"{end}_{what}": None for end in _ENDS}
    median = (ranked[len(ranked) // 2] + ranked[(len(ranked) - 1) // 2]) / 2
    return {f"least_{what}": ranked[0], f"median_{what}": median, f"largest_{what}": ranked[-1]}


def _verdict(figures: dict[str, Any]) -> str:
    ratio, required = figures["fair_ratio"], figures["required_value"]
    if ratio == 1:
        if required is None:
            return "ratio 1: the fairest possible (the shares are leximin)"
        return (
            "ratio 1: the fairest possible among lotteries of expected value at least "
            f"{readable(required)} (the shares are leximin)"
        )
    text = f"ratio {readable(ratio)}"
    if ratio > 0:
        whole, rest = divmod(floor(ratio * 10_000), 100)
        text += f": everyone has at least {whole}.{rest:02}% of their ideal share"
    else:
        text += ": nothing is promised"
    if required is not None:
        text += f"; the ideal is among lotteries of expected value at least {readable(required)}"
    return text


def _chance(chance: Fraction) -> str:
    return str(chance) if chance.denominator <= 20 else _percent(chance)


def _percent(part: Fraction) -> str:
    """To two places, or in full where that would say 0% or 100%."""
    hundredths = round(part * 10_000)
    text = f"{spell(hundredths // 100)}.{hundredths % 100:02}".removesuffix(".00")
    if hundredths == part * 10_000:
        return f"{text}%"
    return f"{readable(100 * part)}%" if hundredths in (0, 10_000) else f"≈ {text}%"


def _percent_up(top: int, bottom: int) -> str:
    places = 1 if 100 * top >= bottom else 4
    whole, rest = divmod(-(-100 * top * 10**places // bottom), 10**places)
    return f"{spell(whole)}.{rest:0{places}}%"
