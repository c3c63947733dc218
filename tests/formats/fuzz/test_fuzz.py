"""A damaged file gives a result or a message, within the caps. `make soak` tries many more."""

import io
import re
import zipfile

import pytest
from hypothesis import given, note
from hypothesis import strategies as st

from certify.formats import catalogue
from certify.formats.text.options import Options
from certify.formats.text.source import Source
from tests.formats.fuzz.samples import COMPANIONS, FORMATS, SIDE_FILES

KINDS = FORMATS | SIDE_FILES
NUMBERS = "0 1 2 -1 007 0.5 1/0 1/3 2,5 1e400 1e-9999 1e99999 inf -inf nan 999999999 ² ٣ 50%"
WORDS = r"End bin st free ROWS RHS ENDATA SOS null true [] {} \ud800 é a-b 2x 31/2/2027 0000-00-00"
DAMAGE = [
    *(word.encode() for word in [*NUMBERS.split(), *WORDS.split(), *"-+.,;:=<\"'{}[]()$*#%|\\"]),
    *(b"", b" ", b"\t", b"\n", b"\r", b"\0", b"\xff", b"\xef\xbb\xbf", b"9" * 19, b"9" * 5000),
]


def damaged(content, rng):
    """A few edits of words, lines or bytes. In a workbook they go mostly into its XML."""
    if content.startswith(b"PK") and rng.random() < 0.85:
        return _repacked(content, rng)
    for _ in range(rng.choice([1, 1, 1, 2, 3, 6])):
        pattern = rng.choice(
            [rb"[\w.]+|.", rb"[\w.]+|.", rb"[0-9.]+|[^0-9.]+", rb"[^\n]*\n?", rb"."]
        )
        parts = re.findall(pattern, content, re.DOTALL) or [b""]
        at = rng.randrange(len(parts))
        other, junk = rng.choice(parts), rng.choice(DAMAGE)
        edits = [junk, junk, junk, other, b"", parts[at] + junk, parts[at] + other]
        parts[at] = rng.choice([*edits, parts[at][:200] * rng.choice([2, 300])])
        content = b"".join(parts[:at] if rng.random() < 0.03 else parts)
    return content


def _repacked(book, rng):
    with zipfile.ZipFile(io.BytesIO(book)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    name = rng.choice([name for name in parts if re.search("sheet|content|Strings|book", name)])
    pieces = re.split(rb'((?<=")[^"<>=]*(?=")|(?<=>)[^<>]+(?=<))', parts[name])
    if rng.random() < 0.3:
        parts[name] = damaged(parts[name], rng)
    else:  # the XML stays well-formed if only a value changes; the cells are near the end
        pieces[rng.choice(range(1, len(pieces), 2)[-40:])] = rng.choice(DAMAGE)
        parts[name] = b"".join(pieces)
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return data.getvalue()


@pytest.fixture(scope="module")
def attempt(capped, tmp_path_factory):
    folder = tmp_path_factory.mktemp("fuzz")
    for name, text in COMPANIONS.items():
        (folder / name).write_text(text)

    def run(sample, content, verb, name):
        (folder / name).write_bytes(content)
        paths = {"FILE": folder / name} | {other: folder / other for other in COMPANIONS}
        arguments = [paths.get(word, word) for word in sample.arguments.split()]
        verb = "fair" if "--people" in arguments else "pack" if "--point" in arguments else verb
        status, err = capped(verb, *arguments, *([] if verb == "lp" else ["-o", folder / "out"]))
        assert status != 2 or str(folder) in err.partition("certify: ")[2] or verb != "lp", err
        return status, err

    return run


def as_bytes(sample):
    return sample.content.encode() if isinstance(sample.content, str) else sample.content


def test_every_format_has_samples(saved):
    assert FORMATS.keys() == catalogue.FORMATS.keys()
    for kind, samples in FORMATS.items():
        for sample in samples:
            source = Source.open(saved(sample.content, sample.name))
            assert catalogue.choose(source, Options()) == kind


@pytest.mark.parametrize("kind", KINDS)
def test_the_samples_are_valid(attempt, kind):
    for sample in KINDS[kind]:
        status, err = attempt(sample, as_bytes(sample), "lp", sample.name)
        assert status == 0, err


@pytest.mark.parametrize("kind", KINDS)
@given(rng=st.randoms(use_true_random=True))
def test_a_damaged_file_gives_a_result_or_a_message(attempt, kind, rng):
    sample = rng.choice(KINDS[kind])
    content = damaged(as_bytes(sample), rng)
    verb, name = rng.choice(["lp", "lp", "pack"]), rng.choice([sample.name, sample.name, "f"])
    note(f"certify {verb} {sample.arguments}, where FILE is {name!r} and holds {content!r}")
    attempt(sample, content, verb, name)
