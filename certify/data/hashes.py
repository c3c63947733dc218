"""The hashes of docs/draw.md. Published draws depend on every byte, so none may ever change."""

from hashlib import sha256

from certify.data.certificate import Certificate
from certify.data.lottery import changes
from certify.data.rationals import spell


def tagged_hash(purpose: str, *lines: str) -> bytes:
    return sha256("\n".join([f"packing-{purpose} 1", *lines]).encode()).digest()


def lottery_sha256(certificate: Certificate) -> str:
    """Check the certificate, and hash its instance, its cuts and the solution in every slice."""
    instance, lottery = certificate.report.instance_sha256, certificate.lottery
    lines = [
        f"{name.encode().hex()} {index} {spell(change)}"
        for name in sorted(lottery.spans)
        for index, change in changes(lottery.spans[name])
    ]
    return tagged_hash("lottery", instance, " ".join(map(spell, lottery.cuts)), *lines).hex()
