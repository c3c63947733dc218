"""PrefLib's ranked orders (.soc, .soi, .toc, .toi): each voter applies for the alternatives."""

import re
from collections import Counter
from fractions import Fraction

from certify.data.instance import Instance
from certify.data.rationals import excerpt
from certify.formats.applications.assembly import Applicant, Choice, assemble, require_few
from certify.formats.applications.faults import Faults
from certify.formats.applications.quotas import Quota, QuotaSheet
from certify.formats.applications.resources import NoQuota, Resources
from certify.formats.applications.wording import folded, spelled
from certify.formats.tables.capacities import common_capacity
from certify.formats.text.options import Options
from certify.formats.text.source import Source

_FACT = re.compile(r"# *(NUMBER ALTERNATIVES|NUMBER VOTERS|ALTERNATIVE NAME +([0-9]{1,9})) *:(.*)")
_ORDER = re.compile(r"(?:(?:[0-9]++|\{[0-9,]*+\})(?:,|$))*+")
_ONE = Fraction(1)

Order = tuple[int, int, list[list[int]]]
"""A line, its number of voters, and their alternatives by rank."""


def read(source: Source, options: Options) -> Instance:
    lines = [
        (n, spelled(text)) for n, text in enumerate(source.text.split("\n"), 1) if text.strip()
    ]
    totals: dict[str, int] = {}
    names: dict[int, str] = {}
    for line, text in lines:
        if (fact := _FACT.fullmatch(text)) and fact[2]:
            names[int(fact[2])] = spelled(fact[3])
        elif fact:
            totals[fact[1]] = source.integer(line, fact[3].strip(), fact[1], 1, 10**9)
    if "NUMBER ALTERNATIVES" not in totals:
        cause = "expected the line '# NUMBER ALTERNATIVES: n'; PrefLib's older layout is not read"
        raise source.error(lines[0][0], cause)
    most = totals["NUMBER ALTERNATIVES"]
    orders = [_order(source, line, text, most) for line, text in lines if text[0] != "#"]
    voters = sum(count for _, count, _ in orders)
    if voters != totals.get("NUMBER VOTERS", voters):
        cause = f"it announces {totals['NUMBER VOTERS']:,} voters, but has {voters:,}"
        raise source.error(None, f"{cause}; it may be cut short")
    if not voters:
        raise source.error(None, "there is a header, but no order below it")
    uses = sum(count * max(1, sum(map(len, ranks))) for _, count, ranks in orders)
    require_few(source, None, uses, len(orders))
    source.note(
        None, "read as applications: each voter applies, numbered in the order of the lines"
    )
    quotas, every = _quotas(source, names, orders, options)
    applicants: dict[str, Applicant] = {}
    for line, count, ranks in orders:
        choices = [
            Choice(line, rank, _ONE, quotas[alternative])
            for rank, tied in enumerate(ranks, start=1)
            for alternative in tied
        ]
        for _ in range(count):
            applicants[str(len(applicants) + 1)] = Applicant(line, choices=choices)
    return assemble(source, applicants, every)


def _order(source: Source, line: int, text: str, most: int) -> Order:
    count, colon, rest = text.partition(":")
    order = re.sub(r" ?([,{}]) ?", r"\1", rest.strip())
    if not colon or not _ORDER.fullmatch(order):
        raise source.error(line, f"expected an order such as '2: 4,{{1,3}},5', not {excerpt(text)}")
    ranks = [
        [source.integer(line, word, "an alternative", 1, most) for word in re.findall(r"\d+", tied)]
        for tied in re.findall(r"\{.*?\}|\d+", order)
    ]
    voters = source.integer(line, count.strip(), "the number of voters", 0, 10**9)
    return line, voters, [tied for tied in ranks if tied]


def _quotas(
    source: Source, names: dict[int, str], orders: list[Order], options: Options
) -> tuple[dict[int, tuple[Quota, ...]], list[Quota]]:
    """The quota of each alternative that is ranked, and all quotas."""
    ranked = {one: line for line, _, ranks in reversed(orders) for tied in ranks for one in tied}
    names = {one: names.get(one) or str(one) for one in sorted({*names, *ranked})}
    uses = Counter(map(folded, names.values()))
    names = {
        one: f"{name} ({one})" if uses[folded(name)] > 1 else name for one, name in names.items()
    }
    listed, common = {}, common_capacity(options)
    if options.capacities is not None:
        sheet = QuotaSheet(Source.open(options.capacities, options.encoding))
        listed = sheet.quotas(sheet.match([list(names.values())]), options)
    elif common is None:
        common = _ONE
        source.note(None, "every capacity is 1; give --capacity or --capacities for others")
    resources, faults = Resources(listed, 1, common, options.alias), Faults(source)
    quotas = {}
    for one, name in names.items():
        try:
            quotas[one] = resources.stay((name,), None)
        except NoQuota as error:
            for cause, advice in error.faults if one in ranked else ():
                faults.add(ranked[one], cause, advice)
    faults.require_none()
    return quotas, [*(quota for _, quota in listed.values()), *resources.unlisted.values()]
