"""Sections and charts as vector drawings, which go into both HTML and PDF."""

from collections.abc import Iterator
from itertools import cycle
from typing import Any

from reportlab.graphics import shapes
from reportlab.lib.colors import HexColor, white

from cfttui.model.units import plain, rounded, unit
from cfttui.pages.blocks import Pictures
from cfttui.pages.chart import Chart, Series, round_ticks
from cfttui.pages.locale import Locale
from cfttui.reports.documents.fonts import BOLD, REGULAR
from cfttui.sections.drawing import Drawing

HEIGHT = 215
SECTION_WIDTH, CHART_WIDTH = 185, 315
CALLOUT_WIDTH, CALLOUT_PITCH = 75, 11
INK, FAINT = HexColor("#1c2530"), HexColor("#dde2e8")
_FILLS = {"steel": HexColor("#33506b"), "concrete": HexColor("#dcdcd6"), "bar": HexColor("#a3321f"), "void": white}
_FILLS["stirrup"] = _FILLS["steel"]
_PENS = {"main": "#14598f", "guide": "#858c94", "pass": "#1a7338", "fail": "#b3261e", "other": "#14598f"}


def _label(x: float, y: float, text: str, anchor: str = "middle", **style: Any) -> Any:
    usual = {"fontName": REGULAR, "fontSize": 8, "fillColor": INK}
    return shapes.String(x, y, text, textAnchor=anchor, **(usual | style))


def _line(*ends: float, colour: Any = INK) -> Any:
    return shapes.Line(*ends, strokeColor=colour, strokeWidth=0.4)


def _upright(x: float, y: float, text: str) -> Any:
    return shapes.Group(_label(0, 0, text), transform=(0, 1, -1, 0, x, y))


def section_figure(picture: Drawing, locale: Locale) -> Any:
    figure = shapes.Drawing(SECTION_WIDTH + (CALLOUT_WIDTH if picture.callouts else 0), HEIGHT)
    scale = min(135 / picture.width, 150 / picture.depth)
    x, y, half_width, half_depth = 98, 122, picture.width * scale / 2, picture.depth * scale / 2
    for patch in picture.patches:
        width, depth, radius = patch.width * scale, patch.depth * scale, patch.radius * scale
        centre = x + patch.x * scale, y + patch.y * scale
        style = {"fillColor": _FILLS[patch.material], "strokeColor": None}
        if 2 * patch.radius >= max(patch.width, patch.depth) - 1e-6:
            figure.add(shapes.Circle(*centre, radius, **style))
        else:
            figure.add(shapes.Rect(centre[0] - width / 2, centre[1] - depth / 2, width, depth, radius, radius, **style))

    length = unit("mm", locale.system)

    def size(value: float) -> str:
        return locale.figures(rounded(value / length.size))

    left, bottom = x - half_width - 10, y - half_depth - 10
    for sign in (-1, 1):
        figure.add(_line(x + sign * half_width, bottom - 3, x + sign * half_width, bottom + 3))
        figure.add(_line(left - 3, y + sign * half_depth, left + 3, y + sign * half_depth))
    sizes = "   ".join(f"{name} = {size(value)}" for name, value in picture.dimensions)
    for part in (
        _line(x - half_width, bottom, x + half_width, bottom),
        _line(left, y - half_depth, left, y + half_depth),
        _label(x, bottom - 10, size(picture.width)),
        _upright(left - 4, y, size(picture.depth)),
        *(_callouts(picture, locale, x, y, scale) if picture.callouts else _axes(x, y, half_width, half_depth)),
        _label(x, bottom - 22, f"{sizes}  ({length.label})"),
    ):
        figure.add(part)
    return figure


def _axes(x: float, y: float, half_width: float, half_depth: float) -> Iterator[Any]:
    yield _line(x + half_width + 2, y, x + half_width + 8, y)
    yield _label(x + half_width + 10, y - 2, "x", "start")
    yield _line(x, y + half_depth + 2, x, y + half_depth + 7)
    yield _label(x, y + half_depth + 10, "y")


