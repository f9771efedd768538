"""A table as data. The terminal, CSV, workbooks, JSON and the report each write it their own way."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from cfttui.model.notice import Notice
from cfttui.model.units import UnitSystem, unit
from cfttui.pages.chart import Chart


class Named(str):
    """A word as it is shown, which JSON gives by its id."""

    id: str

    def __new__(cls, shown: str, id: str) -> "Named":
        word = super().__new__(cls, shown)
        word.id = id
        return word


class Heading(NamedTuple):
    key: str
    """Its name in JSON."""
    title: str
    figure: Callable[[Any], str] | None = None
    """How its numbers are written; None for text."""
    unit: str = ""
    """The SI unit that its numbers are in."""
    words: bool = False
    """Whether its texts are the program's own, and so can be translated."""

    def converted(self, value: Any, system: UnitSystem) -> Any:
        if value is None or not self.unit:
            return value
        return value * unit(self.unit).size / unit(self.unit, system).size


@dataclass(frozen=True)
class Grid:
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Any]]
    """None is an empty cell."""

    def compact(self) -> "Grid":
        """Without the columns that are empty throughout."""
        used = [n for n in range(len(self.headings)) if any(row[n] not in (None, "", ()) for row in self.rows)]
        return Grid([self.headings[n] for n in used], [[row[n] for n in used] for row in self.rows])

    def without(self, *keys: str) -> "Grid":
        blank = [heading.key in keys for heading in self.headings]
        return Grid(self.headings, [[None if b else v for v, b in zip(row, blank, strict=True)] for row in self.rows])


@dataclass(frozen=True)
class Page:
    """What a study shows."""

    title: str
    grid: Grid
    chart: Chart | None = None
    notes: Sequence[Notice | str] = ()
    ok: bool = True
    hidden: tuple[str, ...] = ()
    """Keys of the columns that a screen does without."""
    ranking: Grid | None = None
    """A second table, shown first."""
