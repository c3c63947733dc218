"""What any checker must do. The suite asks it of the real one, and `mutants` of each mutant.

A check takes the checker's module and an empty folder, and raises if the checker fails it.
"""

import gzip
import json
import operator
from fractions import Fraction
from functools import cache, partial
from math import prod
from random import Random
from unittest.mock import patch

from tests.proofs.checker import costly, naive, samples
from tests.proofs.checker.forgeries import FORGED, VALID, dock, lemma_of, shelf, triangle
from tests.proofs.checker.running import run, verdict

expected = cache(naive.verdict)
LONG_TEXT = str(-(3**9001))
OPERATORS = [operator.add, operator.sub, operator.mul, operator.truediv, operator.floordiv]
OPERATORS += [operator.lt, operator.le, operator.gt, operator.ge]


def written(folder, data, name="c.json"):
    (folder / name).write_bytes(data)
    return folder / name


def agrees(data, checker, folder):
    assert verdict(checker, written(folder, data)) == expected(data)


def as_fractions(checker):
    """Find no common denominator unless one is demanded."""
    real = checker.common_denominator
    return patch.object(
        checker,
        "common_denominator",
        lambda ns, always=False: real(ns, always=True) if always else 1,
    )


def as_long_numbers(checker):
    return patch.object(checker, "LONG_BITS", 1)


def with_a_costly_sweep(checker):
    return patch.object(checker, "excess", lambda *_: 1)


DETOURS = as_fractions, as_long_numbers, with_a_costly_sweep


def agrees_in(arithmetic, data, checker, folder):
    """A small file, sent down the paths that otherwise only huge ones take."""
    with arithmetic(checker):
        agrees(data, checker, folder)


def rejects(forgery, checker, folder):
    status, _, err = run(checker, written(folder, forgery.data))
    assert status == forgery.status
    assert forgery.message in err


def the_limits_are_those_of_the_format(checker, folder):
    assert (checker.MAX_BYTES, checker.MAX_SUM_BITS) == (512 * 2**20, 2**22)
    assert (checker.MAX_DIGITS, checker.MAX_INDEX_DIGITS) == (100_000, 18)
    assert (checker.FREE_UNZIPPED, checker.MAX_RATIO) == (64 * 2**20, 250)
    assert (checker.MAX_STEPS, checker.MAX_KNAPSACK, checker.LONG_BITS) == (2**27, 10**6, 1024)


def just_within(limit, value, data, name, checker, folder):
    """The file is valid with the limit at `value`, and malformed with one less."""
    for allowed, status in (value, 0), (value - 1, 2):
        for cached in filter(lambda item: hasattr(item, "cache_clear"), vars(checker).values()):
            cached.cache_clear()
        with patch.object(checker, limit, allowed):
            assert verdict(checker, written(folder, data, name))[0] == status


def takes(steps, document, checker, folder):
    """The check counts exactly these steps, and passes with no fewer to spend."""
    data = samples.encoded(document)
    checker.verify(parsed := checker.parse(data))
    assert (parsed.work.done, parsed.work.limit) == (steps, 2**27 + len(data))
    if 0 < steps < 40_000:
        just_within("MAX_STEPS", steps - len(data), data, "c.json", checker, folder)


def a_tree_past_the_limit_is_refused_before_its_first_node(checker, folder):
    for make, steps in (costly.many_leaves, 131 * 136), (costly.many_overfull_leaves, 129 * 912):
        parsed = checker.parse(samples.encoded(make(130)))
        parsed.work.limit, before = steps, []
        with patch.object(checker, "leaf_bound", lambda *_, seen=before: seen.append(1) or 0):
            try:
                checker.verify(parsed)
            except checker.Refused:
                assert not before
            else:
                raise AssertionError("not refused")


