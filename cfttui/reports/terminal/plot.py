"""Charts drawn with plotext."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle
from string import ascii_letters
from typing import NamedTuple

import plotext
from rich.console import Group, RenderableType
from rich.text import Text

from cfttui.model.units import plain
from cfttui.pages.chart import Chart, Series, round_ticks
from cfttui.reports.terminal import parts

_COLOURS = {"main": "cyan", "guide": "magenta", "pass": "green", "fail": "red"}
_OTHER_COLOURS = ("cyan", "magenta", "green", "red", "blue", "yellow")
_PLOTEXT_NAMES = {"yellow": "orange"}
LEAST_ROWS = 7
LETTERS_A_CURVE = 4


class _Pen(NamedTuple):
    colour: str
    line: str = "braille"
    letter: str = ""
    """Set along a curve, to tell it from the others without colour."""

    def sample(self, series: Series) -> str:
        return series.marks[:1] or (f"─{self.letter or '─'}" if self.line == "braille" else self.line * 2)


def _pens(chart: Chart) -> list[_Pen]:
    is_alone = sum(series.role == "other" for series in chart.series) == 1
    colours, letters = cycle(_OTHER_COLOURS), cycle(ascii_letters)
    pens: list[_Pen] = []
    for series in chart.series:
        if series.role != "other":
            pens.append(_Pen(_COLOURS[series.role], "." if series.role == "guide" else "braille"))
        elif series.label or not pens:
            pens.append(_Pen(next(colours), letter="" if is_alone else next(letters)))
        else:
            pens.append(pens[-1])
    return pens


def _draw(x: Sequence[float], y: Sequence[float], marker: str, pen: _Pen, joined: bool = False) -> None:
    pixel = plotext.pixel(_PLOTEXT_NAMES.get(pen.colour, pen.colour))
    signal = plotext.figure.signal(list(x), list(y), marker=plotext.marker(marker, pixel))
    plotext.figure.draw(signal.lines() if joined else signal)


def _draw_all(chart: Chart, pens: Sequence[_Pen]) -> None:
    """Lines go first, so that none covers a mark."""
    drawn = [(series, pen) for series, pen in zip(chart.series, pens, strict=True) if len(series.x)]
    for series, pen in drawn:
        if not series.marks:
            _draw(series.x, series.y, pen.line, pen, joined=True)
    for number, (series, pen) in enumerate(drawn):
        for x, y, mark in zip(series.x, series.y, cycle(series.marks), strict=False):
            _draw([x], [y], mark, pen)
        if pen.letter:
            stride = max(1, len(series.x) // LETTERS_A_CURVE)
            _draw(series.x[number % stride :: stride], series.y[number % stride :: stride], pen.letter, pen)


def _upside_down(chart: Chart) -> Chart:
    return replace(chart, series=tuple(series._replace(y=[-y for y in series.y]) for series in chart.series))


def plot_view(chart: Chart, width: int, height: int) -> RenderableType:
    """plotext's figure is global, so call this from one thread only."""
    pens = _pens(chart)
    entries = (
        Text.assemble((pen.sample(series), pen.colour), " ", label)
        for series, pen in zip(chart.series, pens, strict=True)
        if (label := parts.text(series.label))
    )
    key = parts.flow(entries, width)
    arrow = "↓" if chart.y_down else "↑"
    title = Text.assemble(parts.heading(chart.title), parts.text(f"  {arrow} {chart.y_label}  → {chart.x_label}"))
    below = [*key.split(), *map(parts.text, chart.notes)]
    rows = max(LEAST_ROWS, height - sum(1 + (line.cell_len - 1) // width for line in (title, *below) if line))

    plotext.terminal.limit(False, False)
    figure = plotext.figure
    figure.clear()
    figure.plot_size(width, rows)
    figure.theme("colorless")
    figure.legend(False)
    for axis, most in (("x", max(3, width // 9)), ("y", max(4, min(10, rows // 2)))):
        sign = -1 if axis == "y" and chart.y_down else 1
        ticks = round_ticks(*chart.extent(axis), most)
        figure.ruler(axis).lim(*sorted(sign * end for end in chart.extent(axis)))
        figure.ruler(axis).ticks([sign * tick for tick in ticks], [plain(tick) for tick in ticks])
    _draw_all(_upside_down(chart) if chart.y_down else chart, pens)
    canvas = Text.from_ansi(figure.build().string().rstrip("\n"), no_wrap=True, overflow="crop")
    return Group(title, canvas, *filter(None, below))
