"""The blocked step function against a plain list."""

import random

import pytest
from flint import fmpq

from certify.core import loads
from certify.core.loads import Profile, mark


@pytest.mark.parametrize("seed", range(20))
def test_profile_agrees_with_a_list(monkeypatch, seed):
    monkeypatch.setattr(loads, "_BLOCK", 2)
    rng, cells = random.Random(seed), 40
    # All inner positions share their leading digits, so the exact part of a mark must decide.
    marks = [loads.START, *(mark(fmpq(1, 2) + fmpq(i, 10**30)) for i in range(1, cells)), loads.END]
    profile, plain = Profile(), [0] * cells
    for _ in range(60):
        i, j = sorted(rng.sample(range(cells + 1), 2))
        amount = rng.randint(1, 3)
        profile.add(marks[i], marks[j], amount)
        plain[i:j] = [load + amount for load in plain[i:j]]
        if rng.random() < seed / 25:  # additions pile up between searches
            continue
        start, limit = rng.randrange(cells), rng.choice([*plain, max(plain) + 9])
        for over in (False, True):
            found = next((c for c in range(start, cells) if (plain[c] > limit) == over), cells)
            assert profile.seek(marks[start], limit, over=over) == marks[found]
