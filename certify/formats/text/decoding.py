"""From a file's bytes to its text, however it was saved."""

import codecs
import gzip
import io
import logging
import os
import re
import zlib

from certify.data.errors import InputError

MAX_BYTES = 2**30
MAX_RATIO = 200
"""How many times its own size a gzipped file may unpack to, once past `_SMALL` bytes."""

_SMALL = 2**23

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_NOT_TEXT = {
    b"\xd0\xcf\x11\xe0": "an .xls workbook, or has a password; save it as plain .xlsx or as CSV",
    b"\xfd7zXZ": "compressed with xz; unpack it, or use gzip",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it, or use gzip",
    b"BZh91AY": "compressed with bzip2; unpack it, or use gzip",
}


def as_text(path: str, data: bytes, encoding: str | None) -> str:
    """The text of a file, with every line ending turned into a line feed."""
    for start, what in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"{path}: this is {what}")
    # DOS ends a file with Ctrl-Z.
    text = _line_feeds(_decode(path, data, encoding)).lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"{path}, line {line}: this is not text, for it holds a zero byte")
    return text


def read_bytes(path: str) -> bytes:
    """The content of a plain or gzipped file."""
    data = io.BytesIO()
    try:
        with open(path, "rb") as file:
            stream = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(b"\x1f\x8b") else file
            size = os.fstat(file.fileno()).st_size or MAX_BYTES  # a pipe has no size
            while data.write(stream.read(2**20)):
                if data.tell() > max(_SMALL, MAX_RATIO * size):
                    raise OSError(f"it unpacks to over {MAX_RATIO} times its size; unpack it first")
                if data.tell() > MAX_BYTES:
                    raise OSError(f"it is larger than the limit of {MAX_BYTES} bytes")
    except (OSError, EOFError, ValueError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{path}: cannot read it: {cause}") from None
    return data.getvalue()


def marked_encoding(data: bytes) -> str | None:
    return next((name for mark, name in _MARKS if data.startswith(mark)), None)


def _decode(path: str, data: bytes, asked: str | None) -> str:
    marked = marked_encoding(data)
    encoding = marked or asked or _unmarked_utf16(data) or "utf-8"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = _line_feeds(data[: error.start].decode(encoding, "replace")).count("\n") + 1
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {encoding!r}; try one such as cp1250") from None
    if not (marked or asked) and encoding == "utf-8" and (text := _western(data)):
        around = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text.split("\n", line)[line - 1])
        logging.getLogger("certify").warning(
            f"{path}, line {line}: the text is not UTF-8 and was read as Windows-1252; "
            f"if {around[0] if around else ''!r} is wrong, give --encoding"
        )
        return text
    advice = "" if marked else "; name the right one with --encoding"
    raise InputError(f"{path}, line {line}: the text is not valid in {encoding}{advice}")


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and separators in UTF-16 leave zero bytes, nearly all on one side of their pairs."""
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) > max(4 * min(even, odd), min(len(data), 4096) // 16):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _western(data: bytes) -> str | None:
    """The text in Windows-1252, unless part of it is UTF-8 or a byte has no letter there."""
    if not data.decode("utf-8", "ignore").isascii():
        return None
    try:
        return _line_feeds(data.decode("cp1252"))
    except UnicodeDecodeError:
        return None


def _line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")
