"""The symbolic proofs: true claims pass, false ones are refused, and none is empty."""

import ast
import random
import re
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs.symbolic import CLAIMS, Claim, Refused, prove
from tests.support import ROOT

VALUES = [Fraction(n, 2) for n in (-4, -1, 0, 1, 2, 3, 4, 6, 20)] + [Fraction(1, 10)]


def compiled(text):
    """The formula for Python to evaluate in fractions, apart from SymPy."""
    return compile(re.sub(r"(?<!\*\*)\b([0-9]+)", r"Fraction(\1)", text), "formula", "eval")


def outcomes(claim, samples):
    """Whether the statement holds, at each sample that meets the hypotheses."""
    hypotheses, statement = [compiled(text) for text in claim.given], compiled(claim.statement)
    for sample in samples:
        scope = {"Fraction": Fraction, **sample}
        if all(eval(hypothesis, scope) for hypothesis in hypotheses):
            yield eval(statement, scope)


def links(claim):
    """The hypotheses, with each chain taken apart."""
    for text in claim.given:
        chain = ast.parse(text, mode="eval").body
        for op, (left, right) in zip(
            chain.ops, pairwise([chain.left, *chain.comparators]), strict=True
        ):
            yield ast.unparse(ast.Compare(left, [op], [right]))


@pytest.mark.parametrize("name", CLAIMS)
def test_a_claim_is_proved_and_says_something(name):
    claim, rng = CLAIMS[name], random.Random(0)
    prove(claim)
    names = sorted(set(re.findall("[A-Za-z]+", " ".join([claim.statement, *claim.given]))))
    samples = ({name: rng.choice(VALUES) for name in names} for _ in range(400))
    assert set(outcomes(claim, samples)) == {True}


@pytest.mark.parametrize("name", CLAIMS)
def test_every_hypothesis_is_used(name):
    hypotheses = list(links(CLAIMS[name]))
    for dropped in hypotheses:
        with pytest.raises(Refused):
            prove(replace(CLAIMS[name], given=[h for h in hypotheses if h != dropped]))


def as_recorded(name, claim):
    return f"{name}: {claim.statement}" + "".join(f"; if {text}" for text in claim.given)


def test_the_claims_are_those_that_the_written_proofs_use():
    """A weaker claim is still true, so only a record can tell that it no longer serves."""
    recorded = Path(__file__).with_name("claims.txt").read_text(encoding="utf-8").splitlines()
    assert [as_recorded(*entry) for entry in CLAIMS.items()] == recorded


# Values at which each inequality has no slack, or less than a millionth. N is 10**9.
TIGHT = {
    "lemma-2": "beta=1/4, a=1/2, b=3, d=2, x=1, m=2, h=2",
    "matching-fits": "x=1/2, a=2/3, beta=2/3",
    "matching-tight": "x=1/2, a=2/3 + 1/N",
    "matching-any": "x=0",
    "matching-extreme": "x=1/2",
    "unit-vertex": "b=3, x=0",
    "whole-vertex": "b=N, d=1",
    "unit-fits": "k=3, x=1, beta=3/4",
    "monotone-vertex": "b=2*N - 1, d=N, m=N, x=1/2",
    "monotone-fits": "k=3, x=0, beta=1",
    "balanced-stays": "m=1/3, f=1/3, x=2/3",
    "balanced-rises": "m=1/2, f=1/2, x=3/4",
    "balanced-any": "k=3, x=0",
    "balanced-extreme": "k=3, x=1/3, r=2/3",
    "bipartite": "k=3, x=1/4, r=1/4",
    "third-whole": "b=N, c=N, d=1, e=1, beta=2*(N - 1)/(3*N)",
    "third-cycle": "x=1, f=1, g=1, beta=2/3",
    "third-long-cycle": "n=3, c=1, W=3",
    "third-repair": "F=2, C=1, m=1",
    "general-term": "s=1/4, t=3/4, r=1",
    "general-vertex": "V=2, L=1, Q=0",
    "general-average": "k=3, X=2, S=2, P=6",
    "general-fits": "k=3, score=7, x=1/2, beta=13/14",
    "plane-point": "k=2, d=N",
    "plane-below": "k=3, d=N",
    "plane-limit": "k=1, d=4, eps=1/4",
    "triangle-limit": "d=3, eps=1/2",
    "ring-below": "k=3, B=N",
    "ring-limit": "k=3, B=N, eps=10/N",
    "odd-cycle-gap": "j=1",
    "lemma-5-nonzero": "p=1, q=1, z=1/N",
    "lemma-5-alternates": "p=1, q=1, z=1/N",
}


@pytest.mark.parametrize("name", [name for name in CLAIMS if "==" not in CLAIMS[name].statement])
def test_an_inequality_leaves_nothing_to_spare(name):
    scope = {"Fraction": Fraction, "N": 10**9}
    scope |= eval(compiled(f"dict({TIGHT[name]})"), scope)
    assert list(outcomes(CLAIMS[name], [scope])) == [True]
    left, right = (
        eval(compiled(side.strip()), scope) for side in re.split("<=?", CLAIMS[name].statement)
    )
    assert right - left < Fraction(1, 10**6)


