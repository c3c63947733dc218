"""The draw against its specification in docs/draw.md."""

import json
import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from hashlib import sha256
from itertools import product
from pathlib import Path

import pytest

from certify import Certificate, Edge, FalseClaim, InputError, Instance, Lottery, draw, pack
from certify.api.draw import slice_at
from tests.proofs.checker.forgeries import DOCK, GONE, NOTHING, TRIANGLE, VALID, dock, triangle
from tests.support import ROOT, is_solution, untidy_instance

MANUAL = (ROOT / "docs" / "draw.md").read_text(encoding="utf-8")
PLAIN_HASH, EMPTY_HASH = re.findall(r"`([0-9a-f]{64})`", MANUAL)


@pytest.fixture
def load(tmp_path):
    def loaded(data):
        (tmp_path / "c.json").write_bytes(data)
        return Certificate.load(tmp_path / "c.json")

    return loaded


def test_the_documented_vectors(load):
    text = re.search(r"```text\n(.*?)\n```", MANUAL, re.DOTALL)[1]
    assert sha256(text.encode()).hexdigest() == PLAIN_HASH
    rows = re.findall(r"^\| `(.*)` \| `(\w+)` \| (\d) \| `(\w+)` \|$", MANUAL, re.MULTILINE)
    assert {index for _, _, index, _ in rows} == {"0", "1", "2"}
    for seed, block, index, edge in rows:
        result = draw(load(triangle()), seed)
        assert (result.slice, result.solution, result.added) == (int(index), {edge: 1}, {})
        assert (result.lottery_sha256, result.probability) == (PLAIN_HASH, Fraction(1, 3))
        hashed = f"packing-draw 1\n{PLAIN_HASH}\n0\n{seed}"
        assert sha256(hashed.encode()).hexdigest().startswith(block)


def test_the_documented_vectors_for_filling(load):
    rows = re.findall(r"^\| `([^`]*)` \| `(\w+)` \|$", MANUAL, re.MULTILINE)
    assert len({edge for _, edge in rows}) > 1
    for seed, edge in rows:
        result = draw(load(triangle(cuts=["0", "1"], **NOTHING)), seed, fill=True)
        assert (result.added, result.lottery_sha256) == ({edge: 1}, EMPTY_HASH)


def test_the_documented_program_repeats_every_draw(load, tmp_path):
    program = {}
    exec(re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1], program)
    files = list(VALID.values())
    names = ["", "a", "a b", "a\n", "B", "é", "\uffff", "😀", *"0123456789"]
    odd = Instance({"v": 1}, {name: Edge(["v"]) for name in names})
    for certificate in [
        pack(odd, point={name: Fraction(1, 20) for name in names}),
        *(pack(untidy_instance(seed)) for seed in range(20)),
    ]:
        certificate.save(tmp_path / "packed.json")
        files.append((tmp_path / "packed.json").read_bytes())
    for data, seed in product(files, ["one", "two\nlines", "三"]):
        certificate = load(data)
        result = draw(certificate, seed)
        repeated = program["draw"](json.loads(data), certificate.report.instance_sha256, seed)
        assert repeated == (result.lottery_sha256, result.slice)
        assert (result.probability, result.solution) == list(certificate.lottery)[result.slice]


def test_digits_are_read_until_the_slice_is_certain():
    """Of all two-byte starts, a slice gets just those that lie inside it; the rest read on."""
    cuts = [Fraction(0), Fraction(1, 10**9), Fraction(1, 3), Fraction(1, 2), Fraction(1)]
    outcomes = Counter()
    for start in product([bytes([byte]) for byte in range(256)], repeat=2):
        try:
            outcomes[slice_at(cuts, iter(start))] += 1
        except StopIteration:
            outcomes["undecided"] += 1
    assert outcomes == {"undecided": 2, 1: 21844, 2: 10922, 3: 32768}
    assert slice_at(cuts, iter([b"\x55"] * 99 + [b"\x54"])) == 1
    assert slice_at(cuts, iter([b"\x55"] * 99 + [b"\x56"])) == 2
    assert slice_at(cuts, iter([b"\x00"] * 4)) == 0


def test_frequencies_follow_the_probabilities(load):
    certificate = load(dock(cuts=["0", "1/20", "1/2", "3/4", "1"]))
    counts = Counter(draw(certificate, str(seed)).slice for seed in range(4000))
    for index, (probability, _) in enumerate(certificate.lottery):
        assert (counts[index] - 4000 * probability) ** 2 < 16 * 4000 * probability


