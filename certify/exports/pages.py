"""Putting an HTML page together as one file, whose policy lets it load and run nothing else."""

import json
from base64 import b64encode
from collections.abc import Iterable
from hashlib import sha256
from importlib.resources import files
from string import Template


def assemble(package: str, scripts: Iterable[str], **markup: str) -> str:
    """Fill the package's page.html. Whatever a user wrote must be escaped in `markup` already."""
    style = _asset(__package__, "theme.css") + _asset(package, "page.css")
    script = "\n".join([_asset(__package__, "text.js"), *(_asset(package, s) for s in scripts)])
    policy = (
        f"default-src 'none'; style-src '{_digest(style)}'; script-src '{_digest(script)}'; "
        "img-src data:; base-uri 'none'; form-action 'none'"
    )
    page = Template(_asset(package, "page.html"))
    return page.substitute(markup, style=style, script=script, policy=policy)


def embedded(data: object) -> str:
    """JSON that cannot end the script element that holds it."""
    return json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")


def _asset(package: str, name: str) -> str:
    return files(package).joinpath(name).read_text(encoding="utf-8")


def _digest(text: str) -> str:
    return "sha256-" + b64encode(sha256(text.encode()).digest()).decode()
