"""Drawing from a lottery so that anyone can repeat the draw.

docs/draw.md specifies every byte. Published draws depend on them, so none may ever change.
"""

import logging
import os
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count

from certify.data.certificate import Certificate
from certify.data.errors import InputError
from certify.data.files import PathLike, holds_json, is_same_file, write_atomically
from certify.data.hashes import lottery_sha256, tagged_hash
from certify.data.instance import Instance
from certify.data.rationals import excerpt
from certify.exports import winners
from certify.exports.applicants import applicants

log = logging.getLogger(__name__)


@dataclass(frozen=True, kw_only=True)
class Draw:
    """The outcome of a draw: slice number `slice`, which had the chance `probability`.

    `solution` holds the copies of each edge that is taken, in the order of the names. It includes
    `added`, the copies that filling put in. `lottery_sha256` identifies the instance and lottery.
    """

    slice: int
    probability: Fraction
    solution: Mapping[str, int]
    added: Mapping[str, int]
    lottery_sha256: str


def draw(certificate: Certificate, seed: str, *, fill: bool = False) -> Draw:
    """Check the certificate, then pick one slice from a hash of its lottery and of `seed`.

    Each slice has exactly its stated probability, provided that the certificate was fixed before
    the seed was known. `fill` then adds whatever still fits and has no negative weight, so that
    each edge's marginal is at least α·x. Takes time nearly linear in the size of the certificate.

    >>> from certify import Edge, Instance, pack
    >>> lottery = pack(Instance({"room": 1}, {"ann": Edge(["room"])}))
    >>> draw(lottery, "the seed", fill=True).solution
    {'ann': 1}
    """
    _require_seed(seed)
    digest, lottery = lottery_sha256(certificate), certificate.lottery
    index = slice_at(lottery.cuts, (tagged_hash("draw", digest, str(n), seed) for n in count()))
    drawn = lottery.solution(index)
    added = _filling(certificate.instance, drawn, digest, seed) if fill else {}
    return Draw(
        slice=index,
        probability=Fraction(lottery.cuts[index + 1] - lottery.cuts[index]),
        solution={e: drawn.get(e, 0) + added.get(e, 0) for e in sorted({*drawn, *added})},
        added=dict(sorted(added.items())),
        lottery_sha256=digest,
    )


def write_winners(
    certificate: Certificate,
    seed: str,
    path: PathLike,
    *,
    fill: bool = False,
    key: PathLike | None = None,
) -> Draw:
    """Draw, and write the winners and what each won as CSV that is safe in a spreadsheet.

    `key` is the private file of codes that reading the applications wrote; it adds the column
    `name`. Neither it nor a certificate is ever replaced. Returns the draw.
    """
    if os.fspath(path).lower().endswith((".xlsx", ".xls", ".ods")):
        raise InputError(f"{path}: the winners are written as CSV, so choose a name in .csv")
    if holds_json(path):
        raise InputError(f"{path}: the winners would overwrite a certificate or other JSON file")
    if key is not None and is_same_file(path, key):
        raise InputError(f"{path}: the winners would overwrite a key to applicants' names")
    result = draw(certificate, seed, fill=fill)
    names = None if key is None else _names(certificate, key)
    write_atomically(path, winners.render(certificate, result.solution, names).encode())
    return result


def _names(certificate: Certificate, key: PathLike) -> Mapping[str, str]:
    from certify.formats.applications.key import read_key

    names = read_key(key)
    if missing := [person for person in applicants(certificate) if person not in names]:
        raise InputError(
            f"{key}: this is not the certificate's key: it lacks {len(missing):,} of the "
            f"applicants, such as {excerpt(missing[0])}"
        )
    return names


def slice_at(cuts: Sequence[Fraction], blocks: Iterator[bytes]) -> int:
    """The slice of the real number whose binary digits are `blocks`. Reads no more than it must."""
    top, bottom = 0, 1
    while True:
        block = next(blocks)
        top, bottom = top << 8 * len(block) | int.from_bytes(block), bottom << 8 * len(block)
        index = bisect_right(cuts, Fraction(top, bottom)) - 1
        if Fraction(top + 1, bottom) <= cuts[index + 1]:
            return index


def _filling(instance: Instance, drawn: dict[str, int], digest: str, seed: str) -> dict[str, int]:
    """The copies that still fit: the heaviest edges first, and equal ones in a drawn order."""
    edges, room = instance.edges, dict(instance.vertices)

    def take(name: str, copies: int) -> None:
        for vertex, demand in edges[name].demands.items():
            room[vertex] -= copies * demand

    def turn(name: str) -> tuple[Fraction, bytes]:
        return -edges[name].weight, tagged_hash("fill", digest, name.encode().hex(), seed)

    for name, copies in drawn.items():
        take(name, copies)
    added = {}
    for name in sorted((name for name in edges if edges[name].weight >= 0), key=turn):
        fits = [room[vertex] // demand for vertex, demand in edges[name].demands.items()]
        if more := min([edges[name].copies - drawn.get(name, 0), *fits]):
            added[name] = more
            take(name, more)
    return added


def _require_seed(seed: object) -> None:
    if not isinstance(seed, str):
        raise InputError(f"the seed {excerpt(seed)} is not a string")
    if not seed:
        raise InputError("the seed is empty")
    try:
        seed.encode()
    except UnicodeEncodeError:
        raise InputError(f"the seed {excerpt(seed)} is not valid Unicode") from None
    if seed != seed.strip():
        log.warning("the seed starts or ends with white space, which counts as part of it")