FALSE = {
    "matching at 2/3 for any x": Claim(
        "2/3 <= 1/(2 - x)", given=["0 <= x <= 1"], witness="2*(x - 1/2)/(3*(2 - x))"
    ),
    "2k - 1 for 2k": Claim(
        "x + k*(2 - x) <= 2*k - 1", given=["1 <= k", "0 <= x <= 1"], witness="(k - 1)*x - 1"
    ),
    "a witness that is off by a hair": Claim(
        "x*(1 - x) <= 1/4 - 1/1000000000000000000000", witness="(x - 1/2)**2"
    ),
    "a false identity": Claim("(k**2 - k + 1)/k == k - 1", given=["1 <= k"]),
    "a chain with one false link": Claim("x == x == 2*x"),
    "a wrong limit": Claim(
        "4 - 3*(2*d - 1)/(2*d) <= eps",
        given=["1 <= d", "3/2 <= d*eps"],
        witness="(d*eps - 3/2)/d - 1",
    ),
    "strict, with a square": Claim("0 < x**2", witness="x**2"),
    "strict, with a weak hypothesis": Claim("0 < x", given=["0 <= x"], witness="x"),
    "strict, with a factor that may vanish": Claim(
        "0 < x*y", given=["0 <= x", "0 < y"], witness="x*y"
    ),
    "an odd power": Claim("0 <= x**3", witness="x**3"),
    "a sum with one unknown term": Claim("0 <= x**2 + y", witness="x**2 + y"),
    "a hypothesis less a constant": Claim("0 <= x - 1", given=["0 <= x"], witness="x - 1"),
    "the wrong way round": Claim("x >= 1", given=["x <= 1"], witness="1 - x"),
    "a divisor that may be 0": Claim("x/x == 1", given=["0 <= x"]),
    "a divisor of 0": Claim("0 <= 1/(x - x)", witness="1"),
    "a divisor that cancels in the witness": Claim("0 <= 1", witness="x**2/x**2"),
    "a divisor in a hypothesis": Claim("0 <= 1", given=["0 < 1/x"], witness="1"),
    "a negative constant": Claim("1 <= 0", witness="-1"),
}


@pytest.mark.parametrize("name", FALSE)
def test_a_false_claim_is_refused(cli, name):
    claim = FALSE[name]
    with pytest.raises(Refused):
        prove(claim)
    given = [f"--given={text}" for text in claim.given]
    witness = [] if "==" in claim.statement else [f"--witness={claim.witness}"]
    run = cli("prove", claim.statement, *witness, *given, "--json")
    assert (run.status, run.json["proved"]) == (1, False)


terms = st.recursive(
    st.sampled_from(["x", "y", "1", "2", "(1 - x)", "(y - 1)", "(y - x)"]),
    lambda inner: st.builds("({} {} {})".format, inner, st.sampled_from("+*/-"), inner),
    max_leaves=4,
)


@given(terms, st.sampled_from(["", "**2", "**3"]), st.sampled_from(["<", "<="]))
def test_whatever_is_proved_is_true(term, power, relation):
    claim = Claim(f"0 {relation} {term}{power}", given=["0 <= x <= 1 <= y"], witness=term + power)
    try:
        prove(claim)
    except Refused:
        return
    samples = ({"x": x, "y": y} for x, y in product(VALUES, repeat=2))
    assert set(outcomes(claim, samples)) == {True}


def test_the_command_proves_every_claim(cli):
    run = cli("prove", "--json")
    assert (run.status, run.json["proved"]) == (0, True)
    assert [claim["name"] for claim in run.json["claims"]] == list(CLAIMS)


def test_the_command_shows_one_witness(cli):
    run = cli("prove", "balanced-any")
    assert run.status == 0
    assert "witness       (k - 1)*x\nproved 1 of 1 claim" in run.out


def test_one_false_claim_fails_the_command(cli, monkeypatch):
    monkeypatch.setitem(CLAIMS, "matching-any", FALSE["matching at 2/3 for any x"])
    run = cli("prove")
    assert run.status == 1
    assert "REFUSED: the witness" in run.out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["lemma-9"], "neither a comparison nor a claim"),
        (["--witness", "1"], "go with a CLAIM of your own"),
        (["x == x", "--witness", "1"], "an identity takes no --witness"),
        (["x <="], "is not a formula"),
        (["x != 1"], "may compare only by"),
        (["0.5 <= 1"], "cannot read '0.5'"),
        (["0 <= x^2"], "cannot read 'x ^ 2'"),
        (["0 <= abs(x)"], "cannot read 'abs(x)'"),
        (["0 <= 9**9**9"], "powers from"),
        (["0 <= (9**16)**16"], "hold no other power"),
        (["0 <= x", "--given", "x"], "'x' is not a comparison"),
        (["0 <= " + "-" * 1500 + "x"], "nested too deeply"),
        (["0 <= " + "1" * 5000], "longer than"),
    ],
)
def test_bad_input(cli, arguments, message):
    run = cli("prove", *arguments)
    assert run.status == 2
    assert message in run.err


def test_the_map_of_claims_is_complete_and_names_what_exists():
    page = (ROOT / "docs" / "claims.md").read_text(encoding="utf-8")
    named = set(re.findall("`([^`\n]+)`", page))
    assert CLAIMS.keys() <= named
    files = {path.name for path in (ROOT / "tests" / "methods" / "lemmas").glob("test_*.py")}
    assert files == {name for name in named if re.fullmatch(r"test_\w+\.py", name)}
    coq = "".join(
        path.read_text(encoding="utf-8") for path in ROOT.glob("proofs/coq/theory/**/*.v")
    )
    theorems = {name for name in named if re.fullmatch(r"(lemma|theorem)_\w+", name)}
    assert theorems <= set(re.findall(r"(?:Theorem|Lemma|Corollary) (\w+)", coq))
