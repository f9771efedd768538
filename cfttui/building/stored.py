"""A building's solution as a table of the results file."""

from typing import NamedTuple

from cfttui.building.search import BuildingJob, BuildingSolution
from cfttui.members.column.kind import restored_design, stored_design
from cfttui.model.keys import RawTable

_FIGURES = ("total", "lower_bound", "unconstrained")


class StoredSolution(NamedTuple):
    fingerprint: str
    names: frozenset[str] | None
    """Of the columns that were searched; None for all."""
    solution: BuildingSolution

    @staticmethod
    def of(job: BuildingJob, solution: BuildingSolution) -> "StoredSolution":
        return StoredSolution(job.fingerprint, None if job.is_whole else job.names, solution)

    def as_table(self) -> RawTable:
        solution = self.solution
        table = {
            "fingerprint": self.fingerprint,
            "only": sorted(self.names or ()),
            **{name: getattr(solution, name) for name in _FIGURES},
            "obstacle": solution.obstacle,
            "infeasible": solution.is_infeasible,
            "designs": [{"name": name, **stored_design(design, ())} for name, design in solution.designs.items()],
        }
        return {key: value for key, value in table.items() if value}

    @staticmethod
    def from_table(table: RawTable) -> "StoredSolution":
        """A damaged one may raise anything that bad data can."""
        designs = {str(row["name"]): restored_design(row) for row in table.get("designs", ())}
        total, bound, unconstrained = (float(table[name]) if name in table else None for name in _FIGURES)
        obstacle, is_infeasible = str(table.get("obstacle", "")), bool(table.get("infeasible"))
        solution = BuildingSolution(designs, total, bound, unconstrained, obstacle, is_infeasible)
        return StoredSolution(str(table["fingerprint"]), frozenset(map(str, table.get("only", ()))) or None, solution)
