"""The verified checker keeps to the limits of docs/certificate.md."""

import gzip
import json
import os
import subprocess

import pytest

from proofs import checker
from tests.proofs.checker import costly
from tests.proofs.checker.forgeries import NOTHING, triangle


def test_the_digit_limit_is_exact(agreed):
    for digits, status in (checker.MAX_DIGITS, 0), (checker.MAX_DIGITS + 1, 2):
        assert agreed(triangle(alpha="2".zfill(digits) + "/3"))["status"] == status
        assert agreed(triangle(alpha="2/" + "3".zfill(digits)))["status"] == status


def test_the_knapsack_limit_is_exact(agreed):
    for room, status in (checker.MAX_KNAPSACK, 0), (checker.MAX_KNAPSACK + 1, 2):
        lemma = {"name": "l", "weights": {}, "bound": "0", "knapsack": "v"}
        document = costly.certificate({"v": str(room)}, {}, lemmas=[lemma])
        assert agreed(json.dumps(document).encode())["status"] == status


def run(*command, **variables):
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | variables)


@pytest.mark.parametrize("family", costly.LINEAR + costly.COUNTED)
def test_a_costly_file_is_accepted_while_it_is_small(agreed, family):
    assert agreed(json.dumps(family(20)).encode())["status"] == 0


@pytest.mark.parametrize("family", [*costly.LINEAR, costly.wide_edge_with_rivals])
def test_work_that_can_be_linear_stays_within_the_limit(program, tmp_path, family):
    """A pass for each pair of the 15,000 names would be past it."""
    size = 6_000 if family is costly.idle_growing_roundings else 15_000
    (tmp_path / "c").write_text(json.dumps(family(size)))
    assert run(program, tmp_path / "c").returncode == 0


def test_the_limits_on_work_and_memory(program, tmp_path):
    for document, limit in (
        (costly.many_stages_that_settle_nothing(8_000), "steps of work"),
        (costly.slowly_growing_roundings(8_000), "bytes of memory"),
    ):
        (tmp_path / "c").write_text(json.dumps(document))
        done = run(program, tmp_path / "c")
        assert (done.returncode, done.stdout) == (2, "")
        assert "not checked: it is past the limit of" in done.stderr
        assert f"{limit}; to allow N times as much, set CERTIFY_WORK=N" in done.stderr


def test_the_user_can_raise_the_limits(program, tmp_path):
    path = tmp_path / "c.gz"
    path.write_bytes(gzip.compress(triangle()) + gzip.compress(b" " * 2**20) * 100)
    assert run(program, path, CERTIFY_WORK="2").returncode == 0
    (tmp_path / "c").write_bytes(triangle())
    assert run(program, tmp_path / "c", CERTIFY_WORK="").returncode == 0
    for wrong in "0", "-1", "1.5", "1e3", "1" * 10:
        done = run(program, tmp_path / "c", CERTIFY_WORK=wrong)
        assert done.returncode == 2
        assert "CERTIFY_WORK is not a whole number" in done.stderr


def test_a_small_file_needs_little_memory(program, tmp_path):
    (tmp_path / "c").write_bytes(triangle())
    done = run("sh", "-c", 'ulimit -v 100000 && exec "$@"', "sh", program, tmp_path / "c")
    assert done.returncode == 0


def test_a_sum_past_the_limit_has_no_verdict(program, tmp_path):
    dual = {f"v{i}": f"1/1{i:099999}" for i in range(1, 15)}
    instance = {"vertices": dict.fromkeys(dual, "1"), "edges": {}}
    (tmp_path / "c").write_bytes(triangle(instance=instance, dual=dual, solution={}, **NOTHING))
    done = run(program, tmp_path / "c")
    assert done.returncode == 2
    assert f"limit of {checker.MAX_SUM_BITS} bits" in done.stderr


def test_a_small_file_that_unzips_past_the_limit(program, tmp_path):
    brackets = gzip.compress(b"[" * 2**20) * 10
    for data in gzip.compress(triangle()) + gzip.compress(b" " * 2**20) * 100, brackets:
        (tmp_path / "c.gz").write_bytes(data)
        done = run(program, tmp_path / "c.gz")
        assert done.returncode == 2
        assert f"limit of {checker.MAX_RATIO} times its size" in done.stderr


def test_long_lists_and_deep_trees_need_little_stack(program, tmp_path):
    count = 20_000
    edges = [f"e{i}" for i in range(count)]
    ones = dict.fromkeys(edges, "1")
    instance = {
        "vertices": {"hub": "1", **ones},
        "edges": {e: {"weight": "1", "demands": {"hub": "1", e: "1"}} for e in edges}
        | {"wide": {"weight": "0", "demands": ones}, "many": {"weight": "0", "demands": {}}},
    }
    instance["edges"]["many"]["copies"] = str(count)
    roundings = [{"name": f"r{i}", "vertices": {}} for i in range(count)]
    big = triangle(
        instance=instance,
        point=dict.fromkeys(edges, f"1/{count}") | {"many": "1"},
        alpha="1",
        cuts=[f"{i}/{count}" for i in range(count + 1)],
        spans={e: [[i, i + 1]] for i, e in enumerate(edges)}
        | {"many": [[i, i + 1] for i in range(count)]},
        dual=ones,
        solution={"e0": "1"},
        optimum_proof={"bound": "1", "roundings": roundings, "tree": [{"dual": {"hub": "1"}}]},
    )
    chain = [{"branch": "many", "at": str(at)} for at in reversed(range(count))]
    deep = triangle(
        ("instance.edges.many", instance["edges"]["many"]),
        optimum_proof={"bound": "3", "tree": chain + [{"dual": {}}] * (count + 1)},
    )
    for data, bound in (big, 1), (deep, 3):
        (tmp_path / "c").write_bytes(data)
        done = run("sh", "-c", 'ulimit -s 256 && exec "$@"', "sh", program, tmp_path / "c")
        assert f"optimum_bound: {bound}\n" in done.stdout, done.stderr
