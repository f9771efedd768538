"""A project being edited: undo, recovery, results, and changes that others make on disk."""

from contextlib import suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from cfttui.model.errors import InputError
from cfttui.storage.document import Document
from cfttui.storage.paths import stamp_of
from cfttui.storage.project_file import ProjectFile
from cfttui.storage.reader import ProjectReader
from cfttui.storage.results_file import ResultsFile
from cfttui.storage.text import decode
from cfttui.workspace.recovery import Draft, Orphan, Recovery
from cfttui.workspace.state import remember_project

MOST_UNDO = 500


class Change(NamedTuple):
    label: str
    document: Document


class DiskVersion(NamedTuple):
    """What someone else has written: a project, or why it is none."""

    data: bytes
    file: ProjectFile | None
    error: InputError | None

    @property
    def text(self) -> str:
        try:
            return decode(self.data)[0]
        except InputError:
            return ""


class Workspace:
    def __init__(self, file: ProjectFile) -> None:
        self.file = file
        self.results = ResultsFile(file.path)
        self.recovery = Recovery()
        self.recovery_problem: InputError | None = None
        self._undo: list[Change] = []
        self._redo: list[Change] = []
        self._stamp: tuple[int, ...] | None = None
        self._catalog_stamps: dict[str, tuple[int, ...]] = {}
        self.disk_problem = ""
        """Why what is shown is not what is on disk, for as long as that lasts."""
        if file.seen is not None:
            remember_project(file.path)

    def change(self, document: Document, label: str) -> None:
        self._switch(Change(label, document), self._undo)
        self._redo.clear()
        del self._undo[:-MOST_UNDO]

    def undo(self) -> str | None:
        """The label of what was undone."""
        return self._step(self._undo, self._redo)

    def redo(self) -> str | None:
        return self._step(self._redo, self._undo)

    def _step(self, source: list[Change], target: list[Change]) -> str | None:
        if not source:
            return None
        self._switch(source[-1], target)
        return source.pop().label

    def _switch(self, change: Change, history: list[Change]) -> None:
        before = self.file.document
        self.file.change(change.document)
        # A copy leaves the joined text behind, which undo must not hold for every step.
        history.append(Change(change.label, replace(before)))
        self.protect()

    def protect(self, draft: Draft | None = None) -> None:
        """Brings the recovery file up to date."""
        try:
            if draft or self.file.modified:
                self.recovery.keep(self.file.path, self.file.saved.text, self.file.document.text, draft)
            else:
                self.recovery.clear()
            self.recovery_problem = None
        except InputError as error:
            self.recovery_problem = error

    def recover(self, orphan: Orphan) -> None:
        """If the file has moved on since, the edits meet it as any change on disk."""
        file = self.file
        has_moved_on = orphan.saved_text != file.saved.text and file.seen is not None
        saved = Document.parse(orphan.saved_text).succeeding(file.document) if has_moved_on else file.saved
        if not all(isinstance(block.table.get("name"), str) for block in saved.blocks):
            raise InputError("is damaged").in_file(orphan.file)
        # First, so that edits which cannot be read leave everything as it was.
        self.change(Document.parse(orphan.text).succeeding(saved), "recovery")
        if has_moved_on:
            file.saved, file.seen = saved, file.encoding.encode(orphan.saved_text)
            self.look_again()
        self.protect(orphan.draft)
        if not self.recovery_problem:
            orphan.discard()

    def save(self) -> None:
        self.file.save()
        self._after_saving()

    def save_as(self, path: Path) -> None:
        self.file.save_as(path)
        self.results.follow(path)
        self._after_saving()

    def _after_saving(self) -> None:
        self.disk_problem = ""
        self.look_again()
        self.protect()
        remember_project(self.file.path)
        with suppress(InputError):  # the project is safe, and results can be found again
            self.save_results()

    def save_results(self, only_new: bool = False) -> None:
        """Saving only the new ones is cheap enough to do after each search."""
        if self.file.seen is None:
            return
        names = (block.table["name"] for block in chain(self.file.document.blocks, self.file.saved.blocks))
        if only_new:
            self.results.save_new(names)
        elif self.results.entries or self.results.buildings:
            self.results.save(names)

    def touched_on_disk(self) -> bool:
        """Cheap enough to ask every second."""
        stamp, self._stamp = self._stamp, stamp_of(self.file.path)
        return stamp != self._stamp

    def refresh_catalogs(self) -> bool:
        """Reads the user's own catalogues again if one has been touched. Whether that changed the project."""
        file, before = self.file, self._catalog_stamps
        self._catalog_stamps = {name: stamp_of(path) for name, path in file.catalog_paths.items()}
        # One with no stamp yet may have changed between its being read and now.
        touched = [name for name, stamp in self._catalog_stamps.items() if stamp != before.get(name)]
        if not touched:
            return False
        reader = ProjectReader(file.path)
        if all(reader.catalogs(name) == file.reader.catalogs(name) for name in touched):
            return False
        file.project, file.reader = reader.read(file.document), reader
        return True

    def refresh_tables(self) -> bool:
        """Whether a force table that was imported has changed, and so the project's warnings."""
        file = self.file
        if not file.reader.tables.any_changed():
            return False
        file.project = file.reader.read(file.document)
        return True

    def look_again(self) -> None:
        """Makes the next `touched_on_disk` say yes."""
        self._stamp = None

    def disk_version(self) -> DiskVersion | None:
        """None if the file is as it was last seen. It changes nothing, so it may run in a thread."""
        data = self.file.on_disk()
        if data is None or data == self.file.seen:
            return None
        try:
            return DiskVersion(data, ProjectFile(self.file.path, data, earlier=self.file.saved), None)
        except InputError as error:
            return DiskVersion(data, None, error)

    def remember(self, version: DiskVersion) -> None:
        """Puts a version that is about to lose changes among the steps of undo."""
        if version.file:
            self._undo.append(Change("setting their version aside", version.file.document))

    def accept(self, version: DiskVersion, document: Document | None, label: str) -> None:
        """Goes on from what is on disk, with this document or with the present one."""
        if version.file:
            self.file.reader = version.file.reader
        if document:
            self.change(document, label)
        self.file.take_as_seen(version.data, version.file)
        self.disk_problem = ""
        self.look_again()  # the file may have changed again since this version was read
        self.protect()
