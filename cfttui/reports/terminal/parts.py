"""Pieces that the views share. Colours are the terminal's own, so they suit any background."""

from collections.abc import Iterable, Sequence

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from cfttui.members.result import Result
from cfttui.pages import words
from cfttui.pages.blocks import Verdict

STYLES = {"pass": "green", "fail": "bold red", "unsized": "dim", "infeasible": "bold red"}
WARNING = "yellow"
CELL_ASPECT = 2.0
"""A character cell is about twice as tall as it is wide."""

Cell = str | Text


def text(content: object, style: str = "") -> Text:
    """Never markup, whatever it holds."""
    return Text(words.printable(content), style)


def heading(content: object) -> Text:
    return text(content, "bold")


def table(headings: Sequence[str], rows: Iterable[Sequence[Cell]], right: Sequence[str] = ()) -> Table:
    """A plain table. Columns that are empty throughout are left out, and long cells fold."""
    cells = [[cell if isinstance(cell, Text) else text(cell) for cell in row] for row in rows]
    used = [position for position in range(len(headings)) if any(row[position].plain for row in cells)]
    grid = Table(box=None, pad_edge=False, padding=(0, 2, 0, 0), header_style="dim", show_header=any(headings))
    for name in (headings[position] for position in used):
        grid.add_column(Text(name), justify="right" if name in right else "left", overflow="fold")
    for row in cells:
        grid.add_row(*(row[position] for position in used))
    return grid


def verdict(result: Result | Verdict) -> Text:
    """Marked if it comes with warnings."""
    flag = "!" if result.notices and result.status in ("pass", "fail") else ""
    return Text.assemble((words.VERDICTS[result.status], STYLES[result.status]), (flag, f"bold {WARNING}"))


def bar(ratio: float, width: int, style: str) -> Text:
    filled = round(min(ratio, 1) * width)
    return Text.assemble(("█" * filled, style), ("░" * (width - filled), "dim"))


def warnings(messages: Iterable[object]) -> list[RenderableType]:
    return [Text.assemble(("! ", f"bold {WARNING}"), text(message)) for message in messages]


def side_by_side(*views: RenderableType) -> Table:
    layout = Table.grid(padding=(0, 3))
    layout.add_row(*views)
    return layout


def flow(items: Iterable[Cell], width: int, gap: str = "  ") -> Text:
    """Items in lines, never broken within themselves."""
    lines: list[Text] = []
    for item in (item if isinstance(item, Text) else text(item) for item in items):
        if lines and lines[-1].cell_len + len(gap) + item.cell_len <= width:
            lines[-1] += Text(gap) + item
        else:
            lines.append(Text() + item)
    return Text("\n").join(lines)
