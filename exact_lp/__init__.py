"""Exact linear programming: rational programs in, verified rational answers out."""

from exact_lp.errors import VerificationError
from exact_lp.program import Constraint, Program, Result, Variable
from exact_lp.solver import solve
from float_lp.clock import TimeLimitError

__all__ = [
    "Constraint",
    "Program",
    "Result",
    "TimeLimitError",
    "Variable",
    "VerificationError",
    "solve",
]
