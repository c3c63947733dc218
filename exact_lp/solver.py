"""The public entry point."""

import logging

from exact_lp import engine
from exact_lp.program import Program, Result
from exact_lp.verify import verify
from float_lp.clock import Deadline


def solve(program: Program, *, time_limit: float | None = None) -> Result:
    """Solve a linear program exactly, and verify the witness before returning it.

    A small program is pivoted in whole numbers. A larger one usually costs one floating-point
    solve and two sparse exact linear systems. The same program always gives the same result.
    `time_limit` is in seconds; past it, TimeLimitError is raised. Stages are reported to the
    logger "exact_lp" at level INFO.

    >>> from exact_lp import Constraint, Variable
    >>> rows = [Constraint({0: 2, 1: 1}, upper=1), Constraint({0: 1, 1: 2}, upper=1)]
    >>> result = solve(Program([Variable(1), Variable(1)], rows, maximize=True))
    >>> result.status, result.objective
    ('optimal', Fraction(2, 3))
    >>> result.primal
    (Fraction(1, 3), Fraction(1, 3))
    """
    if not isinstance(program, Program):
        raise TypeError(f"expected a Program, not a {type(program).__name__}")
    deadline = Deadline(time_limit)
    deadline.check()
    result = engine.find_result(program, deadline)
    deadline.check()
    logging.getLogger("exact_lp").info("verifying the answer")
    verify(program, result)
    return result
