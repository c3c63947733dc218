"""The page for applicants: one HTML file in plain words, which needs nothing else to work.

Its text and its source use none of the project's terms of art. May import the files of `exports`.
"""

from collections.abc import Iterator
from fractions import Fraction
from html import escape
from statistics import median
from typing import NamedTuple

from certify.data.certificate import Certificate
from certify.exports.pages import assemble, embedded
from certify.exports.site.roll import Roll
from certify.exports.site.spread import spread
from certify.exports.site.tables import outcomes, tables
from certify.exports.words import amount, counted, percent, percent_at_least

_SCRIPTS = ("tables.js", "draw.js", "lookup.js", "page.js")
_SHARE = (
    " A share adds up what someone wins on average, each win at the value that the certificate "
    "gives it for them."
)


class Announcement(NamedTuple):
    """What the page says beside the certificate. `seed` is None until the draw has been made."""

    title: str
    seed: str | None
    seed_source: str | None
    lottery_sha256: str
    checker_sha256: str
    version: str


def render(certificate: Certificate, said: Announcement) -> str:
    roll, ratio = Roll(certificate), certificate.report.fair_ratio
    chances = [standing.chance for standing in roll.standings]
    bars, places = spread(chances)
    return assemble(
        __package__,
        _SCRIPTS,
        title=escape(said.title),
        status=_status(said),
        applicants=counted(len(chances), "applicant"),
        promise=_promise(roll, ratio),
        figures="".join(f"<div><dt>{k}</dt><dd>{v}</dd></div>" for k, v in _figures(chances)),
        bars="\n".join(_bar(label, n, max(n for _, n in bars)) for label, n in bars),
        seed_source=_seed_source(said),
        fairness_check=_fairness_check(roll, ratio),
        lottery_sha256=said.lottery_sha256,
        instance_sha256=certificate.report.instance_sha256,
        checker_sha256=said.checker_sha256,
        version=said.version,
        tables=embedded({**tables(certificate, roll, places), "seed": said.seed}),
        outcomes=embedded(outcomes(certificate)),
    )


def _status(said: Announcement) -> str:
    if said.seed is None:
        return "The chances are fixed. No result is published here yet."
    return "The draw has been made."


def _promise(roll: Roll, ratio: Fraction | None) -> str:
    if ratio is None:
        return "These chances were checked. This lottery makes no claim that they are fair."
    rule = f"nobody&rsquo;s {roll.measure} can rise unless "
    rule += "that of someone who is no better off falls"
    if roll.kept is not None:
        rule += ", or the total value does"
    if ratio == 1:
        text = f"<strong>These are the fairest chances possible</strong>: {rule}."
    else:
        text = (
            f"<strong>Everyone gets at least {percent_at_least(max(ratio, Fraction(0)))} of their "
            f"{roll.measure} in an ideal plan.</strong> In that plan {rule}. This lottery falls "
            "short of the plan, and one that comes closer may exist."
        )
    if roll.measure == "share":
        text += _SHARE
    if roll.kept is not None:
        text += (
            " Each win has a value, and only lotteries with an average total of at least "
            f"{amount(roll.kept)} are compared."
        )
    return text


def _figures(chances: list[Fraction]) -> Iterator[tuple[str, str]]:
    if chances:
        ordered = sorted(chances, key=lambda chance: (float(chance), chance))
        yield "Lowest chance", percent(ordered[0])
        yield "Median chance", percent(median(ordered))
        yield "Highest chance", percent(ordered[-1])
        yield "Expected winners", amount(sum(ordered, Fraction(0))).removeprefix("about ")


def _bar(label: str, people: int, most: int) -> str:
    bar = f'<svg aria-hidden="true"><rect width="{max(100 * people / most, 0.7):.1f}%"/></svg>'
    return f'<tr><th scope="row">{label}</th><td>{bar}</td><td>{people:,}</td></tr>'


def _seed_source(said: Announcement) -> str:
    if said.seed_source is not None:
        text = f"<dt>How the seed is chosen</dt><dd><bdi>{escape(said.seed_source)}</bdi></dd>"
    else:
        text = (
            "<dt>How the seed is chosen</dt><dd>It must be a public value that nobody could know "
            "or steer when the chances were fixed, such as a later round of a randomness beacon. "
            "This page does not name one: look for it where the lottery was announced.</dd>"
        )
    if said.seed is not None:
        text += f"<dt>The seed</dt><dd><code><bdi>{escape(said.seed)}</bdi></code>"
        text += (
            '<small><a href="winners.csv" download>Download its list of winners</a></small></dd>'
        )
    return text


def _fairness_check(roll: Roll, ratio: Fraction | None) -> str:
    if ratio is None:
        return ""
    if ratio == 1:
        among = "" if roll.kept is None else " of the required total value"
        return f"<li>No lottery{among} is fairer, in the sense given above.</li>"
    return "<li>The ideal plan is as fair as stated, and everyone gets the stated part of it.</li>"
