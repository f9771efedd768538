"""A building's solution, checked. The search proposes, and the ordinary check of each column decides."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from cfttui.building.check import BuildingResult, with_designs
from cfttui.building.search import BuildingJob, BuildingSolution
from cfttui.members.column.check import ColumnResult, check_column
from cfttui.members.column.optimize import on_dropped_properties, usable_design, verify
from cfttui.members.result import Optimum
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.notice import notice
from cfttui.search.problem import Solution

METHOD = "building"


@dataclass(frozen=True)
class BuildingOptimum:
    job: BuildingJob
    solution: BuildingSolution
    _optima: dict[str, Optimum[ColumnResult]] = field(default_factory=dict, compare=False)

    @cached_property
    def designs(self) -> dict[str, Design]:
        """For all the columns of the job, or for none. Those from a file name their sections."""
        stored = self.solution.designs
        searched = [column for column in self.job.columns if column.name in self.job.names]
        found = {c.name: design for c in searched if c.name in stored and (design := usable_design(c, stored[c.name]))}
        return found if len(found) == len(searched) else {}

    @cached_property
    def columns(self) -> dict[str, Column]:
        """All of the building's, as they would be."""
        return {column.name: column for column in with_designs(self.job.building, self.job.columns, self.designs)}

    @cached_property
    def _with_properties(self) -> dict[str, Column]:
        return {column.name: column for column in self.job.columns if column.properties}

    def of(self, name: str) -> Optimum[ColumnResult]:
        """Of a column that was searched."""
        if name not in self._optima:
            self._optima[name] = self._verified(self.columns[name])
        return self._optima[name]

    def _verified(self, column: Column) -> Optimum[ColumnResult]:
        if self.designs:
            design = self.designs[column.name]
            if typed := self._with_properties.get(column.name):
                column = replace(column, remarks=(*column.remarks, *on_dropped_properties(typed, design)))
            return verify(column, Solution(METHOD, (design,)), self.job.rates)
        solution, unsized = self.solution, replace(column, section=None)
        why = notice("The building has no design. {0}", solution.obstacle)
        result = ColumnResult(unsized, "infeasible" if solution.is_infeasible else "unsized", notices=(why,))
        return Optimum(result, Solution(METHOD), stale=bool(solution.designs))

    @property
    def optima(self) -> list[Optimum[ColumnResult]]:
        return [self.of(name) for name in self.columns if name in self.job.names]

    @property
    def is_confirmed(self) -> bool:
        return not any(optimum.stale for optimum in self.optima)

    @cached_property
    def result(self) -> BuildingResult:
        job = self.job
        results = {
            name: self.of(name).result if self.designs and name in job.names else check_column(column, job.rates)
            for name, column in self.columns.items()
        }
        return BuildingResult(job.building, list(self.columns.values()), results)

    @property
    def total(self) -> float:
        """The objective of the columns that were searched."""
        return sum(each.result.measure(self.job.objective) * each.result.count for each in self.optima)

    @property
    def gap(self) -> float | None:
        """The most that it can be dearer than the optimum, as a share."""
        bound = self.solution.lower_bound
        return max(self.total / bound - 1, 0) if self.designs and bound else None
