"""The building of an open project, as it stands and as its last search would have it."""

import re
from collections.abc import Sequence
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

    def __init__(self, rules: Building, project: Project, stored: Sequence[StoredSolution]) -> None:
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
    def optima(self) -> list[BuildingOptimum]:
        """Those that are fresh, the latest first."""
        jobs = ((BuildingJob.of(self.project, each.names), each) for each in self.stored)
        return [
            BuildingOptimum(job, each.solution)
            for job, each in jobs
            if job.names and each.fingerprint == job.fingerprint
        ]

    def optimum_of(self, present: Result) -> Optimum[Result] | None:
        """None for a member that the searches left out, or that is not what keeps them from a design."""
        name = present.name
        for optimum in self.optima:
            is_named = re.search(rf"(?<!\S){re.escape(name)}(?![^\s:,.])", optimum.solution.obstacle)
            if name in optimum.job.names and (optimum.designs or is_named):
                return optimum.of(name)
        if any(name in each.solution.designs for each in self.stored):
            return Optimum(replace(present, status="infeasible", checks=()), Solution(METHOD), stale=True)
        return None