def long_numbers_spend_and_earn_steps(checker, folder):
    whole, other = checker.metered(2**4000), checker.metered(Fraction(1, 3**1000))  # 10 and 4 long
    plain = 32 + 8 * 10
    for operation, steps in {
        lambda: whole + whole: plain,
        lambda: whole > whole: plain,
        lambda: whole * whole: plain + 100,
        lambda: whole + other: plain + 40,
        lambda: other - whole: plain + 40,
        lambda: -whole: plain,
        **{partial(op, whole, 7): plain for op in [*OPERATORS, operator.mod]},
        **{partial(op, Fraction(2, 7), whole): plain for op in OPERATORS},
    }.items():
        with (work := checker.Work(0)).counting():
            result = operation()
        assert work.done == steps
        assert type(result) in (bool, checker.Long) or checker.bits(result) <= 1024
    assert (-whole, str(whole), checker.exact(-(3**9001))) == (-(2**4000), str(2**4000), LONG_TEXT)
    assert type(checker.metered(Fraction(4, 2))) is int
    assert [type(checker.metered(2**n)) for n in (1022, 1023)] == [int, checker.Long]
    for digits, steps, earned in (300, 0, 0), (301, 0, 16 * 301), (8192, 8192 - 128, 10**5):
        data = triangle(notes={}, dual={"a": "7" * digits})
        work = checker.parse(data).work
        assert (work.done, work.limit) == (steps, 2**27 + len(data) + earned)


def more_work_can_be_allowed(checker, folder):
    data = samples.encoded(costly.a_knapsack_of_many_copies(100))
    with patch.object(checker, "MAX_STEPS", 10_000):
        for factor, status in ("", 2), ("1", 2), ("2", 0), ("100000000", 0), ("0", 2), ("2x", 2):
            with patch.dict("os.environ", CERTIFY_WORK=factor):
                assert verdict(checker, written(folder, data))[0] == status
        with patch.dict("os.environ", CERTIFY_WORK="0"):
            assert verdict(checker, written(folder, triangle()))[0] == 2
        checker.verify(checker.parse_document(checker.decode(data), checker.Work(0, limited=False)))
    assert checker.WORK.get() is None


def a_bad_file_is_malformed(checker, folder):
    zipped = gzip.compress(triangle())
    for data in triangle(), zipped[:-9], zipped[:10] + b"\xff" * 50:
        assert verdict(checker, written(folder, data, "c.json.gz")) == (2, None)
    for path in folder / "absent", folder, "a\0":
        assert "not checked: cannot read it" in run(checker, path).err
        assert verdict(checker, path) == (2, None)


def a_common_denominator_is_used_where_it_is_small(checker, folder):
    assert checker.common_denominator([Fraction(1, 6), 5, Fraction(3, 4)]) == 12
    many = [Fraction(1, p) for p in costly.primes(40)]
    assert checker.common_denominator(many) == 1
    assert checker.common_denominator(many, always=True) == prod(costly.primes(40))


def only_a_gzip_has_a_ratio(checker, folder):
    with patch.object(checker, "FREE_UNZIPPED", -(10**9)):
        assert verdict(checker, written(folder, triangle()))[0] == 0


def the_instance_can_be_read_first(checker, folder):
    document = checker.decode(triangle())
    document["instance"] = checker.as_instance(document["instance"])
    figures = checker.verify(checker.parse_document(document, checker.Work(0)))
    assert figures._asdict() == expected(triangle())[1]


def no_memory_is_no_verdict(checker, folder):
    with patch.object(json, "loads", side_effect=MemoryError):
        status, _, err = run(checker, written(folder, triangle()))
    assert (status, err.endswith(": not checked: out of memory\n")) == (2, True)


def the_plain_output_has_the_same_figures(checker, folder):
    status, out, err = run(checker, written(folder, VALID["a tree"]))
    figures = expected(VALID["a tree"])[1]
    lines = {f"{key}: {value}" for key, value in figures.items() if value is not None}
    assert (status, out.splitlines()[0], set(out.splitlines()[1:]), err) == (0, "valid", lines, "")
    assert not run(checker, written(folder, triangle(alpha="1"))).out
    assert "point_value: about 8.5" in run(checker, written(folder, VALID["long figures"])).out


