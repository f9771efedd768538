"""Designs side by side with the present one."""

from collections.abc import Sequence

from rich.console import Group, RenderableType
from rich.text import Text

from cfttui.members.column.optimize import Optimum
from cfttui.members.column.result import ColumnResult
from cfttui.model.project import Project
from cfttui.pages import words
from cfttui.reports.terminal import parts

OBJECTIVE_HEADINGS = {"cost": "Cost", "carbon": "kgCO2e", "steel": "Steel kg"}


def labelled(optimum: Optimum) -> list[tuple[str, ColumnResult]]:
    """The designs that can be applied, best first."""
    best = [("best", optimum.result)] if optimum.design else []
    if optimum.solution.from_catalog:
        return [*best, *(("catalogue", result) for result in optimum.alternatives)]
    return [*best, *(("next", result) for result in optimum.alternatives)]


def designs_table(
    rows: Sequence[tuple[parts.Cell, ColumnResult]], present: ColumnResult, project: Project, width: int = 80
) -> RenderableType:
    objective = present.column.search.objective
    before = present.measure(objective) if present.checks else None

    def cells(label: parts.Cell, result: ColumnResult) -> list[parts.Cell]:
        column, governing = result.column, result.governing
        assert governing
        failure = "" if governing.ok else "FAIL "
        return [
            label,
            words.section(column, project.units) + (" !" if result.notices else ""),
            words.strength(column.fck_MPa, project.units),
            words.bars(column, project.units),
            Text(failure + words.ratio(governing.ratio), parts.STYLES["fail"] if failure else ""),
            governing.title if width >= 78 else "",
            words.amount(result.cost),
            "" if objective == "cost" else words.amount(result.measure(objective)),
            "" if result is present or failure else words.saving(before, result.measure(objective)),
        ]

    measure = OBJECTIVE_HEADINGS[objective]
    headings = ("", "Section", "fck", "Bars", "Ratio", "Governs", "Cost", measure, "Saves")
    return parts.table(headings, (cells(*row) for row in rows), right=("fck", "Ratio", "Cost", measure, "Saves"))


def options_view(optimum: Optimum, present: ColumnResult, project: Project) -> RenderableType:
    rows = [("present", present)] if present.checks else []
    if optimum.design is None and optimum.result.checks:
        rows.append(("nearest", optimum.result))
    rows += labelled(optimum)
    notices = dict.fromkeys(notice for _, result in [("", optimum.result), *rows] for notice in result.notices)
    return Group(designs_table(rows, present, project), *parts.warnings(notices))
