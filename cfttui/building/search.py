"""The search of a whole building, or of some of its columns with the rest as they are."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from cfttui.building.check import newly_broken
from cfttui.building.cost_tables import CostTables
from cfttui.building.formulation import Formulation
from cfttui.building.layout import Layout
from cfttui.building.obstacles import joint_obstacle, plain_obstacles
from cfttui.building.solver import GAP, Solver
from cfttui.building.standing import Standing
from cfttui.building.ties import Group, Ties
from cfttui.members.column.optimize import fingerprint
from cfttui.members.kind import digest_of
from cfttui.model.building import Building
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.errors import InputError
from cfttui.model.prices import Rates
from cfttui.model.project import Project, groups_of
from cfttui.search.problem import Progress, unwatched

TABLES_SHARE = 0.7
"""Of the progress."""
RAN_OUT = "No design was found within the search's effort, though one may exist. Raise effort in [building]."
REST_IS_BROKEN = "The rest of it breaks its rules already, and then {0}. Optimize the whole building."
NOT_ALL_TRIED = (
    "No design was found, though one may exist: for encased and concrete columns not every outline is tried. {0}"
)


@dataclass(frozen=True)
class BuildingSolution:
    """Its figures are in the columns' objective, and for the columns that were searched."""

    designs: Mapping[str, Design] = field(default_factory=dict)
    """By name; none if there is an obstacle."""
    total: float | None = None
    lower_bound: float | None = None
    unconstrained: float | None = None
    """With each column, or group, at its own optimum."""
    obstacle: str = ""
    is_infeasible: bool = False
    """Whether there is proven to be no design."""


@dataclass(frozen=True)
class BuildingJob:
    building: Building
    columns: tuple[Column, ...]
    """All of them."""
    names: frozenset[str]
    """Of those to design, with the whole of their groups."""
    rates: Rates

    @staticmethod
    def of(project: Project, names: Collection[str] | None = None) -> "BuildingJob":
        """For the columns of these names, or for all."""
        assert project.building
        wanted = (column for column in project.columns if names is None or column.name in names)
        with_groups = frozenset(column.name for group in groups_of(wanted, among=project.columns) for column in group)
        return BuildingJob(project.building, project.columns, with_groups, project.rates)

    @property
    def is_whole(self) -> bool:
        return len(self.names) == len(self.columns)

    @cached_property
    def layout(self) -> Layout:
        return Layout(self.building, self.columns)

    @cached_property
    def _rest(self) -> Standing:
        return Standing(self.layout).without(self.names)

    @cached_property
    def groups(self) -> Sequence[Group]:
        """Each column is confined only by those that stay as they are."""
        searched = (column for column in self.columns if column.name in self.names)
        free = [column.as_designed().surrounded_by(self._rest.around(column)) for column in searched]
        return groups_of(free, among=free)

    @property
    def objective(self) -> str:
        objectives = sorted({group[0].objective for group in self.groups})
        if len(objectives) > 1:
            raise InputError(f"a building's search needs one objective, but there are {' and '.join(objectives)}")
        return objectives[0]

    @cached_property
    def fingerprint(self) -> str:
        places = [(column.name, column.line, column.storey, column.count, column.group) for column in self.columns]
        of_groups = [(group[0].name, fingerprint(group, self.rates, "exact")) for group in self.groups]
        return digest_of((self.building, places, of_groups, sorted(map(str, self._rest.products))))

    def tables(self, progress: Progress) -> CostTables:
        _ = self.objective  # two of them are refused before the long work
        return CostTables(Ties(self.layout, self.groups), self.rates, progress)

    def run(self, progress: Progress = unwatched) -> BuildingSolution:
        tables = self.tables(lambda share: progress(TABLES_SHARE * share))
        return self.solve(tables, lambda share: progress(TABLES_SHARE + (1 - TABLES_SHARE) * share))

    def solve(
        self, tables: CostTables, progress: Progress, gap: float = GAP, explains: bool = True
    ) -> BuildingSolution:
        """Unless it `explains`, it does not look for the obstacle."""
        formulation = Formulation(tables, Ties(self.layout, self.groups), self._rest.products)
        most = self.building.max_sections
        room = None if most is None else max(most - len(formulation.owned), 0)
        choices = formulation.choices()
        pick, bound = None, math.inf
        if formulation.outlines and (left := choices.narrowed()):
            pick, bound = Solver(left, room, self.building.effort, progress, gap).run()
        unconstrained = tables.unconstrained() + formulation.labour
        if pick:
            designs = formulation.designs(pick)
            if not self.is_whole and (broken := newly_broken(self.building, self.columns, designs)):
                return BuildingSolution(unconstrained=unconstrained, obstacle=REST_IS_BROKEN.format(broken))
            bound = max(float(bound) + formulation.labour, unconstrained) if tables.is_whole else unconstrained
            return BuildingSolution(designs, pick.cost + formulation.labour, bound, unconstrained)
        if math.isfinite(bound):
            return BuildingSolution(unconstrained=unconstrained, obstacle=RAN_OUT)
        if not explains:
            return BuildingSolution(unconstrained=unconstrained, is_infeasible=tables.is_whole)
        why = next(plain_obstacles(formulation, choices), None) or joint_obstacle(formulation, choices, room, progress)
        if math.isinf(unconstrained):
            return BuildingSolution(obstacle=str(why), is_infeasible=True)
        obstacle = str(why) if tables.is_whole else NOT_ALL_TRIED.format(why)
        return BuildingSolution(unconstrained=unconstrained, obstacle=obstacle, is_infeasible=tables.is_whole)
