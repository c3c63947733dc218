"""From a program to an unverified result, by the method that suits its size."""

from exact_lp.program import Program, Result
from exact_lp.tableau import solve_small
from float_lp.clock import Deadline


def find_result(program: Program, deadline: Deadline) -> Result:
    """Solve the program and state the witness in the program's own rows and sense."""
    if result := solve_small(program):
        return result
    from exact_lp.guided import solve_guided  # loads NumPy, HiGHS and FLINT

    return solve_guided(program, deadline)
