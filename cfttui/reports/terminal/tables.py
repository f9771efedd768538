"""Tables that are made to fit."""

from rich.cells import cell_len
from rich.console import RenderableType
from rich.text import Text

from cfttui.model.units import UnitSystem
from cfttui.pages.grid import Cell, Grid, Marked, TextTable
from cfttui.pages.locale import Locale
from cfttui.reports.terminal import parts

WIDE = 78
_MARKS = {"fail": "bold red", "chosen": "reverse"}
_STYLES = {"pass": "green", "FAIL": "bold red", "NONE": "bold red", "!": parts.WARNING}
_EXPENDABLE = (
    "chi",
    "slenderness",
    "governing_check",
    "above_best",
    "ratio",
    "present_ratio",
    "search_bars",
    "carbon_kgCO2e",
    "floor_area_m2",
    "count",
    "ties_cost",
    "stirrups_cost",
)


def _fitted(grid: Grid, system: UnitSystem, width: int) -> TextTable:
    """A warning becomes a mark, and the columns that matter least go until the rest fit."""
    headings = [heading._replace(title="") if heading.key == "warnings" else heading for heading in grid.headings]
    grid = Grid(headings, [list(map(_as_mark, row)) for row in grid.without(*grid.off_screen).rows])
    for dropped in range(len(_EXPENDABLE) + 1):
        table = Locale(system=system).grid(grid.without(*_EXPENDABLE[:dropped]))
        # A unit goes under its name, as width is what a terminal lacks.
        table = table._replace(headings=[heading.replace(" (", "\n(") for heading in table.headings])
        columns = zip(table.headings, *table.rows, strict=True)
        if sum(2 + max(map(cell_len, "\n".join(cells).split("\n"))) for cells in columns) - 2 <= width:
            break
    return table


def _as_mark(cell: Cell) -> Cell:
    if isinstance(cell, tuple):
        return "!" if cell else ""
    return cell


def _numeric(table: TextTable) -> list[str]:
    return [heading for heading, is_numeric in zip(table.headings, table.numeric, strict=True) if is_numeric]


def grid_view(grid: Grid, system: UnitSystem, width: int) -> RenderableType:
    table = _fitted(grid, system, width)
    cells = ([Text(cell, _STYLES.get(cell, "")) for cell in row] for row in table.rows)
    return parts.table(table.headings, cells, right=_numeric(table))


def text_view(table: TextTable, width: int) -> RenderableType:
    def shown(heading: str, cell: str) -> Text:
        if width < WIDE and heading in table.wide_only:
            return Text()
        return parts.text(cell, _MARKS[cell.mark] if isinstance(cell, Marked) else "")

    rows = (list(map(shown, table.headings, row)) for row in table.rows)
    return parts.table(table.headings, rows, right=_numeric(table))
