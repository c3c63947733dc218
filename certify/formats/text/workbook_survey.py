"""A pass over a workbook's XML, before the library that reads it builds each sheet in memory.

The library makes a sheet a full rectangle, with a copy of its text in every cell, so a file of a
few bytes could ask for all the memory there is. It also gives an empty cell for an error such as
#N/A and for a formula without a result, which must not pass for a cell left blank.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Callable
from functools import lru_cache
from xml.parsers import expat

MAX_UNPACKED = 2**28
MAX_CELLS = 5_000_000
"""In the rectangles from A1 to the last filled row and column, over all sheets."""

_MAX_ELEMENTS = 12_000_000
_PLACE = re.compile(r"\$?([A-Za-z]{1,7})\$?([0-9]{1,10})")

Attributes = dict[str, str]
Flaws = dict[tuple[int, int], str]
"""What stands in the cells that have no value, by row and column from 1."""


def survey(data: bytes) -> tuple[io.BytesIO, dict[str, Flaws]]:
    """An archive of just the parts that were surveyed, and each sheet's flaws.

    Raises ValueError past a limit, or if the archive is no workbook.
    """
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = {m.filename.replace("\\", "/").lower(): m for m in archive.infolist()}
        if sum(member.file_size for member in members.values()) > MAX_UNPACKED:
            raise ValueError(f"it unpacks to more than the limit of {MAX_UNPACKED // 2**20} MiB")
        parts = {name: archive.read(member) for name, member in members.items()}
    _require_few_elements(list(parts.values()))
    tally: _Tally
    if "xl/workbook.xml" in parts:
        tally = _Excel(parts)
    elif b"opendocument.spreadsheet" in parts.get("mimetype", b""):
        if b"encryption-data" in parts.get("meta-inf/manifest.xml", b""):
            raise ValueError("the workbook has a password; save it without one")
        tally = _OpenDocument(parts["content.xml"])
    else:
        raise ValueError("this zip archive is no .xlsx or .ods workbook; unpack it, or save as one")
    with zipfile.ZipFile(surveyed := io.BytesIO(), "w") as archive:
        for name in sorted(tally.kept & parts.keys()):
            archive.writestr(members[name].filename, parts.pop(name))
    surveyed.seek(0)
    return surveyed, tally.flaws


def _require_few_elements(parts: list[bytes]) -> None:
    """Counting is far quicker than parsing, and refuses most workbooks that are too large."""

    def count(text: bytes) -> int:
        return sum(part.count(text) for part in parts)

    if count(b"</c>") + count(b"</table:table-cell>") > MAX_CELLS:
        raise ValueError(f"it has more than the limit of {MAX_CELLS:,} cells")
    if count(b"<") - count(b"</") > _MAX_ELEMENTS:
        raise ValueError(f"it has more than the limit of {_MAX_ELEMENTS:,} XML elements")


class _Tally:
    """Counts cells and their text against the limits."""

    def __init__(self, *parts: str) -> None:
        self.kept = set(parts)
        self.flaws: dict[str, Flaws] = {}
        self.cells = self.letters = self.height = self.width = 0

    def next_sheet(self) -> None:
        self.cells += self.height * self.width
        self.height = self.width = 0

    def reach(self, row: int, column: int) -> None:
        self.height, self.width = max(self.height, row), max(self.width, column)
        if self.cells + self.height * self.width > MAX_CELLS:
            raise ValueError(
                f"it has more than the limit of {MAX_CELLS:,} cells: "
                f"a sheet is filled as far as row {self.height:,} and column {self.width:,}"
            )

    def spend(self, letters: int) -> None:
        self.letters += letters
        if self.letters > MAX_UNPACKED:
            raise ValueError(f"its text is longer than the limit of {MAX_UNPACKED // 2**20} MiB")


class _Excel(_Tally):
    def __init__(self, parts: dict[str, bytes]) -> None:
        super().__init__(
            *("[content_types].xml", "_rels/.rels", "xl/_rels/workbook.xml.rels"),
            *("xl/workbook.xml", "xl/styles.xml", "xl/sharedstrings.xml"),
        )
        self.lengths: list[int] = []
        _parse(parts.get("xl/sharedstrings.xml", b"<sst/>"), self._string, None, self._string_text)
        links = _elements(parts["xl/_rels/workbook.xml.rels"], "Relationship")
        targets = {link["Id"]: link["Target"] for link in links}
        for sheet in _elements(parts["xl/workbook.xml"], "sheet"):
            link = next((value for key, value in sheet.items() if key.endswith(":id")), "")
            target = targets[link].lower()
            path = target if target.startswith("xl/") else posixpath.join("xl", target)
            self.next_sheet()
            self.found = self.flaws[sheet["name"]] = {}
            self.row = self.column = 0
            self.kind = self.text = ""
            self.formula = self.valued = False
            if (path := posixpath.normpath(path).lstrip("/")) in self.kept:
                raise ValueError("the workbook is damaged: a sheet has no part of its own")
            self.kept.add(path)
            _parse(parts[path], self._start, self._end, self._text)

    def _string(self, tag: str, attributes: Attributes) -> None:
        if tag.rpartition(":")[2] == "si":
            self.lengths.append(0)
        elif int(attributes.get("uniqueCount") or 0) > MAX_CELLS:
            raise ValueError(f"it has more than the limit of {MAX_CELLS:,} cells")

    def _string_text(self, text: str) -> None:
        if self.lengths:
            self.lengths[-1] += len(text)

    def _start(self, tag: str, attributes: Attributes) -> None:
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c":
            if place := _PLACE.fullmatch(attributes.get("r", "")):
                self.column, self.row = _column(place[1]), int(place[2])
            elif "r" in attributes:
                raise ValueError("the workbook is damaged: a cell has no valid place")
            else:
                self.column += 1
            self.kind, self.formula, self.valued = attributes.get("t", ""), False, False
        elif tag in ("v", "is"):
            self.text, self.valued = "", True
        elif tag == "f":
            self.formula = True
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0

    def _text(self, text: str) -> None:
        self.text = self.text or text

    def _end(self, tag: str) -> None:
        if (tag != "c" and not tag.endswith(":c")) or not (self.valued or self.formula):
            return
        if self.row > self.height or self.column > self.width:
            self.reach(self.row, self.column)
        text = self.text.strip() if self.valued else ""
        if self.kind == "s" and text:
            self.spend(self.lengths[int(text)])
        elif self.kind == "e":
            self.found[self.row, self.column] = text or "#N/A"
        elif self.formula and not text and self.kind != "str":
            self.found[self.row, self.column] = "#FORMULA WITHOUT A RESULT"


class _OpenDocument(_Tally):
    def __init__(self, content: bytes) -> None:
        super().__init__("mimetype", "meta-inf/manifest.xml", "content.xml")
        self.found: Flaws = {}
        self.row = self.column = 0
        self.rows = self.columns = 1
        self.filled = False
        _parse(content, self._start, None, self._text)

    def _start(self, tag: str, attributes: Attributes) -> None:
        if tag in ("table:table-cell", "table:covered-table-cell"):
            self.columns = _repeats(attributes, "table:number-columns-repeated")
            self.column += self.columns
            self.filled = any(key.startswith("office:") for key in attributes)
            formula = "table:formula" in attributes
            if self.filled or formula:
                self.reach(self.row, self.column)
                self._text(attributes.get("office:string-value", ""))
            if attributes.get("calcext:value-type") == "error":
                self.found[self.row, self.column] = "#N/A"
            elif formula and not self.filled:
                self.found[self.row, self.column] = "#FORMULA WITHOUT A RESULT"
        elif tag == "table:table-row":
            self.rows = _repeats(attributes, "table:number-rows-repeated")
            self.row, self.column = self.row + self.rows, 0
        elif tag == "text:s":
            self.spend(_repeats(attributes, "text:c") * self.rows * self.columns)
        elif tag == "table:table":
            self.next_sheet()
            self.found = self.flaws[attributes.get("table:name", "")] = {}
            self.row = 0

    def _text(self, text: str) -> None:
        if self.filled:
            self.spend(len(text) * self.rows * self.columns)


def _repeats(attributes: Attributes, key: str) -> int:
    return max(1, int(attributes.get(key, 1)))


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    return sum((ord(c) - 64) * 26**i for i, c in enumerate(reversed(letters.upper())))


def _elements(part: bytes, name: str) -> list[Attributes]:
    found: list[Attributes] = []

    def start(tag: str, attributes: Attributes) -> None:
        if tag.rpartition(":")[2] == name:
            found.append(attributes)

    _parse(part, start, None, None)
    return found


def _parse(
    part: bytes,
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] | None,
    text: Callable[[str], None] | None,
) -> None:
    def refuse(*_: object) -> None:
        raise ValueError("the workbook is damaged: its XML declares entities")

    parser = expat.ParserCreate()
    parser.buffer_text, parser.buffer_size = True, 2**20
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = text, refuse
    parser.Parse(part, True)
