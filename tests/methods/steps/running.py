"""A method's own lottery, by name and without the checker, so that only these tests judge it."""

from certify.core.layouts import to_lottery
from certify.core.model import Model, to_fmpq
from certify.lp.relaxation import exact_optimum
from certify.methods import Choice


def numbered(model, values):
    return {model.edge_numbers[name]: to_fmpq(x) for name, x in values.items()}


def optimum(instance):
    model = Model(instance)
    return model.named(exact_optimum(model)[0])


def built(method, instance, point, alpha):
    """(the lottery as a list, the edges in the order in which they first came)."""
    model = Model(instance)
    layout = Choice(model, None).named(method).build(numbered(model, point), to_fmpq(alpha))
    return list(to_lottery(model, layout)), [model.edge_names[edge] for edge in layout]
