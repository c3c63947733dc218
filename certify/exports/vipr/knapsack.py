"""A knapsack's table as derived constraints. VIPR has no rule for dynamic programming.

The cell (i, c) assumes that the items from i on take up at most c, and bounds their value. It
branches on the copies of item i. In each case the items after it keep to the room that is left,
which is another cell, or else they contradict the assumption.
"""

from itertools import count
from typing import NamedTuple

from flint import fmpq

from certify.exports.vipr.derivation import Constraint, Derivation, Vector

MAX_TERMS = 2_000_000
"""In the lines for all knapsacks together. Each line lists the items from i on."""

_LINES = 6  # for one case of one cell
_ONE = fmpq(1)


class TooLong(Exception):
    pass


class _Cell(NamedTuple):
    inside: Constraint
    outside: Constraint
    result: Constraint


class Knapsack:
    """The best value of `weights` under `row`, whose numbers are whole."""

    def __init__(self, proof: Derivation, row: Constraint, weights: Vector, prefix: str) -> None:
        self.proof, self.row, self.weights = proof, row, weights
        self.items = sorted(row.terms, key=lambda j: (-row.terms[j], j))
        self.rooms: list[set[int]] = []
        self.names = (f"{prefix}cell_{n}" for n in count())

    def plan(self, most: int) -> int:
        """Find the cells that can be reached. Return their terms, or some number above `most`."""
        rooms, terms = {int(self.row.limit.floor())}, 0
        for i, j in enumerate(self.items):
            self.rooms.append(rooms)
            terms += _LINES * (len(self.items) - i) * sum(self._most(j, c) + 1 for c in rooms)
            if terms > most:
                break
            size = int(self.row.terms[j].floor())
            rooms = {c - n * size for c in rooms for n in range(self._most(j, c) + 1)}
        return terms

    def prove(self) -> Constraint:
        """After `plan`: the bound on the items that are on the row."""
        later: dict[int, _Cell] = {}
        for i in reversed(range(1, len(self.items))):
            sizes, cells = {j: self.row.terms[j] for j in self.items[i:]}, {}
            for room in sorted(self.rooms[i]):
                inside, outside = self.proof.split(next(self.names), sizes, room)
                cells[room] = _Cell(inside, outside, self._cell(i, inside, later))
            later = cells
        return (
            self._cell(0, self.row, later)
            if self.items
            else self.proof.derive(next(self.names), {}, [])
        )

    def _most(self, j: int, room: int) -> int:
        return int(min(self.proof.high[j].value, room / self.row.terms[j]).floor())

    def _cell(self, i: int, room: Constraint, later: dict[int, _Cell]) -> Constraint:
        """Go through the copies of item i from the most down, and join each case to those above."""
        proof, j = self.proof, self.items[i]
        values = {k: self.weights[k] for k in self.items[i:]}
        low, high, most = proof.low[j], proof.high[j], self._most(j, int(room.limit.floor()))
        ups = [low, *(proof.bound(next(self.names), "G", j, n + 1, "asm") for n in range(most + 1))]
        above = None
        if most < high.value:
            proof.low[j] = ups[most + 1]
            above = self._absurd([(_ONE, room)])
        for n in range(most, -1, -1):
            down = high if above is None else proof.bound(next(self.names), "L", j, n, "asm")
            proof.low[j], proof.high[j] = ups[n], down
            if cell := later.get(int((room.limit - n * room.terms[j]).floor())):
                fits = proof.derive(next(self.names), values, [(_ONE, cell.result)])
                spills = self._absurd([(_ONE, room), (-_ONE, cell.outside)])
                sides = (fits, cell.inside), (spills, cell.outside)
                case = proof.join(next(self.names), values, *sides)
            else:
                case = proof.derive(next(self.names), values, [])
            if above is not None:
                case = proof.join(next(self.names), values, (case, down), (above, ups[n + 1]))
            above = case
        proof.low[j], proof.high[j] = low, high
        return case

    def _absurd(self, rows: list[tuple[fmpq, Constraint]]) -> Constraint:
        """A contradiction, which implies any bound."""
        return self.proof.derive(next(self.names), {}, rows)._replace(limit=fmpq(0))
