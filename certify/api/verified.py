"""Running the checker that is extracted from Coq. docs/verification.md says what it proves."""

import hashlib
import json
import os
import shlex
import subprocess
from pathlib import Path

from certify.data.errors import FalseClaim, InputError
from certify.data.files import PathLike
from certify.data.report import Report
from proofs import checker

__all__ = ["confirm"]

SOURCES = Path(checker.__file__).resolve().parent / "coq"
FIGURES = tuple(name for name in checker.Figures._fields if name != "instance_sha256")


def confirm(path: PathLike, report: Report) -> None:
    """Run the verified checker on a certificate file, and confirm each figure of `report`.

    Raises FalseClaim if it finds a claim false or proves other figures. Raises InputError if it
    cannot read the file, stops at a limit, or is not built from these very sources; the message
    then says how to build it.
    """
    if not os.path.isfile(path):
        raise InputError(f"{path}: the verified checker reads it again, so it must be a plain file")
    # It counts steps in its own way, so it gets room to finish whatever the Python checker did.
    environment = {**os.environ, "CERTIFY_WORK": str(min(8 * checker.allowance(), 10**9 - 1))}
    command = [os.fspath(program()), "--json", "--", os.fspath(path)]
    done = subprocess.run(command, capture_output=True, check=False, env=environment)
    try:
        answer = json.loads(done.stdout)
    except ValueError:
        raise InputError(
            f"{path}: the verified checker stopped with status {done.returncode} and no verdict"
        ) from None
    if done.returncode == 1:
        raise FalseClaim(f"{path}: the verified checker rejects it: {answer['error']}")
    if done.returncode or not answer["valid"]:
        cause = answer.get("error", f"it stopped with status {done.returncode}")
        raise InputError(f"{path}: the verified checker gives no verdict: {cause}")
    for name in FIGURES:
        figure = getattr(report, name)
        if answer[name] != (None if figure is None else checker.exact(figure)):
            raise FalseClaim(f"{path}: the two checkers disagree about {name}")


def program() -> Path:
    """The verified checker, provided that it was built from the sources in this package."""
    folder = build_folder()
    path = folder / "verified-checker"
    try:
        built_from = subprocess.run([path, "--sources"], capture_output=True, check=False).stdout
    except FileNotFoundError:
        fault = "is not built"
    except OSError as error:
        fault = f"at {path} cannot be run ({error.strerror})"
    else:
        if built_from.strip() == digest().encode():
            return path
        fault = f"at {path} was built from other sources"
    raise InputError(
        f"the verified checker {fault}. To build it on Debian or Ubuntu:\n"
        "  sudo apt install make coq ocaml-findlib libzarith-ocaml-dev\n"
        f"  CERTIFY_BUILD={shlex.quote(str(folder))} make -C {shlex.quote(str(SOURCES))} checker"
    )


def build_folder() -> Path:
    """$CERTIFY_BUILD, or build/coq in a checkout, or the user's cache. Never a relative path."""
    if chosen := os.environ.get("CERTIFY_BUILD"):
        if not os.path.isabs(chosen):
            raise InputError(f"CERTIFY_BUILD must be an absolute path, not {chosen!r}")
        return Path(chosen)
    root = SOURCES.parent.parent
    if (root / "pyproject.toml").is_file() and (root / "Makefile").is_file():
        return root / "build" / "coq"
    for cache in (os.environ.get("XDG_CACHE_HOME", ""), os.path.expanduser("~/.cache")):
        if os.path.isabs(cache):
            return Path(cache, "certify-packing", digest()[:16])
    raise InputError("there is no home folder: set CERTIFY_BUILD for the verified checker")


def digest() -> str:
    """The SHA-256 that proofs/coq/Makefile builds into the program."""
    patterns = ("Makefile", "Spec.v", "checker/**/*.v", "limits.ml", "main.ml")
    files = sorted((file for pattern in patterns for file in SOURCES.glob(pattern)), key=str)
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()
