"""JSON with exact numbers, no repeated keys, and errors that know their line."""

import json
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from certify.data.errors import InputError
from certify.data.rationals import DECIMAL_COMMA
from certify.formats.text.source import Source

_COMMA = re.compile(r".*:\s*(-?[0-9]+,[0-9])", re.DOTALL)
_FILLER = re.compile(r"[\s,:]*")
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"\s*:?|[{}]')


class Numeral(str):
    """The text of a JSON number, kept for `exact` to read."""

    __slots__ = ()


class _RepeatedKey(Exception):
    pass


def load(source: Source) -> Any:
    try:
        return json.loads(
            source.text,
            object_pairs_hook=_object,
            parse_int=Numeral,
            parse_float=Numeral,
            parse_constant=Numeral,
        )
    except json.JSONDecodeError as error:
        cause = f"not JSON: {error.msg} at column {error.colno}"
        if number := _COMMA.fullmatch(source.text[max(0, error.pos - 40) : error.pos + 1]):
            cause += f"; {number[1]!r} {DECIMAL_COMMA}"
        raise source.error(error.lineno, cause) from None
    except RecursionError:
        raise source.error(None, "the JSON is nested too deeply") from None
    except _RepeatedKey:
        raise _repeated_key(source) from None


def error_at(source: Source, path: Sequence[str | int], cause: str) -> InputError:
    """An error at the line where the value at `path`, a list of keys and indices, starts."""
    text, decoder = source.text, json.JSONDecoder(parse_int=str)

    def skip(position: int) -> int:
        filler = _FILLER.match(text, position)
        return filler.end() if filler else position

    position = skip(0)
    for step in path:
        position = skip(position + 1)
        if isinstance(step, int):
            for _ in range(step):
                position = skip(decoder.raw_decode(text, position)[1])
            continue
        while True:
            key, position = decoder.raw_decode(text, position)
            position = skip(position)
            if key == step:
                break
            position = skip(decoder.raw_decode(text, position)[1])
    return source.error(text.count("\n", 0, position) + 1, cause)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) != len(pairs):
        raise _RepeatedKey
    return result


def _repeated_key(source: Source) -> InputError:
    """Find the key again, for the parser's hook is not told where it is."""
    open_objects: list[Counter[str]] = []
    for match in _TOKEN.finditer(source.text):
        token = match.group()
        if token == "{":
            open_objects.append(Counter())
        elif token == "}":
            open_objects.pop()
        elif token.endswith(":"):
            key = json.loads(token[:-1])
            open_objects[-1][key] += 1
            if open_objects[-1][key] > 1:
                line = source.text.count("\n", 0, match.start()) + 1
                return source.error(line, f"the key {key!r} is repeated")
    return source.error(None, "a key is repeated")
