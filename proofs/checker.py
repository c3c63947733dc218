"""Check a packing certificate:  python checker.py [--json] CERTIFICATE

The exit status is 0 if every claim holds, 1 if a claim is false, and 2 if the file is malformed,
unreadable or past a limit. The format and the numbered rules are in docs/certificate.md, and the
sections below follow that page. `parse` checks the form and `verify` checks the claims.

This file needs only the standard library, shares no code with the program that writes
certificates, and uses no floating point.
"""

import argparse
import gc
import gzip
import hashlib
import json
import os
import re
import sys
import zlib
from collections import ChainMap, Counter, defaultdict
from collections.abc import Callable, Collection, Container, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import filterfalse, repeat
from json.encoder import encode_basestring as json_string
from operator import add
from typing import Any, NamedTuple

Number = Fraction | int  # short whole numbers stay `int`, which is much faster
Values = dict[str, Number]  # by name; a name left out stands for 0
Span = tuple[int, int, Number]  # first slice, one past the last slice, copies in each
Range = tuple[Number, Number]  # the fewest and the most copies of an edge
Box = dict[str, Range]
Json = dict[str, Any]  # a part of the file that has its form, with its numbers converted


class FalseClaim(Exception):
    """The file is a certificate, and something it says is untrue. Exit status 1."""

    verdict = "invalid"


class Malformed(Exception):
    """The file is not a certificate. Exit status 2."""

    verdict = "malformed"


class Refused(Malformed):
    """The file is unreadable or past a limit, so nothing is known of it. Exit status 2."""

    verdict = "not checked"


# Limits. This section changes no number: it counts the work, and may stop the check.

MAX_BYTES = 512 * 2**20  # of JSON, after any gzip is undone
MAX_DIGITS = 100_000  # of a numerator or a denominator in the file
MAX_INDEX_DIGITS = 18  # of a JSON integer
MAX_SUM_BITS = 2**22  # of a denominator that the checker forms
MAX_KNAPSACK = 10**6  # the capacity of a knapsack
FREE_UNZIPPED, MAX_RATIO = 64 * 2**20, 250  # a gzip may hold this much, and this many per byte
MAX_STEPS = 2**27  # of the work that can outgrow the file, beside what the file's length earns
FREE_STEPS = 128  # of a pass over a list; the name in the file that asks for the pass pays these
LONG_BITS = 1024  # past this, arithmetic on a number is counted


def allowance() -> int:
    """The factor by which the user has raised the limit on work."""
    text = os.environ.get("CERTIFY_WORK") or "1"
    if not re.fullmatch("[1-9][0-9]{0,8}", text):
        raise Refused(f"CERTIFY_WORK is {quote(text)}, not a whole number from 1 to 999999999")
    return int(text)


class Work:
    """The steps of one check. A step is about one product of short whole numbers."""

    def __init__(self, size: int, *, limited: bool = True) -> None:
        self.done, self.limit = 0, MAX_STEPS + size
        self.factor = allowance() if limited else None

    @contextmanager
    def counting(self) -> Iterator[None]:
        token = WORK.set(self)
        try:
            yield
        finally:
            WORK.reset(token)


WORK: ContextVar[Work | None] = ContextVar("work", default=None)


def foresee(steps: int) -> None:
    """Stop now if this many more steps would be past the limit."""
    if (work := WORK.get()) and work.factor and work.done + steps > work.limit * work.factor:
        raise Refused(
            f"it is past the limit of {work.limit * work.factor} steps of work; "
            "to allow N times the usual work, set CERTIFY_WORK=N"
        )


def spend(steps: int, free: int = FREE_STEPS) -> None:
    if steps > free and (work := WORK.get()):
        foresee(steps - free)
        work.done += steps - free


def bits(number: Number) -> int:
    return number.numerator.bit_length() + number.denominator.bit_length()


class Long(Fraction):
    """A number of more than LONG_BITS bits. It is a Fraction that spends steps on arithmetic."""

    __slots__ = ()

    def __str__(self) -> str:
        top = decimal(self.numerator)
        return str(top) if self.denominator == 1 else f"{top}/{decimal(self.denominator)}"

    def __neg__(self) -> Any:
        return 0 - self


def metered(number: Number) -> Number:
    """The same number: as a Long if it is long, and otherwise as an int if it is whole."""
    if type(number) is int and number.bit_length() < LONG_BITS:
        return number
    top, bottom = number.as_integer_ratio()
    if top.bit_length() + bottom.bit_length() <= LONG_BITS:
        return top if bottom == 1 else number
    if bottom.bit_length() > MAX_SUM_BITS:
        raise Refused(f"a sum needs a denominator past the limit of {MAX_SUM_BITS} bits")
    return Long(number)


def counted(operation: Any, *, linear: bool) -> Any:
    def method(self: Long, other: Number) -> Any:
        m, n = bits(self) // 384, bits(other) // 384
        simple = linear and self.denominator == other.denominator == 1
        spend(32 + 8 * max(m, n) + (0 if simple else m * n), free=0)
        result = operation(self, other)
        return result if isinstance(result, bool) else metered(result)

    return method


for _name in ["add", "radd", "sub", "rsub", "lt", "le", "gt", "ge"]:
    setattr(Long, f"__{_name}__", counted(getattr(Fraction, f"__{_name}__"), linear=True))
for _name in ["mul", "rmul", "truediv", "rtruediv", "floordiv", "rfloordiv", "mod"]:
    setattr(Long, f"__{_name}__", counted(getattr(Fraction, f"__{_name}__"), linear=False))


def plain(numbers: Iterable[Number]) -> bool:
    return {int}.issuperset(map(type, numbers))


def words(numbers: Collection[Any]) -> int:
    """The length of the longest if all are plain `int`, and otherwise 0."""
    longest: int | None = max(map(abs, numbers), default=0) if plain(numbers) else None
    return 0 if longest is None else 1 + longest.bit_length() // 128


def price(first: int, second: int) -> int:
    """The steps of a product of numbers of so many words. Fractions are slow at any length."""
    return first * second or 64


# Arithmetic.

UNROUNDED = Context(prec=MAX_PREC, Emax=MAX_EMAX)


