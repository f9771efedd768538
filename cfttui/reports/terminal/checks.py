"""One column's checks, resistances and cost."""

from rich.console import Group, RenderableType
from rich.text import Text

from cfttui.codes.registry import standard_for
from cfttui.codes.verdicts import CheckResult
from cfttui.members.column.result import ColumnResult
from cfttui.members.result import Totals
from cfttui.model.project import Project
from cfttui.model.units import shown, unit_of_key
from cfttui.pages import words
from cfttui.pages.grid import Grid
from cfttui.reports import tables
from cfttui.reports.terminal import parts
from cfttui.reports.terminal.page import grid_view

MOST_LOADS_SHOWN = 60


def headline(result: ColumnResult, project: Project) -> Text:
    column = result.column
    described = words.design(column.design, project.units) if column.design else "not sized"
    return Text.assemble(
        parts.heading(column.name), "  ", parts.verdict(result), f"  {described}  ", (column.code, "dim")
    )


def checks_view(result: ColumnResult, project: Project, width: int = 80) -> RenderableType:
    if not result.checks:
        return Group(headline(result, project), *parts.warnings(result.notices), *_loads(result, project, width))
    figures = (
        f"{figure.symbol} {shown(value, unit_of_key(figure.key), project.units)}" for figure, value in result.figures
    )
    return Group(
        headline(result, project),
        *parts.warnings(result.notices),
        *(parts.text(hint, "dim") for hint in result.hints),
        checks_table(result, width),
        "",
        parts.flow([*figures, *(f"{figure.symbol}: {label}" for figure, label in result.labels)], width),
        parts.flow(cost_parts(result, project), width, gap=" "),
        *_loads(result, project, width),
        parts.text(f"Not checked: {'; '.join(standard_for(result.column).not_checked)}.", "dim"),
    )


def checks_table(result: Totals, width: int, with_loads: bool = True) -> RenderableType:
    wordy = max(len(check.clause) for check in result.checks) + max(len(check.load or "") for check in result.checks)
    marker = " ◂ governs" if width - wordy > 52 else " ◂"
    bar_width = max(4, min(20, width - wordy - len(marker) - 32))
    rows = [_row(check, marker * (check == result.governing), bar_width) for check in _in_order(result)]
    return parts.table(("Check", "Ratio", "", " ", "Clause", "Load")[: 5 + with_loads], rows, right=("Ratio",))


def _loads(result: ColumnResult, project: Project, width: int) -> list[RenderableType]:
    """Where there are several, or they were combined, it helps to see each."""
    if len(result.column.loads) == 1 and not result.column.actions:
        return []
    grid = tables.loads(result.column)
    shown = Grid(grid.headings, grid.rows[:MOST_LOADS_SHOWN])
    more = [Text(f"and {len(grid.rows) - MOST_LOADS_SHOWN} more; the report has them all", "dim")]
    return ["", grid_view(shown, project.units, width), *more * (len(grid.rows) > MOST_LOADS_SHOWN), ""]


def _in_order(result: Totals) -> list[CheckResult]:
    """Failures first, since a small screen shows only the top."""
    return sorted(result.checks, key=lambda check: (check.ok, check.kind != "strength"))


def _row(check: CheckResult, marker: str, bar_width: int) -> list[parts.Cell]:
    colour = ("green" if check.kind == "strength" else "cyan") if check.ok else "red"
    colour = "cyan" if check.kind == "advice" else colour
    emphasis = "bold" if marker else ""
    return [
        Text(check.title, emphasis),
        Text(words.ratio(check.ratio), emphasis),
        parts.bar(check.ratio, bar_width, colour),
        Text.assemble((words.check_verdict(check), "bold red" if colour == "red" else ""), (marker, "bold")),
        check.clause,
        check.load or "",
    ]


def cost_parts(result: Totals, project: Project) -> list[str]:
    units = {"concrete": "m³", "formwork": "m²"}
    shares = [
        f"{material} {words.amount(cost)} ({shown(quantity, units.get(material, 'kg'), project.units, 3)})"
        for material, cost, quantity in zip(result.costs._fields, result.costs, result.amounts, strict=True)
        if quantity
    ]
    total = words.money(result.costs.total, project.rates.prices.currency)
    signed = (f"{'+' if number else '='} {share}" for number, share in enumerate(shares))
    return [f"Cost {total}", *signed, f"· {words.amount(result.carbon)} kgCO2e"]
