"""The public functions, for notebooks and scripts. docs/python.md describes them."""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from cfttui.building import check as building
from cfttui.building.check import BuildingResult
from cfttui.members.registry import check_project
from cfttui.members.result import Optimum, Result
from cfttui.model.changes import as_raw, with_key
from cfttui.model.errors import InputError
from cfttui.model.keys import keys_of
from cfttui.model.project import Project
from cfttui.model.search import Search
from cfttui.storage.paths import fixed, real
from cfttui.storage.project_file import ProjectFile
from cfttui.storage.results_file import ResultsFile
from cfttui.workspace.optimize import optimize_project

__all__ = ["InputError", "apply", "check", "check_building", "edit", "load", "optimize", "save"]


def load(path: str | os.PathLike[str]) -> ProjectFile:
    """Opens a project, or raises InputError with all of its faults."""
    return ProjectFile.open(Path(path))


def _named(project: ProjectFile, names: str | Iterable[str] | None) -> Project:
    if names is None:
        return project.project
    wanted = [names] if isinstance(names, str) else list(names)
    return project.project.only(wanted) if wanted else replace(project.project, members=(), building=None)


def check(project: ProjectFile, names: str | Iterable[str] | None = None) -> list[Result]:
    """Checks the named columns, beams and frames, or all of them, as they stand."""
    return check_project(_named(project, names))


def check_building(project: ProjectFile) -> BuildingResult | None:
    """Checks the columns together, against the rules of `[building]`. None if the project has no such table."""
    return building.check_building(project.project)


def optimize(
    project: ProjectFile, names: str | Iterable[str] | None = None, *, method: str | None = None
) -> list[Optimum[Result]]:
    """Searches for those named, or for all. It changes nothing, and writes nothing. `method` is for columns."""
    if method:
        method = keys_of(Search)["method"].kind.read(method)
    return optimize_project(project.project, _named(project, names).members, ResultsFile(project.path), method).members


def apply(project: ProjectFile, optima: Iterable[Optimum[Result]]) -> None:
    """Puts the designs found into the project, in memory. What has no feasible design is left as it is."""
    found = {optimum.name: optimum for optimum in optima if optimum.design}
    # One from another project may share no more than its name.
    alike = [member.name for member in _named(project, found).members if member.kind == found[member.name].result.kind]
    project.change(project.with_optima({name: found[name].design for name in alike}))


def edit(project: ProjectFile, name: str, /, **keys: object) -> None:
    """Sets keys of a column, a beam or a frame, in memory, with values as in the file; None removes a key."""
    _named(project, name)
    block = project.document.block(project.ids[name])
    table = block.table
    for key, value in keys.items():
        table = with_key(table, key, as_raw(value))
    # Read alone first, so that a fault names its key and not a line that is not in the file yet.
    project.read_alone(block.kind, table)
    project.change(project.document.edited({block.id: table}))


def save(project: ProjectFile, path: str | os.PathLike[str] | None = None) -> None:
    """Writes the changed lines to the project's file, or the whole project to a new one."""
    if path is None or real(fixed(Path(path))) == real(project.path):
        project.save()
    else:
        project.save_as(Path(path))
