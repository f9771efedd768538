"""A building in JSON. Scripts depend on these names."""

from collections.abc import Sequence

from cfttui.building.check import BuildingResult
from cfttui.building.marks import Cell as MarkCell
from cfttui.building.marks import Mark
from cfttui.building.optimum import BuildingOptimum
from cfttui.members.page import checks_as_json
from cfttui.members.result import Totals
from cfttui.model.keys import to_raw
from cfttui.pages.grid import Json, finite


def building_entry(result: BuildingResult, optimum: BuildingOptimum | None = None) -> Json:
    """With the `optimum`, if the result is its own."""
    entry: Json = {
        "status": result.status,
        "checks": checks_as_json(Totals(checks=result.checks)),
        "sections": result.sections,
        "marks": [_mark_as_json(result, mark) for mark in result.marks],
        "warnings": result.warnings,
    }
    if optimum:
        solution = optimum.solution
        entry |= {"lower_bound": solution.lower_bound, "unconstrained_cost": solution.unconstrained, "gap": optimum.gap}
        entry |= {"objective": optimum.job.objective, "obstacle": solution.obstacle or None}
        if not optimum.designs:
            entry |= {"checks": [], "sections": [], "marks": []}
            entry["status"] = "infeasible" if solution.is_infeasible else "not_found"
    return entry


def _mark_as_json(result: BuildingResult, mark: Mark) -> Json:
    def storey(cell: MarkCell) -> Json:
        column, worst = cell[0], result.worst_in(cell)
        design = {
            name: to_raw(value) if (value := getattr(column, name)) else None for name in ("section", "fck_MPa", "bars")
        }
        ratio = finite(worst.governing.ratio) if worst.governing else None
        return {
            "storey": column.storey,
            "names": [each.name for each in cell],
            **design,
            "ratio": ratio,
            "status": worst.status,
        }

    def lift(cells: Sequence[MarkCell]) -> Json:
        columns = [cell[0] for cell in cells]
        return {
            "storeys": [column.storey for column in columns],
            "section": str(columns[0].section) if columns[0].section else None,
            "length_m": sum(column.length_m for column in columns),
            "columns": list(map(storey, cells)),
        }

    return {"name": mark.name, "lines": mark.lines, "count": mark.members, "lifts": list(map(lift, mark.lifts))}
