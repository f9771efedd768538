"""The sheets of an .xlsx workbook, as rows of numbers and text."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import closing
from typing import Any

from cfttui.model.errors import InputError
from cfttui.storage.sheets import Cell, Row, Sheet

MOST_ROWS = 500_000
MOST_CELLS = 20_000_000
MOST_UNPACKED_BYTES = 400_000_000
TOO_MANY_ROWS = f"has more than the limit of {MOST_ROWS:,} rows: export only the columns and their combinations"
UNCALCULATED = "=?"
"""Stands for a formula whose value the file does not hold. It must never pass for an empty cell."""

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_CHUNK_BYTES = 1 << 22
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_TO_BE_CALCULATED = re.compile(rb"fullCalcOnLoad=[\"'](?:1|true)")


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(data: bytes, wanted: Callable[[str], bool]) -> list[Sheet]:
    """Every sheet; those whose names are not wanted have no rows."""
    if data.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise InputError("is protected by a password: save a copy without one")
        raise InputError("is an old .xls workbook, or is protected by a password: save it as plain .xlsx or as CSV")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles and extensions, which are not read
            return _sheets(data, wanted)
    except InputError:
        raise
    except Exception:  # a damaged file fails anywhere in zipfile, zlib, the XML parser or openpyxl
        raise InputError("is damaged, or is not an .xlsx workbook: save it again as .xlsx or as CSV") from None


def _sheets(data: bytes, wanted: Callable[[str], bool]) -> list[Sheet]:
    from openpyxl import load_workbook

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        has_formulas = _survey(archive)
        # Libraries that write formulas store 0 for each, and ask the spreadsheet to calculate on opening.
        settings = (archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
        zeros_are_stand_ins = any(map(_TO_BE_CALCULATED.search, settings))

    def opened(*, values: bool) -> Any:
        return closing(load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False))

    with opened(values=True) as book:
        tabs = [tab for tab in book.worksheets if wanted(tab.title)]
        if has_formulas:
            with opened(values=False) as source:
                rows = {tab.title: _rows(_checked(tab, source[tab.title], zeros_are_stand_ins)) for tab in tabs}
        else:
            rows = {tab.title: _rows(_lines(tab, values_only=True)) for tab in tabs}
        return [Sheet(tab.title, rows.get(tab.title, [])) for tab in book.worksheets]


def _survey(archive: zipfile.ZipFile) -> bool:
    """Refuses what is too large before it is parsed, and tells whether there are formulas."""
    if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_BYTES:
        raise InputError(f"unpacks to more than the limit of {MOST_UNPACKED_BYTES // 10**6} MB")
    rows, has_formulas = 0, False
    for name in archive.namelist():
        if name.endswith(".xml"):
            with archive.open(name) as part:
                tail = b""
                while chunk := part.read(_CHUNK_BYTES):
                    rows += chunk.count(b"</row>")
                    if rows > MOST_ROWS:
                        raise InputError(TOO_MANY_ROWS)
                    has_formulas = has_formulas or bool(_FORMULA.search(tail + chunk))
                    tail = chunk[-32:]
    return has_formulas


def _lines(tab: Any, *, values_only: bool) -> Iterator[Any]:
    tab.reset_dimensions()  # the extent that a file declares may be wrong, and would cut rows off
    cells = 0
    for line in tab.iter_rows(values_only=values_only):
        cells += len(line) or 1
        if cells > MOST_CELLS:
            raise InputError(f'sheet "{tab.title}" has more than the limit of {MOST_CELLS:,} cells')
        yield line


def _checked(values: Any, formulas: Any, zeros_are_stand_ins: bool) -> Iterator[list[object]]:
    """A sheet's lines, with UNCALCULATED for each formula whose value was not saved."""

    def value(saved: Any, written: Any) -> object:
        unsaved = saved.value is None and saved.data_type != "str"
        if written.data_type == "f" and (unsaved or (zeros_are_stand_ins and saved.value == 0)):
            return UNCALCULATED
        return saved.value

    for saved, written in zip(_lines(values, values_only=False), _lines(formulas, values_only=False), strict=True):
        yield list(map(value, saved, written))


def _rows(lines: Iterator[Any]) -> list[Row]:
    rows = (Row(number, tuple(map(_cell, line))) for number, line in enumerate(lines, 1))
    return [row for row in rows if row.cells.count("") < len(row.cells)]


def _cell(value: Any) -> Cell:
    if type(value) in (float, int):
        return float(value)
    return "" if value is None else str(value).strip()
