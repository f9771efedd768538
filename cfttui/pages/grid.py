"""A table as data. The terminal, CSV, workbooks, JSON and the report each write it their own way."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from cfttui.model.bars import Bars
from cfttui.model.design import Design
from cfttui.model.keys import to_raw
from cfttui.model.kinds import Raw
from cfttui.model.notice import Notice
from cfttui.model.units import UnitSystem, unit

Cell = str | float | Design | Bars | tuple[Notice, ...] | None
"""None is an empty cell."""
Json = dict[str, Raw]


class Named(str):
    """Text as it is shown, with the id by which JSON gives it and a screen sets it off."""

    id: str

    def __new__(cls, shown: str, id: str) -> "Named":
        word = super().__new__(cls, shown)
        word.id = id
        return word


class Heading(NamedTuple):
    key: str
    """Its name in JSON."""
    title: str
    figure: Callable[[float], str] | None = None
    """How its numbers are written; None for text."""
    unit: str = ""
    """The SI unit that its numbers are in."""
    words: bool = False
    """Whether its texts are the program's own, and so can be translated."""

    def converted(self, value: float, system: UnitSystem) -> float:
        return value * unit(self.unit).size / unit(self.unit, system).size if self.unit else value


Row = Mapping[Heading, Cell]


@dataclass(frozen=True)
class Grid:
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Cell]]
    name: str = "Table"
    """Of its sheet in a workbook."""
    off_screen: tuple[str, ...] = ()
    """Keys of the columns that a screen does without."""

    @staticmethod
    def of(headings: Sequence[Heading], rows: Iterable[Row], name: str = "Table") -> "Grid":
        """From rows that may have more cells than these headings, or fewer."""
        return Grid(headings, [[row.get(heading) for heading in headings] for row in rows], name)

    def compact(self) -> "Grid":
        """Without the columns that are empty throughout."""
        used = [n for n in range(len(self.headings)) if any(row[n] not in (None, "", ()) for row in self.rows)]
        rows = [[row[n] for n in used] for row in self.rows]
        return replace(self, headings=[self.headings[n] for n in used], rows=rows)

    def without(self, *keys: str) -> "Grid":
        """With the columns of these keys emptied."""
        emptied = {n for n, heading in enumerate(self.headings) if heading.key in keys}
        return replace(self, rows=[[None if n in emptied else cell for n, cell in enumerate(row)] for row in self.rows])

    def as_json(self) -> list[Json]:
        keys = [heading.key for heading in self.headings]
        return [dict(zip(keys, map(_json_value, row), strict=True)) for row in self.rows]


def finite(value: float | None) -> float | None:
    """JSON has no infinity: an unbounded value is null."""
    return value if value is not None and math.isfinite(value) else None


def _json_value(cell: Cell) -> Raw:
    match cell:
        case float():
            return finite(cell)
        case Design():
            return cell.label()
        case Bars():
            return to_raw(cell)
        case tuple():
            return list(map(str, cell))
        case Named():
            return cell.id
    return cell


class TextTable(NamedTuple):
    """A table that is already in words."""

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    numeric: Sequence[bool]
    wide_only: Sequence[str] = ()
    """The headings of the columns that a narrow screen does without."""
