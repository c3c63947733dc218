"""A linear program as a packing: a vertex for each row, and an edge for each column."""

import math
from fractions import Fraction

from certify.data.instance import Edge, Instance
from certify.data.rationals import excerpt, readable
from certify.formats.programs.draft import Draft
from certify.formats.programs.substitution import Reduced
from certify.formats.text.numbers import Number, digits
from certify.formats.text.source import such_as
from exact_lp import Constraint, Variable

MAX_GROWTH = 200
"""An instance repeats a row's name at each entry, and each entry divides the row's right side.
The characters of both, over all entries, may be this many times those of the file."""


def as_packing(draft: Draft) -> Instance:
    """The instance with the program's points, or an InputError that names what rules one out."""
    source, program = draft.source, draft.program()
    names = list(draft.columns)
    _require_modest(draft)
    reduced = Reduced(draft, program, lambda row: _is_packing_row(row, names))
    capacities: dict[str, Number] = {}
    demands: list[dict[str, Number]] = [{} for _ in names]
    idle = []
    for position, row in reduced.rows.items():
        try:
            side = _packing_side(row, names)
        except ValueError as error:
            changed = " once fixed variables are put in" if position in reduced.shifted else ""
            cause = _not_packing(f"the row {excerpt(row.name)} {error}{changed}")
            raise source.error(draft.row_lines[position], str(cause)) from None
        if side is None:
            idle.append(row.name)
            continue
        sign, capacities[row.name] = side
        for column, coefficient in row.terms.items():
            demands[column][row.name] = sign * coefficient
    edges = {}
    for column, cost in reduced.costs.items():
        variable, weight = program.variables[column], cost if program.maximize else -cost
        with source.at(draft.column_lines[column]):
            edges[variable.name] = _edge(variable, weight, demands[column], capacities)

    if not program.maximize and any(edge.weight for edge in edges.values()):
        remark = "the objective is minimised, so weights and values here have the opposite sign"
        source.note(None, remark)
    reduced.make_notes()
    if reduced.constant:
        source.note(None, f"the objective's constant, {readable(reduced.constant)}, is left out")
    if idle:
        source.note(None, f"rows that every x >= 0 satisfies are dropped: {such_as(idle)}")
    draft.note(reduced.costs.keys() - draft.integers, "continuous variables are packed whole")
    return Instance(capacities, edges)


def _require_modest(draft: Draft) -> None:
    room = MAX_GROWTH * len(draft.source.text) + 10**7
    for line, row in zip(draft.row_lines, draft.constraints, strict=True):
        room -= len(row.terms) * (len(row.name) + digits(row.upper or 0) + digits(row.lower or 0))
        if room < 0:
            cause = f"as a packing it would pass the limit of {MAX_GROWTH} times the file's size"
            raise draft.source.error(line, f"{cause}; shorten the rows' names or right sides")


def _is_packing_row(row: Constraint, names: list[str]) -> bool:
    try:
        _packing_side(row, names)
    except ValueError:
        return False
    return True


def _packing_side(row: Constraint, names: list[str]) -> tuple[int, Number] | None:
    """The sign that turns `row` into demands, and its capacity; None if it restricts no x ≥ 0."""
    found = None
    for sign, bound in ((-1, row.lower), (1, row.upper)):
        if bound is None:
            continue
        negative = [j for j, coefficient in row.terms.items() if sign * coefficient < 0]
        if sign * bound >= 0 and len(negative) in (0, len(row.terms)):
            found = found if negative else (sign, sign * bound)
            continue
        if row.lower == row.upper:
            fault = "is an equation"
        elif sign < 0:
            fault = f"has the lower bound {readable(bound)}"
        elif negative:
            column = negative[0]
            fault = f"gives {excerpt(names[column])} the coefficient {readable(row.terms[column])}"
        else:
            fault = f"has the negative right side {readable(bound)}"
        raise ValueError(fault)
    return found


def _edge(
    variable: Variable, weight: Number, demands: dict[str, Number], capacities: dict[str, Number]
) -> Edge:
    """The edge for a column. An upper bound that is not whole adds a vertex to `capacities`."""
    what, upper = f"the variable {excerpt(variable.name)}", variable.upper
    if variable.lower is None:
        raise _not_packing(f"{what} has no lower bound")
    if variable.lower:
        raise _not_packing(f"{what} has the lower bound {readable(variable.lower)}, not 0")
    if upper is not None and upper < 0:
        raise _not_packing(f"{what} has the negative upper bound {readable(upper)}")
    if upper is not None and upper.denominator == 1:
        return Edge(demands, weight=weight, copies=upper)
    room = min((Fraction(capacities[v], demand) for v, demand in demands.items()), default=None)
    if upper is not None and (room is None or upper < room):
        vertex = f"bound of {variable.name}"
        while vertex in capacities:
            vertex += "_"
        capacities[vertex], demands[vertex], room = upper, 1, Fraction(upper)
    if room is None and weight > 0:
        raise _not_packing(f"nothing limits {what}, so it could be packed without end")
    # Rounding up leaves the linear program as it is, and the rows stop any extra copy.
    return Edge(demands, weight=weight, copies=max(1, math.ceil(room or 0)))


def _not_packing(cause: str) -> ValueError:
    return ValueError(f"not a packing program: {cause}; 'certify lp' solves any linear program")
