"""Two programs that always have an optimum, and whose optima settle the other two statuses."""

from dataclasses import replace

import numpy as np

from exact_lp.form import Bounds, Form
from exact_lp.linear.sparse import Sparse
from exact_lp.linear.vectors import Exact, Places, product
from float_lp.basis import Basis


def elastic_form(form: Form) -> Form:
    """Minimise the total violation of the rows. A positive optimum's dual is a Farkas vector."""
    (elastic, signs), old, width = _elastics(form), form.matrix, form.width
    rows = np.concatenate([old.rows, elastic], dtype=np.int32)
    columns = np.concatenate([old.columns, width + np.arange(len(signs))], dtype=np.int32)
    entries = np.concatenate([old.entries, product(form.row_scales[elastic], signs)])
    order = rows.argsort(kind="stable")

    def widened(values: Exact, filler: int) -> Exact:
        return np.insert(values, width, np.full(len(signs), filler, values.dtype))

    return Form(
        Sparse(old.height, width + len(signs), rows[order], columns[order], entries[order]),
        widened(form.scales, 1),
        cost=widened(np.zeros(len(form.cost), np.int64), 1),
        lower=Bounds(widened(form.lower.values, 0), widened(form.lower.finite, True)),
        upper=Bounds(widened(form.upper.values, 0), widened(form.upper.finite, False)),
    )


def without_elastics(form: Form, basis: Basis) -> Basis:
    """Map a basis of the elastic form back: a row's logical variable replaces its elastic one."""
    count = len(form.cost)
    return basis.merged(
        np.insert(np.arange(count), form.width, form.width + _elastics(form)[0]), count
    )


def recession_form(form: Form) -> Form:
    """Minimise the cost over the unit box of feasible directions. A negative optimum is a ray."""
    structural = np.arange(len(form.cost)) < form.width
    lower, upper = (
        Bounds(sign * (structural & ~bounds.finite).astype(np.int64), structural | bounds.finite)
        for sign, bounds in ((-1, form.lower), (1, form.upper))
    )
    return replace(form, lower=lower, upper=upper)


def _elastics(form: Form) -> tuple[Places, Exact]:
    """Return a row and a direction for each bound that a row has."""
    below, above = (np.flatnonzero(b.finite[form.width :]) for b in (form.lower, form.upper))
    signs = np.repeat(np.array([1, -1], np.int64), [len(below), len(above)])
    return np.concatenate([below, above]), signs
