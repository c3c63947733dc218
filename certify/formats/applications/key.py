"""The private key from applicants' public codes to their names. It is only ever added to."""

import codecs
import csv
import io
import os
import re
import secrets
from collections.abc import Container, Mapping

from certify.data.errors import InputError
from certify.data.files import PathLike
from certify.data.rationals import excerpt
from certify.formats.tables.table import read_table
from certify.formats.text.source import Source

_LETTERS = "BCDFGHJKMNPQRSTVWXZ"  # no vowel, so no word; nothing that is taken for 0 or 1
_HEADER = re.compile(r'\ufeff?"?code"?,"?id"?[,\r\n]', re.IGNORECASE)


def default_key(sheet: str) -> str:
    """Beside the sheet, where the names already are; a certificate's folder may be public."""
    return os.path.splitext(sheet.removesuffix(".gz"))[0] + ".key.csv"


def read_key(path: PathLike) -> dict[str, str]:
    """The id for each code."""
    source = Source.open(path)
    if (table := read_table(source, {"code": (), "id": ()}, ("code", "id"))) is None:
        raise source.error(1, "this is no key of codes: expected the columns code and id")
    ids: dict[str, str] = {}
    for line, (code, cell) in table.rows:
        if not code or not cell:
            raise source.error(line, "expected a code and an id")
        if code in ids:
            raise source.error(line, f"the code {excerpt(code)} is repeated")
        ids[code] = cell.removeprefix("'")
    return ids


def new_code(taken: Container[str]) -> str:
    """A random code such as K7QM-2XRD, which owes nothing to the name."""
    while True:
        rest = "".join(secrets.choice(_LETTERS + "23456789") for _ in range(7))
        if (code := f"{secrets.choice(_LETTERS)}{rest[:3]}-{rest[3:]}") not in taken:
            return code


def add_to_key(path: str, ids: Mapping[str, str]) -> None:
    """Append all of `ids` or none. A new key can be read by its owner alone."""
    text = io.StringIO()
    # The apostrophe keeps a spreadsheet from taking an id for a formula or a number.
    safe = ((code, name if name[0].isalpha() else f"'{name}") for code, name in ids.items())
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(safe)
    try:
        with open(path, "a+b", buffering=0, opener=lambda p, how: os.open(p, how, 0o600)) as file:
            file.seek(0)
            old = file.read()
            data = memoryview(_lead_in(path, old) + text.getvalue().encode())
            try:
                while data:
                    data = data[file.write(data) :]
                os.fsync(file.fileno())
            except BaseException:
                file.truncate(len(old))
                raise
    except OSError as error:
        cause = f"cannot write the key of codes: {error.strerror}"
        raise InputError(f"{path}: {cause}; give it another place with --key FILE") from None


def _lead_in(path: str, old: bytes) -> bytes:
    if not old:
        return codecs.BOM_UTF8 + b"code,id\r\n"
    text = old.decode("utf-8", "replace")
    if not _HEADER.match(text) or text.encode() != old:
        advice = "save it as CSV in UTF-8, with commas, and with the header code,id first"
        raise InputError(f"{path}: cannot add codes to the key as it is saved; {advice}")
    return b"" if old.endswith(b"\n") else b"\r\n"
