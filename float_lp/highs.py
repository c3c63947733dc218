"""Setting up, running and reading HiGHS. Its answers are only ever hints.

`exact_lp` reads only a model status and a basis, so no sign convention matters there. A basis may
be missing, and its nonbasic statuses are kLower, kUpper, kZero and kNonbasic (HiGHS's page of
enums); all but kUpper rest where `Basis` puts them by default.
"""

import threading
from typing import Any, Literal, NamedTuple, TypeAlias

import highspy
import numpy as np
from numpy.typing import NDArray

from float_lp.basis import Basis
from float_lp.clock import Deadline

Indices: TypeAlias = NDArray[np.int32]
Floats: TypeAlias = NDArray[np.float64]
Verdict: TypeAlias = Literal["optimal", "infeasible", "unbounded", "unknown"]
Guess: TypeAlias = tuple[Verdict, Basis | None]

_POLL_SECONDS = 0.05
_GRACE_SECONDS = 0.5
_STATUS = highspy.HighsBasisStatus
_VERDICTS: dict[highspy.HighsModelStatus, Verdict] = {
    highspy.HighsModelStatus.kOptimal: "optimal",
    highspy.HighsModelStatus.kModelEmpty: "optimal",  # no columns, whatever the rows ask for
    highspy.HighsModelStatus.kUnboundedOrInfeasible: "infeasible",
    highspy.HighsModelStatus.kInfeasible: "infeasible",
    highspy.HighsModelStatus.kUnbounded: "unbounded",
}


class Matrix(NamedTuple):
    """A sparse matrix by rows; row i has the entries from starts[i] up to starts[i + 1]."""

    starts: Indices
    indices: Indices
    values: Floats


def create(**options: bool | int | float | str) -> highspy.Highs:
    """Return a silent HiGHS that uses one thread, so that its runs can be repeated."""
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    configure(highs, **{"output_flag": False, "threads": 1, **options})
    return highs


def configure(highs: highspy.Highs, **options: bool | int | float | str) -> None:
    """Set options. HiGHS itself reports a bad one by return value alone."""
    for name, value in options.items():
        if highs.setOptionValue(name, value) == highspy.HighsStatus.kError:
            raise ValueError(f"HiGHS refuses the option {name} = {value!r}")


def run(highs: highspy.Highs, deadline: Deadline | None = None) -> highspy.HighsModelStatus:
    """Run HiGHS on its model, LP or MIP, so that Ctrl-C or the deadline can stop it.

    HiGHS works on a thread of its own while the caller's thread waits where Python can deliver
    signals. After an exception, do not use `highs` again: some stages, such as presolve, never
    look for an interrupt, and are left to end in the background.
    """
    failures: list[Exception] = []
    finished = threading.Event()

    def work() -> None:
        try:
            highs.run()
            # The scheduler belongs to this thread; highspy also frees it, lest Windows deadlock.
            highspy.Highs.resetGlobalScheduler(False)
        except Exception as error:
            failures.append(error)
        finally:
            finished.set()

    try:
        threading.Thread(target=work, name="HiGHS", daemon=True).start()
        while not finished.wait(_POLL_SECONDS):
            if deadline is not None:
                deadline.check()
    except BaseException:
        # Subscribing only now spares every undisturbed iteration a call into Python.
        for event in (highs.cbSimplexInterrupt, highs.cbIpmInterrupt, highs.cbMipInterrupt):
            event.subscribe(_interrupt)
        finished.wait(_GRACE_SECONDS)
        raise
    if failures:
        raise failures[0]
    return highs.getModelStatus()


def _interrupt(event: Any) -> None:
    event.interrupt()


def load(highs: highspy.Highs, matrix: Matrix, cost: Floats, lower: Floats, upper: Floats) -> bool:
    """Pass a minimisation whose bounds list the columns and then the rows; False if refused."""
    width, height = len(cost), len(matrix.starts) - 1
    shape = (width, height, len(matrix.values))
    layout = (int(highspy.MatrixFormat.kRowwise), int(highspy.ObjSense.kMinimize), 0.0)
    bounds = (lower[:width], upper[:width], lower[width:], upper[width:])
    continuous = np.zeros(width, np.int32)
    arguments: tuple[Any, ...] = (*shape, *layout, cost, *bounds, *matrix, continuous)
    # Dropping small entries is only a warning.
    return bool(highs.passModel(*arguments) != highspy.HighsStatus.kError)


def decide(highs: highspy.Highs, deadline: Deadline, *, brief: bool) -> Verdict:
    """Run HiGHS and return what it believes.

    A `brief` run is over before anyone could interrupt it, and is spared the cost of a thread.
    """
    deadline.check()
    # HiGHS refuses to run on a thread where someone else has started a scheduler of another size.
    if brief and highs.run() != highspy.HighsStatus.kError:
        highspy.Highs.resetGlobalScheduler(False)
    else:
        run(highs, deadline)
    return _VERDICTS.get(highs.getModelStatus(), "unknown")


def last_basis(highs: highspy.Highs) -> Basis | None:
    found = highs.getBasis()
    if not found.valid:  # as after interior point or presolve has found no optimum
        return None
    statuses = np.array([status.value for status in found.col_status + found.row_status])
    return Basis(statuses == _STATUS.kBasic.value, statuses == _STATUS.kUpper.value)


def simplex_basis(highs: highspy.Highs, lower: Floats, upper: Floats) -> Basis:
    """The basis at which the simplex method has found an optimum, without presolve.

    This is several times as fast as `last_basis`, where each status is a Python object.
    """
    solution = highs.getSolution()
    _, order = highs.getBasicVariables()  # type: ignore[attr-defined]
    values = np.array(solution.col_value + solution.row_value)
    basic = np.zeros(len(values), bool)
    basic[np.where(order < 0, highs.getNumCol() - 1 - order, order)] = True  # row i is −1 − i
    return Basis(basic, upper - values < values - lower)


def start_from(highs: highspy.Highs, basis: Basis, *, alien: bool = False) -> None:
    """Start the next run from a basis. HiGHS repairs an `alien` one, of any size or rank."""
    width = highs.getNumCol()
    choices = np.array([_STATUS.kLower, _STATUS.kUpper, _STATUS.kBasic], object)
    statuses = choices[np.where(basis.basic, 2, basis.at_upper)].tolist()
    start = highspy.HighsBasis()
    start.col_status, start.row_status, start.alien = statuses[:width], statuses[width:], alien
    highs.setBasis(start)


class FloatFactor:
    """HiGHS's sparse LU factors of a square matrix, which spare us the import of SciPy.

    The instance is its own and is never run: in HiGHS 1.16, getBasicVariables can crash the process
    when it has to factorise after an interior point run.
    """

    def __init__(self, matrix: Matrix) -> None:
        size = len(matrix.starts) - 1
        highs: Any = create(small_matrix_value=1e-12)  # its stubs lack the basis solves
        self._highs = highs
        self.usable = load(highs, matrix, np.zeros(size), np.zeros(2 * size), np.zeros(2 * size))
        if self.usable:
            start_from(highs, Basis(np.arange(2 * size) < size, np.zeros(2 * size, bool)))
            status, self._order = highs.getBasicVariables()
            self.usable = status == highspy.HighsStatus.kOk and bool(self._order.min() >= 0)

    def solve(self, right: Floats) -> Floats:
        solution = np.empty(len(right))
        solution[self._order] = self._highs.getBasisSolve(right)[1]
        return solution

    def solve_transposed(self, right: Floats) -> Floats:
        return np.asarray(self._highs.getBasisTransposeSolve(right[self._order])[1])
