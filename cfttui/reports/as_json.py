"""Strict JSON, unrounded. Scripts depend on these names."""

import json
from collections.abc import Iterable, Sequence

from cfttui.building.as_json import building_entry
from cfttui.building.check import BuildingResult
from cfttui.building.marks import mark_names
from cfttui.building.optimum import BuildingOptimum
from cfttui.members.result import Result, total_cost
from cfttui.model.project import Project
from cfttui.pages.blocks import Page, Pictures, Warnings
from cfttui.pages.grid import Json
from cfttui.pages.headings import BAR_CHART

FORMAT = 1


def dumps(content: Json) -> str:
    return json.dumps({"format": FORMAT, **content}, allow_nan=False)


def by_kind(results: Sequence[Result], entries: Iterable[Json]) -> Json:
    """A list for each kind of member. That of columns is always there."""
    lists: Json = {"columns": []}
    for result, entry in zip(results, entries, strict=True):
        lists.setdefault(f"{result.kind}s", []).append(entry)
    return lists


def project_entry(project: Project, results: Sequence[Result], entries: Iterable[Json]) -> Json:
    return {"currency": project.rates.prices.currency, "total_cost": total_cost(results), **by_kind(results, entries)}


def with_building(content: Json, building: BuildingResult | None, optimum: BuildingOptimum | None = None) -> Json:
    """A project's entry with that of its building, and with each column's mark."""
    if building is None:
        return content
    entry = building_entry(building, optimum)
    marks = mark_names(building.marks) if entry["marks"] else {}
    return content | {
        "columns": [each | {"mark": marks.get(each["name"])} for each in content["columns"]],
        "building": entry,
    }


def page_entry(page: Page) -> Json:
    """Its main table, its first chart and its warnings; then its other tables, by name."""
    main, *others = page.tables
    charts = [chart for block in page.blocks if isinstance(block, Pictures) for chart in block.charts]
    return {
        "rows": main.as_json(),
        "chart": charts[0].as_json() if charts else None,
        "notes": [str(notice) for block in page.blocks if isinstance(block, Warnings) for notice in block.notices],
        **{grid.name.lower(): grid.without(BAR_CHART.key).compact().as_json() for grid in others},
    }