def integer(digits: str) -> int:
    """int(digits), by halves: `int` itself is slow on long text, and refuses it."""
    if (half := len(digits) // 2) < 300:
        return int(digits)
    shift: int = 10**half
    return integer(digits[:-half]) * shift + integer(digits[-half:])


def decimal(whole: int) -> Decimal:
    """Decimal(whole), by halves for the same reason."""
    if (half := whole.bit_length() // 2) < 2000:
        return Decimal(whole)
    high, low = decimal(whole >> half), decimal(whole & ((1 << half) - 1))
    return high.fma(UNROUNDED.power(2, half), low, UNROUNDED)


def exact(number: Number) -> str:
    return str(Long(number))


def brief(number: Number) -> str:
    """For messages only: a short number in full, a long one as a marked decimal."""
    if max(abs(number.numerator), number.denominator) < 10**20:
        return str(number)
    context = Context(prec=15, Emin=MIN_EMIN, Emax=MAX_EMAX)
    return f"about {context.divide(decimal(number.numerator), decimal(number.denominator))}"


def quote(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 80 else text[:77] + "..."


def quotient(top: Number, bottom: Number) -> Number:
    if bottom == 1:
        return top
    if isinstance(top, int) and isinstance(bottom, int):
        return metered(Fraction(top, bottom))
    return metered(top / bottom)  # type: ignore[arg-type]


def total(terms: Iterable[Number]) -> Number:
    """Fractions are added in a balanced tree, so that few additions meet a long denominator."""
    items = list(terms)
    if plain(items):
        return sum(items)
    if (half := len(items) // 2) < 3:
        return metered(sum(items[1:], items[0]))
    return metered(total(items[:half]) + total(items[half:]))


def common_denominator(numbers: Collection[Number], *, always: bool = False) -> Number:
    """The least one, or 1 if that would make the numbers several times as long."""
    if plain(numbers):
        return 1
    bottoms = [number.denominator for number in numbers]
    most = LONG_BITS // 2 + 4 * sum(map(int.bit_length, bottoms)) // len(bottoms)
    unit: Number = 1
    for bottom in bottoms:
        if unit % bottom:
            unit = metered(unit * quotient(unit, metered(bottom)).denominator)
            if bits(unit) > most and not always:
                return 1
    return unit


def scaled(values: dict[Any, Number], unit: Number) -> dict[Any, Number]:
    """The values times `unit`, which is 1 or a common denominator."""
    if unit == 1:
        return values
    return {name: metered(unit // x.denominator * x.numerator) for name, x in values.items()}


class Vector(NamedTuple):
    """Numbers by name, each kept as entry / unit. With a common denominator the entries are whole.

    Every use is correct for any positive unit, and for entries that are fractions.
    """

    entries: dict[Any, Number]
    unit: Number
    words: int  # of the entries

    @staticmethod
    def of(values: dict[Any, Number], *, whole: bool = False) -> "Vector":
        entries = scaled(values, unit := common_denominator(values.values(), always=whole))
        return Vector(entries, unit, words(entries.values()))

    def only(self, names: Collection[str]) -> "Vector":
        """The entries with these names, at the cost of the shorter of the two lists."""
        fewer, more = sorted([self.entries, names], key=len)
        spend(3 * len(fewer))
        return self._replace(entries={name: self.entries[name] for name in fewer if name in more})

    def dot(self, other: "Vector") -> Number:
        """The sum of the products by name, at the cost of this vector's length."""
        pairs = zip(self.entries.values(), map(other.entries.get, self.entries), strict=True)
        return quotient(total([a * b for a, b in pairs if b]), self.unit * other.unit)


def weighted_sum(
    parts: list[tuple[Number, dict[Any, Number]]], *, whole: bool
) -> dict[Any, Number]:
    """The sum of multiplier * entries over the parts, by name. `whole` promises short integers."""
    if whole:
        sums: dict[Any, Number] = {}
        for multiplier, entries in parts:
            for name, entry in entries.items():
                sums[name] = sums.get(name, 0) + multiplier * entry
        return sums
    terms = defaultdict(list)
    for multiplier, entries in parts:
        for name, entry in entries.items():
            terms[name].append(multiplier * entry)
    return {name: total(own) for name, own in terms.items()}


def combination(parts: list[tuple[Number, Vector]], *, extra: int = 0) -> Vector:
    """The sum of multiplier * vector over the parts. Each entry costs `extra` steps more."""
    factors = Vector.of({i: quotient(m, vector.unit) for i, (m, vector) in enumerate(parts) if m})
    used = [(factor, parts[i][1]) for i, factor in factors.entries.items()]
    for _, vector in used:
        spend(len(vector.entries) * (extra + price(factors.words, vector.words)))
    lengths = [factors.words * vector.words for _, vector in used]
    sums = weighted_sum([(factor, vector.entries) for factor, vector in used], whole=all(lengths))
    return Vector(sums, factors.unit, max(lengths, default=1) * all(lengths))


# The form.


class Edge(NamedTuple):
    weight: Number
    demands: Values
    copies: Number = 1


class Row(NamedTuple):
    """A vertex, a lemma or a rounding, with its demands by edge."""

    capacity: Number
    demands: Vector


Rows = dict[str, Row]


class Columns(NamedTuple):
    """The instance with its capacities and demands all times one unit."""

    rooms: Values
    edges: dict[str, Edge]
    unit: Number
    words: int  # of the demands


class Instance:
    """The instance as the file has it, and as the rules use it."""

    def __init__(self, capacities: Values, edges: dict[str, Edge], clipped: set[str]) -> None:
        self.capacities, self.edges = capacities, edges
        self.clipped = clipped  # the edges that ask more of some vertex than its whole capacity

    @cached_property
    def weights(self) -> Vector:
        return Vector.of({name: edge.weight for name, edge in self.edges.items()})

    @cached_property
    def columns(self) -> Columns:
        def demands(edges: dict[str, Edge]) -> list[Number]:
            return [demand for edge in edges.values() for demand in edge.demands.values()]

        edges, every = self.edges, demands(self.edges)
        if (unit := common_denominator([*self.capacities.values(), *every])) != 1:
            edges = {name: Edge(c, scaled(d, unit), n) for name, (c, d, n) in edges.items()}
            every = demands(edges)
        return Columns(scaled(self.capacities, unit), edges, unit, words(every))

    @cached_property
    def rows(self) -> Rows:
        demands: dict[str, Values] = {vertex: {} for vertex in self.capacities}
        for name, edge in self.edges.items():
            for vertex, demand in edge.demands.items():
                demands[vertex][name] = demand
        return {
            v: Row(capacity, Vector.of(demands.pop(v))) for v, capacity in self.capacities.items()
        }

    @cached_property
    def box(self) -> Box:
        """Each edge's range, from 0 to u."""
        box: Box = {e: (0, 1) if n == 1 else (0, n) for e, (_, _, n) in self.edges.items()}
        box.update(dict.fromkeys(self.clipped, (0, 0)))
        return box

    @cached_property
    def sha256(self) -> str:
        """Of the JSON with sorted keys, lowest terms, all copies and no white space."""

        def listed(values: Values) -> str:
            members = []
            for name in sorted(values):
                members.append(f'{json_string(name)}:"{values[name]!s}"')
            return ",".join(members)

        digest, comma = hashlib.sha256(b'{"edges":{'), ""
        for name in sorted(self.edges):
            edge = self.edges[name]
            digest.update(
                f'{comma}{json_string(name)}:{{"copies":"{edge.copies!s}",'
                f'"demands":{{{listed(edge.demands)}}},"weight":"{edge.weight!s}"}}'.encode()
            )
            comma = ","
        digest.update(f'}},"vertices":{{{listed(self.capacities)}}}}}'.encode())
        return digest.hexdigest()


class Certificate(NamedTuple):
    work: Work
    instance: Instance
    point: Values
    alpha: Number
    cuts: list[Number]
    spans: dict[str, list[Span]]
    dual: Values | None = None
    solution: Values | None = None
    notes: dict[str, str] | None = None
    optimum_proof: Json | None = None
    alpha_proof: Json | None = None
    lemmas: list[Json] | None = None
    fairness: Json | None = None


def read(path: str) -> bytearray:
    """The JSON text. It is read in pieces, so that memory follows the size of the file."""
    data, bulk, zipped = bytearray(), 0, path.endswith(".gz")
    try:
        with open(path, "rb") as file:
            most = FREE_UNZIPPED + MAX_RATIO * os.fstat(file.fileno()).st_size
            source = gzip.GzipFile(fileobj=file) if zipped else file
            while len(data) <= MAX_BYTES and (piece := source.read(2**20)):
                data += piece
                bulk += len(piece) + 8 * (piece.count(b"[") + piece.count(b"{"))
                if zipped and bulk > most:
                    raise Refused(
                        f"it unzips past the limit of {MAX_RATIO} times its size; "
                        "to check it all the same, unzip it first"
                    )
    except (OSError, EOFError, ValueError, zlib.error) as error:
        raise Refused(f"cannot read it: {getattr(error, 'strerror', None) or error}") from None
    return data


def unique_keys(pairs: list[tuple[str, Any]]) -> Json:
    result = dict(pairs)
    if len(result) < len(pairs):
        key, _ = Counter(key for key, _ in pairs).most_common(1)[0]
        raise Malformed(f"the key {quote(key)} is repeated")
    return result


def as_index(token: str) -> int:
    if not (token.isdigit() and len(token) <= MAX_INDEX_DIGITS):
        raise Malformed(f"the JSON number {quote(token)} is not a slice index")
    return int(token)


def load_json(text: str) -> Any:
    """Each key in the text has a colon after a quote or white space. So if the objects hold as
    many keys as there are such colons, none was repeated, and the slow way is not needed."""
    sizes = []

    def measured(value: Json) -> Json:
        sizes.append(len(value))
        return value

    document = json.loads(text, object_hook=measured, parse_int=as_index)
    keys = sum(sizes)
    if keys == text.count(":") or keys == sum(text.count(f"{c}:") for c in '" \t\n\r'):
        return document
    del document
    return json.loads(text, object_pairs_hook=unique_keys, parse_int=as_index)


def require_size(size: int) -> None:
    if size > MAX_BYTES:
        raise Refused(f"it is larger than the limit of {MAX_BYTES} bytes")


def decode(data: bytes | bytearray) -> Any:
    require_size(len(data))
    try:
        return load_json(data.decode("utf-8"))
    except UnicodeDecodeError as error:
        raise Malformed(f"byte {error.start} is not UTF-8") from None
    except json.JSONDecodeError as error:
        raise Malformed(f"line {error.lineno}, column {error.colno}: {error.msg}") from None
    except RecursionError:
        raise Malformed("it is nested too deeply: the format has at most 6 levels") from None


class Misfit(Malformed):
    """A value of the wrong form. Each list or object around it adds its key to `place`."""

    def __init__(self, value: Any, fault: str) -> None:
        self.place = ""
        self.fault = f" {fault}" if isinstance(value, list | dict) else f" = {quote(value)} {fault}"

    def within(self, *keys: str | int) -> "Misfit":
        self.place = "".join(f"[{quote(key)}]" for key in keys) + self.place
        return self

    def __str__(self) -> str:
        return f"the certificate{self.place}{self.fault}"


NUMBER = re.compile(r"(-?)([0-9]+)(?:/([0-9]+))?")
NO_NUMBER = "is not an integer or a fraction p/q in a string"
SURROGATE = re.compile("[\ud800-\udfff]")


def as_object(value: Any) -> Json:
    if not isinstance(value, dict):
        raise Misfit(value, "must be an object")
    return value


def as_text(value: Any) -> str:
    if not isinstance(value, str) or SURROGATE.search(value):
        raise Misfit(value, "is not Unicode text")
    return value


@lru_cache(maxsize=2**16)
def as_number(value: Any) -> Number:
    if not (isinstance(value, str) and (match := NUMBER.fullmatch(value))):
        raise Misfit(value, NO_NUMBER)
    sign, top, bottom = match.groups("1")
    if len(top) > MAX_DIGITS or len(bottom) > MAX_DIGITS:
        raise Misfit(value, f"has more than {MAX_DIGITS} digits")
    if not bottom.strip("0"):
        raise Misfit(value, "has the denominator 0")
    if len(value) <= 300:
        p, q = int(sign + top), int(bottom)
        return Fraction(p, q) if p % q else p // q
    if work := WORK.get():
        work.limit += min(16 * len(value), 10**5)  # a long number earns the work on it
    spend(len(value) ** 2 // 2**13)
    return metered(Fraction(-integer(top) if sign else integer(top), integer(bottom)))


def as_span(value: Any) -> Span:
    match value:
        case [i, j, *rest] if type(i) is int and type(j) is int and i < j and len(rest) <= 1:
            count = as_number(rest[0]) if rest else 1
            if count.denominator == 1 and count >= 1:
                return i, j, count
    raise Misfit(value, 'is not [i, j] or [i, j, "n"], with i < j and a whole n >= 1')


def reader(form: Any) -> Callable[[Any], Any]:
    """A function that converts a value in place, provided that it has exactly this form.

    A form is a function, a list of one form, or an object of forms. In an object, "*" stands for
    any name, and "?" marks an optional key.
    """
    if callable(form):
        return form  # type: ignore[no-any-return]
    kind, fields = type(form), {"*": form[0]} if isinstance(form, list) else form
    readers = {key.removesuffix("?"): reader(inner) for key, inner in fields.items()}
    required, every = {key for key in fields if key[-1] not in "?*"}, readers.get("*")
    allowed = set(readers)

    def conform(value: Any) -> Any:
        if type(value) is not kind:
            raise Misfit(value, f"must be {'a list' if kind is list else 'an object'}")
        if not (every or required <= set(value) <= allowed):
            if extra := value.keys() - allowed:
                raise Misfit(value, f"has the unknown key {quote(min(extra))}")
            raise Misfit(value, f"lacks the key {quote(min(required - value.keys()))}")
        try:
            for key in range(len(value)) if kind is list else value:
                value[key] = (every or readers[key])(value[key])
        except Misfit as misfit:
            raise misfit.within(key) from None
        except TypeError:  # from the cache of `as_number`, which cannot hold a list or an object
            raise Misfit(value[key], NO_NUMBER).within(key) from None
        return value

    return conform


VALUES = {"*": as_number}
EDGE = reader({"weight": as_number, "demands": VALUES, "copies?": as_number})
NODE = {"branch?": as_text, "at?": as_number, "dual?": VALUES, "overfull?": as_text}
ROUNDING = {"name": as_text, "vertices": VALUES, "edges?": VALUES}
BOUND = {"bound": as_number, "step?": as_number, "roundings?": [ROUNDING]}
LEMMA = {"name": as_text, "weights": VALUES, **BOUND, "tree?": [NODE], "knapsack?": as_text}
STAGE = {"people": VALUES, "vertices?": VALUES, "value?": as_number}


def require_text(names: Iterable[str], where: str) -> None:
    """For the names that the file defines. Every other name must be one of them."""
    for name in filter(SURROGATE.search, filterfalse(str.isascii, names)):
        raise Malformed(f"the name {quote(name)} in {where} is not Unicode text")


def unknown(name: str, where: str) -> Malformed:
    return Malformed(f"the name {quote(name)} in {where} is unknown")


def require_known(names: Iterable[str], known: Container[str], where: str) -> None:
    for name in names:
        if name not in known:
            raise unknown(name, where)


def require_new(name: str, known: Container[str], where: str) -> None:
    if name in known:
        raise Malformed(f"the name {quote(name)} in {where} is already taken")


def as_instance(value: Any) -> Instance:
    if isinstance(value, Instance):  # a caller may read this part first, with this very function
        return value
    capacities = reader({"vertices": VALUES, "edges": as_object})(value)["vertices"]
    require_text([*capacities, *value["edges"]], "the instance")
    for vertex, capacity in capacities.items():
        if capacity.numerator < 0:
            raise Malformed(f"vertex {quote(vertex)} has a negative capacity")
    edges, clipped = value["edges"], set()
    for name, fields in edges.items():
        try:
            edge = edges[name] = Edge(**EDGE(fields))
        except Misfit as misfit:
            raise misfit.within("edges", name) from None
        for vertex, demand in edge.demands.items():
            if (capacity := capacities.get(vertex)) is None:
                raise unknown(vertex, f"the demands of edge {quote(name)}")
            if demand.numerator <= 0:
                raise Malformed(f"edge {quote(name)} has a demand that is not above 0")
            if demand > capacity:
                clipped.add(name)
        if edge.copies.denominator != 1 or edge.copies < 0:
            raise Malformed(f"the copies of edge {quote(name)} are not a whole number >= 0")
    return Instance(capacities, edges, clipped)


FORM = {
    "format": lambda value: value == "packing-certificate",
    "version": lambda value: type(value) is int and value,
    "instance": as_instance,
    "point": VALUES,
    "alpha": as_number,
    "cuts": [as_number],
    "spans": {"*": [as_span]},
    "dual?": VALUES,
    "solution?": VALUES,
    "notes?": {"*": as_text},
    "optimum_proof?": {**BOUND, "tree": [NODE]},
    "alpha_proof?": {"weights": VALUES, **BOUND, "tree": [NODE]},
    "lemmas?": [LEMMA],
    "fairness?": {"people": {"*": VALUES}, "ideal": VALUES, "value?": as_number, "stages": [STAGE]},
}


def parse_proof(proof: Json, known: Json, edges: Container[str], where: str) -> None:
    require_known(proof.get("weights", ()), edges, where)
    rows = ChainMap({}, known) if "roundings" in proof else known
    for rounding in proof.get("roundings", []):
        require_known(rounding["vertices"], rows, where)
        require_known(rounding.get("edges", ()), edges, where)
        require_new(rounding["name"], rows, where)
        rows[rounding["name"]] = None
    for node in proof["tree"]:
        if node.keys() == {"branch", "at"} and node["at"].denominator == 1:
            require_known([node["branch"]], edges, where)
        elif node.keys() in ({"dual"}, {"overfull"}):
            require_known(node["dual"] if "dual" in node else node.values(), rows, where)
        else:
            raise Malformed(f"a node of {where} is no leaf, and no branch at a whole number")


def parse_lemma(lemma: Json, rows: Json, edges: Container[str]) -> None:
    where, keys = f"lemma {quote(lemma['name'])}", lemma.keys() - {"name", "weights", "bound"}
    if keys == {"knapsack"}:
        require_known(lemma["weights"], edges, where)
        require_known([lemma["knapsack"]], rows, where)
    elif "tree" in keys and "knapsack" not in keys:
        parse_proof(lemma, rows, edges, where)
    else:
        raise Malformed(f"{where} needs either a tree, or a knapsack and no other proof")
    require_new(lemma["name"], rows, "lemmas")
    rows[lemma["name"]] = None


def parse_fairness(fairness: Json, rows: Container[str], edges: Container[str]) -> None:
    require_text(fairness["people"], "the people")
    for person, wants in fairness["people"].items():
        require_known(wants, edges, f"the edges of person {quote(person)}")
    require_known(fairness["ideal"], edges, "the ideal")
    for index, stage in enumerate(fairness["stages"]):
        require_known(stage["people"], fairness["people"], f"the people of stage {index}")
        require_known(stage.get("vertices", ()), rows, f"the vertices of stage {index}")
        if "value" in stage and "value" not in fairness:
            raise Malformed(f"stage {index} has a multiplier on the value, and no value is set")


def parse_document(document: Any, work: Work) -> Certificate:
    """Check the whole form, before any claim."""
    try:
        with work.counting():
            top = reader(FORM)(document)
    finally:
        as_number.cache_clear()  # so that the work on the next file does not depend on this one
    version, instance = top.pop("version"), top["instance"]
    if not top.pop("format") or version not in (1, 2):
        raise Malformed("the format must be 'packing-certificate' and the version 1 or 2")
    if version == 1 and (keys := top.keys() & {"lemmas", "fairness"}):
        raise Malformed(f"the key {quote(min(keys))} needs version 2")
    require_text(top.get("notes", ()), "notes")
    rows, edges = dict(instance.capacities), instance.edges
    for key, known in {"point": edges, "spans": edges, "solution": edges, "dual": rows}.items():
        require_known(top.get(key, ()), known, key)
    for name, spans in top["spans"].items():
        for _, end, _ in spans:
            if end >= len(top["cuts"]):
                raise Malformed(f"a span of edge {quote(name)} runs past the last slice")
    for lemma in top.get("lemmas", []):
        parse_lemma(lemma, rows, edges)
    for key in "optimum_proof", "alpha_proof":
        if key in top:
            parse_proof(top[key], rows, edges, key)
    if "fairness" in top:
        parse_fairness(top["fairness"], rows, edges)
    return Certificate(work, **top)


def parse(data: bytes | bytearray) -> Certificate:
    return parse_document(decode(data), Work(len(data)))


# Rules 1 to 6.


def overfull(vertex: str, load: Number, capacity: Number) -> str:
    return f"puts {brief(load)} on vertex {quote(vertex)}, whose capacity is {brief(capacity)}"


def require_nonnegative(values: Values, what: str) -> None:
    for name, value in values.items():
        if value.numerator < 0:
            raise FalseClaim(f"{what} is negative at {quote(name)}")


def check_feasible(instance: Instance, x: Vector, what: str) -> None:
    """Rule 1: x keeps every bound and capacity."""
    rooms, edges, unit, length = instance.columns
    parts = []
    for name, entry in x.entries.items():
        _, demands, copies = edges[name]
        if not 0 <= entry <= copies * x.unit:
            given = f"{brief(quotient(entry, x.unit))}, outside 0 to {brief(copies)}"
            raise FalseClaim(f"{what} gives edge {quote(name)} {given}")
        if name in instance.clipped and entry:
            raise FalseClaim(f"{what} uses the clipped edge {quote(name)}")
        parts.append((entry, demands))
    for vertex, load in weighted_sum(parts, whole=length * x.words > 0).items():
        if load > rooms[vertex] * x.unit:
            puts = overfull(vertex, quotient(load, unit * x.unit), instance.capacities[vertex])
            raise FalseClaim(f"{what} {puts}")


def check_probabilities(alpha: Number, cuts: Vector) -> None:
    """Rule 2."""
    if not 0 < alpha <= 1:
        raise FalseClaim(f"rule 2: alpha is {brief(alpha)}, and must be above 0 and at most 1")
    at, last = cuts.entries, len(cuts.entries) - 1
    if at.get(0) != 0 or at[last] != cuts.unit:
        raise FalseClaim("rule 2: the cuts must start at 0 and end at 1")
    for i in range(last):
        if at[i] >= at[i + 1]:
            raise FalseClaim(f"rule 2: cut {i + 1} does not rise above cut {i}")


def held_in(index: int, spans: list[Span]) -> Number:
    return total(count for i, j, count in spans if i <= index < j)


def most_held(spans: list[Span]) -> tuple[Number, int]:
    """The most copies of an edge that a slice holds, and the first such slice."""
    if len(spans) == 1:
        return spans[0][2], spans[0][0]
    ends = [(j, -count) for _, j, count in spans] + [(i, count) for i, _, count in spans]
    held: Number = 0
    most = held, 0
    for index, change in sorted(ends):
        if (held := held + change) > most[0]:
            most = held, index
    return most


def at_risk(columns: Columns, spans: dict[str, list[Span]]) -> list[Values]:
    """The demands of each edge of `spans`, without the vertices that need no sweep.

    Such a vertex has room for the most of all its edges at once, or is just like another.
    """
    most = {name: most_held(own)[0] for name, own in spans.items()}
    rows: dict[str, Values] = defaultdict(dict)
    for name in spans:
        for vertex, demand in columns.edges[name].demands.items():
            rows[vertex][name] = demand
    kept: dict[str, Values] = {name: {} for name in spans}
    last: dict[tuple[str, ...], tuple[Values, Number]] = {}  # by their edges
    for vertex, row in rows.items():
        room, worst = columns.rooms[vertex], total(d * most[name] for name, d in row.items())
        if worst > room and last.get(tuple(row)) != (row, room):
            last[tuple(row)] = row, room
            for name, demand in row.items():
                kept[name][vertex] = demand
    return list(kept.values())


def excess(columns: list[Values], spans: Iterable[list[Span]]) -> int:
    """The products of a sweep, less those that the length of the file accounts for."""
    sizes = zip(map(len, columns), map(len, spans), strict=True)
    return sum([2 * vertices * own - 8 * (vertices + 2 * own) for vertices, own in sizes])


def check_slices(instance: Instance, spans: dict[str, list[Span]]) -> None:
    """Rule 3: every slice is a solution. One sweep over the cuts keeps every vertex's free room."""
    rooms, edges, unit, length = instance.columns
    columns, counts = [], []
    for name, own in spans.items():
        _, demands, copies = edges[name]
        most, index = most_held(own)
        if most > copies:
            holds = f"slice {index} holds {brief(most)} copies of edge {quote(name)}"
            raise FalseClaim(f"rule 3: {holds}, which has {brief(copies)}")
        columns.append(demands)
        counts.append(most)
    if excess(columns, spans.values()) > 0:
        columns = at_risk(instance.columns, spans)
        spend(excess(columns, spans.values()) * price(length, words(counts)))
    changes = defaultdict(list)  # at 2i what leaves at cut i, and at 2i + 1 what joins there
    for demands, own in zip(columns, spans.values(), strict=True):
        for i, j, count in own:
            changes[2 * i + 1].append((demands, -count))
            changes[2 * j].append((demands, count))
    free, whole = dict(rooms), length > 0
    for time in sorted(changes):
        for demands, change in changes.pop(time):
            for vertex, demand in demands.items():
                left = free[vertex] + change * demand
                free[vertex] = left if whole else metered(left)
                if left < 0:
                    there = {e: own for e, own in spans.items() if vertex in edges[e].demands}
                    load = total(
                        edges[e].demands[vertex] * held_in(time // 2, there[e]) for e in there
                    )
                    puts = overfull(vertex, quotient(load, unit), instance.capacities[vertex])
                    raise FalseClaim(f"rule 3: slice {time // 2} {puts}")


def check_marginals(spans: dict[str, list[Span]], cuts: Vector, alpha: Number, x: Vector) -> None:
    """Rule 4: each edge is drawn exactly alpha * x times on average."""
    at, add_up = cuts.entries, sum if cuts.words else total
    top, bottom = map(metered, quotient(alpha * cuts.unit, x.unit).as_integer_ratio())
    for name in {**x.entries, **spans}:
        width = add_up([(at[j] - at[i]) * count for i, j, count in spans.get(name, ())])
        if width * bottom != x.entries.get(name, 0) * top:
            width = quotient(width, cuts.unit)
            due = quotient(alpha * x.entries.get(name, 0), x.unit)
            raise FalseClaim(
                f"rule 4: the spans of edge {quote(name)} have width {brief(width)}, "
                f"but alpha * x is {brief(due)} (off by {brief(width - due)})"
            )


def check_dual(instance: Instance, dual: Values) -> Number:
    """Rule 5. Return the bound on every point."""
    require_nonnegative(dual, "rule 5: the dual")
    rooms, edges, unit, length = instance.columns
    (y, y_unit, y_length), (c, c_unit, _) = Vector.of(dual), instance.weights
    add_up = sum if length and y_length else total
    unit, gains = unit * y_unit, []
    for (name, edge), weight in zip(edges.items(), c.values(), strict=True):
        costs = []
        for vertex, demand in edge.demands.items():
            if multiplier := y.get(vertex):
                costs.append(demand * multiplier)
        if (gain := weight * unit - add_up(costs) * c_unit) > 0 and name not in instance.clipped:
            gains.append(gain * edge.copies)
    charges = total([multiplier * rooms[vertex] for vertex, multiplier in y.items()])
    return quotient(total([charges * c_unit, total(gains)]), unit * c_unit)


def check_solution(instance: Instance, solution: Values, promised: Number) -> Number:
    """Rule 6. Return what the solution is worth."""
    for name, count in solution.items():
        if count.denominator != 1:
            raise FalseClaim(f"rule 6: the solution takes {brief(count)} of edge {quote(name)}")
    check_feasible(instance, counts := Vector.of(solution), "rule 6: the solution")
    if (value := counts.dot(instance.weights)) < promised:
        shortfall = f"{brief(value)}, below alpha * c.x = {brief(promised)}"
        raise FalseClaim(f"rule 6: the solution is worth {shortfall}")
    return value


# Proofs: rules 7 and 8.


def rounded(rows: Rows, box: Box, dual: Values, bounds: Values) -> Row:
    """A sum of constraints with every number rounded down, which no solution overfills."""
    bounds = {name: s for name, s in bounds.items() if name in box}
    room = [y * rows[vertex].capacity for vertex, y in dual.items()]
    room += [s * box[name][1] for name, s in bounds.items()]
    parts = [(1, Vector.of(bounds)), *((y, rows[vertex].demands) for vertex, y in dual.items())]
    sums, unit, _ = combination(parts)
    spend(16 * len(sums))  # for the memory
    demands = {name: metered(entry // unit) for name, entry in sums.items() if entry >= unit}
    return Row(metered(total(room) // 1), Vector.of(demands))


def proof_rows(rows: Rows, box: Box, proof: Json, what: str) -> Rows:
    """The vertices, lemmas and roundings on which the leaves rest, with only the edges of `box`."""
    needed = {vertex for node in proof["tree"] for vertex in node.get("dual", ())}
    needed |= {node["overfull"] for node in proof["tree"] if "overfull" in node}
    roundings = proof.get("roundings", [])
    for rounding in reversed(roundings):
        for multipliers in rounding["vertices"], rounding.get("edges", {}):
            require_nonnegative(multipliers, f"{what}: rounding {quote(rounding['name'])}")
        if rounding["name"] in needed:
            needed.update(rounding["vertices"])
    own = {v: Row(rows[v].capacity, rows[v].demands.only(box)) for v in needed if v in rows}
    for rounding in roundings:
        if (name := rounding["name"]) in needed:
            own[name] = rounded(own, box, rounding["vertices"], rounding.get("edges", {}))
    return own


def leaf_bound(rows: Rows, box: Box, weights: Vector, dual: Values) -> Number:
    """B: the bound that a dual >= 0 gives on every point in `box`."""
    parts = [(1, weights), *((-y, rows[vertex].demands) for vertex, y in dual.items())]
    gains, unit, length = combination(parts)
    counts = [box[name][gain > 0] for name, gain in gains.items()]  # whichever end gains more
    spend(2 * len(gains) * price(length, words([max(counts, default=0)])))
    terms = [gain * count for gain, count in zip(gains.values(), counts, strict=True) if count]
    capacities = Vector.of({vertex: rows[vertex].capacity for vertex in dual})
    return total([Vector.of(dual).dot(capacities), quotient(total(terms), unit)])


def least_steps(node: Json, rows: Rows, weights: Vector) -> int:
    """What a node costs if all its numbers are short and whole."""
    passes = [len(rows[vertex].demands.entries) for vertex in node.get("dual", ())]
    if "dual" in node:
        passes += [len(weights.entries), 2 * len(weights.entries)]
    if "overfull" in node:
        passes.append(8 * len(rows[node["overfull"]].demands.entries))
    return sum(max(0, steps - FREE_STEPS) for steps in passes)


def check_proof(rows: Rows, box: Box, weights: Vector, proof: Json, what: str) -> Number:
    """Rule 7: no solution is worth more than the proof's bound. Return that bound.

    An edge that `box` leaves out is held at 0.
    """
    box = {name: ends for name, ends in box.items() if ends[1]}
    rows, weights, step = proof_rows(rows, box, proof, what), weights.only(box), proof.get("step")
    if step is not None:
        steps = (quotient(weight, step * weights.unit) for weight in weights.entries.values())
        if step <= 0 or any(count.denominator != 1 for count in steps):
            raise FalseClaim(f"{what}: the step must be positive and divide every weight")
    foresee(sum(least_steps(node, rows, weights) for node in proof["tree"]))
    # The branches above the current node: edge, its former range, and its unvisited range if any.
    path: list[tuple[str, Range, Range | None]] = []
    for index, node in enumerate(proof["tree"]):
        where = f"{what}, node {index}"
        if index and not path:
            raise FalseClaim(f"{where}: the tree has already ended")
        if "branch" in node:
            name, at = node["branch"], node["at"]
            low, high = box.get(name, (0, 0))
            if not low <= at < high:
                raise FalseClaim(f"{where}: {brief(at)} does not split the range of {quote(name)}")
            path.append((name, (low, high), (at + 1, high)))
            box[name] = low, at
            continue
        if "dual" in node:
            require_nonnegative(node["dual"], f"{where}: the dual")
            bound = leaf_bound(rows, box, weights, node["dual"])
            if (bound if step is None else bound // step * step) > proof["bound"]:
                raise FalseClaim(f"{where}: the dual proves only the bound {brief(bound)}")
        else:
            check_overfull(node["overfull"], rows[node["overfull"]], box, where)
        while path:
            name, former, unvisited = path.pop()
            box[name] = unvisited or former
            if unvisited:
                path.append((name, former, None))
                break
    if path or not proof["tree"]:
        raise FalseClaim(f"{what}: the tree lacks a branch")
    return metered(proof["bound"])


def check_overfull(vertex: str, row: Row, box: Box, where: str) -> None:
    least = Vector.of({name: box[name][0] for name in row.demands.entries})
    spend(8 * len(least.entries) * price(least.words, row.demands.words))
    if (load := row.demands.dot(least)) <= row.capacity:
        raise FalseClaim(f"{where}: the branch only {overfull(vertex, load, row.capacity)}")


def check_alpha_proof(rows: Rows, box: Box, point: Vector, proof: Json) -> Number:
    """Rule 8. Return the bound on the alpha of any lottery for this point."""
    require_nonnegative(proof["weights"], "rule 8: the weight")
    weights = Vector.of(proof["weights"])
    bound, worth = check_proof(rows, box, weights, proof, "rule 8: alpha_proof"), weights.dot(point)
    return quotient(bound, worth) if worth > bound else 1


# Lemmas: rule 9.


def best_in_knapsack(row: Row, box: Box, weights: Vector, what: str) -> Number:
    """The most that the edges of `box` can be worth under one row alone. The weights are whole."""
    demands, unit, _ = row.demands.only(box)
    sizes = {name: quotient(demand, unit) for name, demand in demands.items()}
    if any(number.denominator != 1 for number in (row.capacity, *sizes.values())):
        raise FalseClaim(f"{what}: the capacity and the demands of a knapsack must be whole")
    if (room := row.capacity.numerator) > MAX_KNAPSACK:
        raise Refused(f"{what}: the capacity is past the limit of {MAX_KNAPSACK} for a knapsack")
    items = defaultdict(list)
    for name, (_, copies) in box.items():
        if (size := sizes.get(name, 0).numerator) <= room:
            items[size].append((weights.entries[name], copies))
    free = total(worth * copies for worth, copies in items.pop(0, []))
    # Of each size, only as many of the most valuable copies as fit together can matter.
    fit = sum(int(min(room // size, total(n for _, n in own))) for size, own in items.items())
    spend(2 * (room + 1) * (1 + fit) * (weights.words or 1))
    best: list[Number] = [0] * (room + 1)  # by room used
    for size, own in items.items():
        left = room // size
        for worth, copies in sorted(own, reverse=True)[:left]:
            for _ in range(min(copies, left).numerator):
                best[size:] = map(max, best[size:], map(add, best[:-size], repeat(worth)))
                left -= 1
    return quotient(best[room] + free, weights.unit)


def with_lemmas(instance: Instance, lemmas: list[Json]) -> Rows:
    """Prove each lemma on its own edges. Return the vertices and the lemmas together."""
    rows, box = dict(instance.rows), instance.box
    for lemma in lemmas:
        what = f"rule 9: lemma {quote(lemma['name'])}"
        require_nonnegative(lemma["weights"], f"{what}: the weight")
        values = {name: g for name, g in lemma["weights"].items() if g and box[name][1]}
        own, weights = {e: box[e] for e in values}, Vector.of(values, whole="knapsack" in lemma)
        if "tree" in lemma:
            check_proof(rows, own, weights, lemma, what)
        else:
            best = best_in_knapsack(rows[lemma["knapsack"]], own, weights, what)
            if best > lemma["bound"]:
                raise FalseClaim(f"{what}: the knapsack holds {brief(best)}, above the bound")
        rows[lemma["name"]] = Row(lemma["bound"], weights)
    return rows


# Fairness: rules 10 to 15.

Key = tuple[str, str]  # whatever a stage can multiply: ("person", name), ("vertex", name) or VALUE
VALUE = ("value", "V")


def check_stages(
    stages: list[Json],
    terms: dict[Key, Vector],
    shares: Values,
    tight: set[Key],
    ends: dict[str, tuple[bool, bool]],
) -> None:
    """Rules 11 to 15.

    `terms` holds a, d or c for each key, and `tight` the vertices and the value that have no slack.
    `ends` says of each unsettled edge whether the ideal has it at 0, and whether at u.
    """
    queue = sorted(shares, key=shares.__getitem__, reverse=True)  # the last is unsettled and least
    settled: set[Key] = set()
    for index, stage in enumerate(stages):
        given = {("person", person): w for person, w in stage["people"].items() if w}
        given |= {("vertex", vertex): y for vertex, y in stage.get("vertices", {}).items() if y}
        given |= {VALUE: stage["value"]} if stage.get("value") else {}
        for (kind, name), multiplier in given.items():
            if (kind, name) in settled:
                continue
            what = f"stage {index}: {kind} {quote(name)}"
            if multiplier < 0:
                raise FalseClaim(f"rule 11: {what} is unsettled and has a negative multiplier")
            if kind == "person" and shares[name] != shares[queue[-1]]:
                raise FalseClaim(f"rule 12: {what} is better off than {quote(queue[-1])}")
            if kind != "person" and (kind, name) not in tight:
                raise FalseClaim(f"rule 13: {what} has a multiplier, and is not tight")
        for key in given:  # each settled edge is dropped once, and costs nothing from then on
            entries, unit, length = terms[key]
            terms[key] = Vector({e: a for e, a in entries.items() if e in ends}, unit, length)
        parts = [(-m if key[0] == "vertex" else m, terms[key]) for key, m in given.items()]
        gains, unit, _ = combination(parts, extra=11)
        for name, gain in gains.items():
            if gain and not ends.pop(name)[gain > 0]:
                has = f"r = {brief(quotient(gain, unit))}, and can {'rise' if gain > 0 else 'fall'}"
                raise FalseClaim(f"rule 14: stage {index}: edge {quote(name)} has {has}")
        settled.update(given)
        while queue and ("person", queue[-1]) in settled:
            queue.pop()
    if queue:
        raise FalseClaim(f"rule 15: no stage settles person {quote(queue[-1])}")


def check_fairness(
    instance: Instance, rows: Rows, fairness: Json, alpha: Number, point: Vector
) -> Number:
    """Rule 10, and then the stages. Return the fair ratio."""
    for person, wants in fairness["people"].items():
        require_nonnegative(wants, f"rule 10: the number of person {quote(person)}")
    ideal, value = Vector.of(fairness["ideal"]), fairness.get("value")
    check_feasible(instance, ideal, "rule 10: the ideal")
    tight: set[Key] = set()
    for vertex, (capacity, demands) in rows.items():
        if (load := demands.dot(ideal)) > capacity:
            raise FalseClaim(f"rule 10: the ideal {overfull(vertex, load, capacity)}")
        if load == capacity:
            tight.add(("vertex", vertex))
    people = {person: Vector.of(wants) for person, wants in fairness["people"].items()}
    shares = {person: wants.dot(ideal) for person, wants in people.items()}
    dues = [(people[person], share) for person, share in shares.items() if share]
    if value is not None:
        worth = ideal.dot(instance.weights)
        if not 0 < value <= worth:
            raise FalseClaim(f"rule 10: the value must be above 0 and at most {brief(worth)}")
        tight |= {VALUE} if value == worth else set()
        dues.append((instance.weights, value))
    terms = {("person", person): wants for person, wants in people.items()}
    terms |= {("vertex", vertex): row.demands for vertex, row in rows.items()}
    terms[VALUE] = instance.weights
    x = fairness["ideal"]
    ends = {e: (x.get(e, 0) == low, x.get(e, 0) == high) for e, (low, high) in instance.box.items()}
    check_stages(fairness["stages"], terms, shares, tight, ends)
    return min([1, *(quotient(alpha * own.dot(point), due) for own, due in dues)])


# Checking.


class Figures(NamedTuple):
    alpha: Number
    point_value: Number
    upper_bound: Number | None
    solution_value: Number | None
    optimum_bound: Number | None
    alpha_bound: Number | None
    instance_sha256: str
    fair_ratio: Number | None


def verify(cert: Certificate) -> Figures:
    """Apply every rule, and work out the figures that the certificate proves."""
    instance, alpha = cert.instance, cert.alpha
    upper_bound = solution_value = optimum_bound = alpha_bound = fair_ratio = None
    with cert.work.counting():
        point, cuts = Vector.of(cert.point), Vector.of(dict(enumerate(cert.cuts)))
        check_feasible(instance, point, "rule 1: the point")
        check_probabilities(alpha, cuts)
        check_slices(instance, cert.spans)
        check_marginals(cert.spans, cuts, alpha, point)
        point_value = point.dot(instance.weights)
        if cert.dual is not None:
            upper_bound = check_dual(instance, cert.dual)
        if cert.solution is not None:
            solution_value = check_solution(instance, cert.solution, alpha * point_value)
        if cert.lemmas or cert.optimum_proof or cert.alpha_proof or cert.fairness:
            rows, box = with_lemmas(instance, cert.lemmas or []), instance.box
        if proof := cert.optimum_proof:
            optimum_bound = check_proof(rows, box, instance.weights, proof, "rule 7: optimum_proof")
        if cert.alpha_proof:
            alpha_bound = check_alpha_proof(rows, box, point, cert.alpha_proof)
        if cert.fairness:
            fair_ratio = check_fairness(instance, rows, cert.fairness, alpha, point)
    figures = alpha, point_value, upper_bound, solution_value, optimum_bound, alpha_bound
    return Figures(*figures, instance.sha256, fair_ratio)


def figures_of(path: str) -> Figures:
    try:
        return verify(parse(read(path)))
    except MemoryError:
        pass  # leaving the handler frees what the check held
    raise Refused("out of memory")


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description="Check a packing certificate.")
    parser.add_argument("certificate", help="a JSON file, gzipped if its name ends in .gz")
    parser.add_argument("--json", action="store_true", help="print the figures exactly, as JSON")
    args = parser.parse_args(argv)
    try:
        figures = figures_of(args.certificate)._asdict()
    except (FalseClaim, Malformed) as error:
        print(f"{args.certificate}: {error.verdict}: {error}", file=sys.stderr)
        if args.json:
            print(
                json.dumps({"valid": False, **dict.fromkeys(Figures._fields), "error": str(error)})
            )
        return 1 if isinstance(error, FalseClaim) else 2
    show = exact if args.json else brief
    shown = {key: show(v) if isinstance(v, Fraction | int) else v for key, v in figures.items()}
    lines = [f"{key}: {value}" for key, value in shown.items() if value is not None]
    print(json.dumps({"valid": True, **shown}) if args.json else "\n".join(["valid", *lines]))
    return 0


if __name__ == "__main__":
    gc.disable()  # a certificate is millions of objects without cycles
    sys.exit(main())
