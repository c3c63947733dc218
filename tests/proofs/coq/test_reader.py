"""The grammar in Coq is the one that Python reads. Also gzip, and the command line."""

import gzip
import json
import subprocess

import pytest

from tests.proofs.checker.forgeries import triangle

PLAIN = triangle()
ZIPPED = gzip.compress(PLAIN, mtime=0)


def noting(raw):
    return triangle(notes={"k": "@"}).replace(b"@", raw)


def test_text_that_is_allowed(agreed):
    for raw in (
        rb"\"\\\/\b\f\n\r\t", rb"\u0000\ud7ff\uE000\uFFFF", rb"\ud83d\uDE00\udbff\udfff", b"\x7f",
        "\x80\u07ff\u0800\ud7ff\ue000\ufeff\uffff\U00010000\U0010ffff".encode(), b"/* // */",
    ):  # fmt: skip
        assert agreed(noting(raw))["status"] == 0, raw


def test_text_that_is_not(agreed):
    for raw in (
        b"\x00", b"\t", b"\n", b"\x1f", rb"\a", rb"\'", rb"\x41", rb"\U0041", rb"\u12", rb"\u1_23",
        rb"\u+123", rb"\ud800", rb"\udc00", rb"\ud800\u0041", rb"\ud800\ud800", rb"\udc00\udc00",
        rb"\ud800\n", b"\x80", b"\xc0\x80", b"\xc1\xbf", b"\xc3", b"\xc3\xc3", b"\xe0\x9f\xbf",
        b"\xed\xa0\x80", b"\xed\xbf\xbf", b"\xf0\x8f\xbf\xbf", b"\xf4\x90\x80\x80",
        b"\xf8\x88\x80\x80\x80", b"\xff",
    ):  # fmt: skip
        assert agreed(noting(raw))["status"] == 2, raw


@pytest.mark.parametrize("name", ["é", "€", "😀", "\n", "\b\f\r\t", "\x00"])
def test_a_name_is_the_same_however_it_is_spelled(agreed, name):
    escaped = json.dumps(name).encode()
    other = f'"{name}"' if name > "~" else '"' + "".join(f"\\u{ord(c):04X}" for c in name) + '"'
    data = PLAIN.replace(b'"ab"', other.encode(), 1).replace(b'"ab"', escaped)
    assert agreed(data)["status"] == 0
    assert agreed(data.replace(b'"point": {', f'"point": {{{other}: "0",'.encode()))["status"] == 2


def test_extensions_of_json_are_refused(agreed):
    for old, new in (
        (b"{", b"{/* c */"), (b"{", b"{// c\n"), (b"{", b"{,"), (b"{", b"\f{"),
        (b'"alpha"', b"alpha"), (b'"alpha"', b"'alpha'"), (b"[0, 1]", b"(0, 1)"),
        (b"[0, 1]", b"[0, 1,]"), (b"[0, 1]", b"[0 1]"), (b"[0, 1]", b"[0, 1}"),
        (b"[0, 1]", b"[-0, 1]"), (b"[0, 1]", b"[00, 1]"), (b"[0, 1]", b"[0, 01]"),
        (b"[0, 1]", b"[0, 1e0]"), (b"[0, 1]", b"[0, 0x1]"), (b"[0, 1]", b"[0, NaN]"),
        (b"[0, 1]", b"[0, 1" + b"0" * 17 + b"]"), (b'"2/3"', b'"0x2/3"'), (b'"2/3"', b'"--2/3"'),
        (b'"2/3"', b'"2/"'), (b'"2/3"', b'"-"'), (b"{", b"\xc2\xa0{"), (b'"1"}}', b'"1",}}'),
    ):  # fmt: skip
        assert agreed(PLAIN.replace(old, new, 1))["status"] == 2, new
    assert agreed(PLAIN + b"\x00")["status"] == 2
    assert agreed(b" \t\r\n" + PLAIN.replace(b",", b"\r\n\t,") + b"\n")["status"] == 0


def test_no_beginning_of_a_certificate_is_one(agreed):
    data = noting("é".encode() + rb"\ud83d\ude00")
    assert {agreed(data[:end])["status"] for end in range(len(data))} == {2}


def test_a_repeated_key_is_refused_in_every_object(agreed):
    proof = {"weights": {"ab": "0"}, "bound": "0", "tree": [{"dual": {"a": "0"}}]}
    proof["roundings"] = [{"name": "r", "vertices": {"a": "1"}, "edges": {"ab": "1"}}]
    data = triangle(notes={"k": "v"}, alpha_proof=proof).decode()
    assert agreed(data.encode())["status"] == 0
    for at in (i for i, char in enumerate(data) if char == "{"):
        members, _ = json.JSONDecoder().raw_decode(data, at)
        again = json.dumps(dict([members.popitem()]))[1:-1]
        assert agreed(f"{data[: at + 1]}{again},{data[at + 1 :]}".encode())["status"] == 2, again


GZIP = {
    "whole": (0, ZIPPED),
    "two members": (0, gzip.compress(PLAIN[:99]) + gzip.compress(PLAIN[99:])),
    "padded with zeros": (0, ZIPPED + bytes(512)),
    "not zipped": (2, PLAIN),
    "empty": (2, b""),
    "cut short": (2, ZIPPED[:-1]),
    "wrong checksum": (2, ZIPPED[:-8] + bytes(4) + ZIPPED[-4:]),
    "wrong length": (2, ZIPPED[:-4] + bytes(4)),
    "one byte more": (2, ZIPPED + b"x"),
    "text after it": (2, ZIPPED + b"more text"),
    "zipped twice": (2, gzip.compress(ZIPPED)),
}


@pytest.mark.parametrize("name", GZIP)
def test_gzip(agreed, name):
    status, data = GZIP[name]
    assert agreed(data, "certificate.json.gz")["status"] == status


def test_only_the_name_says_that_a_file_is_zipped(agreed):
    assert agreed(ZIPPED)["status"] == 2


def run(*command):
    return subprocess.run(command, capture_output=True, text=True)


def test_the_command_line(program, tmp_path):
    (tmp_path / "c").write_bytes(PLAIN)
    assert run(program, tmp_path / "c").stdout.startswith("valid\nalpha: 2/3\npoint_value: 3/2\n")
    for arguments in [], ["--other"], [tmp_path / "c"] * 2, [tmp_path], [tmp_path / "absent.gz"]:
        done = run(program, *arguments)
        assert (done.returncode, done.stdout) == (2, "")
        assert done.stderr and "exception" not in done.stderr
