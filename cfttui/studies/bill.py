"""The bill of quantities."""

from collections.abc import Iterable, Sequence

from cfttui.building.check import over_the_limit
from cfttui.members.page import BillLine
from cfttui.members.registry import page_of
from cfttui.members.result import Result
from cfttui.model.notice import notice
from cfttui.model.project import Project
from cfttui.pages.blocks import Page
from cfttui.pages.grid import Cell, Grid, Heading
from cfttui.pages.headings import AREA, CARBON, COST, COUNT, LENGTH, MASS, VOLUME
from cfttui.studies.study import study_page, unsafe_options

MATERIALS = ("steel", "bars", "stirrups", "ties", "concrete", "formwork", "coating", "labour")
_MATERIAL, _ITEM = Heading("material", "Material", words=True), Heading("item", "Item")
_MEASURED_BY = {"concrete": VOLUME, "formwork": AREA, "coating": AREA}
_SUMMED = (MASS, VOLUME, AREA, COST, CARBON)


def bill(results: Iterable[Result], project: Project) -> list[BillLine]:
    """By material and item, net: no waste, laps or connections. Members without a design are left out."""
    lines: dict[tuple[str, str], BillLine] = {}
    for result in (result for result in results if result.status in ("pass", "fail")):
        for own in page_of(result, project).bill():
            line = lines.setdefault((own.material, own.item), BillLine(own.material, own.item))
            for name in ("members", "length_m", "amount", "cost", "carbon"):
                setattr(line, name, getattr(line, name) + result.count * getattr(own, name))
    return sorted(lines.values(), key=lambda line: (MATERIALS.index(line.material), -line.amount, line.item))


def bill_table(results: Iterable[Result], project: Project) -> Grid:
    rows: list[dict[Heading, Cell]] = []
    totals = dict.fromkeys(_SUMMED, 0.0)
    for line in bill(results, project):
        summed = {COST: line.cost, CARBON: line.carbon}
        if line.material != "labour":  # its count is that of the pieces
            summed[_MEASURED_BY.get(line.material, MASS)] = line.amount
        rows.append({_MATERIAL: line.material, _ITEM: line.item, COUNT: line.members, LENGTH: line.length_m or None})
        rows[-1].update(summed)
        for heading, value in summed.items():
            totals[heading] += value
    rows.append({_MATERIAL: "total", **{heading: total or None for heading, total in totals.items()}})
    return Grid.of((_MATERIAL, _ITEM, COUNT, LENGTH, *_SUMMED), rows)


def bill_page(results: Sequence[Result], project: Project) -> Page:
    notes = []
    if unsized := [result.name for result in results if result.status == "unsized"]:
        notes.append(notice("Left out, as they have no section: {0}", ", ".join(unsized)))
    if failing := [result.name for result in results if result.status == "fail"]:
        notes.append(notice("Counted, but they FAIL: {0}", ", ".join(failing)))
    notes += over_the_limit(project)
    table = bill_table(results, project)
    return study_page("Bill of quantities", table, notes=[*notes, *unsafe_options(results)], ok=not notes)
