"""From the bytes of an .xlsx or .ods workbook to the cells of one sheet, as text."""

import datetime
import logging
import re
import zipfile
import zlib
from collections.abc import Iterable
from decimal import Decimal
from xml.parsers.expat import ExpatError

import python_calamine as calamine

from certify.data.errors import InputError
from certify.data.rationals import excerpt
from certify.formats.text.cells import Line, NumberCell, tidy
from certify.formats.text.workbook_survey import Flaws, survey

_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, ExpatError, calamine.CalamineError),
    *(EOFError, LookupError, OSError, OverflowError, RuntimeError),
)


def read_sheet(path: str, data: bytes, wanted: str | None) -> tuple[str | None, list[Line]]:
    """The rows that are not empty, and the sheet's name if the workbook has others."""
    try:
        surveyed, flaws = survey(data)
        book = calamine.CalamineWorkbook.from_filelike(surveyed)
        name = _only_sheet(path, book) if wanted is None else _named_sheet(book, wanted)
        values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    except ValueError as error:
        raise InputError(f"{path}: {error}") from None
    except BaseException as error:
        # The library reports some damage by a panic, whose class cannot be imported.
        if not isinstance(error, _DAMAGE) and type(error).__name__ != "PanicException":
            raise
        raise InputError(f"{path}: the workbook is damaged or cut short ({error})") from None
    return name if len(book.sheet_names) > 1 else None, _rows(values, flaws.get(name, {}))


def _only_sheet(path: str, book: calamine.CalamineWorkbook) -> str:
    """The one visible sheet that is filled, or else the one that is more than a column of notes."""
    widths = {
        sheet.name: book.get_sheet_by_name(sheet.name).width
        for sheet in book.sheets_metadata
        if sheet.typ == calamine.SheetTypeEnum.WorkSheet
        and sheet.visible == calamine.SheetVisibleEnum.Visible
    }
    if not (filled := [name for name, width in widths.items() if width]):
        raise ValueError("the workbook is empty, or its sheets are hidden")
    if len(filled) > 1 and len(tables := [name for name in filled if widths[name] > 1]) == 1:
        remark = f"only the sheet {excerpt(tables[0])} has several columns, so it is read"
        logging.getLogger("certify").warning(f"{path}: {remark}; --sheet chooses another")
        return tables[0]
    if len(filled) > 1:
        raise ValueError(
            f"it has the sheets {_listed(filled)}; choose one with --sheet NAME, "
            "or for a file that follows a flag, as FILE#NAME"
        )
    return filled[0]


def _named_sheet(book: calamine.CalamineWorkbook, wanted: str) -> str:
    names = book.sheet_names
    alike = [name for name in names if name.casefold().split() == wanted.casefold().split()]
    if wanted not in names and len(alike) != 1:
        raise ValueError(f"it has no sheet {excerpt(wanted)}, only {_listed(names)}")
    return wanted if wanted in names else alike[0]


def _listed(names: list[str]) -> str:
    return ", ".join(map(excerpt, names[:20])) + (", …" if len(names) > 20 else "")


def _rows(values: Iterable[Iterable[object]], flaws: Flaws) -> list[Line]:
    texts = _Texts()
    rows = [[texts[type(value), value] for value in row] for row in values]
    for (row, column), text in flaws.items():
        if row > 0:
            rows.extend([] for _ in range(row - len(rows)))
            rows[row - 1].extend([""] * (column - len(rows[row - 1])))
            rows[row - 1][column - 1] = text
    return [(number, cells) for number, cells in enumerate(rows, start=1) if any(cells)]


class _Texts(dict[tuple[type, object], str]):
    """The text of each value, worked out once. The type is in the key because True == 1."""

    def __missing__(self, key: tuple[type, object]) -> str:
        text = self[key] = _text(key[1])
        return text


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return NumberCell(f"{Decimal(repr(value + 0)):f}".removesuffix(".0"))
    if isinstance(value, datetime.datetime | datetime.time):
        text = str(value.replace(microsecond=0)).removesuffix(" 00:00:00")
        return re.sub(r"(?<=:\d\d):00$", "", text)
    return tidy(str(value)).replace("\r\n", "\n").strip()
