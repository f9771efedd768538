"""The building of an open project, as it stands and as its last search would have it."""

from dataclasses import replace
from functools import cached_property

from cfttui.building.check import steel_sections
from cfttui.building.layout import Layout
from cfttui.building.marks import Mark, mark_names, marks_of
from cfttui.building.optimum import METHOD, BuildingOptimum
from cfttui.building.search import BuildingJob
from cfttui.building.stored import StoredSolution
from cfttui.members.result import Optimum, Result
from cfttui.model.building import Building
from cfttui.model.project import Project
from cfttui.search.problem import Solution


class OpenBuilding:
    """For one state of the project. Nothing is worked out before it is asked for."""

    def __init__(self, rules: Building, project: Project, stored: StoredSolution | None) -> None:
        self.rules, self.project, self.stored = rules, project, stored

    @cached_property
    def layout(self) -> Layout:
        return Layout(self.rules, self.project.columns)

    @cached_property
    def marks(self) -> list[Mark]:
        return marks_of(self.layout)

    @cached_property
    def mark_of(self) -> dict[str, str]:
        return mark_names(self.marks)

    @cached_property
    def sections(self) -> list[str]:
        return steel_sections(column.design for column in self.project.columns)

    @cached_property
    def _job(self) -> BuildingJob:
        return BuildingJob.of(self.project, self.stored.names if self.stored else None)

    @cached_property
    def optimum(self) -> BuildingOptimum | None:
        """None if it is stale."""
        is_fresh = self.stored and self._job.names and self.stored.fingerprint == self._job.fingerprint
        return BuildingOptimum(self._job, self.stored.solution) if self.stored and is_fresh else None

    def optimum_of(self, present: Result) -> Optimum[Result] | None:
        """None for a member that the search left out."""
        if not (self.stored and present.name in self._job.names):
            return None
        if self.optimum:
            return self.optimum.of(present.name)
        return Optimum(replace(present, status="infeasible", checks=()), Solution(METHOD), stale=True)
