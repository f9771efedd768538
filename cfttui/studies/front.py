"""The cost–carbon front: the designs that no other beats in both."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from cfttui.members.column.check import ColumnResult, check_designs
from cfttui.members.column.optimize import is_accepted
from cfttui.members.registry import page_of
from cfttui.model.column import Column
from cfttui.model.prices import Rates
from cfttui.model.project import Project
from cfttui.pages.blocks import Page
from cfttui.pages.grid import Grid
from cfttui.pages.headings import DESIGN
from cfttui.search import exact
from cfttui.search.problem import Problem, Progress
from cfttui.studies.study import distinct_notices, marked_line, study_page


def _front(column: Column, rates: Rates, progress: Progress) -> list[ColumnResult]:
    """Cheapest first."""
    column = column.as_designed()
    problem = Problem([replace(column, search=replace(column.search, objective="cost"))], rates)
    designs = list(exact.front(problem, progress, "carbon"))
    results = list(filter(is_accepted, check_designs(column, designs, rates))) if designs else []
    # Of two at the same cost, only the later, with less carbon, is on the front.
    return list({round(result.costs.total, 9): result for result in results}.values())


class FrontStudy:
    def __init__(self, project: Project, column: Column) -> None:
        self.project, self.title = project, f"{column.name}: cost against carbon"
        self.tasks = [partial(_front, column, project.rates)]

    def page(self, found: Sequence[list[ColumnResult]]) -> Page:
        (results,) = found
        grid = Grid.of(DESIGN, (page_of(result, self.project).cells() for result in results))
        if not results:
            return study_page(self.title, grid, notes=["No design passes."], ok=False)
        chart = marked_line(self.title, "kgCO2e", "cost", [(r.emissions.total, r.costs.total) for r in results])
        notes = [] if chart else ["One design is both the cheapest and the lowest in carbon."]
        return study_page(self.title, grid, chart, [*notes, *distinct_notices(results)])
