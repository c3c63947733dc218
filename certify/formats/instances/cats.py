"""CATS combinatorial auctions: a vertex of capacity 1 per good, and an edge per bid."""

from itertools import chain

from certify.data.instance import Edge, Instance
from certify.formats.instances.numbering import MAX_COUNT, Numbering, note_repeats
from certify.formats.text.options import Options
from certify.formats.text.source import Source

HEADERS = ("goods", "bids", "dummy")


def read(source: Source, options: Options) -> Instance:
    rows = source.rows("%")
    counts: dict[str, int] = {}
    header_lines = {}
    line = 1
    for line, words in rows:
        key = words[0].lower()
        if key not in HEADERS:
            rows = chain([(line, words)], rows)
            break
        if key in counts or len(words) != 2:
            raise source.error(line, f"expected the one line '{key} NUMBER'")
        counts[key] = source.integer(line, words[1], f"the number of {key}", 0, MAX_COUNT)
        header_lines[key] = line
    for key in ("goods", "bids"):
        if key not in counts:
            raise source.error(line, f"expected a line '{key} NUMBER' before the bids")
    goods = Numbering(source, counts["goods"] + counts.get("dummy", 0), first=0)
    edges, repeating = {}, []
    for line, words in rows:
        if len(words) < 3 or words[-1] != "#":
            raise source.error(line, "expected a bid: 'id price good ... #'")
        name = str(source.integer(line, words[0], "the bid's id", 0, 10**18))
        if name in edges:
            raise source.error(line, f"bid {name} is repeated")
        price = source.number(line, words[1], "the price")
        wanted = [goods.name(line, word, "a good") for word in words[2:-1]]
        edges[name] = Edge(dict.fromkeys(wanted, 1), weight=price)
        if len(edges[name].demands) < len(wanted):
            repeating.append(line)
    if len(edges) != counts["bids"]:
        cause = f"{counts['bids']} bids are announced, but {len(edges)} follow"
        raise source.error(header_lines["bids"], cause)
    note_repeats(source, repeating, "a good that a bid")
    return Instance(goods.capacities(), edges)
