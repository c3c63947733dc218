"""What all formats share: checking first, and care with files."""

import gzip
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from certify import Certificate, FalseClaim, InputError, export
from tests.exports.samples import loaded
from tests.proofs.checker.forgeries import triangle

FORMATS = ["csv", "vipr", "html", "latex"]


@pytest.mark.parametrize("to", FORMATS)
def test_the_command_and_the_function_write_the_same_bytes(cli, to):
    Path("t.cert.json.gz").write_bytes(gzip.compress(triangle()))
    assert cli("export", "t.cert.json.gz", "--to", to).status == 0
    name = f"t.cert.{to.removeprefix('la')}"
    assert cli("export", "t.cert.json.gz", "--to", to, "--json").json["file"] == name
    export(Certificate.load("t.cert.json.gz"), "out.gz", to=to)
    assert gzip.decompress(Path("out.gz").read_bytes()) == Path(name).read_bytes()


@pytest.mark.parametrize("to", FORMATS)
def test_a_false_certificate_is_not_exported(cli, tmp_path, to):
    with pytest.raises(FalseClaim, match="rule 4"):
        export(replace(loaded(triangle(), tmp_path), alpha=Fraction(1)), "out", to=to)
    Path("false.json").write_bytes(triangle(alpha="1"))
    assert cli("export", "false.json", "--to", to, "-o", "out").status == 1
    assert not Path("out").exists()


@pytest.mark.parametrize("name", ["c.json", "c.json.gz", "c.cert.csv"])
def test_the_certificate_is_never_overwritten(cli, name):
    text = b"\n" * 5000 + triangle()
    data = gzip.compress(text) if name.endswith(".gz") else text
    Path(name).write_bytes(data)
    link = Path(f"link-{name}")
    link.symlink_to(name)
    Path("other-name").symlink_to(name)
    for target in (name, f"./{name}", link, "other-name"):
        run = cli("export", name, "--to", "csv", "-o", target)
        assert (run.status, "would overwrite" in run.err) == (2, True)
    with pytest.raises(InputError, match="would overwrite"):
        export(Certificate.load(name), name, to="html")
    assert Path(name).read_bytes() == data


def test_the_default_name_spares_the_spreadsheet_of_the_instance(cli):
    Path("rooms.json").write_bytes(triangle())
    assert cli("export", "rooms.json", "--to", "csv", "--json").json["file"] == "rooms.cert.csv"


def test_bad_arguments(cli, tmp_path):
    with pytest.raises(InputError, match="choose from csv, vipr, html"):
        export(loaded(triangle(), tmp_path), "out", to="pdf")
    for target in ("absent/out.csv", "."):
        run = cli("export", "sample.json", "--to", "csv", "-o", target)
        assert (run.status, "cannot write it" in run.err) == (2, True)
