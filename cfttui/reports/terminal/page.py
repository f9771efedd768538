"""Grids and study pages."""

from rich.cells import cell_len
from rich.console import Group, RenderableType
from rich.text import Text

from cfttui.model.units import UnitSystem
from cfttui.pages.grid import Grid, Page
from cfttui.pages.locale import Locale, Written
from cfttui.reports.terminal import parts

CHART_ROWS = 22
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


def _fitted(grid: Grid, system: UnitSystem, width: int) -> Written:
    """A warning becomes a mark, and the columns that matter least go until the rest fit."""
    headings = [heading._replace(title="") if heading.key == "warnings" else heading for heading in grid.headings]
    grid = Grid(
        headings, [["!" * bool(cell) if isinstance(cell, tuple) else cell for cell in row] for row in grid.rows]
    )
    for dropped in range(len(_EXPENDABLE) + 1):
        written = Locale(system=system).grid(grid.without(*_EXPENDABLE[:dropped]))
        # A unit goes under its name, as width is what a terminal lacks.
        written = written._replace(headings=[heading.replace(" (", "\n(") for heading in written.headings])
        columns = zip(written.headings, *written.rows, strict=True)
        if sum(2 + max(map(cell_len, "\n".join(cells).split("\n"))) for cells in columns) - 2 <= width:
            break
    return written


def grid_view(grid: Grid, system: UnitSystem, width: int) -> RenderableType:
    headings, rows, numeric = _fitted(grid, system, width)
    cells = ([Text(cell, _STYLES.get(cell, "")) for cell in row] for row in rows)
    return parts.table(
        headings, cells, right=[h for h, is_numeric in zip(headings, numeric, strict=True) if is_numeric]
    )


def page_view(page: Page, system: UnitSystem, width: int, height: int = CHART_ROWS) -> RenderableType:
    views: list[RenderableType] = [parts.heading(page.title)] if page.title else []
    if page.chart:
        from cfttui.reports.terminal.plot import plot_view

        views = [plot_view(page.chart, min(width, 110), min(height - 4, CHART_ROWS)), ""]
    views += [grid_view(page.ranking, system, width), ""] if page.ranking else []
    return Group(*views, grid_view(page.grid.without(*page.hidden), system, width), *parts.warnings(page.notes))