def reverse_keys(value):
    if isinstance(value, dict):
        return {key: reverse_keys(value[key]) for key in reversed(value)}
    return value


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (triangle(), json.dumps(reverse_keys(TRIANGLE), indent=3).encode()),
        (dock(), json.dumps(reverse_keys(DOCK)).encode()),
        (triangle(**NOTHING), json.dumps(reverse_keys(TRIANGLE | NOTHING)).encode()),
        (triangle(), VALID["notes"]),
        (triangle(), VALID["unreduced numbers"]),
        (triangle(), VALID["a tree"]),
        (triangle(), triangle(dual=GONE, solution=GONE)),
        (dock(), VALID["overlapping spans add up"]),
        (dock(), VALID["explicit zeros"]),
        (dock(), dock(("spans.crate", [[1, 2, "4/2"], [0, 1], [0, 1]]))),
    ],
    ids=range(10),
)
def test_spelling_cannot_steer_the_draw(load, one, other):
    one, other = load(one), load(other)
    for seed in "abcdefgh":
        assert repr(draw(one, seed, fill=True)) == repr(draw(other, seed, fill=True))


def test_the_hash_binds_the_instance_and_the_lottery(load):
    files = [
        dock(),
        dock(("instance.edges.ship.weight", "98")),
        dock(("cuts.1", "1/5")),
        dock(("spans.truck", [[3, 4]])),
        dock(("spans.crate", [[0, 2], [2, 4]])),
    ]
    assert len({draw(load(data), "seed").lottery_sha256 for data in files}) == len(files)


@pytest.mark.parametrize("seed", range(30))
def test_filling_keeps_the_slice_and_leaves_no_room(seed):
    instance = untidy_instance(seed)
    certificate = pack(instance)
    plain, filled = draw(certificate, str(seed)), draw(certificate, str(seed), fill=True)
    assert filled.slice == plain.slice
    assert Counter(filled.solution) == Counter(plain.solution) + Counter(filled.added)
    assert is_solution(instance, filled.solution)
    for name, edge in instance.edges.items():
        if edge.weight < 0:
            assert name not in filled.added
        else:
            assert not is_solution(instance, Counter(filled.solution) + Counter([name]))


def test_filling_takes_the_heaviest_first_and_is_fair_to_equals():
    edges = {name: Edge(["v"], weight=0) for name in "abc"}
    instance = Instance({"v": 3}, {**edges, "heavy": Edge(["v"], copies=2)})
    lottery = Lottery((Fraction(0), Fraction(1)), {})
    idle = Certificate(instance=instance, point={}, alpha=Fraction(1), lottery=lottery)
    wins = sum((Counter(draw(idle, str(n), fill=True).added) for n in range(600)), Counter())
    assert wins["heavy"] == 1200
    assert all(160 < wins[name] < 240 for name in "abc")


def test_a_false_certificate_is_not_drawn_from(load, cli):
    with pytest.raises(FalseClaim, match="rule 4"):
        draw(replace(load(triangle()), alpha=Fraction(1)), "seed")
    Path("false.json").write_bytes(triangle(alpha="1"))
    run = cli("draw", "false.json", "--seed", "seed")
    assert (run.status, run.out) == (1, "")
    assert "false.json: invalid: rule 4" in run.err


@pytest.mark.parametrize(
    ("seed", "message"), [("", "is empty"), (7, "not a string"), ("\udcff", "not valid Unicode")]
)
def test_unusable_seeds(load, seed, message):
    with pytest.raises(InputError, match=message):
        draw(load(triangle()), seed)


def test_the_command(cli):
    Path("c.json").write_bytes(dock())
    result = draw(Certificate.load("c.json"), "7", fill=True)
    printed = cli("draw", "c.json", "--seed", "7", "--fill", "--json").json
    assert (printed["slice"], printed["lottery_sha256"]) == (result.slice, result.lottery_sha256)
    assert printed["solution"] == {name: str(n) for name, n in result.solution.items()}
    assert (printed["probability"], printed["slices"]) == ("1/4", 4)
    shown = "".join(cli("draw", "c.json", "--seed", seed, "--fill").out for seed in range(12))
    for part in (result.lottery_sha256, "'crate' x 2\n", "'truck' (added)", "2 edges, worth 8"):
        assert part in shown
    assert "white space" in cli("draw", "c.json", "--seed", "7\r").err
    assert cli("draw", "c.json").status == cli("draw", "absent.json", "--seed", "7").status == 2
