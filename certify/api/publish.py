"""Writing the site for applicants (docs/organisers.md)."""

import logging
import re
from hashlib import sha256
from importlib.resources import files
from pathlib import Path

from certify import __version__
from certify.api.draw import draw
from certify.data.certificate import Certificate
from certify.data.errors import InputError
from certify.data.files import PathLike, is_key, write_atomically
from certify.data.hashes import lottery_sha256
from certify.data.instance import require_text
from certify.data.rationals import excerpt
from certify.exports import site, winners

log = logging.getLogger(__name__)

PAGE, CERTIFICATE, CHECKER, WINNERS = "index.html", "certificate.json", "checker.py", "winners.csv"
TITLE = "Your chance in the lottery"

_OUR_PAGE = re.compile(rb'"certify publish">\s*<meta name="lottery-sha256"[^>]*"([0-9a-f]{64})"')


def publish(
    certificate: Certificate,
    folder: PathLike,
    *,
    seed: str | None = None,
    seed_source: str | None = None,
    title: str = TITLE,
) -> str:
    """Check the certificate, and write a static site: it, the checker and a page for applicants.

    seed_source  how the seed will be chosen, in the words that the page is to state
    seed         once it is known: the page then shows who won, and the site lists the winners

    Returns the lottery's hash, which is to be announced before the seed is known. An earlier site
    in `folder` is replaced. No other file is, and a folder that holds a key to names is refused.

    >>> import os, tempfile
    >>> from certify import Edge, Instance, pack
    >>> certificate = pack(Instance({"room": 1}, {"1": Edge(["room"])}))
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     digest = publish(certificate, folder)
    ...     sorted(os.listdir(folder))
    ['certificate.json', 'checker.py', 'index.html']
    """
    _require_words(title, "title")
    if seed_source is not None:
        _require_words(seed_source, "seed's source")
    result = None if seed is None else draw(certificate, seed)
    digest = lottery_sha256(certificate) if result is None else result.lottery_sha256
    checker = files("proofs").joinpath(CHECKER).read_bytes()
    log.info("writing the site")
    checker_sha256 = sha256(checker).hexdigest()
    said = site.Announcement(title, seed, seed_source, digest, checker_sha256, __version__)
    page, target = site.render(certificate, said), Path(folder)
    try:
        _prepare(target, digest)
        if result is None:
            (target / WINNERS).unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot write a site there: {error.strerror}") from None
    write_atomically(target / PAGE, page.encode())  # first, since it marks the folder as a site
    certificate.save(target / CERTIFICATE)
    write_atomically(target / CHECKER, checker)
    if result is not None:
        write_atomically(target / WINNERS, winners.render(certificate, result.solution).encode())
    if certificate.fairness is None:
        log.warning("the certificate has no proof of fairness, so the page gives no reasons")
    if seed_source is None:
        log.warning("the page does not name the seed's source: add --seed-source TEXT")
    return digest


def _require_words(text: str, what: str) -> None:
    require_text(text, what)
    if not text.strip():
        raise InputError(f"the {what} is empty")


def _prepare(folder: Path, digest: str) -> None:
    """Make sure that the folder exists, that it can be made public, and that nothing is lost."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: this is a file, and the site needs a folder")
    folder.mkdir(parents=True, exist_ok=True)
    present = sorted(path.name for path in folder.iterdir())
    for name in present:
        if name.endswith(".key.csv") or is_key(folder / name):
            raise InputError(
                f"{folder / name}: this key to applicants' names must stay private, so the site "
                "needs another folder"
            )
    ours, earlier = {PAGE, CERTIFICATE, CHECKER, WINNERS}, _earlier_lottery(folder / PAGE)
    if earlier is None and (taken := [name for name in present if name in ours]):
        raise InputError(f"{folder / taken[0]}: the site would overwrite it; choose another folder")
    if earlier not in (None, digest):
        log.warning("the site in %s was for another lottery, with the hash %s", folder, earlier)
    if others := [name for name in present if name not in ours and not name.startswith(".")]:
        log.warning("%s also holds files that are not the site's: %s", folder, excerpt(others))


def _earlier_lottery(page: Path) -> str | None:
    if not page.is_file():
        return None
    with page.open("rb") as file:
        match = _OUR_PAGE.search(file.read(1024))
    return match[1].decode() if match else None
