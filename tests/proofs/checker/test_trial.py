"""The checker against a naive reading of the format, against brute force, and against noise."""

import gzip
from collections import Counter
from random import Random

import pytest
from hypothesis import event, given
from hypothesis import strategies as st

from exact_lp import Constraint, Program, Variable, solve
from proofs import checker
from tests.methods.lemmas.cases import costly
from tests.proofs.checker import naive, running
from tests.proofs.checker.checks import DETOURS, agrees_in
from tests.proofs.checker.forgeries import FORGED, NEEDED, VALID, triangle
from tests.proofs.checker.samples import KEYS, certificate, edited, encoded, garbled

EDITS = 25  # of each certificate

randoms = st.randoms(use_true_random=True)
json_values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=4),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(KEYS), inner),
    max_leaves=6,
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("trial")


def agreed_status(folder, data):
    (folder / "c.json").write_bytes(data)
    status, figures = running.verdict(checker, folder / "c.json")
    assert (status, figures) == naive.verdict(data), data
    if figures:
        confirm_by_brute_force(naive.read(data), figures)
    return status


def confirm_by_brute_force(cert, figures):
    problem = cert["problem"]
    listed = list(problem.solutions())
    optimum = max(naive.dot(problem.weights, held) for held in listed)
    for key in "upper_bound", "optimum_bound":
        assert figures[key] is None or optimum <= figures[key]
    assert figures["upper_bound"] is None or figures["point_value"] <= figures["upper_bound"]
    if proof := cert.get("alpha_proof"):
        assert all(naive.dot(proof["weights"], held) <= proof["bound"] for held in listed)
        assert figures["alpha"] <= figures["alpha_bound"]
    assert not untrue_of_version_2(cert)


def untrue_of_version_2(cert):
    """Whether some solution breaks a lemma, or some lottery refutes the claim of fairness."""
    problem = cert["problem"]
    listed = list(problem.solutions())
    for lemma in cert["lemmas"]:
        if any(naive.dot(lemma["weights"], held) > lemma["bound"] for held in listed):
            return True
    if (fairness := cert.get("fairness")) is None:
        return False

    def mean(weights):
        return {index: naive.dot(weights, held) for index, held in enumerate(listed)}

    people = fairness["people"]
    t = {person: naive.dot(wants, fairness["ideal"]) for person, wants in people.items()}
    for person, wants in people.items():
        rows = [Constraint(dict.fromkeys(range(len(listed)), 1), lower=1, upper=1)]
        rows += [Constraint(mean(people[q]), lower=t[q]) for q in people if t[q] <= t[person]]
        rows.append(Constraint(mean(problem.weights), lower=fairness["value"]))
        best = solve(Program(list(map(Variable, mean(wants).values())), rows, maximize=True))
        if best.status == "optimal" and best.objective > t[person]:
            return True
    return False


@pytest.mark.parametrize("number", range(9, 16))
def test_each_rule_alone_stops_a_claim_that_is_untrue(number):
    forgery = FORGED[NEEDED[number]]
    assert forgery.message.startswith(f"rule {number}:")
    assert [n for n in range(9, 16) if naive.verdict(forgery.data, without=n)[0] == 0] == [number]
    assert naive.verdict(forgery.data, without=number)[1]["fair_ratio"] > 0
    # An infeasible ideal does not make the claim untrue. It makes it say nothing.
    assert untrue_of_version_2(naive.read(forgery.data)) or number == 10


def test_the_naive_checker_knows_the_examples():
    assert {naive.verdict(data)[0] for data in VALID.values()} == {0}
    for name, forgery in FORGED.items():
        assert naive.verdict(forgery.data)[0] == forgery.status, name


@costly
@given(rng=randoms)
def test_the_verdicts_agree_on_a_certificate_and_its_edits(folder, rng):
    document = certificate(rng)
    assert agreed_status(folder, encoded(document)) == 0
    for _ in range(EDITS):
        event(f"an edit has the status {agreed_status(folder, edited(rng, document))}")


@pytest.mark.parametrize("arithmetic", DETOURS)
@costly
@given(rng=randoms)
def test_the_verdicts_do_not_depend_on_how_numbers_are_kept(folder, arithmetic, rng):
    document = certificate(rng)
    for data in encoded(document), *(edited(rng, document) for _ in range(3)):
        agrees_in(arithmetic, data, checker, folder)


@costly
@given(rng=randoms)
def test_the_verdicts_agree_on_garbled_bytes(folder, rng):
    data = encoded(certificate(rng))
    for _ in range(EDITS):
        event(f"an edit has the status {agreed_status(folder, garbled(rng, data))}")


@given(
    key=st.sampled_from([key.removesuffix("?") for key in checker.FORM]),
    value=json_values,
    noise=st.binary(max_size=30),
)
def test_the_verdicts_agree_on_any_value_and_any_bytes(folder, key, value, noise):
    agreed_status(folder, triangle((key, value)))
    assert agreed_status(folder, noise) == 2


@given(rng=randoms)
def test_a_garbled_archive_is_malformed_or_unchanged(folder, rng):
    (folder / "c.json.gz").write_bytes(garbled(rng, gzip.compress(triangle(), mtime=0)))
    assert running.verdict(checker, folder / "c.json.gz") in [(2, None), naive.verdict(triangle())]


def test_the_edits_break_every_rule_and_sometimes_none():
    rng, seen = Random(0), Counter()
    for document in (certificate(rng) for _ in range(120)):
        for _ in range(EDITS):
            try:
                checker.verify(checker.parse(edited(rng, document)))
                seen["valid"] += 1
            except checker.FalseClaim as error:
                seen[str(error).split(":")[0]] += 1
            except checker.Malformed:
                seen["malformed"] += 1
    assert set(seen) == {"valid", "malformed", *(f"rule {n}" for n in range(1, 16))}
    assert min(seen["valid"], *(seen[f"rule {n}"] for n in (7, 8, 9, 14))) > 20


def test_many_proofs_are_exact_so_that_brute_force_would_see_a_slip():
    rng = Random(0)
    certs = [naive.read(encoded(certificate(rng))) for _ in range(100)]
    exact = [
        cert["optimum_proof"]["bound"]
        == max(naive.dot(cert["problem"].weights, held) for held in cert["problem"].solutions())
        for cert in certs
        if "optimum_proof" in cert
    ]
    assert sum(exact) > len(exact) / 3
