"""Names stay out of a certificate, and the key of their codes is never lost."""

import os
import re

import pytest

from certify.formats.applications.key import read_key
from tests.formats.applications.conftest import asked

SHEET = """Name,Email,Phone,First choice
Ada Lovelace,ada@example.org,555-0101,Chess
=Zoë,zoe@example.org,555-0102,Yoga
"""
IDS = ["=Zoë <zoe@example.org>", "Ada Lovelace <ada@example.org>"]


def test_a_certificate_holds_codes_and_check_never_writes_the_key(cli, saved, tmp_path):
    sheet, key = saved(SHEET, "apply.csv"), tmp_path / "apply.key.csv"
    assert cli("lp", sheet).status == 0
    assert not key.exists()
    run = cli("pack", sheet, "-o", "a.json")
    public = (tmp_path / "a.json").read_text() + run.out + run.err
    assert not re.search("Ada|Zo|example|555-01", public.replace(str(tmp_path), ""))
    assert sorted(read_key(key).values()) == IDS
    assert all(f"applicant {code}" in public for code in read_key(key))
    assert "\"'=Zoë" in key.read_text(encoding="utf-8")
    assert os.name == "nt" or key.stat().st_mode & 0o777 == 0o600

    first = key.read_bytes()
    cli("pack", sheet, "-o", "b.json")
    assert (tmp_path / "b.json").read_bytes() == (tmp_path / "a.json").read_bytes()
    assert cli("check", "a.json", "--instance", sheet).status == 0
    saved(SHEET + "Bo,bo@example.org,,Chess\n", "apply.csv")
    changed = cli("check", "a.json", "--instance", sheet)
    assert (changed.status, "line 4: this applicant has no code" in changed.err) == (2, True)
    assert key.read_bytes() == first
    key.unlink()
    assert "there is no such key" in cli("check", "a.json", "--instance", sheet).err
    assert not key.exists()


def test_a_rerun_keeps_every_code_and_adds_new_ones(read, tmp_path):
    key = tmp_path / "k.csv"
    before, old = asked(read(SHEET, key=key)), key.read_bytes()
    after = asked(
        read("Name,Email,Choice 1\nBo,,Yoga\nADA  LOVELACE,Ada@example.org,Chess\n", key=key)
    )
    assert key.read_bytes().startswith(old)
    assert sorted(read_key(key).values()) == [*IDS, "Bo"]
    assert [before[name] for name in before.keys() & after.keys()] == [{"Chess": 1}]


def test_codes_owe_nothing_to_names_or_to_their_order(read, tmp_path):
    sheet = "Name,Choice 1\n" + "".join(f"Person {letter},Chess\n" for letter in "ABCDEFGHIJKLMNOP")
    one, other = (read(sheet, key=tmp_path / name) for name in ("one", "other"))
    assert not one.people.keys() & other.people.keys()
    assert list(one.people) == sorted(one.people) != list(read_key(tmp_path / "one"))
    assert list(one.edges) == sorted(one.edges)
    assert list(one.vertices)[:-1] == sorted(one.vertices.keys() - {"Chess"})


@pytest.mark.parametrize(
    ("heading", "ids", "public"),
    [
        ("ID", ["17", "4"], True),
        ("Reference", ["APP-001", "APP-002"], True),
        ("ID", ["anna1", "bob2"], False),
        ("ID", ["17", "bo@example.org"], False),
        ("ID", ["Ada", "Bo"], False),
        ("Phone", ["5550101", "5550102"], False),
    ],
)
def test_only_reference_numbers_are_public(read, tmp_path, heading, ids, public):
    sheet = f"{heading},Choice 1\n" + "".join(f"{name},Chess\n" for name in ids)
    column = {"id": heading}
    assert list(read(sheet, column=column).people) == (ids if public else ["1", "2"])
    assert list(read(sheet, column=column, public_ids=True).people) == ids
    assert not set(read(sheet, column=column, key=tmp_path / "k").people) & set(ids)


def test_without_an_id_applicants_are_numbered(read, refused, caplog):
    assert list(read("Title\n" + SHEET.replace("Chess\n", "Chess\n\n"), column=["id="]).people) == [
        *"12"
    ]
    assert "1 is line 3, and 2 is line 5; empty rows do not count" in caplog.text
    assert "--key does not apply" in refused("Choice 1\nChess", key="k.csv")
    assert "--public-ids does not apply" in refused("Choice 1\nChess", public_ids=True)
    assert "give only one" in refused(SHEET, key="k.csv", public_ids=True)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("zone,capacity\nA,1\n", "this is no key of codes"),
        ("code,id\nX,Ada\nX,Bo\n", "line 3: the code 'X' is repeated"),
        ("code;id\nX;Ada\n", "cannot add codes to the key as it is saved"),
    ],
)
def test_a_file_that_cannot_be_added_to_is_left_alone(refused, saved, content, message):
    key = saved(content, "k.csv")
    assert message in refused(SHEET, key=key)
    assert key.read_text() == content


def test_a_failed_write_leaves_the_key_as_it_was(refused, saved, tmp_path, monkeypatch):
    assert "give it another place with --key" in refused(SHEET, key=tmp_path / "absent" / "k.csv")

    def full(_):
        raise OSError(28, "No space left on device")

    key = saved("code,id\nX,Bo", "k.csv")
    monkeypatch.setattr(os, "fsync", full)
    assert "No space left" in refused(SHEET, key=key)
    assert key.read_text() == "code,id\nX,Bo"


def test_no_command_writes_over_a_key(cli, saved, tmp_path):
    sheet, key = saved(SHEET, "apply.csv"), tmp_path / "apply.key.csv"
    assert cli("pack", sheet, "-o", key).status == 2
    assert cli("pack", sheet, "-o", "a.json").status == 0
    assert cli("export", "a.json", "--to", "csv", "-o", key).status == 2
    assert sorted(read_key(key).values()) == IDS
