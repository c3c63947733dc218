"""The checker's verdict, in this package's own types."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction

from certify.data.errors import FalseClaim, InputError
from proofs import checker


@dataclass(frozen=True, kw_only=True)
class Report:
    """What the checker worked out from a valid certificate. The file itself asserts no figure.

    `upper_bound` bounds every point and every solution, and is None without a dual.
    `solution_value` is None without a solution. `optimum_bound` bounds every whole solution, and
    `alpha_bound` the α of every lottery for this point; each is None without its proof.
    `instance_sha256` identifies the instance, whatever the order of its names and the spelling of
    its numbers. `fair_ratio` is the least part of a fair share that anyone gets: 1 if the lottery
    is leximin, and None without a proof of fairness.
    """

    alpha: Fraction
    point_value: Fraction
    upper_bound: Fraction | None
    solution_value: Fraction | None
    optimum_bound: Fraction | None
    alpha_bound: Fraction | None
    instance_sha256: str
    fair_ratio: Fraction | None = None


@contextmanager
def rejections(source: object) -> Iterator[None]:
    """Turn the checker's two rejections into this package's errors, naming the file."""
    try:
        yield
    except checker.FalseClaim as error:
        raise FalseClaim(f"{source}: invalid: {error}") from None
    except checker.Malformed as error:
        raise InputError(f"{source}: {error.verdict}: {error}") from None


def verify(parsed: checker.Certificate) -> Report:
    figures = checker.verify(parsed)._asdict()
    for key, value in figures.items():
        if isinstance(value, int | Fraction):
            figures[key] = Fraction(value)
    return Report(**figures)
