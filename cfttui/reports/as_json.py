"""Results as strict JSON, unrounded. Scripts depend on these names."""

import json
import math
from collections.abc import Iterable, Sequence
from typing import Any

from cfttui.codes.nbr6118 import frames
from cfttui.codes.registry import standard_for
from cfttui.members.column.optimize import Optimum
from cfttui.members.column.result import ColumnResult
from cfttui.members.frame import tables as structures
from cfttui.members.frame.result import StructureResult
from cfttui.members.result import Totals, total_cost
from cfttui.model.bars import Bars
from cfttui.model.design import DESIGN_KEYS, Design
from cfttui.model.keys import to_raw
from cfttui.model.project import Project
from cfttui.model.structure import SIZING_KEYS
from cfttui.pages.chart import Chart
from cfttui.pages.grid import Grid, Named, Page

FORMAT = 1

Json = dict[str, Any]

_ALWAYS = ("section", "fck_MPa", "bars")


def dumps(content: Json) -> str:
    return json.dumps({"format": FORMAT, **content}, allow_nan=False)


def number(value: float | None) -> float | None:
    """JSON has no infinity: an unbounded value is null."""
    return value if value is not None and math.isfinite(value) else None


def design_entry(result: ColumnResult) -> Json:
    chosen = {name: getattr(result.column, name) for name in DESIGN_KEYS}
    return {
        **{
            name: None if value is None else to_raw(value) for name, value in chosen.items() if value or name in _ALWAYS
        },
        **({"cover_mm": result.column.cover_mm} if result.column.bars else {}),
        **_totals(result),
        "warnings": result.warnings,
    }


def _checks(result: Totals) -> list[Json]:
    return [
        {"id": c.id, "kind": c.kind, "clause": c.clause, "load": c.load, "ratio": number(c.ratio), "ok": c.ok}
        for c in result.checks
    ]


def _totals(result: Totals) -> Json:
    governing = result.governing
    return {
        "cost": result.cost,
        "carbon_kgCO2e": result.carbon,
        "utilization": number(result.utilization),
        "governing": governing and {"check": governing.id, "load": governing.load},
    }


def structure_entry(result: StructureResult) -> Json:
    analysis = result.analysis
    parts = [
        {**to_raw(each.part), "role": each.role, "members": each.members, "storey": each.storey, **_totals(each)}
        | {"costs": each.costs._asdict(), "checks": _checks(each)}
        for each in result.parts
    ]
    design = {name: parts[0].get(name) if parts else None for name in SIZING_KEYS}
    sway = analysis.stability if analysis and analysis.stability.storeys else None
    return {
        "name": result.name,
        "code": result.structure.code,
        "status": result.status,
        "count": result.count,
        **(design if result.kind == "beam" else {"parts": parts}),
        **_totals(result),
        "costs": result.costs._asdict() if parts else None,
        "values": {"gamma_z": number(sway.gamma_z), "alpha": sway.alpha} if sway else {},
        "checks": _checks(result),
        "warnings": result.warnings,
        "not_checked": frames.not_checked(result.kind),
        "bar_schedule": grid_entry(structures.bars(result)),
        "analysis": analysis and {name: grid_entry(grid) for name, grid in structures.forces(analysis).items()},
    }


def column_entry(result: ColumnResult) -> Json:
    column = result.column
    return {
        "name": column.name,
        "type": column.type,
        "code": column.code,
        "status": result.status,
        "count": column.count,
        "group": column.group,
        **design_entry(result),
        "costs": result.costs._asdict() if result.status in ("pass", "fail") else None,
        "values": {key: number(value) for key, value in result.values.items()},
        **{figure.key: label for figure, label in result.labels},
        "checks": _checks(result),
        "advice": result.advice,
        "not_checked": standard_for(column).not_checked,
        "alternatives": [],
    } | ({"combinations": [to_raw(load) for load in column.loads]} if column.actions else {})


def optimum_entry(optimum: Optimum) -> Json:
    """Where nothing passes, no design is given as the column's own: a script must not build the nearest miss."""
    result = optimum.result
    entry = column_entry(result)
    entry |= {"method": optimum.solution.method, "alternatives": [design_entry(r) for r in optimum.alternatives]}
    if result.status == "infeasible":
        entry |= dict.fromkeys(entry.keys() & {*DESIGN_KEYS, "cover_mm", "cost", "carbon_kgCO2e"})
        entry["nearest_miss"] = design_entry(result) if result.checks else None
    return entry


def project_entry(project: Project, results: Sequence[ColumnResult | StructureResult], columns: Iterable[Json]) -> Json:
    entry: Json = {
        "currency": project.rates.prices.currency,
        "total_cost": total_cost(results),
        "columns": list(columns),
    }
    for result in results:
        if isinstance(result, StructureResult):
            entry.setdefault(f"{result.kind}s", []).append(structure_entry(result))
    return entry


def chart_entry(chart: Chart) -> Json:
    return {
        "title": str(chart.title),
        "x_label": chart.x_label,
        "y_label": chart.y_label,
        "series": [
            {"label": s.label, "role": s.role, "marks": s.marks, "x": [*map(number, s.x)], "y": [*map(number, s.y)]}
            for s in chart.series
        ],
        "notes": [str(note) for note in chart.notes],
    }


def grid_entry(grid: Grid) -> list[Json]:
    return [
        {heading.key: _value(value) for heading, value in zip(grid.headings, row, strict=True)} for row in grid.rows
    ]


def _value(value: Any) -> Any:
    """Statuses and checks go by the same names as everywhere else in JSON, not as they are shown."""
    if isinstance(value, float):
        return number(value)
    if isinstance(value, Design | Bars):
        return value.label() if isinstance(value, Design) else to_raw(value)
    if isinstance(value, tuple):
        return list(map(str, value))
    return value.id if isinstance(value, Named) else value


def page_entry(page: Page) -> Json:
    return {
        "rows": grid_entry(page.grid),
        "chart": page.chart and chart_entry(page.chart),
        "notes": [str(note) for note in page.notes],
    } | ({"effects": grid_entry(page.ranking.without("bar").compact())} if page.ranking else {})
