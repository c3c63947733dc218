"""Layouts that hold each edge at least as often as it needs, and cutting them down to size."""

from collections.abc import Iterable
from typing import NamedTuple

from flint import fmpq

from certify.core.model import Point, Solution
from certify.core.packer import Layout


class Cover(NamedTuple):
    """A layout in which each edge of a point has a marginal of at least α·x."""

    alpha: fmpq
    layout: Layout


def side_by_side(lottery: Iterable[tuple[fmpq, Solution]]) -> Layout:
    layout: Layout = {}
    start = fmpq(0)
    for probability, solution in lottery:
        end = start + probability
        for edge, count in solution.items() if probability else ():
            spans = layout.setdefault(edge, [])
            if spans and spans[-1][1:] == (start, count):
                spans[-1] = spans[-1][0], end, count
            else:
                spans.append((start, end, count))
        start = end
    return layout


def trimmed(layout: Layout, point: Point, alpha: fmpq) -> Layout:
    """Drop each edge from where it has had α·x."""
    exact: Layout = {}
    for edge, x in point.items():
        left, kept = alpha * x, []
        for start, end, count in layout[edge]:
            if (mass := (end - start) * count) >= left:
                kept.append((start, start + left / count, count))
                break
            kept.append((start, end, count))
            left -= mass
        else:
            raise ArithmeticError("the layout holds too little of an edge")
        exact[edge] = kept
    return exact


def reached(layout: Layout, point: Point) -> fmpq:
    """The largest α for which `layout` is a cover."""
    return min(
        sum(((end - start) * count for start, end, count in layout.get(edge, ())), fmpq(0)) / x
        for edge, x in point.items()
    )


def simplest_between(low: fmpq, high: fmpq) -> fmpq:
    """The fraction with the least denominator in [low, high], for 0 < low ≤ high.

    >>> simplest_between(fmpq(41, 100), fmpq(42, 100))
    5/12
    """
    wholes = []
    while low.ceil() > high:
        wholes.append(whole := low.floor())
        low, high = 1 / (high - whole), 1 / (low - whole)
    simplest = fmpq(low.ceil())
    for whole in reversed(wholes):
        simplest = whole + 1 / simplest
    return simplest


def samples(layout: Layout, edges: list[int], size: int) -> list[Solution]:
    """The solutions at `size` evenly spaced positions, by place in `edges`."""
    solutions: list[Solution] = [{} for _ in range(size)]
    for number, edge in enumerate(edges):
        for start, end, count in layout[edge]:
            for solution in solutions[int((start * size).ceil()) : int((end * size).ceil())]:
                solution[number] = solution.get(number, 0) + count
    return solutions
