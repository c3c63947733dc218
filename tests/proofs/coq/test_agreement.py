"""Both checkers give the same status, the same broken rule and the same figures."""

import json
import random
from collections import Counter
from fractions import Fraction

import pytest

import certify
from certify.families import odd_cycle, projective_plane, random_instance, ring
from proofs import checker
from tests.proofs.checker import samples
from tests.proofs.checker.forgeries import FORGED, VALID
from tests.proofs.coq.edits import edit_bytes, edit_number, edit_structure, random_proof
from tests.support import HARBOUR, untidy_instance


@pytest.fixture
def saved(tmp_path):
    def save(certificate):
        certificate.save(tmp_path / "saved.json")
        return (tmp_path / "saved.json").read_bytes()

    return save


def test_valid_certificates(agreed):
    statuses = {name: agreed(data)["status"] for name, data in VALID.items()}
    assert statuses == dict.fromkeys(VALID, 0)


def test_forgeries(agreed):
    statuses = {name: agreed(forgery.data)["status"] for name, forgery in FORGED.items()}
    assert statuses == {name: forgery.status for name, forgery in FORGED.items()}


def test_packed_instances(agreed, saved):
    kinds = ("matching", "unit", "bipartite", "monotone", "general")
    for instance in (
        certify.read_instance(HARBOUR),
        *(untidy_instance(seed) for seed in range(20)),
        *(random_instance(kind, edges=200, k=3, seed=1) for kind in kinds),
    ):
        assert agreed(saved(certify.pack(instance)))["upper_bound"] is not None


@pytest.mark.parametrize(
    "instance",
    [
        projective_plane(2),
        odd_cycle(7),
        ring(3, 3),
        untidy_instance(5),
        random_instance("general", edges=20, k=3, seed=1),
    ],
)
def test_proofs_from_the_search(agreed, saved, instance):
    rng = random.Random(0)
    for certificate, figure in (
        (certify.gap(instance), "optimum_bound"),
        (certify.pack(instance, alpha="best"), "alpha_bound"),
    ):
        data = saved(certificate)
        assert agreed(data)[figure] is not None
        for edit in [edit_number, edit_structure] * 15:
            agreed(edit(rng, data))


@pytest.mark.parametrize("edit", [edit_number, edit_structure, edit_bytes])
def test_random_edits(agreed, edit):
    rng = random.Random(1)
    bases = [data for data in VALID.values() if len(data) < 2000]
    statuses = Counter(agreed(edit(rng, rng.choice(bases)))["status"] for _ in range(700))
    assert statuses.keys() == {0, 1, 2}


def test_certificates_on_the_edge_of_the_rules(agreed):
    rng, broken = random.Random(2), set()
    for _ in range(150):
        document = samples.certificate(rng)
        assert agreed(samples.encoded(document))["status"] == 0
        broken |= {agreed(samples.edited(rng, document))["rule"] for _ in range(3)}
        if newer := {key: document[key] for key in ("lemmas", "fairness") if key in document}:
            newer["version"] = 2
            for _ in range(5):
                changed = json.loads(samples.edited(rng, newer))
                broken.add(agreed(samples.encoded(document | changed))["rule"])
    assert broken >= {f"rule {number}" for number in range(1, 16)}


@pytest.mark.parametrize("keep", [None, Fraction(9, 10)])
@pytest.mark.parametrize("seed", range(5))
def test_fair_lotteries(agreed, saved, seed, keep):
    instance, rng = random_instance("general", edges=12, k=2, seed=seed), random.Random(seed)
    data = saved(certify.fair(instance, people="edges", keep=keep))
    assert agreed(data)["fair_ratio"] is not None
    for edit in [edit_number, edit_structure] * 10:
        agreed(edit(rng, data))


def python_accepts(data):
    try:
        checker.verify(checker.parse(data))
    except checker.FalseClaim:
        return False
    return True


@pytest.mark.parametrize("seed", range(30))
def test_random_proofs_are_accepted_from_the_same_bound_on(agreed, saved, seed):
    rng, instance = random.Random(seed), untidy_instance(seed)
    document, proof = json.loads(saved(certify.pack(instance))), random_proof(rng, instance)
    if seed % 2:
        proof["step"] = "1/3"

    def claiming(thousandths):
        claim = {**proof, "bound": f"{thousandths}/1000"}
        return json.dumps({**document, "optimum_proof": claim}).encode()

    false, true = -1, 10**8
    while true - false > 1:
        middle = (false + true) // 2
        false, true = (false, middle) if python_accepts(claiming(middle)) else (middle, true)
    assert agreed(claiming(false))["rule"] == "rule 7"
    assert agreed(claiming(true))["status"] == 0
