"""An open project: its text, what that means, and what was last seen on disk."""

import os
from collections.abc import Iterable, Mapping
from copy import copy
from pathlib import Path

from cfttui.building.check import newly_broken
from cfttui.members.inputs import Inputs, MemberTable
from cfttui.members.registry import kind_of
from cfttui.members.result import Result
from cfttui.model.building import LENGTH_KEYS
from cfttui.model.changes import with_key
from cfttui.model.column import Column
from cfttui.model.errors import Fault, InputError, faults_in
from cfttui.model.keys import RawTable, to_raw
from cfttui.model.kinds import Raw
from cfttui.model.member import AnyDesign, Member
from cfttui.model.project import Project
from cfttui.storage.atomic import create, folder_locked, write_atomically
from cfttui.storage.catalogs import catalog_path
from cfttui.storage.discovery import holds_project
from cfttui.storage.document import COLUMN, Document
from cfttui.storage.imports import IMPORTS, Import
from cfttui.storage.paths import called, fixed, path_from, read_bytes, real
from cfttui.storage.reader import ProjectReader
from cfttui.storage.text import decode


class ChangedOnDisk(InputError):
    """Saving would overwrite what someone else has written."""


class ProjectFile:
    """Always holds a valid project: a change that would make it invalid raises InputError and is not made."""

    def __init__(self, path: Path, data: bytes, *, exists: bool = True, earlier: Document | None = None) -> None:
        self.name = path
        """As the user gave it, for messages."""
        self.path = fixed(path)
        self.reader = ProjectReader(self.path)
        with faults_in(path):
            text, self.encoding = decode(data)
            document = Document.parse(text, self.encoding.warning)
        self.document = self.saved = document.succeeding(earlier) if earlier else document
        with called(self.name, self.path):
            self.project: Project = self.reader.read(self.document)
        self.seen: bytes | None = data if exists else None
        """The bytes last read from or written to the disk."""

    @staticmethod
    def open(path: Path) -> "ProjectFile":
        place = fixed(path)
        with called(path, place):
            return ProjectFile(path, read_bytes(place))

    @property
    def columns(self) -> tuple[Column, ...]:
        return self.project.columns

    @property
    def defaults(self) -> RawTable:
        defaults: RawTable = self.document.settings.get("defaults", {})
        return defaults

    @property
    def imports(self) -> tuple[Import, ...]:
        return IMPORTS.read(self.document.settings.get("import", []))

    @property
    def modified(self) -> bool:
        return self.document is not self.saved and self.document.text != self.saved.text

    @property
    def ids(self) -> dict[str, int]:
        """Of the blocks, by name."""
        return {block.table["name"]: block.id for block in self.document.blocks}

    @property
    def members(self) -> dict[int, Member]:
        """By the ids of their blocks, in the file's order."""
        by_name = {member.name: member for member in self.project.members}
        return {block.id: by_name[block.table["name"]] for block in self.document.blocks}

    @property
    def catalog_paths(self) -> dict[str, Path]:
        """Of the user's own catalogues, by the names that the project gives them."""
        names = {column.catalog for column in self.columns}
        return {name: path for name in names if (path := catalog_path(name, self.path.parent))}

    def tables(self, members: Iterable[Member]) -> list[MemberTable]:
        ids = self.ids
        given = (self.document.block(ids[member.name]).table for member in members)
        catalogs, rates = self.reader.catalogs, self.project.rates
        return [MemberTable(table, self.inherited_by(table), catalogs, rates) for table in given]

    def inherited_by(self, table: RawTable) -> RawTable:
        """The defaults, with the height of its storey."""
        building = self.project.building
        lent = building.lent_to(table, self.defaults) if building else {}
        return with_key(self.defaults, "length_m", lent["length_m"]) if lent else self.defaults

    def read_alone(self, kind: str, table: RawTable) -> Member:
        """One that is being edited. While it stays in its place, it keeps its surroundings."""
        building = self.project.building
        lent = building.lent_to(table, self.defaults) if building and kind == COLUMN else {}
        member = self.reader.of_kind(kind, self.defaults).read({**table, **lent})
        if building and isinstance(member, Column):
            place = member.name, member.line, member.storey
            before = next((each for each in self.columns if (each.name, each.line, each.storey) == place), None)
            return member.surrounded_by(before.surroundings) if before else member
        return member

    def inputs(self, member: Member) -> Inputs[Result]:
        """For a study to vary."""
        return kind_of(member).inputs(member, *self.tables([member]))

    def change(self, document: Document) -> None:
        with called(self.name, self.path):
            project = self.reader.read(document)
        _ = document.text  # an edit that cannot be written fails here, not on saving
        self.document, self.project = document, project

    def with_designs(self, designs: Mapping[str, AnyDesign]) -> Document:
        """The document with these designs, by their members' names, put in."""
        members = {id: member for id, member in self.members.items() if member.name in designs}
        edited = {}
        for (id, member), table in zip(members.items(), self.tables(members.values()), strict=True):
            edited[id] = kind_of(member).apply(member, designs[member.name], table, self.project.units)
        return self.document.edited(edited)

    def lengths_kept(self, columns: Iterable[Column]) -> dict[int, RawTable]:
        """New tables for those that inherit their length, and would lose it if their storey joined the building."""
        ids, known = self.ids, self.project.building.floors if self.project.building else {}
        labelled = (column for column in columns if column.storey and column.storey not in known)
        tables = ((column, self.document.block(ids[column.name]).table) for column in labelled)
        return {
            ids[column.name]: with_key(table, "length_m", to_raw(column.length_m))
            for column, table in tables
            if table.keys().isdisjoint(LENGTH_KEYS)
        }

    def with_optima(self, designs: Mapping[str, AnyDesign]) -> Document:
        """The same, for what searches found: that may not break a rule of the building."""
        if broken := newly_broken(self.project.building, self.columns, designs):
            raise InputError(f"Nothing was applied, as {broken}. Optimize these columns together, and apply them all.")
        return self.with_designs(designs)

    def with_rule(self, key: str, raw: Raw | None, document: Document | None = None) -> Document:
        """The document, or this one, with a key of `[building]` set. None removes it."""
        document = document or self.document
        building = with_key(document.settings.get("building", {}), key, raw)
        return document.with_settings(with_key(document.settings, "building", building))

    def take_as_seen(self, data: bytes, theirs: "ProjectFile | None") -> None:
        """The user has been shown what is on disk now, so saving may replace it."""
        self.seen = data
        self.saved = theirs.document if theirs else Document.parse("")
        self.encoding = theirs.encoding if theirs else self.encoding

    def on_disk(self) -> bytes | None:
        return read_bytes(self.path) if os.path.lexists(self.path) else None

    def save(self) -> None:
        data = self.encoding.encode(self.document.text) if self.modified or self.seen is None else self.seen
        # The lock keeps two instances from both finding the file unchanged, and then both writing it.
        with called(self.name, self.path), folder_locked(real(self.path).parent):
            current = self.on_disk()
            if current not in (self.seen, data, None):
                cause = "has changed on disk since it was read, so it was not saved"
                raise ChangedOnDisk(Fault(cause, file=str(self.path)))
            if current != data:
                write_atomically(self.path, data)
        self.seen, self.saved = data, self.document

    def refuse_as_output(self, path: Path) -> None:
        """A report or a table never replaces a project, or a catalogue that this one uses."""
        place = fixed(path)
        with called(path, place):
            if holds_project(place) or real(place) == real(self.path):
                raise InputError("is a project: choose another name").in_file(path)
        if real(place) in map(real, self.catalog_paths.values()):
            raise InputError("is a catalogue of this project: choose another name").in_file(path)
        if real(place) in (real(self.path.parent / each.table) for each in self.imports):
            raise InputError("is a force table of this project: choose another name").in_file(path)

    def write_beside(self, path: Path, data: bytes) -> None:
        self.refuse_as_output(path)
        write_atomically(path, data)

    def copy(self) -> "ProjectFile":
        """For another thread to work on."""
        twin = copy(self)
        twin.reader = ProjectReader(self.path)
        return twin

    def save_as(self, name: Path) -> None:
        """Never overwrites. The user's catalogues must be found from the new place too."""
        path = fixed(name)
        reader = ProjectReader(path)
        document = self.document if path.parent == self.path.parent else self._with_imports_from(path.parent)
        try:
            project = reader.read(document) if path.parent != self.path.parent else self.project
        except InputError as error:
            cause = "catalogues are found from the project's folder: copy them there first"
            raise InputError(cause, *error.faults) from None
        data = self.encoding.encode(document.text)
        with called(name, path):
            create(path, data)
        self.name, self.path, self.reader, self.project = name, path, reader, project
        self.seen, self.saved, self.document = data, document, document

    def _with_imports_from(self, folder: Path) -> Document:
        """So that their tables are still found, and watched."""
        settings = self.document.settings
        rows = [
            {**row, "table": path_from(folder, self.path.parent / row["table"])} for row in settings.get("import", ())
        ]
        return self.document.with_settings({**settings, "import": rows}) if rows else self.document
