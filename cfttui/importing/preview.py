"""Putting a table's columns into a copy of a project, leaving the rest as it is, and telling what that would change."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from cfttui.importing import memory
from cfttui.importing.columns import ImportedColumn, read_columns
from cfttui.importing.log import ImportLog
from cfttui.importing.merging import Merger
from cfttui.importing.options import ImportOptions
from cfttui.importing.selection import is_wanted
from cfttui.members.registry import check
from cfttui.model.errors import faults_in
from cfttui.model.project import Project
from cfttui.pages.words import listed, plural
from cfttui.storage.document import Document
from cfttui.storage.imports import Import, checksum_of
from cfttui.storage.paths import path_from, read_bytes
from cfttui.storage.project_file import ProjectFile

MOST_FAILING_NAMED = 30


@dataclass(frozen=True)
class ImportPreview:
    document: Document
    """Valid, and ready for `ProjectFile.change`. It is the project's own if nothing changes."""
    program: str
    added: tuple[str, ...]
    refreshed: tuple[str, ...]
    unchanged: tuple[str, ...]
    gone: tuple[str, ...]
    """In the project, but given no forces by the table. They stay as they are."""
    notes: tuple[str, ...]
    failing: tuple[str, ...] = ()
    """Of those that are added or refreshed."""

    def summary(self) -> list[str]:
        taken = {"Added": self.added, "Refreshed": self.refreshed, "Unchanged": self.unchanged}
        lines = [f"Read {plural(sum(map(len, taken.values())), 'column')} ({self.program})."]
        lines += [f"{what} {len(names)}: {listed(names)}." for what, names in taken.items() if names]
        if self.failing:
            lines.append(f"With these forces, {len(self.failing)} FAIL: {listed(self.failing, MOST_FAILING_NAMED)}.")
        if self.gone:
            # All are named: each keeps loads that may be out of date.
            lines.append(f"Gone from the table, and kept with their old loads: {', '.join(self.gone)}.")
        return [*lines, *self.notes]

    def as_json(self) -> dict[str, object]:
        lists = ("added", "refreshed", "unchanged", "gone", "failing", "notes")
        return {"program": self.program, **{name: list(getattr(self, name)) for name in lists}}


class ForceTable(NamedTuple):
    """One that has been read. Its log goes on into its preview, so it serves for one."""

    path: Path
    checksum: str
    options: ImportOptions
    program: str
    columns: dict[str, ImportedColumn]
    log: ImportLog

    @staticmethod
    def read(path: Path, options: ImportOptions) -> "ForceTable":
        log = ImportLog()
        with faults_in(path):
            data = read_bytes(path)
            return ForceTable(path, checksum_of(data), options, *read_columns(data, options, log), log)


def preview_import(
    project: ProjectFile, table: Path, options: ImportOptions, as_building: bool = False
) -> ImportPreview:
    """Changes nothing. Raises InputError with all that is wrong or missing."""
    return preview_of(project, ForceTable.read(table, options), as_building)


def preview_of(project: ProjectFile, table: ForceTable, as_building: bool = False) -> ImportPreview:
    """A project that has storeys is a building already."""
    preview, this = merged_in(project, table, as_building)
    imports = memory.with_import(project.imports, this, {*project.ids, *this.columns})
    with faults_in(project.path):
        return replace(preview, document=memory.written(preview.document, imports))


def merged_in(project: ProjectFile, table: ForceTable, as_building: bool = False) -> tuple[ImportPreview, Import]:
    """With what is to be remembered of it, which is not written yet."""
    log, options = table.log, table.options
    with faults_in(table.path):
        merger = Merger(project, table.columns, options, log, as_building)
        document, merged = merger.merge()
    columns = merger.columns
    _note_tension(columns, log)
    if project.encoding.warning:
        log.note(f"In the project: {project.encoding.warning}".removesuffix("."))
    if merger.is_building:  # the heights are the storeys' now, and may be edited there
        options = replace(options, height=())
    path = path_from(project.path.parent, table.path)
    this = Import(table=path, checksum=table.checksum, options=options.as_table(), columns=tuple(columns))
    gone = tuple(c.name for c in project.columns if c.name not in columns and is_wanted(c.name, options))
    added, refreshed, unchanged = tuple(merger.added), tuple(merger.refreshed), tuple(merger.unchanged)
    failing = failing_among(merged, {*added, *refreshed})
    return ImportPreview(document, table.program, added, refreshed, unchanged, gone, log.notes, failing), this


def failing_among(project: Project, names: set[str]) -> tuple[str, ...]:
    sized = (column for column in project.columns if column.name in names and column.section)
    return tuple(column.name for column in sized if check(column, project.rates).status == "fail")


def _note_tension(columns: Mapping[str, ImportedColumn], log: ImportLog) -> None:
    """Most programs give compression as negative, and a column passes easily in tension."""
    axial = {
        name: [row["N_kN"] for rows in column.forces.values() for row in rows if row.get("kind") != "wind"]
        for name, column in columns.items()
    }
    pulled = [name for name, forces in axial.items() if forces and (sum(forces) < 0 or -min(forces) > max(forces))]
    if pulled and all(force <= 0 for forces in axial.values() for force in forces):
        log.note("Every load is tension: check the signs, as compression must come out positive")
    elif pulled:
        log.note("Mainly in tension: check the signs, as compression must come out positive", *pulled)
