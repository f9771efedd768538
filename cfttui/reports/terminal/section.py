"""A cross-section drawn to scale."""

from dataclasses import replace

import numpy as np
from rich.console import Group, RenderableType
from rich.text import Text

from cfttui.maths.arrays import Array
from cfttui.model.units import rounded, unit
from cfttui.pages.locale import Locale
from cfttui.reports.terminal.cage import cage_sketch
from cfttui.reports.terminal.parts import CELL_ASPECT
from cfttui.sections.drawing import Drawing

_SAMPLES = 6

# A braille character holds two by four dots; these are their bits.
DOTS = np.array([[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]])


def _shares(picture: Drawing, columns: int, rows: int, mm_per_column: float) -> dict[str, Array]:
    """For each dot, the share of it that each material covers."""
    x = (np.arange(2 * columns * _SAMPLES) + 0.5) / (2 * _SAMPLES) - columns / 2
    y = rows / 2 - (np.arange(4 * rows * _SAMPLES) + 0.5) / (4 * _SAMPLES)
    grid = np.meshgrid(x * mm_per_column, y * mm_per_column * CELL_ASPECT, sparse=True)
    painted = np.full((len(y), len(x)), -1)
    materials = ("steel", "concrete", "void")
    for patch in picture.patches:
        if patch.material in materials:
            # A plate thinner than a dot must still show.
            dot = mm_per_column / 2
            visible = replace(patch, width=max(patch.width, dot), depth=max(patch.depth, dot))
            painted[visible.covers(*grid)] = materials.index(patch.material)
    by_dot = painted.reshape(4 * rows, _SAMPLES, 2 * columns, _SAMPLES)
    return {material: (by_dot == number).mean(axis=(1, 3)) for number, material in enumerate(materials)}


def _raster(picture: Drawing, columns: int, rows: int, mm_per_column: float) -> list[Text]:
    shares = _shares(picture, columns, rows, mm_per_column)
    steel = shares["steel"] > min(0.4, shares["steel"].max() / 3)
    codes = (steel.reshape(rows, 4, columns, 2) * DOTS[:, None]).sum(axis=(1, 3))
    concrete = shares["concrete"].reshape(rows, 4, columns, 2).mean(axis=(1, 3)) > 0.5
    cells = [[("░", "dim") if filled else (" ", "") for filled in row] for row in concrete]
    for row, column in np.argwhere(codes):
        cells[row][column] = (chr(0x2800 + codes[row, column]), "cyan")
    for bar in (patch for patch in picture.patches if patch.material == "bar"):
        across, down = bar.x / mm_per_column, -bar.y / (mm_per_column * CELL_ASPECT)
        cells[_cell(down, rows)][_cell(across, columns)] = ("●", "bold red")
    return [Text.assemble(*row) for row in cells]


def _cell(offset: float, count: int) -> int:
    """Rounds away from the middle, so that a symmetric cage stays so."""
    from_middle = min(int(abs(round(offset, 6)) + count / 2), count - 1)
    return from_middle if round(offset, 6) >= 0 else count - 1 - from_middle


def sketch(picture: Drawing, width: int, height: int, locale: Locale) -> RenderableType:
    if picture.callouts:
        return cage_sketch(picture, width, height, locale)
    length = unit("mm", locale.system)
    across, down = (rounded(size / length.size) for size in (picture.width, picture.depth))
    mm_per_column = max(picture.width / max(8, width - len(down) - 3), picture.depth / CELL_ASPECT / max(5, height - 2))
    columns = int(np.ceil(picture.width / mm_per_column - 1e-6))
    rows = int(np.ceil(picture.depth / CELL_ASPECT / mm_per_column - 1e-6))
    lines = _raster(picture, columns, rows, mm_per_column)
    marks = {rows - 1: "↓", 0: "↑", rows // 2: down}  # where they meet, the size wins
    for row, line in enumerate(lines):
        line.append(f" {marks.get(row, '│')}")
    sizes = "  ".join(f"{name} {rounded(size / length.size)}" for name, size in picture.dimensions)
    scale = f"←{f' {across} '.center(columns - 2, '─')}→"
    return Group(*lines, Text(scale), Text(f"{sizes}  ({length.label})  x →  y ↑".strip(), "dim"))
