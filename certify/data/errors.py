"""The errors that the package raises on purpose."""

from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING

from certify.data.rationals import readable

if TYPE_CHECKING:
    from certify.data.trace import Trace


class CertifyError(Exception):
    """The base of every error in this package."""


class InputError(CertifyError, ValueError):
    """A file or an argument cannot be used. The command exits with status 2."""


class FalseClaim(CertifyError):
    """A certificate claims something untrue. The command exits with status 1."""


class AlphaNotReached(CertifyError):
    """An edge did not fit at the α asked for. The command exits with status 1.

    `edge` needed the probability `needed` and found only `room`. `blockers` maps each vertex in
    its way to the probability of the solutions that block it there. `trace` has the steps up to
    and with that edge, if `pack` was given `trace` or `order`.
    """

    trace: "Trace | None" = None

    def __init__(
        self, edge: str, needed: Fraction, room: Fraction, blockers: Mapping[str, Fraction]
    ) -> None:
        super().__init__(edge, needed, room, blockers)
        self.edge, self.needed, self.room, self.blockers = edge, needed, room, blockers

    def __str__(self) -> str:
        blocked = ", ".join(f"{v!r} in {readable(share)}" for v, share in self.blockers.items())
        return (
            f"edge {self.edge!r} did not fit: it needs {readable(self.needed)} of the lottery and "
            f"has room in {readable(self.room)}"
            + (blocked and f"; it is blocked at vertex {blocked}")
        )


class RatioMissed(CertifyError):
    """An algorithm given to `carr_vempala` fell short of its claimed ratio.

    Under `weights` it returned `solution`, which is worth `value`, less than `promised` = α·w·x.
    """

    def __init__(
        self,
        weights: Mapping[str, Fraction],
        solution: Mapping[str, int],
        value: Fraction,
        promised: Fraction,
    ) -> None:
        super().__init__(weights, solution, value, promised)
        self.weights, self.solution, self.value, self.promised = weights, solution, value, promised

    def __str__(self) -> str:
        return (
            f"the algorithm's solution is worth {readable(self.value)} under the weights in "
            f"`weights`, and its ratio promises {readable(self.promised)}"
        )
