"""Checking all that a project holds."""

from cfttui.members.column.check import check_column
from cfttui.members.column.result import ColumnResult
from cfttui.members.frame.check import check_structure
from cfttui.members.frame.result import StructureResult
from cfttui.model.project import Project


def check_project(project: Project) -> list[ColumnResult | StructureResult]:
    """Columns first."""
    columns = [check_column(column, project.rates) for column in project.columns]
    return [*columns, *(check_structure(structure, project.rates) for structure in project.structures)]
