"""The load on one vertex, as a step function of the position in the lottery."""

from bisect import bisect_right
from collections.abc import Iterator
from operator import itemgetter
from typing import NamedTuple

from flint import fmpq

_BLOCK = 64


class Mark(NamedTuple):
    """A position in [0, 1] behind its leading binary digits.

    Marks sort exactly as their positions do, and the integer settles nearly every comparison,
    which on long fractions is the main cost of packing.
    """

    digits: int
    position: fmpq


def mark(position: fmpq) -> Mark:
    # Calling Mark itself costs one more Python frame, on the hottest path there is.
    return tuple.__new__(Mark, ((int(position.p) << 60) // int(position.q), position))


START, END = mark(fmpq(0)), mark(fmpq(1))


class _Block:
    """A run of steps. From `marks[i]` on, the load is `offset + loads[i]`."""

    __slots__ = ("high", "loads", "low", "marks", "offset")

    def __init__(self, marks: list[Mark], loads: list[int], offset: int) -> None:
        self.marks, self.loads, self.offset = marks, loads, offset
        self.low, self.high = min(loads), max(loads)

    def raise_steps(self, first: int, last: int | None, amount: int) -> None:
        loads = self.loads
        loads[first:last] = [load + amount for load in loads[first:last]]
        self.low, self.high = min(loads), max(loads)


class Profile:
    """A step function on [0, 1), at first 0 everywhere.

    The steps lie in blocks that know their lowest and highest load, so a search or an addition
    passes over a whole block at once. That keeps a vertex with 100,000 edges quick. Additions wait
    until a search depends on them, and at most vertices none ever does.
    """

    __slots__ = ("_blocks", "_ceiling", "_firsts", "_waiting")

    def __init__(self) -> None:
        self._blocks: list[_Block] = []
        self._firsts: list[Mark] = []
        self._waiting: list[tuple[Mark, Mark, int]] = []
        self._ceiling = 0  # no load is higher

    def add(self, start: Mark, end: Mark, amount: int) -> None:
        """Raise the load on [start, end)."""
        self._waiting.append((start, end, amount))
        if amount > 0:
            self._ceiling += amount

    def seek(self, start: Mark, limit: int, *, over: bool) -> Mark:
        """The first position from `start` where the load is over `limit` (or is not), or END."""
        if self._ceiling <= limit:
            return END if over else start
        if not self._blocks:
            self._lay_out()
        elif self._waiting:
            for addition in self._waiting:
                self._raise(*addition)
            self._waiting.clear()
        blocks = self._blocks
        first = bisect_right(self._firsts, start) - 1
        block = blocks[first]
        step = bisect_right(block.marks, start) - 1
        if (block.loads[step] + block.offset > limit) is over:
            return start
        for index in range(first, len(blocks)):
            block = blocks[index]
            room = limit - block.offset
            if ((block.high if over else block.low) > room) is over:
                loads = block.loads
                for i in range(step, len(loads)):
                    if (loads[i] > room) is over:
                        return block.marks[i]
            step = 0
        return END

    def above(self, limit: int) -> Iterator[tuple[Mark, Mark]]:
        """The maximal ranges where the load is over `limit`, from left to right."""
        end = START
        while end != END and (start := self.seek(end, limit, over=True)) != END:
            end = self.seek(start, limit, over=False)
            yield start, end

    def _lay_out(self) -> None:
        """Make the first blocks, from all the additions so far in one sweep."""
        changes = [(start, amount) for start, _, amount in self._waiting]
        changes += [(end, -amount) for _, end, amount in self._waiting]
        changes.sort(key=itemgetter(0))
        self._waiting.clear()
        marks, loads = [START], [0]
        for position, change in changes:
            if position == marks[-1]:
                loads[-1] += change
            elif position != END:
                marks.append(position)
                loads.append(loads[-1] + change)
        self._ceiling, self._firsts = max(loads), marks[::_BLOCK]
        for first in range(0, len(marks), _BLOCK):
            part = slice(first, first + _BLOCK)
            self._blocks.append(_Block(marks[part], loads[part], 0))

    def _raise(self, start: Mark, end: Mark, amount: int) -> None:
        blocks = self._blocks
        first, i = self._step_at(start)
        last, j = (len(blocks) - 1, None) if end == END else self._step_at(end)
        if first == last:
            blocks[first].raise_steps(i, j, amount)
        else:
            blocks[first].raise_steps(i, None, amount)
            for block in blocks[first + 1 : last]:
                block.offset += amount
            blocks[last].raise_steps(0, j, amount)
            self._halve_if_long(last)
        self._halve_if_long(first)

    def _step_at(self, position: Mark) -> tuple[int, int]:
        """Make a step start at `position`, and return its block and its place there."""
        index = bisect_right(self._firsts, position) - 1
        block = self._blocks[index]
        step = bisect_right(block.marks, position)
        if block.marks[step - 1] == position:
            return index, step - 1
        block.marks.insert(step, position)
        block.loads.insert(step, block.loads[step - 1])
        return index, step

    def _halve_if_long(self, index: int) -> None:
        block = self._blocks[index]
        if len(block.marks) >= 2 * _BLOCK:
            halves = slice(_BLOCK), slice(_BLOCK, None)
            self._blocks[index : index + 1] = [
                _Block(block.marks[half], block.loads[half], block.offset) for half in halves
            ]
            self._firsts.insert(index + 1, block.marks[_BLOCK])
