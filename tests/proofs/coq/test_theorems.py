"""Every theorem has an example, a place in the audit and a row in the manual. This needs no Coq."""

import re

from tests.support import ROOT

COQ = ROOT / "proofs" / "coq"
THEORY = COQ / "theory"
PAGE = (ROOT / "docs" / "theorems.md").read_text(encoding="utf-8")


def code(*paths):
    text = "".join(path.read_text(encoding="utf-8") for path in paths)
    return re.sub(r"\(\*.*?\*\)", "", text, flags=re.S)


def declared(kind, *paths):
    return set(re.findall(rf"^ *(?:{kind}) (\w+)", code(*paths), re.M))


THEOREMS = declared("Theorem", *THEORY.rglob("*.v"))


def test_each_theorem_has_an_example_that_uses_it():
    text = code(*(THEORY / "examples").glob("*.v"))
    examples = dict(re.findall(r"Example (\w+)_example\b.*?Proof\.(.*?)Qed\.", text, re.S))
    assert "theorem_2" in THEOREMS
    assert examples.keys() == THEOREMS
    assert [name for name, proof in examples.items() if not re.search(rf"{name}\b", proof)] == []


def test_the_audit_covers_every_theorem_example_and_corollary():
    audit = code(THEORY / "Audit.v")
    tuples = dict(re.findall(r"Definition (\w+) :=\s*\((.*?)\)\.", audit, re.S))
    asked = re.findall(r"Print Assumptions (\w+)\.", audit)
    covered = {member for name in asked for member in re.findall(r"\w+", tuples[name])}
    results = declared("Theorem|Example|Corollary", COQ / "Corollaries.v", *THEORY.rglob("*.v"))
    assert results - covered == set()


def test_the_corollaries_restate_every_headline_theorem():
    used = set(re.findall(r"\w+\.(\w+)", code(COQ / "Corollaries.v")))
    assert {name for name in THEOREMS if name.startswith("theorem_")} - used == set()


def test_the_page_names_every_theorem_and_only_what_exists():
    named = set(re.findall(r"`((?:lemma|theorem)_\w+)`", PAGE))
    assert THEOREMS <= named <= declared("Theorem|Lemma", *THEORY.rglob("*.v"))
    for file in re.findall(r"`([\w/]+\.v)`", PAGE):
        assert (THEORY / file).exists() or (COQ / file).exists(), file
