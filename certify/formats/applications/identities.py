"""What applicants are called in public: a number, their own reference, or a code."""

import os
import re
from collections.abc import Sequence

from certify.data.errors import InputError
from certify.formats.applications.key import add_to_key, default_key, new_code, read_key
from certify.formats.applications.wording import counted, folded
from certify.formats.text.options import Options
from certify.formats.text.source import Source

_REFERENCE = re.compile(r"([a-z]{0,8})[-_#/ ]?[0-9]+(?:[-_/][0-9]+)?[a-z]?")
_PERSONAL = re.compile(r"name|mail|phone|mobile|tel\b|birth|passport|licen[cs]e|social|ssn|user")


def numbered(source: Source, lines: Sequence[int], options: Options) -> list[str]:
    """Applicants without an id are counted from 1, so that a title or an empty row moves nobody."""
    for name, given in {"key": options.key is not None, "public-ids": options.public_ids}.items():
        if given:
            raise source.error(None, f"--{name} does not apply, for no column is the id")
    first, last = source.place(lines[0]), source.place(lines[-1])
    remark = f"applicants are numbered in the order of the rows: 1 is {first}"
    if len(lines) > 1:
        remark += f", and {len(lines)} is {last}"
    source.note(None, remark + "; empty rows do not count" * (lines[-1] - lines[0] >= len(lines)))
    return [str(number) for number in range(1, len(lines) + 1)]


def public_names(
    source: Source, heading: str, ids: Sequence[str], lines: Sequence[int], options: Options
) -> tuple[list[str], bool]:
    """The name for each id, and whether the names are codes."""
    if options.public_ids:
        if options.key is not None:
            raise InputError("--public-ids leaves no codes for --key to hold; give only one")
        source.note(None, "the ids are public as they are, because of --public-ids")
        return list(ids), False
    if options.key is None and not _PERSONAL.search(folded(heading)) and _are_references(ids):
        source.note(
            None, "the ids look like reference numbers, and are public; --key FILE codes them"
        )
        return list(ids), False
    path = default_key(source.path) if options.key is None else os.fspath(options.key)
    if os.path.realpath(path) == os.path.realpath(source.path):
        raise InputError(f"{path}: the key cannot be the sheet itself")
    exists = os.path.isfile(path) and os.path.getsize(path) > 0
    if not exists and options.key_use is None and options.key is None:
        source.note(None, "the ids are private, and there is no key; for codes, give key=FILE")
        return numbered(source, lines, options), False
    if not exists and options.key_use != "write":
        advice = "name it with --key FILE, or give --public-ids if the certificate has no codes"
        raise InputError(f"{path}: there is no such key of applicants' codes; {advice}")
    return _codes(source, path, read_key(path) if exists else {}, ids, lines, options), True


def _are_references(ids: Sequence[str]) -> bool:
    """Numbers behind one letter at most, or all behind the same few: not "anna1" and "bob2"."""
    matches = [_REFERENCE.fullmatch(name.casefold()) for name in ids]
    prefixes = {match[1] for match in matches if match}
    alike = all(len(prefix) < 2 for prefix in prefixes) or len(prefixes) == 1 < len(ids)
    return all(matches) and alike


def _codes(
    source: Source,
    path: str,
    key: dict[str, str],
    ids: Sequence[str],
    lines: Sequence[int],
    options: Options,
) -> list[str]:
    codes = {folded(name): code for code, name in reversed(key.items())}
    new: dict[str, str] = {}
    for name, line in zip(ids, lines, strict=True):
        if folded(name) not in codes:
            if options.key_use != "write":
                cause = f"this applicant has no code in {path}"
                raise source.error(line, f"{cause}: the sheet has changed, or the key is another's")
            code = codes[folded(name)] = new_code(key)
            key[code] = new[code] = name
    if new:
        add_to_key(path, new)
    added = f", with {counted(len(new), 'new code')}" if new else ""
    source.note(None, f"the ids are replaced by codes; the key is {path}{added}. Keep it private")
    return [codes[folded(name)] for name in ids]
