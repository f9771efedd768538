"""What importing a table would do to a project, worked out before anything is changed."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from cfttui.importing.columns import ImportedColumn, read_columns
from cfttui.importing.log import ImportLog, counted, listed
from cfttui.importing.merge import Merger
from cfttui.importing.options import ImportOptions
from cfttui.importing.selection import is_wanted
from cfttui.model.errors import InputError
from cfttui.storage.document import Document
from cfttui.storage.paths import read_bytes
from cfttui.storage.project_file import ProjectFile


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

    def summary(self) -> list[str]:
        taken = {"Added": self.added, "Refreshed": self.refreshed, "Unchanged": self.unchanged}
        lines = [f"Read {counted(sum(map(len, taken.values())), 'column')} ({self.program})."]
        lines += [f"{what} {len(names)}: {listed(names)}." for what, names in taken.items() if names]
        if self.gone:
            # All are named: each keeps loads that may be out of date.
            lines.append(f"Gone from the table, and kept with their old loads: {', '.join(self.gone)}.")
        return [*lines, *self.notes]

    def as_json(self) -> dict[str, object]:
        lists = ("added", "refreshed", "unchanged", "gone", "notes")
        return {"program": self.program, **{name: list(getattr(self, name)) for name in lists}}


def preview_import(project: ProjectFile, table: Path, options: ImportOptions) -> ImportPreview:
    """Changes nothing. Raises InputError with all that is wrong or missing."""
    log = ImportLog()
    merger = Merger(project, options, log)
    try:
        program, columns = read_columns(read_bytes(table), options, log)
        columns = merger.renamed(columns)
        document = merger.merge(columns)
    except InputError as error:
        raise error.in_file(table) from None
    _note_tension(columns, log)
    if project.encoding.warning:
        log.note(f"In the project: {project.encoding.warning}".removesuffix("."))
    added, refreshed, unchanged = tuple(merger.added), tuple(merger.refreshed), tuple(merger.unchanged)
    gone = tuple(c.name for c in project.columns if c.name not in columns and is_wanted(c.name, options))
    return ImportPreview(document, program, added, refreshed, unchanged, gone, log.notes)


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
