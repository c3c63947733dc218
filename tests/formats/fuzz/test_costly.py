"""Small files that ask for far more than their size are read or refused within the caps."""

import gzip
from itertools import permutations

import pytest

MTX = "%%MatrixMarket matrix coordinate real general\n"


def lp(objective, rows="", bounds=""):
    return f"Maximize\n {objective}\nSubject To\n {rows}\nBounds\n {bounds}\nEnd\n"


def terms(n, term="x{}"):
    return " + ".join(map(term.format, range(1, n + 1)))


def lines(n, line):
    return "\n".join(map(line.format, range(1, n + 1)))


def pool(arcs, vertices):
    listed = [f"{tail} {head} {weight}" for tail, head, weight in arcs]
    return "\n".join([f"{vertices} {len(listed)}", *listed, "-1 -1 -1\n"])


def clique(vertices, weight=lambda tail, head: 1):
    return pool(((u, v, weight(u, v)) for u, v in permutations(range(vertices), 2)), vertices)


N = 25_000
"""Enough for the sum of 1/1, …, 1/N to pass the limit on a denominator."""

LONG = "7" * 99_000
COSTLY = {
    "exponents": (lambda n: lp(terms(n, "{0}e9999 x{0}")), "over the limit of 10,000,000"),
    "terms": (lambda n: lp(terms(n, "1/{} x")), "limit of 10,000 digits"),
    "constants": (lambda n: lp(terms(n, "1/{}")), "limit of 10,000 digits"),
    "entries": (lambda n: f"{MTX}1 1 {n}\n" + lines(n, "1 1 1/{}"), "limit of 10,000 digits"),
    "fixed": (lambda n: lp(terms(n), "", lines(n, "x{0} = 1/{0}")), "limit of 10,000 digits"),
    "label": (lambda n: lp("x1", f"{'r' * n * 5}: {terms(n)} <= 1"), "limit of 200 times"),
    "right side": (lambda n: lp("x1", f"{terms(n)} <= {LONG}"), "limit of 200 times"),
    "fixed long": (lambda n: lp("x", lines(n, "x + k <= 1"), f"k = {LONG}"), "lower bound"),
    "one label": (lambda n: lp("x", lines(n, "r: x <= 1")), None),
    "brackets": (lambda n: lp("x" + "[(" * 5 * n + "-", "x <= 1"), ""),
    "keywords": (lambda n: lp("bin", "bin <= 1", "\nGeneral\n" + "bin\ngen\n" * n), None),
    "cycles": (lambda n: clique(200), "limit of"),
    "cycle weights": (lambda n: clique(60, lambda u, v: LONG if u + v == 1 else 1), "limit of"),
    "altruists": (
        lambda n: clique(2).replace("2 2", f"{n} 2") + pool(((i, i, 1) for i in range(n)), n),
        "limit of",
    ),
    "idle vertices": (
        lambda n: gzip.compress(f"{MTX}{'%' * 8_000_000}\n8000000 8000000 0".encode()),
        None,
    ),
    "idle graph": (lambda n: "999999999 1\n2\n1\n", None),
    "long numbers": (
        lambda n: gzip.compress(f"p edge 2 81\n{lines(80, 'e 1 2 {}' + LONG)}".encode()),
        "announced",
    ),
}


@pytest.mark.parametrize("kind", COSTLY)
def test_it_is_read_or_refused_in_time(capped, saved, tmp_path, kind):
    write, refusal = COSTLY[kind]
    status, err = capped("pack", saved(write(N)), "-o", tmp_path / "out")
    assert status == (0 if refusal is None else 2), err
    assert (refusal or "") in err
