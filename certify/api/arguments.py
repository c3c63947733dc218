"""The check that a public function was given an instance, which says what to call if not."""

import os
from collections.abc import Mapping

from certify.data.errors import InputError
from certify.data.instance import Instance
from certify.data.rationals import excerpt


def require_instance(value: object, function: str) -> None:
    """Raise InputError unless `value` is an Instance. `function` is the caller's public name.

    >>> require_instance("bids.csv", "pack")
    Traceback (most recent call last):
    certify.data.errors.InputError: pack takes an Instance, not the name of a file: call \
certify.pack(certify.read_instance('bids.csv'))
    """
    if not isinstance(value, Instance):
        raise InputError(f"{function} takes an Instance, not {_advice(value, function)}")


def _advice(value: object, function: str) -> str:
    def call(argument: str) -> str:
        return f"call certify.{function}({argument})"

    if isinstance(value, str | os.PathLike):
        name = excerpt(os.fspath(value))
        return f"the name of a file: {call(f'certify.read_instance({name})')}"
    kind = f"a value of type {type(value).__name__}"
    if hasattr(value, "columns") and hasattr(value, "shape"):
        return (
            f"{kind}. If it has a row for each vertex and a column for each edge, "
            f"{call('certify.from_matrix(table)')}. If it has a row for each request, save it as "
            f"CSV and {call('certify.read_instance(path)')}"
        )
    if hasattr(value, "is_multigraph"):
        return f"{kind}: {call('certify.from_networkx(graph)')}"
    if isinstance(value, Mapping):
        return f"{kind}: {call('certify.from_dict(data)')}"
    if hasattr(value, "shape") or isinstance(value, list | tuple):
        return f"{kind}: if it is a matrix, {call('certify.from_matrix(matrix)')}"
    if isinstance(getattr(value, "instance", None), Instance):
        return f"{kind}: pass its attribute `instance`"
    return f"{kind}: make one with certify.read_instance, from_dict, from_matrix or from_networkx"
