"""The rows that describe a valid certificate."""

from fractions import Fraction
from math import ceil

from certify.data.rationals import readable
from certify.data.report import Report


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
    percent = 100 * (1 - value / bound)
    places = 1 if percent >= 1 else 4
    whole, rest = divmod(ceil(percent * 10**places), 10**places)
    return f"at most {whole}.{rest:0{places}}% below optimal"