PADDED = triangle() + b" " * 5
ZIPPED = gzip.compress(PADDED)
BULK = len(PADDED) + 8 * (PADDED.count(b"[") + PADDED.count(b"{"))
LIMITS = {
    "gzip ratio": ("FREE_UNZIPPED", BULK - 250 * len(ZIPPED), ZIPPED, "c.json.gz"),
    "knapsack": ("MAX_KNAPSACK", 7, lemma_of(shelf, {}, "0", knapsack="shelf"), "c.json"),
    "size": ("MAX_BYTES", len(PADDED), PADDED, "c.json"),
    "size after unzipping": ("MAX_BYTES", len(PADDED), gzip.compress(PADDED), "c.json.gz"),
    "numerator": ("MAX_DIGITS", 4, triangle(alpha="0002/3"), "c.json"),
    "denominator": ("MAX_DIGITS", 4, triangle(alpha="2/0003"), "c.json"),
    "slice index": ("MAX_INDEX_DIGITS", 1, triangle(), "c.json"),
    "sum": (
        "MAX_SUM_BITS",
        1201,
        triangle(dual={"a": f"1/{2**600}", "b": f"1/{2**600 + 1}"}),
        "c.json",
    ),
}

# The steps by the table in docs/certificate.md: 128 are free in each pass.
N = 130
OWN = 2 * (3 * N - 128)  # the vertex and the weights, on the proof's edges
LEAF = 2 * (N - 128) + (2 * N - 128)
STEPS = {
    costly.wide_edge_with_rivals: 2 * N * N - 8 * 3 * N + N * (2 - 8 * 3) - 128,
    costly.many_leaves: OWN + (N + 1) * LEAF,
    costly.many_overfull_leaves: OWN + 2 * LEAF + (N - 1) * (8 * N - 128),
    costly.used_roundings: OWN + N * (N - 128 + 16 * N - 128) + (N - 1) * (N - 128) + LEAF,
    costly.a_knapsack_of_many_copies: 2 * (N + 1) * (1 + N) - 128,
    costly.many_stages_that_settle_nothing: (2 * N + 1) * (12 * N - 128),
    **dict.fromkeys([costly.wide_edge, costly.two_wide_edges], 0),
    **dict.fromkeys([costly.wide_edge_with_unlike_vertices], 0),
    costly.idle_roundings: OWN + LEAF,
}
RANDOM = [samples.encoded(samples.certificate(Random(seed))) for seed in range(12)]

DELICATE = [f.data for f in FORGED.values() if f.message.startswith(("rule 3", "rule 14"))]
DELICATE += [FORGED["a gain below 1"].data, VALID["long sums"], dock(dual={"dock": "3/4"})]
DELICATE += [FORGED["a small loss is not taken"].data]

CHECKS = {
    **{f"valid: {name}": partial(agrees, data) for name, data in VALID.items()},
    **{
        f"{arithmetic.__name__}: {index}": partial(agrees_in, arithmetic, data)
        for arithmetic in DETOURS
        for index, data in enumerate(RANDOM + DELICATE)
    },
    **{f"steps: {make.__name__}": partial(takes, n, make(N)) for make, n in STEPS.items()},
    **{f"limit: {name}": partial(just_within, *case) for name, case in LIMITS.items()},
    **{
        check.__name__.replace("_", " "): check
        for check in (
            the_limits_are_those_of_the_format,
            a_tree_past_the_limit_is_refused_before_its_first_node,
            more_work_can_be_allowed,
            long_numbers_spend_and_earn_steps,
            a_bad_file_is_malformed,
            only_a_gzip_has_a_ratio,
            a_common_denominator_is_used_where_it_is_small,
            the_instance_can_be_read_first,
            no_memory_is_no_verdict,
            the_plain_output_has_the_same_figures,
        )
    },
    "a false claim in JSON": partial(agrees, triangle(alpha="1")),
    **{f"forged: {name}": partial(rejects, forgery) for name, forgery in FORGED.items()},
}
