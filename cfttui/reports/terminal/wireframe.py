"""A wireframe drawn in characters. What matters least is left out where there is no room for it."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from statistics import median

from rich.cells import cell_len
from rich.console import RenderableType
from rich.text import Text

from cfttui.pages.wireframe import Arrow, Joint, Line, Point, Wireframe
from cfttui.pages.words import printable
from cfttui.reports.terminal import parts
from cfttui.reports.terminal.parts import CELL_ASPECT
from cfttui.reports.terminal.section import DOTS

SUPPORTS = {"fixed": "█", "pinned": "▲", "roller": "◎", "sliding": "═", "side-roller": "▶"}
JOINT, HINGE = "●", "○"
CURRENT = "bold yellow"
SIDE_MARGIN = 4
MOST_STRETCH = 3
"""Of widths over heights, in a view that is too low for a true scale."""
LEAST_ROWS_A_STOREY, MOST_ROWS = 2, 200
LONGEST_NAME = 12
SMALLEST = 1e-6
"""A structure that measures less has no size."""
_BRAILLE = 0x2800

Cell = tuple[int, int]
"""Its column, and its row from the top."""


class _Canvas:
    """It may have more rows than are shown."""

    def __init__(self, picture: Wireframe, width: int, height: int) -> None:
        xs, ys = zip(*(joint.at for joint in picture.joints), strict=True)
        self.left, self.top = min(xs), max(ys)
        wide, tall = max(max(xs) - self.left, SMALLEST), max(self.top - min(ys), SMALLEST)
        across = max(1, width - 1 - 2 * SIDE_MARGIN) / wide
        down = max(1, height - 2) / tall
        self.down = min(down, across / CELL_ASPECT)
        if rises := [rise for line in picture.lines if (rise := abs(line.end[1] - line.start[1])) > SMALLEST]:
            # A whole number of rows, so that equal storeys look equal.
            storey = median(rises)
            rows = max(LEAST_ROWS_A_STOREY, int(self.down * storey + SMALLEST))
            self.down = min(rows / storey, MOST_ROWS / tall, MOST_STRETCH * across / CELL_ASPECT)
        is_low = height < width / 4
        self.across = min(across, self.down * CELL_ASPECT * (MOST_STRETCH if is_low else 1))
        self.width = width
        self.margin = (width - 1 - round((max(xs) - self.left) * self.across)) // 2
        used = round((self.top - min(ys)) * self.down) + 1
        self.above = (height - used + 1) // 2 if used <= height else 1
        self.height = max(height, self.above + used)
        self.cells: dict[Cell, tuple[str, str]] = {}

    def cell(self, point: Point) -> Cell:
        x, y = (point[0] - self.left) * self.across, (self.top - point[1]) * self.down
        return self.margin + round(x), self.above + round(y)

    def is_free(self, cell: Cell) -> bool:
        return cell not in self.cells and 0 <= cell[0] < self.width and 0 <= cell[1] < self.height

    def write(self, name: str, owner: Cell, starts: Sequence[Cell], style: str, by_force: bool = False) -> None:
        """At the first start where it is nearer to its owner than to anything else in its row."""
        for x, y in starts:
            after = x + len(name)
            beyond = range(after, after + x - owner[0]) if x > owner[0] else range(x - 1 - (owner[0] - after), x)
            is_apart = not any((n, y) in self.cells for n in beyond)
            if is_apart and all(self.is_free((n, y)) for n in range(x, after)):
                self.put(name, (x, y), style)
                return
        if by_force:
            self.put(name, next((start for start in starts if start[0] >= 0), starts[0]), style)

    def put(self, text: str, start: Cell, style: str) -> None:
        for n, character in enumerate(text):
            self.cells[start[0] + n, start[1]] = character, style

    def row(self, y: int) -> Text:
        # Joined in runs, as each change of style costs a dozen bytes on the link.
        runs = groupby((self.cells.get((x, y), (" ", "")) for x in range(self.width)), key=itemgetter(1))
        line = Text.assemble(*(("".join(mark for mark, _ in run), style) for style, run in runs))
        line.rstrip()
        return line


def _short(name: str) -> str:
    """A character a cell."""
    narrow = "".join(each if cell_len(each) == 1 else "?" * cell_len(each) for each in printable(name))
    return narrow if len(narrow) <= LONGEST_NAME else f"{narrow[: LONGEST_NAME - 1]}…"


def _path(start: Cell, end: Cell) -> list[Cell]:
    """With both ends."""
    across, down = end[0] - start[0], end[1] - start[1]
    steps = max(abs(across), abs(down), 1)
    return [(start[0] + round(across * n / steps), start[1] + round(down * n / steps)) for n in range(steps + 1)]


def _draw_line(canvas: _Canvas, line: Line) -> None:
    start, end = canvas.cell(line.start), canvas.cell(line.end)
    style = CURRENT if line.is_current else "cyan"
    if start[0] == end[0] or start[1] == end[1]:
        stroke = ("─━" if start[1] == end[1] else "│┃")[line.is_current]
        for cell in _path(start, end):
            canvas.put(stroke, cell, style)
        return
    for x, y in _path(*((2 * x + 1, 4 * y + 2) for x, y in (start, end))):
        cell = x // 2, y // 4
        earlier = ord(canvas.cells.get(cell, " ")[0]) - _BRAILLE
        dots = int(DOTS[y % 4, x % 2]) | (earlier if 0 <= earlier < 256 else 0)
        canvas.put(chr(_BRAILLE + dots), cell, style)


def _draw_hinges(canvas: _Canvas, line: Line) -> None:
    path = _path(canvas.cell(line.start), canvas.cell(line.end))
    for is_hinged, cell in zip(line.hinges, (path[1], path[-2]), strict=True):
        if is_hinged:
            canvas.put(HINGE, cell, CURRENT if line.is_current else "bold")


def _name_joint(canvas: _Canvas, joint: Joint) -> None:
    (x, y), name = canvas.cell(joint.at), _short(joint.name)
    left = x - len(name)
    # Never below it, where it would pass for the name of the node beneath.
    starts = [(left - 1, y), (x + 2, y), (x + 1, y - 1), (left, y - 1)]
    canvas.write(name, (x, y), starts, f"{CURRENT} reverse" if joint.is_current else "bold", by_force=joint.is_current)


def _name_line(canvas: _Canvas, line: Line) -> None:
    path, name = _path(canvas.cell(line.start), canvas.cell(line.end)), _short(line.name)
    x, y = path[len(path) // 2]
    style = f"{CURRENT} reverse" if line.is_current else "cyan"
    if path[0][1] != path[-1][1]:
        # Beside a short column, its name would pass for that of a node.
        if len(path) > 4 or line.is_current:
            starts = [(x + 2, y), (x - 1 - len(name), y), (x + 1, y + 1), (x - len(name), y + 1)]
            canvas.write(name, (x, y), starts, style, by_force=line.is_current)
    elif len(path) >= len(name) + 6:
        canvas.put(name, (x - len(name) // 2, y), style)
    elif line.is_current:
        canvas.put(name, (x - len(name) // 2, y + 1 if y + 1 < canvas.height else y - 1), style)


def _arrow_marks(canvas: _Canvas, arrow: Arrow) -> Iterator[tuple[str, list[Cell]]]:
    """Each mark, and the cells that it may take: behind the point that it pushes, or else before it."""
    cells = [canvas.cell(arrow.at)]
    marks = "←→↑↓" if arrow.until else "⇐⇒⇑⇓"
    if arrow.until:
        path = _path(cells[0], canvas.cell(arrow.until))
        cells = path[2:-1:3] if abs(path[-1][0] - path[0][0]) > abs(path[-1][1] - path[0][1]) else path[1:-1]
    for x, y in cells:
        if arrow.x:
            step = 1 if arrow.x > 0 else -1
            yield marks[step > 0], [(x - step, y), (x + step, y), (x - step, y - 1)]
        if arrow.y:
            step = -1 if arrow.y > 0 else 1
            others = [(x - 1, y)] if arrow.until else [(x, y + step), (x + 1, y - step)]
            yield marks[2 + (step > 0)], [(x, y - step), *others]
        if arrow.turn:
            yield "↺" if arrow.turn > 0 else "↻", [(x - 1, y - 1), (x + 1, y + 1), (x - 1, y + 1), (x + 1, y - 1)]


def _draw_arrow(canvas: _Canvas, arrow: Arrow) -> None:
    style = CURRENT if arrow.is_current else "magenta"
    for mark, cells in _arrow_marks(canvas, arrow):
        for cell in cells:
            if canvas.is_free(cell):
                canvas.put(mark, cell, style)
            if canvas.cells.get(cell, " ")[0] == mark:
                break


def _paint(canvas: _Canvas, picture: Wireframe) -> None:
    lines = [line for line in picture.lines if canvas.cell(line.start) != canvas.cell(line.end)]
    lines.sort(key=lambda line: line.is_current)
    for line in lines:
        _draw_line(canvas, line)
    for line in lines:
        _draw_hinges(canvas, line)
    joints = sorted(picture.joints, key=lambda joint: (joint.is_current, bool(joint.support)))
    for joint in joints:
        canvas.put(SUPPORTS.get(joint.support, JOINT), canvas.cell(joint.at), CURRENT if joint.is_current else "")
    # From here on the first to come takes the room.
    arrows = sorted(picture.arrows, key=lambda arrow: not arrow.is_current)
    for arrow in arrows:
        if not arrow.until:
            _draw_arrow(canvas, arrow)
    for joint in reversed(joints):
        _name_joint(canvas, joint)
    for line in reversed(lines):
        _name_line(canvas, line)
    for arrow in arrows:
        if arrow.until:
            _draw_arrow(canvas, arrow)


def _first_row(canvas: _Canvas, picture: Wireframe, height: int) -> int:
    """Of those shown: around the cursor, or else at the ground."""
    points = [joint.at for joint in picture.joints if joint.is_current]
    points += (end for line in picture.lines if line.is_current for end in (line.start, line.end))
    middle = round(median(canvas.cell(point)[1] for point in points)) if points else canvas.height
    return max(0, min(middle - height // 2, canvas.height - height))


def _key(picture: Wireframe, is_cut: bool, width: int) -> Text:
    supports = {joint.support for joint in picture.joints}
    entries = [f"{picture.caption}, in part" if is_cut else picture.caption]
    entries += (f"{mark} {name}" for name, mark in SUPPORTS.items() if name in supports)
    if any(any(line.hinges) for line in picture.lines):
        entries.append(f"{HINGE} hinge")
    key = Text(f"─ {'  '.join(entries)} ".ljust(width, "─"), "dim")
    key.truncate(width, overflow="ellipsis")
    return key


def wireframe_view(picture: Wireframe, width: int, height: int) -> RenderableType:
    if not picture.joints:
        return Text.assemble(("─" * width, "dim"), "\n", parts.text(picture.caption, "dim italic"))
    rows = max(1, height - 1)
    canvas = _Canvas(picture, width, rows)
    _paint(canvas, picture)
    first = _first_row(canvas, picture, rows)
    shown = (canvas.row(y) for y in range(first, first + rows))
    return Text("\n", no_wrap=True).join([_key(picture, canvas.height > rows, width), *shown])
