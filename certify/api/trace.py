"""The steps of a traced certificate."""

from certify.core.replay import read_trace
from certify.data.certificate import Certificate
from certify.data.errors import InputError
from certify.data.rationals import excerpt
from certify.data.trace import Trace


def trace(certificate: Certificate) -> Trace:
    """The insertions of a certificate that `pack(..., trace=True)` made, with their figures.

    The certificate holds only their order. Each figure is worked out from the checked lottery.

    >>> from certify import pack
    >>> from certify.families import odd_cycle
    >>> last = trace(pack(odd_cycle(3), trace=True)).steps[-1]
    >>> last.edge, last.mass, last.betas["v0"], last.slack
    ('e2', Fraction(1, 3), Fraction(1, 3), Fraction(0, 1))
    """
    if not isinstance(certificate, Certificate):
        raise InputError(
            f"trace takes a Certificate, not {excerpt(certificate)}: "
            "call certify.pack(instance, trace=True), or certify.Certificate.load(path)"
        )
    _ = certificate.report
    if (found := read_trace(certificate)) is None:
        raise InputError("the certificate has no trace: pack with trace=True, or with --trace")
    return found
