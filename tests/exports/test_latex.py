"""The LaTeX source holds the decomposition, and no name in it is a command."""

import re
from fractions import Fraction

import pytest

from certify import InputError, export, pack
from certify.exports import tex
from tests.exports.fair_samples import van_cut_short
from tests.exports.samples import NAMES, extreme, loaded, oddly_named, staircase
from tests.proofs.checker.forgeries import VALID, dock
from tests.support import untidy_instance


def source(certificate, folder):
    export(certificate, folder / "out.tex", to="latex")
    return (folder / "out.tex").read_text(encoding="ascii")


def tables(text):
    bodies = re.findall(r"\\endfoot\n(.*?)\\end\{longtable\}", text.replace("$", ""), re.DOTALL)
    return [[row.split(" & ") for row in body.split(" \\\\\n")[:-1]] for body in bodies]


@pytest.mark.parametrize("seed", range(8))
def test_the_table_is_the_lottery(seed, tmp_path):
    certificate = pack(untidy_instance(seed))
    slices = tables(source(certificate, tmp_path))[0]
    for (_, shown, held), (chance, solution) in zip(slices, certificate.lottery, strict=True):
        assert abs(Fraction(shown.removeprefix(r"{\approx}\,")) - chance) < 1e-6
        found = re.findall(r"\b(e\d+)(?:~\\times (\d+))?", held)
        assert {name: int(copies or 1) for name, copies in found} == solution


def test_the_picture_has_the_spans(tmp_path):
    text = source(loaded(dock(), tmp_path), tmp_path)
    assert re.findall(r"\\node\[anchor=east\] at \(0,(.*)\) \{(.*)\};", text) == [
        ("0.5", "crate"),
        ("1.5", "truck"),
    ]
    assert re.findall(r"\\filldraw\S* \((.*)\) rectangle \((.*)\);", text) == [
        ("0.0000,0.15", "0.5000,0.85"),
        ("0.5000,1.15", "0.7500,1.85"),
    ]


def test_people(tmp_path):
    text = source(van_cut_short(), tmp_path)
    assert "The fair ratio is $2/5$" in text
    assert tables(text)[2][:2] == [["A", "3/5", "3/5", "1/2"], ["B", "1/5", "1/5", "1/2"]]


def test_names_stay_text_and_stay_different():
    names = [*NAMES, r"\input{x}", "^^5cinput", "a--b", "~", "[1]", "ï", "i\u0308", "ß", "ệ"]
    allowed = r"\\(text[a-z]+|penalty500|emph|char|ss|i)\b|\\char34|\\[#$%&_{} \"]|(?<=\})%\n"
    for name in names:
        text = tex.name(name)
        assert text.isascii()
        rest = re.sub(allowed, "", text)
        assert not re.search(r"[\\#$%&_^\n]|--|^\[", rest), name
        assert rest.count("{") == rest.count("}")
    assert tex.name("~") == r"\textasciitilde{}"
    assert len({*map(tex.name, names)}) == len(names)


def test_awkward_certificates_give_whole_documents(tmp_path):
    for certificate in (oddly_named(), extreme(), loaded(VALID["empty"], tmp_path)):
        text = source(certificate, tmp_path)
        assert sorted(re.findall(r"\\begin(\{\w+\})", text)) == sorted(
            re.findall(r"\\end(\{\w+\})", text)
        )
        assert max(map(len, text.splitlines())) < 1000


def test_a_long_solution_can_break_across_pages(tmp_path):
    slices = tables(source(staircase(320, 9), tmp_path))[0]
    assert max(held.count("edge") for *_, held in slices) == 30
    assert sum(held.count("edge") for *_, held in slices) == 320 * 32 - 496


def test_a_large_lottery_is_refused(tmp_path):
    with pytest.raises(InputError, match="past the limit of 20,000"):
        source(staircase(500, 9), tmp_path)
    assert not (tmp_path / "out.tex").exists()
