"""Tables that are made to fit."""

from itertools import compress

from rich.cells import cell_len
from rich.console import RenderableType
from rich.text import Text

from cfttui.codes.verdicts import CheckResult, governing_check
from cfttui.model.units import UnitSystem
from cfttui.pages import words
from cfttui.pages.blocks import Checks
from cfttui.pages.grid import Cell, Grid, Named, TextTable
from cfttui.pages.locale import Locale
from cfttui.reports.terminal import parts

WIDE = 78
_MARKS = {"fail": "bold red", "chosen": "reverse"}
_STYLES = {"pass": "green", "FAIL": "bold red", "NONE": "bold red", "!": parts.WARNING}
_OF_STUDIES = ("chi", "slenderness", "governing_check", "above_best", "ratio", "present_ratio", "search_bars")
_OF_QUANTITIES = ("carbon_kgCO2e", "floor_area_m2", "count", "ties_cost", "stirrups_cost")
_EXPENDABLE = (*_OF_STUDIES, *_OF_QUANTITIES)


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


def grid_view(grid: Grid, system: UnitSystem, width: int) -> RenderableType:
    table = _fitted(grid, system, width)
    cells = ([Text(cell, _STYLES.get(cell, "")) for cell in row] for row in table.rows)
    return parts.table(table.headings, cells, right=list(compress(table.headings, table.numeric)))


def text_view(table: TextTable, width: int) -> RenderableType:
    def shown(heading: str, cell: str) -> Text:
        if width < WIDE and heading in table.wide_only:
            return Text()
        return parts.text(cell, _MARKS[cell.id] if isinstance(cell, Named) else "")

    rows = (list(map(shown, table.headings, row)) for row in table.rows)
    return parts.table(table.headings, rows, right=list(compress(table.headings, table.numeric)))


def checks_table(block: Checks, width: int) -> RenderableType:
    """Failures first, since a small screen shows only the top."""
    checks, governing = block.checks, governing_check(block.checks)
    wordy = max((len(c.clause) for c in checks), default=0) + max((len(c.load or "") for c in checks), default=0)
    marker = " ◂ governs" if width - wordy > 52 else " ◂"
    bar_width = max(4, min(20, width - wordy - len(marker) - 32))
    in_order = sorted(checks, key=lambda check: (check.ok, check.kind != "strength"))
    rows = [_check_row(check, marker if check == governing else "", bar_width) for check in in_order]
    headings = ["Check", "Ratio", "", " ", "Clause"]
    return parts.table([*headings, block.where] if block.where else headings, rows, right=("Ratio",))


def _check_row(check: CheckResult, marker: str, bar_width: int) -> list[parts.Cell]:
    colour = "green" if check.kind == "strength" else "cyan"
    emphasis = "bold" if marker else ""
    return [
        Text(check.title, emphasis),
        Text(words.ratio(check.ratio), emphasis),
        parts.bar(check.ratio, bar_width, "red" if check.fails else colour),
        Text.assemble((words.check_verdict(check), "bold red" if check.fails else ""), (marker, "bold")),
        check.clause,
        check.load or "",
    ]
