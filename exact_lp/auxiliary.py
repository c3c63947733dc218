"""Two programs that always have an optimum, and whose optima settle the other two statuses."""

from exact_lp.form import Form
from exact_lp.linear.rationals import Rational
from float_lp.basis import Basis


def elastic_form(form: Form) -> Form:
    """Minimise the total violation of the rows. A positive optimum's dual is a Farkas vector."""
    elastics, width = _elastics(form), form.width
    rows = [dict(row) for row in form.rows]
    for place, (i, sign) in enumerate(elastics):
        rows[i][width + place] = sign * form.row_scales[i]
    count = len(elastics)
    return Form(
        rows,
        form.row_scales,
        cost=[0] * width + [1] * count + [0] * len(rows),
        lower=[*form.lower[:width], *[0] * count, *form.lower[width:]],
        upper=[*form.upper[:width], *[None] * count, *form.upper[width:]],
    )


def without_elastics(form: Form, basis: Basis) -> Basis:
    """Map a basis of the elastic form back: a row's logical variable replaces its elastic one."""
    width = form.width
    original = [*range(width), *(width + i for i, _ in _elastics(form))]
    original += range(width, len(form.cost))
    basic = frozenset(original[j] for j in basis.basic)
    return Basis(basic, frozenset(original[j] for j in basis.at_upper) - basic)


def recession_form(form: Form) -> Form:
    """Minimise the cost over the unit box of feasible directions. A negative optimum is a ray."""
    reach: list[Rational | None] = [*[1] * form.width, *[None] * len(form.rows)]
    return Form(
        form.rows,
        form.row_scales,
        form.cost,
        lower=[far and -far if b is None else 0 for b, far in zip(form.lower, reach, strict=True)],
        upper=[far if b is None else 0 for b, far in zip(form.upper, reach, strict=True)],
    )


def _elastics(form: Form) -> list[tuple[int, int]]:
    """Return a row and a direction for each bound that a row has."""
    return [
        (i, sign)
        for sign, bounds in ((1, form.lower), (-1, form.upper))
        for i, bound in enumerate(bounds[form.width :])
        if bound is not None
    ]
