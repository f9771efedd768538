"""The schedule: a line for each member."""

from collections.abc import Sequence
from dataclasses import replace

from cfttui.members.registry import page_of
from cfttui.members.result import Result
from cfttui.model.project import Project
from cfttui.pages import headings
from cfttui.pages.blocks import Page
from cfttui.pages.grid import Grid, Row
from cfttui.pages.headings import AREA, COST, MASS, VOLUME
from cfttui.studies.bill import bill_table

_AMOUNTS = (
    MASS._replace(key="steel_kg", title="Steel"),
    MASS._replace(key="bars_kg", title="Bars"),
    VOLUME._replace(key="concrete_m3", title="Concrete"),
    AREA._replace(key="formwork_m2", title="Formwork"),
    MASS._replace(key="stirrups_kg", title="Stirrups"),
    MASS._replace(key="ties_kg", title="Ties"),
)
_TOTAL_COST = COST._replace(key="total_cost", title="Total cost")
_MEMBER = (headings.NAME, headings.COUNT, headings.GROUP, headings.CODE, headings.LENGTH, headings.FY)


def schedule(results: Sequence[Result], project: Project) -> Grid:
    """Quantities and costs are for one member, but for the total cost."""

    def row(result: Result) -> Row:
        amounts = {heading: amount or None for heading, amount in zip(_AMOUNTS, result.amounts, strict=True)}
        return page_of(result, project).cells() | amounts | {_TOTAL_COST: result.costs.total * result.count or None}

    return Grid.of(
        (*_MEMBER, *headings.DESIGN, *_AMOUNTS, _TOTAL_COST, headings.STIRRUPS), map(row, results), "Schedule"
    )


def schedule_page(results: Sequence[Result], project: Project) -> Page:
    return Page(project.name, [schedule(results, project), replace(bill_table(results, project), name="Quantities")])
