"""Exact linear systems: substitution, blocks, lifting and its fallback."""

import math
import random

import numpy as np
import pytest
from flint import fmpq, fmpz_mat

from exact_lp.linear.factor import Factor
from exact_lp.linear.float_inverse import lifted_systems
from exact_lp.linear.lifting import Lifter
from exact_lp.linear.sparse import Sparse
from float_lp.clock import Deadline


def sparse(size, bits, seed=0):
    """A nonsingular matrix, as dense rows, that is one block."""
    rng = random.Random(seed)
    rows = [[0] * size for _ in range(size)]
    for i, row in enumerate(rows):
        for j in (i, (i + 1) % size, rng.randrange(size), rng.randrange(size)):
            row[j] = rng.choice([-1, 1]) * rng.randint(1, 2**bits)
    return rows


def hilbert(size):
    scale = math.lcm(*range(1, 2 * size))
    return [[scale // (i + j + 1) for j in range(size)] for i in range(size)]


def matrix(rows):
    lines = [{j: a for j, a in enumerate(row) if a} for row in rows]
    return Sparse.from_rows(lines, len(rows[0]) if rows else 0)


def transposed(rows):
    return list(zip(*rows, strict=True))


def times(rows, x):
    return [sum(a * value for a, value in zip(row, x, strict=True)) for row in rows]


def factor(rows):
    return Factor(matrix(rows), Deadline())


def lifters_of(rows):
    return lifted_systems(matrix(rows), Deadline())


@pytest.mark.parametrize("entry_bits", [1, 20, 34, 70])
@pytest.mark.parametrize("right_bits", [1, 3000])
def test_lifting_solves_both_systems_without_help(entry_bits, right_bits):
    rows, rng = sparse(60, entry_bits), random.Random(1)
    right = [rng.randint(-(2**right_bits), 2**right_bits) for _ in rows]
    for lifter, system in zip(lifters_of(rows), (rows, transposed(rows)), strict=True):
        numerators, denominator = lifter.solve(right)
        assert times(system, numerators) == [b * denominator for b in right]


def test_lifting_levels_rows_and_columns_of_very_different_sizes():
    rng = random.Random(1)
    sizes = [3 ** rng.choice([0, 20, 90]) for _ in range(61)]
    rows = [
        [a * sizes[i + 1] * sizes[j] for j, a in enumerate(row)]
        for i, row in enumerate(sparse(60, 4))
    ]
    for lifter, system in zip(lifters_of(rows), (rows, transposed(rows)), strict=True):
        numerators, denominator = lifter.solve(range(60))
        assert times(system, numerators) == [b * denominator for b in range(60)]


def test_lifting_takes_shorter_digits_when_the_matrix_is_ill_conditioned():
    rows = hilbert(8)
    numerators, denominator = lifters_of(rows)[0].solve([1] * 8)
    assert times(rows, numerators) == [denominator] * 8


@pytest.mark.parametrize("bits", [2, 20, 45, 200, 600])
def test_lifting_refuses_a_singular_matrix(bits):
    rows = sparse(70, bits)
    rows[0] = times(transposed(rows[1:]), random.Random(bits).choices([0, 1, 3**25], k=69))
    assert lifters_of(rows) is None
    least_squares = np.linalg.pinv(np.array(rows, float))
    assert not Lifter(matrix(rows), least_squares.dot, Deadline()).calibrate()


@pytest.mark.parametrize("rows", [hilbert(70), sparse(65, 810), sparse(7, 3), sparse(90, 3)])
def test_a_factor_solves_what_floats_can_and_what_they_cannot(rows):
    right = [fmpq(i, 7) for i in range(len(rows))]
    factored = factor(rows)
    assert factored.dependent() == ([], [])
    x, y = factored.solve(right), factored.solve(right, transposed=True)
    assert times(rows, x) == right == times(transposed(rows), y)


@pytest.mark.parametrize("seed", range(40))
def test_removing_what_is_dependent_leaves_a_largest_nonsingular_part_to_solve(seed):
    rng = random.Random(seed)
    height, width = rng.randint(1, 14), rng.randint(1, 14)
    rows = [rng.choices([0, 1, -1], [7, 2, 1], k=width) for _ in range(height)]
    bad_rows, bad_columns = factor(rows).dependent()
    kept = [
        [a for j, a in enumerate(row) if j not in bad_columns]
        for i, row in enumerate(rows)
        if i not in bad_rows
    ]
    assert len(kept) == width - len(bad_columns) == fmpz_mat(rows).rank()
    right = list(range(len(kept)))
    assert times(kept, factor(kept).solve(right)) == right
