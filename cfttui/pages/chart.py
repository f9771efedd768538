"""A chart as data. The terminal, HTML and PDF each draw it their own way."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from cfttui.model.notice import Notice
from cfttui.pages.grid import Json, finite

Role = Literal["main", "guide", "pass", "fail", "other"]
"""`other` series are told apart by their order."""


class Series(NamedTuple):
    label: str
    """Empty if it continues an earlier series."""
    x: Sequence[float]
    y: Sequence[float]
    role: Role = "other"
    marks: str = ""
    """A character for each point, or one for all; empty for a line."""

    @staticmethod
    def through(label: str, points: Sequence[Sequence[float]], role: Role = "other", marks: str = "") -> "Series":
        return Series(label, [x for x, _ in points], [y for _, y in points], role, marks)


@dataclass(frozen=True)
class Chart:
    title: Notice
    x_label: str
    y_label: str
    series: tuple[Series, ...]
    notes: tuple[Notice, ...] = ()
    from_zero: str = "xy"
    """The axes that show their zero."""
    y_down: bool = False
    """Whether y grows downwards where it is drawn. The values keep their signs."""

    def extent(self, axis: str) -> tuple[float, float]:
        values = [value for series in self.series for value in getattr(series, axis) if math.isfinite(value)]
        if axis in self.from_zero or not values:
            values.append(0)
        low, high = min(values), max(values)
        margin = 0.02 * ((high - low) or abs(high) or 50)
        return (low - margin if low else low), high + margin

    def as_json(self) -> Json:
        def entry(series: Series) -> Json:
            points = {"x": list(map(finite, series.x)), "y": list(map(finite, series.y))}
            return {"label": series.label, "role": series.role, "marks": series.marks, **points}

        return {
            "title": str(self.title),
            "x_label": self.x_label,
            "y_label": self.y_label,
            "series": list(map(entry, self.series)),
            "notes": list(map(str, self.notes)),
        }


def round_ticks(low: float, high: float, most: int) -> list[float]:
    """At most so many round numbers within a range, in steps of 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    for step in (power * factor for factor in (1, 2, 5, 10, 20)):
        ticks = range(math.ceil(low / step), math.floor(high / step) + 1)
        if len(ticks) <= most:
            break
    return [float(f"{step * n:.10g}") for n in ticks]