def _callouts(picture: Drawing, locale: Locale, x: float, y: float, scale: float) -> Iterator[Any]:
    """At the right, each with a line to the last of the things that it names."""
    edge, level = x + picture.width * scale / 2, float(HEIGHT)
    for callout in picture.callouts:
        if callout.patches:
            named = max(callout.patches, key=lambda patch: (patch.x, -abs(patch.y)))
            tip = x + (named.x + named.width / 2) * scale, y + named.y * scale
            level = min(level - CALLOUT_PITCH, tip[1])
            # It drops at once, so as not to run through the bars beside its own.
            elbow = min(tip[0] + tip[1] - level, edge + 10), level
            yield from (_line(*tip, *elbow), _line(*elbow, edge + 12, level))
        else:
            level -= CALLOUT_PITCH
        yield _label(edge + 14, level - 2.5, locale.callout(callout), "start")


def figures(pictures: Pictures, locale: Locale) -> list[Any]:
    """Two of them fill a line."""
    drawn = [section_figure(pictures.drawing, locale)] if pictures.drawing else []
    width = CHART_WIDTH if drawn else (SECTION_WIDTH + CHART_WIDTH) / 2
    return drawn + [chart_figure(chart, locale, width) for chart in pictures.charts]


def chart_figure(chart: Chart, locale: Locale, width: float) -> Any:
    figure = shapes.Drawing(width, HEIGHT)
    left, right, bottom, top = 44, width - 8, 44, HEIGHT - 16
    (x_low, x_high), (y_low, y_high) = chart.extent("x"), chart.extent("y")

    def across(x: float) -> float:
        return left + (x - x_low) / (x_high - x_low) * (right - left)

    def up(y: float) -> float:
        return bottom + (y_high - y if chart.y_down else y - y_low) / (y_high - y_low) * (top - bottom)

    for tick in round_ticks(x_low, x_high, 8):
        figure.add(_line(across(tick), bottom, across(tick), top, colour=FAINT if tick else INK))
        figure.add(_label(across(tick), bottom - 10, locale.figures(plain(tick))))
    for tick in round_ticks(y_low, y_high, 8):
        figure.add(_line(left, up(tick), right, up(tick), colour=FAINT if tick else INK))
        figure.add(_label(left - 4, up(tick) - 2.5, locale.figures(plain(tick)), "end"))
    figure.add(_label(left, HEIGHT - 9, str(chart.title)[:70], "start", fontName=BOLD))
    figure.add(_label((left + right) / 2, bottom - 21, chart.x_label))
    figure.add(_upright(10, (bottom + top) / 2, chart.y_label))
    if chart.y_down:
        figure.add(_line(7, bottom + 30, 7, bottom + 4))
        figure.add(shapes.Polygon([4.5, bottom + 7, 9.5, bottom + 7, 7, bottom], fillColor=INK, strokeColor=None))

    key = 8.0
    for series in chart.series:
        _draw(figure, series, list(map(across, series.x)), list(map(up, series.y)))
        if series.label:
            _draw(figure, series, [key + 6] if series.marks else [key, key + 12], [8] if series.marks else [8, 8])
            figure.add(_label(key + 15, 5.5, series.label[:28], "start"))
            key += 24 + 3.8 * len(series.label[:28])
    return figure


def _draw(figure: Any, series: Series, xs: list[float], ys: list[float]) -> None:
    colour = HexColor(_PENS[series.role])
    if not series.marks:
        points = [value for point in zip(xs, ys, strict=True) for value in point]
        width, dashes = (0.7, [3, 2]) if series.role == "guide" else (1.3, None)
        figure.add(shapes.PolyLine(points, strokeColor=colour, strokeWidth=width, strokeDashArray=dashes))
    for x, y, mark in zip(xs, ys, cycle(series.marks), strict=False):
        if mark in "o@":
            figure.add(shapes.Circle(x, y, 2.6, strokeColor=colour, fillColor=colour if mark == "@" else None))
        elif mark == "x":
            figure.add(_label(x, y - 3.6, "×", fillColor=colour, fontName=BOLD, fontSize=11))
        else:
            figure.add(_label(x + 2, y + 2, mark, "start", fillColor=colour))
