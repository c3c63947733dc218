"""A linear program with rational data, and the answer to one."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

Number: TypeAlias = int | Fraction
Status: TypeAlias = Literal["optimal", "infeasible", "unbounded"]


def _is_exact(value: object) -> bool:
    if isinstance(value, int):
        return True
    # Fraction(numpy.int64(3)) keeps its NumPy parts, which overflow in silence.
    return isinstance(value, Fraction) and type(value.numerator) is type(value.denominator) is int


def _require_exact(value: object, what: str, owner: str) -> None:
    if not _is_exact(value):
        where = f" of {owner!r}" if owner else ""
        raise TypeError(
            f"the {what}{where} is the {type(value).__name__} {value!r}; "
            "use an int or a Fraction of Python ints, such as Fraction('0.1')"
        )


def _require_bounds(lower: object, upper: object, owner: str) -> None:
    if lower is not None:
        _require_exact(lower, "lower bound", owner)
    if upper is not None:
        _require_exact(upper, "upper bound", owner)


@dataclass(frozen=True, slots=True)
class Variable:
    """An unknown with lower ≤ x ≤ upper that adds cost·x to the objective.

    None means no bound. A lower bound above the upper one makes the program infeasible.

    >>> Variable(3, upper=1)
    Variable(cost=3, lower=0, upper=1, name='')
    """

    cost: Number = 0
    _: KW_ONLY
    lower: Number | None = 0
    upper: Number | None = None
    name: str = ""

    def __post_init__(self) -> None:
        if type(self.cost) is type(self.lower) is type(self.upper) is int:
            return
        _require_exact(self.cost, "cost", self.name)
        _require_bounds(self.lower, self.upper, self.name)


@dataclass(frozen=True, slots=True)
class Constraint:
    """The row lower ≤ Σ terms[j]·x[j] ≤ upper, where j indexes the program's variables.

    None means no bound; equal bounds make an equation. The terms are copied.

    >>> Constraint({0: 1, 2: -3}, upper=4)
    Constraint(terms={0: 1, 2: -3}, lower=None, upper=4, name='')
    """

    terms: Mapping[int, Number]
    _: KW_ONLY
    lower: Number | None = None
    upper: Number | None = None
    name: str = ""

    def __post_init__(self) -> None:
        terms = dict(self.terms)
        object.__setattr__(self, "terms", terms)
        _require_bounds(self.lower, self.upper, self.name)
        for index, coefficient in terms.items():
            if type(coefficient) is not int and not _is_exact(coefficient):
                _require_exact(coefficient, f"coefficient at index {index!r}", self.name)
        if not {int}.issuperset(map(type, terms)):
            index = next(key for key in terms if type(key) is not int)
            raise TypeError(f"a term's key must be the int index of a variable, not {index!r}")


@dataclass(frozen=True, slots=True)
class Program:
    """Minimise, or maximise, constant + Σ cost·x within the bounds and the constraints.

    >>> program = Program([Variable(1), Variable(2)], [Constraint({0: 1, 1: 1}, lower=1)])
    >>> len(program.variables), program.maximize
    (2, False)
    """

    variables: Sequence[Variable]
    constraints: Sequence[Constraint]
    _: KW_ONLY
    maximize: bool = False
    constant: Number = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "variables", tuple(self.variables))
        object.__setattr__(self, "constraints", tuple(self.constraints))
        _require_exact(self.constant, "objective constant", "")
        for items, kind in ((self.variables, Variable), (self.constraints, Constraint)):
            for item in items:
                if not isinstance(item, kind):
                    raise TypeError(f"expected a {kind.__name__}, not {item!r}")
        count = len(self.variables)
        for position, row in enumerate(self.constraints):
            for index in (min(row.terms), max(row.terms)) if row.terms else ():
                if not 0 <= index < count:
                    raise ValueError(
                        f"constraint {row.name or position!r} names variable {index}, "
                        f"but the program has {count} variables"
                    )


@dataclass(frozen=True, slots=True)
class Result:
    """The status of a program with its witness; a field that does not apply is None.

    optimal: `primal` is an optimal extreme point (if the feasible set has any), `objective` its
    value, and `dual[i]` the rate at which the optimum changes with the bound of constraint i.

    infeasible: `farkas` has a multiplier per constraint, positive to use its upper bound and
    negative to use its lower. The rows add up to an inequality "≤" that no point within the
    variables' bounds satisfies. It is all zero if some lower bound exceeds its own upper bound.

    unbounded: `primal` + t·`ray` is feasible for every t ≥ 0 and improves without end.
    """

    status: Status
    _: KW_ONLY
    objective: Fraction | None = None
    primal: tuple[Fraction, ...] | None = None
    dual: tuple[Fraction, ...] | None = None
    farkas: tuple[Fraction, ...] | None = None
    ray: tuple[Fraction, ...] | None = None
