"""Carathéodory's reduction of a lottery to few solutions."""

import exact_lp
from certify.core.layouts import named_lottery
from certify.core.model import to_fmpq
from certify.data.errors import InputError
from certify.data.lottery import Lottery, changes


def sparsify(lottery: Lottery) -> Lottery:
    """A lottery with the same marginals on at most m + 1 of the same solutions, for m edges.

    Keep every span and let the cuts slide, in order, with each marginal fixed. At an extreme point
    of that LP all but m + 1 slices have shrunk to nothing. The cost is one exact solve, with as
    many entries as there are spans and slices.

    >>> from fractions import Fraction
    >>> quarters = tuple(Fraction(i, 4) for i in range(5))
    >>> sparsify(Lottery(quarters, {"a": ((0, 1, 1), (2, 3, 1))})).cuts
    (Fraction(0, 1), Fraction(1, 2), Fraction(1, 1))
    """
    size = len(lottery)
    if size <= sum(map(bool, lottery.spans.values())) + 1:
        return lottery
    constraints = [exact_lp.Constraint({i: -1, i + 1: 1}, lower=0) for i in range(size)]
    for name, spans in lottery.spans.items():
        terms = {index: -change for index, change in changes(spans)}
        marginal = lottery.marginal(name)
        constraints.append(exact_lp.Constraint(terms, lower=marginal, upper=marginal))
    inner = [exact_lp.Variable(upper=1)] * (size - 1)
    variables = [exact_lp.Variable(upper=0), *inner, exact_lp.Variable(lower=1, upper=1)]
    found = exact_lp.solve(exact_lp.Program(variables, constraints)).primal
    if found is None:
        raise InputError("the cuts of the lottery do not rise from 0 to 1")
    cuts = [to_fmpq(cut) for cut in found]
    return named_lottery(
        {name: [(cuts[i], cuts[j], n) for i, j, n in own] for name, own in lottery.spans.items()}
    )
