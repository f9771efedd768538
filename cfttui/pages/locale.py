"""English and Brazilian Portuguese, in SI or US units. Users' own text is never translated."""

import re
import tomllib
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from cfttui.model.bars import Bars
from cfttui.model.design import Design
from cfttui.model.notice import Notice
from cfttui.model.units import UnitSystem, unit
from cfttui.pages.chart import Chart
from cfttui.pages.grid import Cell, Grid, Heading, TextTable
from cfttui.pages.words import printable
from cfttui.sections.drawing import Callout

LANGUAGES = ("en", "pt")
_MARKS = re.compile(r"(?<=\d)[.,](?=\d)")
_FIGURE = re.compile(r"-?[\d.]+(e-?\d+)?( \S+)?")


@cache
def phrases(language: str) -> dict[str, str]:
    if language == "en":
        return {}
    return tomllib.loads(Path(__file__).with_name(f"{language}.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class Locale:
    language: str = "en"
    system: UnitSystem = "SI"

    @property
    def decimal_comma(self) -> bool:
        return self.language == "pt"

    def say(self, phrase: str, *values: object) -> str:
        translated = phrases(self.language).get(phrase, phrase)
        return printable(translated.format(*values) if values else translated)

    def tell(self, notice: Notice | str) -> str:
        if isinstance(notice, str):
            return self.say(notice)
        values = (self.figures(v) if isinstance(v, float) or _FIGURE.fullmatch(str(v)) else v for v in notice.values)
        return self.say(notice.template, *values)

    def figures(self, text: object) -> str:
        """Text whose numbers are all the program's own, with this language's marks."""
        return _MARKS.sub(lambda mark: ",."[mark[0] == ","], str(text)) if self.decimal_comma else str(text)

    def title(self, heading: Heading) -> str:
        label = unit(heading.unit, self.system).label
        return self.say(heading.title) + (f" ({label})" if label else "")

    def value(self, heading: Heading, cell: Cell) -> str | float | None:
        """For a spreadsheet: numbers stay numbers."""
        match cell:
            case None:
                return None
            case Design() | Bars():
                return printable(cell.label(self.system))
            case tuple():
                return " ".join(map(self.tell, cell))
            case str():
                return self.say(cell) if heading.words else printable(cell)
        return heading.converted(cell, self.system)

    def cell(self, heading: Heading, cell: Cell) -> str:
        value = self.value(heading, cell)
        if value is None or isinstance(value, str):
            return value or ""
        return self.figures(heading.figure(value) if heading.figure else value)

    def grid(self, grid: Grid) -> TextTable:
        grid = grid.compact()
        rows = [list(map(self.cell, grid.headings, row)) for row in grid.rows]
        return TextTable(list(map(self.title, grid.headings)), rows, [bool(h.figure) for h in grid.headings])

    def callout(self, callout: Callout) -> str:
        """Beside sizes in inches, it says its own unit."""
        return self.tell(callout.text) + (" mm" if self.system == "US" else "")

    def chart(self, chart: Chart) -> Chart:
        def told(notice: Notice) -> Notice:
            return Notice("{0}", (self.tell(notice),))

        series = tuple(
            s._replace(label=printable(s.label) if s.marks == "@" else self.say(s.label)) for s in chart.series
        )
        return replace(chart, title=told(chart.title), series=series, notes=tuple(map(told, chart.notes)))
