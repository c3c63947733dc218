"""Finding a set of vertices that meets each edge exactly once.

In a graph this is a two-colouring, in linear time. In a hypergraph it is an exact cover, which is
NP-hard, so the same propagation runs inside a search of limited length.
"""

from certify.core.components import components
from certify.core.model import Model
from certify.methods.method import NotApplicable

_SPARE_STEPS = 1_000_000


def find_side(model: Model, edges: list[int]) -> set[int]:
    search = _Search(model, edges)
    for group in components(model, edges):
        search.cover(group)
    return {vertex for vertex, chosen in search.chosen.items() if chosen}


class _Search:
    def __init__(self, model: Model, edges: list[int]) -> None:
        self.model, self.rows = model, model.rows_of(edges)
        self.chosen: dict[int, bool] = {}  # in the order of assignment, so that it can be undone
        self.steps_left = _SPARE_STEPS + 4 * model.k * len(edges)

    def cover(self, group: list[int]) -> None:
        guesses: list[tuple[int, int, int]] = []  # place in `group`, vertex, earlier assignments
        place = 0
        while place < len(group):
            column = self.model.columns[group[place]]
            vertex = next((v for v, _ in column if v not in self.chosen), None)
            if vertex is None:
                place += 1
                continue
            guesses.append((place, vertex, len(self.chosen)))
            conflict = self._assign(vertex, True)
            while conflict is not None:
                name = self.model.edge_names[conflict]
                if not guesses:
                    cause = "closes an odd cycle" if self.model.k == 2 else "is always left out"
                    raise NotApplicable(f"no side meets each edge exactly once: {name!r} {cause}")
                if self.steps_left < 0:
                    raise NotApplicable(f"the search for a side gave up at {name!r}; give --side")
                place, vertex, kept = guesses.pop()
                while len(self.chosen) > kept:
                    self.chosen.popitem()
                conflict = self._assign(vertex, False)

    def _assign(self, first: int, value: bool) -> int | None:
        """Put a vertex in or out, with all that follows. Return an edge that this makes fail."""
        chosen = self.chosen
        chosen[first] = value
        queue = [first]
        for vertex in queue:
            for edge, _ in self.rows[vertex]:
                self.steps_left -= 1
                members = [v for v, _ in self.model.columns[edge]]
                met = sum(chosen.get(v, False) for v in members)
                free = [v for v in members if v not in chosen]
                if met > 1 or not (met or free):
                    return edge
                if met or len(free) == 1:
                    chosen.update(dict.fromkeys(free, not met))
                    queue += free
        return None
