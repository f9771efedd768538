"""Tables from spreadsheets, as people save them: any separator, decimal mark, title rows and empty rows."""

import csv
import io
import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from cfttui.model.errors import InputError
from cfttui.model.kinds import quoted
from cfttui.storage.text import decode

SEPARATORS = "\t;,|"
MOST_CELLS = 10_000_000
HEADER_WITHIN = 60
"""Rows of title that may come before a header."""

Cell = str | float
"""A workbook's numbers stay numbers; everything in a CSV is text."""

_SPACES = re.compile(r"(?<=\d)[ \u00a0\u202f\u2009'’](?=\d{3}(\D|$))")
_EXPONENT = r"(?:[eE][+-]?\d+)?"
_WITH_MARK = {
    ".": re.compile(rf"[+-]?(?:(?:[1-9]\d{{0,2}}(?:,\d{{3}})+|\d+)(?:\.\d*)?|\.\d+){_EXPONENT}", re.ASCII),
    ",": re.compile(rf"[+-]?(?:(?:[1-9]\d{{0,2}}(?:\.\d{{3}})+|\d+)(?:,\d*)?|,\d+){_EXPONENT}", re.ASCII),
}


class Row(NamedTuple):
    line: int
    cells: tuple[Cell, ...]

    def at(self, position: int) -> Cell:
        return self.cells[position] if position < len(self.cells) else ""


class Sheet(NamedTuple):
    name: str
    rows: list[Row]
    """Those that hold anything."""
    separator: str = ""


def read_csv(data: bytes, is_header: Callable[[Sequence[Cell]], bool], most_rows: int) -> Sheet:
    """The rows, split by whichever separator brings out a header; by the commonest one if none does."""
    text = decode(data)[0]
    by_count = sorted(SEPARATORS, key=text[:20_000].count, reverse=True)

    def has_header(separator: str) -> bool:
        return any(is_header(row.cells) for row in islice(_rows(text[:100_000], separator), HEADER_WITHIN))

    separator = next(filter(has_header, by_count), by_count[0])
    if text.count(separator) > MOST_CELLS:
        raise InputError(f"has more than the limit of {MOST_CELLS:,} cells")
    unread = _rows(text, separator)
    rows = list(islice(unread, HEADER_WITHIN + most_rows))
    if next(unread, None):
        raise InputError(f"has more than the limit of {most_rows:,} rows")
    return Sheet("", rows, separator)


def _rows(text: str, separator: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    try:
        rows = (Row(reader.line_num, tuple(cell.strip() for cell in cells)) for cells in reader)
        yield from (row for row in rows if any(row.cells))
    except csv.Error as error:
        raise InputError(f"line {reader.line_num} is not CSV: {error}") from None


class Numbers:
    """Reads a table's numbers. Whether 1.234 is about one or about a thousand is settled by its other cells."""

    def __init__(self, cells: Iterable[Cell], separator: str = "") -> None:
        marks = {next(iter(readings)) for readings in map(self.readings, set(cells)) if len(readings) == 1}
        if not marks and separator == ",":
            marks = {"."}
        self.mark = marks.pop() if len(marks) == 1 else None

    @staticmethod
    def readings(cell: Cell) -> dict[str, float]:
        """The cell's value under each decimal mark that it fits."""
        if not isinstance(cell, str):
            return {".": cell, ",": cell}
        text = _SPACES.sub("", cell).replace("−", "-")
        return {
            mark: float(text.replace(other, "").replace(mark, "."))
            for mark, other in (".,", ",.")
            if _WITH_MARK[mark].fullmatch(text)
        }

    def read(self, cell: Cell) -> float:
        readings = self.readings(cell)
        values = set(readings.values())
        if not values or not all(map(math.isfinite, values)):
            raise InputError(f"{quoted(cell)} is not a number" if cell else "is empty")
        if len(values) == 1:
            return values.pop()
        if self.mark:
            return readings[self.mark]
        low, high = sorted(values, key=abs)
        raise InputError(f"{cell} could mean {low:g} or {high:g}: save the table without thousands separators")
