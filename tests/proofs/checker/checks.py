"""What any checker must do. The suite asks it of the real one, and `mutants` of each mutant.

A check takes the checker's module and an empty folder, and raises if the checker fails it.
"""

import gzip
import json
from functools import cache, partial
from unittest.mock import patch

from tests.proofs.checker import naive
from tests.proofs.checker.forgeries import FORGED, VALID, triangle
from tests.proofs.checker.running import run, verdict

expected = cache(naive.verdict)


def written(folder, data, name="c.json"):
    (folder / name).write_bytes(data)
    return folder / name


def agrees(data, checker, folder):
    assert verdict(checker, written(folder, data)) == expected(data)


def rejects(forgery, checker, folder):
    status, _, err = run(checker, written(folder, forgery.data))
    assert status == forgery.status
    assert forgery.message in err


def the_limits_are_those_of_the_format(checker, folder):
    assert (checker.MAX_BYTES, checker.MAX_SUM_BITS) == (512 * 2**20, 2**22)
    assert (checker.MAX_DIGITS, checker.MAX_INDEX_DIGITS) == (100_000, 18)


def just_within(limit, value, data, name, checker, folder):
    """The file is valid with the limit at `value`, and malformed with one less."""
    for allowed, status in (value, 0), (value - 1, 2):
        for cached in filter(lambda item: hasattr(item, "cache_clear"), vars(checker).values()):
            cached.cache_clear()
        with patch.object(checker, limit, allowed):
            assert verdict(checker, written(folder, data, name))[0] == status


def a_bad_file_is_malformed(checker, folder):
    zipped = gzip.compress(triangle())
    for data in triangle(), zipped[:-9], zipped[:10] + b"\xff" * 50:
        assert verdict(checker, written(folder, data, "c.json.gz")) == (2, None)
    for path in folder / "absent", folder:
        assert verdict(checker, path) == (2, None)


def no_memory_is_no_verdict(checker, folder):
    with patch.object(json, "loads", side_effect=MemoryError):
        assert run(checker, written(folder, triangle())).status == 2


def the_plain_output_has_the_same_figures(checker, folder):
    status, out, err = run(checker, written(folder, VALID["a tree"]))
    figures = expected(VALID["a tree"])[1]
    lines = {f"{key}: {value}" for key, value in figures.items() if value is not None}
    assert (status, out.splitlines()[0], set(out.splitlines()[1:]), err) == (0, "valid", lines, "")
    assert not run(checker, written(folder, triangle(alpha="1"))).out
    assert "point_value: about 8.5" in run(checker, written(folder, VALID["long figures"])).out


PADDED = triangle() + b" " * 5
LIMITS = {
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

CHECKS = {
    **{f"valid: {name}": partial(agrees, data) for name, data in VALID.items()},
    **{f"limit: {name}": partial(just_within, *case) for name, case in LIMITS.items()},
    **{
        check.__name__.replace("_", " "): check
        for check in (
            the_limits_are_those_of_the_format,
            a_bad_file_is_malformed,
            no_memory_is_no_verdict,
            the_plain_output_has_the_same_figures,
        )
    },
    "a false claim in JSON": partial(agrees, triangle(alpha="1")),
    **{f"forged: {name}": partial(rejects, forgery) for name, forgery in FORGED.items()},
}
