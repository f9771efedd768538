"""Lines that are alike from foot to top share a mark, as on a drawing."""

from collections.abc import Iterable
from typing import NamedTuple

from cfttui.building.layout import Layout
from cfttui.model.column import Column

Cell = tuple[Column, ...]
"""A mark's columns in one storey, one for each of its lines."""


class Mark(NamedTuple):
    name: str
    lines: list[str]
    lifts: list[list[Cell]]
    """From the bottom up."""

    @property
    def members(self) -> int:
        """How many are built, at its foot."""
        return built(self.lifts[0][0])


def built(cell: Cell) -> int:
    return sum(column.count for column in cell)


def _as_made(column: Column) -> object:
    bars = (column.cover_mm, column.fs_MPa) if column.bars else None
    return column.storey, column.length_m, column.type, column.design, column.fy_MPa, column.grade, bars


def marks_of(layout: Layout) -> list[Mark]:
    """Numbered in the order of their first lines."""
    alike: dict[object, list[str]] = {}
    for name, line in layout.lines.items():
        alike.setdefault(tuple(map(_as_made, line)), []).append(name)
    marks = []
    for number, lines in enumerate(alike.values(), 1):
        lifts = zip(*map(layout.lifts_of, lines), strict=True)
        marks.append(Mark(f"M{number}", lines, [list(zip(*lift, strict=True)) for lift in lifts]))
    return marks


def mark_names(marks: Iterable[Mark]) -> dict[str, str]:
    """By the columns' names."""
    return {column.name: mark.name for mark in marks for lift in mark.lifts for cell in lift for column in cell}
