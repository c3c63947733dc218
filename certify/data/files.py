"""Writing a file so that it is either complete or untouched, and never over an input."""

import gzip
import os
import re
import secrets
import shutil
import zlib
from pathlib import Path

from certify.data.errors import InputError

PathLike = str | os.PathLike[str]

_KEY_HEADER = re.compile(rb'(\xef\xbb\xbf)?"?code"?[,;\t]"?id"?[\r\n]')


def write_atomically(path: PathLike, data: bytes) -> None:
    """Replace `path` with `data` in one step, gzipped if the name ends in `.gz`.

    A key to applicants' names is never replaced: its random codes could not be made again.
    """
    if is_key(path):
        raise InputError(f"{path}: this would overwrite a key to applicants' names")
    if os.fspath(path).endswith(".gz"):
        data = gzip.compress(data, compresslevel=6, mtime=0)
    try:
        if Path(path).exists() and not Path(path).is_file():
            Path(path).write_bytes(data)  # a pipe or a device must not be replaced
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise InputError(f"{path}: cannot write it: {error.strerror}") from None


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".certify-{secrets.token_hex(8)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def holds_json(path: PathLike) -> bool:
    """Whether the file starts with a brace, as every certificate does and no export."""
    if not os.path.isfile(path):
        return False
    try:
        with open(path, "rb") as raw:
            file = gzip.GzipFile(fileobj=raw) if raw.peek().startswith(b"\x1f\x8b") else raw
            while chunk := file.read(4096):
                if start := chunk.lstrip():
                    return start.startswith(b"{")
    except (OSError, EOFError, zlib.error):
        pass
    return False


def is_key(path: PathLike) -> bool:
    """Whether this file starts as a key to applicants' names does, whatever it is called."""
    if not os.path.isfile(path):
        return False
    try:
        with open(path, "rb") as file:
            return _KEY_HEADER.match(file.read(32)) is not None
    except OSError:
        return False


def is_same_file(one: PathLike, other: PathLike) -> bool:
    try:
        return os.path.samefile(one, other)
    except OSError:
        return False
