"""Writing a checked certificate in another form (docs/export.md)."""

from importlib import import_module

from certify.data.certificate import Certificate
from certify.data.errors import InputError
from certify.data.files import PathLike, holds_json, write_atomically
from certify.data.rationals import excerpt

# The module whose `render(certificate)` gives the text of each format.
FORMATS = {"csv": "spreadsheet", "vipr": "vipr", "html": "report", "latex": "latex"}


def export(certificate: Certificate, path: PathLike, *, to: str) -> None:
    """Check the certificate, then write it atomically as "csv", "vipr", "html" or "latex".

    The file is gzipped if `path` ends in `.gz`. A certificate, or any other JSON object, that is
    already at `path` is never replaced. Time and size are nearly linear in the certificate's,
    except that VIPR lists every edge at each leaf of a branch-and-bound proof, and LaTeX every
    edge of each slice.

    >>> import pathlib, tempfile
    >>> from certify import Edge, Instance, pack
    >>> certificate = pack(Instance({"room": 1}, {"ann": Edge(["room"], weight=5)}))
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     export(certificate, f"{folder}/room.vipr", to="vipr")
    ...     "RTP range 5 5" in pathlib.Path(folder, "room.vipr").read_text()
    True
    """
    if to not in FORMATS:
        raise InputError(f"cannot export to {excerpt(to)}: choose from {', '.join(FORMATS)}")
    if holds_json(path):
        raise InputError(f"{path}: the export would overwrite a certificate or other JSON file")
    _ = certificate.report
    text: str = import_module(f"certify.exports.{FORMATS[to]}").render(certificate)
    write_atomically(path, text.encode())
