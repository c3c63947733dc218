"""The constructions, one file or folder for each guarantee, and the choice among them.

May import `formats`, `exports`, `lp`, `core` and `data`.
"""

from collections.abc import Iterable

from certify.core.model import Model
from certify.data.errors import InputError
from certify.methods.balanced import Balanced
from certify.methods.bipartite import Bipartite
from certify.methods.general import General
from certify.methods.matching import Matching
from certify.methods.method import Method, NotApplicable
from certify.methods.monotone import Monotone
from certify.methods.third.forest import Forest
from certify.methods.third.oracle import Oracle
from certify.methods.third.recursive import Recursive
from certify.methods.unit import Unit

METHODS: dict[str, type[Method]] = {
    method.name: method
    for method in (
        Matching,
        Unit,
        Balanced,
        Bipartite,
        Monotone,
        Recursive,
        Oracle,
        Forest,
        General,
    )
}
FIRST_FIT = ("matching", "unit", "monotone", "general")


class Choice:
    """Which methods apply to one instance. Each is tested at most once."""

    def __init__(self, model: Model, side: Iterable[str] | None) -> None:
        self.model = model
        self.side = None if side is None else _vertex_numbers(model, side)
        self._tested: dict[str, Method | NotApplicable] = {}

    def named(self, name: str) -> Method:
        if name not in METHODS:
            raise InputError(f"unknown method {name!r}: choose from {', '.join(METHODS)}")
        if isinstance(method := self._test(name), NotApplicable):
            raise InputError(f"the method {name!r} does not apply: {method}")
        return method

    def best(self) -> Method:
        """The method with the largest guarantee. A hypergraph's side is not searched for."""
        if self.side is not None:
            return self.named("bipartite")
        if self.model.k == 2:
            return self._first("bipartite", "matching", "balanced", "forest")
        return self.best_anywhere()

    def best_anywhere(self) -> Method:
        """The method with the largest guarantee at any point, in polynomial time."""
        return self._first("balanced", "monotone", "general")

    def first_fit(self, name: str | None) -> Method:
        """The named method, or else the best, among those that are first fit in some order."""
        if name is None:
            return self._first(*FIRST_FIT)
        if name in METHODS and name not in FIRST_FIT:
            raise InputError(
                f"the method {name!r} is more than first fit, so it takes no order: "
                f"name one of {', '.join(FIRST_FIT)}, or none"
            )
        return self.named(name)

    def instance_class(self) -> str:
        """The narrowest class that holds the instance, in words."""
        shape, method = "graph" if self.model.k <= 2 else "hypergraph", self.best_anywhere()
        if not isinstance(method, Balanced):
            return f"{shape} with {method.name} demands"
        simple = all(self.model.capacities[v] == 1 for v in set(self.model.flat.vertices))
        return f"{shape} {'matching' if simple else 'b-matching'}"

    def _first(self, *names: str) -> Method:
        return next(method for method in map(self._test, names) if isinstance(method, Method))

    def _test(self, name: str) -> Method | NotApplicable:
        if name not in self._tested:
            try:
                extra = [self.side] if name == "bipartite" else []
                self._tested[name] = METHODS[name](self.model, *extra)
            except NotApplicable as reason:
                self._tested[name] = reason.with_traceback(None)  # which would keep the model
        return self._tested[name]


def _vertex_numbers(model: Model, names: Iterable[str]) -> list[int]:
    numbers = {name: number for number, name in enumerate(model.vertex_names)}
    try:
        return [numbers[name] for name in names]
    except KeyError as error:
        raise InputError(f"the side names the unknown vertex {error}") from None
