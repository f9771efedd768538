"""A section with its stirrup, its bars and their labels. The scale gives way so that no bar hides another."""

from collections.abc import Collection, Iterable

from rich.console import RenderableType
from rich.text import Text

from cfttui.model.units import rounded, unit
from cfttui.pages.locale import Locale
from cfttui.reports.terminal.parts import CELL_ASPECT
from cfttui.sections.drawing import Drawing, Patch

BARS = "●•∙"
"""From the thickest in the section down."""
BAR_STYLE = "bold red"
LEAST_CELLS = 7


def _sides(offsets: Collection[float]) -> list[list[float]]:
    """The distances at each side of the middle, from the inside out."""
    return [sorted({abs(offset) for offset in offsets if offset * sign > 0}) for sign in (-1, 1)]


class _Axis:
    """The cells along one side of the section: an odd number, and enough for the fullest line of bars."""

    def __init__(self, size: float, cells: float, stirrup: float, lines: Iterable[Collection[float]]) -> None:
        self.size = size
        middle = (max(LEAST_CELLS, round(cells)) - 1) // 2
        cover = max(0, middle - round(stirrup / 2 / size * (2 * middle + 1)))
        self.middle = max([middle, *(cover + 1 + len(side) for line in lines for side in _sides(line))])
        self.count = 2 * self.middle + 1
        self.legs = cover, self.count - 1 - cover

    def cells(self, offsets: Collection[float]) -> dict[float, int]:
        """For bars so many mm from the middle: the nearest cells that are inside the stirrup, and not shared."""
        found = {0.0: self.middle}
        for sign, side in zip((-1, 1), _sides(offsets), strict=True):
            outside = self.middle - self.legs[0]
            for inner, offset in reversed(list(enumerate(side))):
                outside = max(inner + 1, min(outside - 1, round(offset * self.count / self.size)))
                found[sign * offset] = self.middle + sign * outside
        return found


def _concrete(across: _Axis, down: _Axis, has_stirrup: bool) -> list[list[tuple[str, str]]]:
    cells = [[("░", "dim")] * across.count for _ in range(down.count)]
    (left, right), (top, bottom) = across.legs, down.legs
    for row in range(top, bottom + 1) if has_stirrup else ():
        if row in down.legs:
            cells[row][left:right] = [("─", "cyan")] * (right - left)
        sides = {top: "╭╮", bottom: "╰╯"}.get(row, "││")
        cells[row][left], cells[row][right] = (sides[0], "cyan"), (sides[1], "cyan")
    return cells


def _free_row(wanted: int, taken: Collection[int], count: int) -> int:
    return min((row for row in range(count) if row not in taken), key=lambda row: (abs(row - wanted), -row))


def cage_sketch(picture: Drawing, width: int, height: int, locale: Locale) -> RenderableType:
    bars = [patch for patch in picture.patches if patch.material == "bar"]
    stirrup = next((patch for patch in picture.patches if patch.material == "stirrup"), None)
    hoop = stirrup or picture.patches[0]
    mm_per_column = max(picture.width / width, picture.depth / CELL_ASPECT / max(1, height - 1))
    layers = {-bar.y: [other.x for other in bars if other.y == bar.y] for bar in bars}
    across = _Axis(picture.width, picture.width / mm_per_column, hoop.width, layers.values())
    down = _Axis(picture.depth, picture.depth / CELL_ASPECT / mm_per_column, hoop.depth, [layers])
    rows = down.cells(layers)
    sizes = sorted({bar.width for bar in bars}, reverse=True)

    def mark(bar: Patch) -> tuple[str, str]:
        return BARS[min(sizes.index(bar.width), len(BARS) - 1)], BAR_STYLE

    cells = _concrete(across, down, stirrup is not None)
    for bar in bars:
        cells[rows[-bar.y]][across.cells(layers[-bar.y])[bar.x]] = mark(bar)

    length = unit("mm", locale.system)
    b, h = (locale.figures(rounded(size / length.size)) for size in (picture.width, picture.depth))
    labels: dict[int, Text] = {}
    for callout in picture.callouts:
        named = [patch for patch in callout.patches if patch.material == "bar"]
        row = _free_row(rows[-named[0].y] if named else down.middle, labels, down.count)
        labels[row] = Text.assemble(" ", *((mark(named[0]), " ") if named else ()), locale.callout(callout))
    arrows = {0: "↑", down.count - 1: "↓", down.middle: h}
    lines = [
        Text.assemble(arrows.get(number, "│").rjust(len(h)), " ", *row, labels.get(number, ""))
        for number, row in enumerate(cells)
    ]
    scale = f"←{f' {b} '.center(across.count - 2, '─')}→"
    return Text("\n", no_wrap=True).join(
        [*lines, Text.assemble(" " * (len(h) + 1), scale, (f" ({length.label})", "dim"))]
    )
