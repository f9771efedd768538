"""English and Brazilian Portuguese, in SI or US units. Users' own text is never translated."""

import re
import tomllib
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from cfttui.model.bars import Bars
from cfttui.model.design import Design
from cfttui.model.notice import Notice
from cfttui.model.units import UnitSystem, unit
from cfttui.pages.chart import Chart
from cfttui.pages.grid import Grid, Heading
from cfttui.pages.words import printable

LANGUAGES = ("en", "pt")
_MARKS = re.compile(r"(?<=\d)[.,](?=\d)")
_FIGURE = re.compile(r"-?[\d.]+(e-?\d+)?( \S+)?")


@cache
def phrases(language: str) -> dict[str, str]:
    if language == "en":
        return {}
    return tomllib.loads(Path(__file__).with_name(f"{language}.toml").read_text(encoding="utf-8"))


class Written(NamedTuple):
    """A grid as text."""

    headings: list[str]
    rows: list[list[str]]
    numeric: list[bool]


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

    def value(self, heading: Heading, value: Any) -> Any:
        """For a spreadsheet: numbers stay numbers."""
        if isinstance(value, Design | Bars):
            return printable(value.label(self.system))
        if isinstance(value, tuple):
            return " ".join(map(self.tell, value))
        if isinstance(value, str):
            return self.say(value) if heading.words else printable(value)
        return heading.converted(value, self.system)

    def cell(self, heading: Heading, value: Any) -> str:
        if value is None or isinstance(value, str | tuple | Design | Bars):
            return self.value(heading, value) or ""
        return self.figures((heading.figure or str)(heading.converted(value, self.system)))

    def grid(self, grid: Grid) -> Written:
        grid = grid.compact()
        rows = [list(map(self.cell, grid.headings, row)) for row in grid.rows]
        return Written(list(map(self.title, grid.headings)), rows, [bool(h.figure) for h in grid.headings])

    def chart(self, chart: Chart) -> Chart:
        def told(notice: Notice) -> Notice:
            return Notice("{0}", (self.tell(notice),))

        series = tuple(
            s._replace(label=printable(s.label) if s.marks == "@" else self.say(s.label)) for s in chart.series
        )
        return replace(chart, title=told(chart.title), series=series, notes=tuple(map(told, chart.notes)))
