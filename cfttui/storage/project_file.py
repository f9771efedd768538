"""An open project: its text, what that means, and what was last seen on disk."""

import os
from collections.abc import Iterable, Mapping
from copy import copy
from pathlib import Path

from cfttui.members.column.inputs import Source
from cfttui.members.frame.reading import with_sizing
from cfttui.members.frame.result import AnyStructure
from cfttui.model.changes import with_design
from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.model.errors import Fault, InputError
from cfttui.model.keys import RawTable
from cfttui.model.project import Project
from cfttui.storage.atomic import create, write_atomically
from cfttui.storage.catalogs import catalog_path
from cfttui.storage.discovery import holds_project
from cfttui.storage.document import COLUMN, Block, Document
from cfttui.storage.locks import folder_locked
from cfttui.storage.paths import called, fixed, read_bytes, real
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
        try:
            text, self.encoding = decode(data)
            document = Document.parse(text, self.encoding.warning)
        except InputError as error:
            raise error.in_file(path) from None
        self.document = self.saved = document.succeeding(earlier) if earlier else document
        with called(self.name, self.path):
            self.project: Project = self.reader.read(self.document)
        self.seen: bytes | None = data if exists else None
        """The bytes last read from or written to the disk."""

    @staticmethod
    def open(path: Path) -> "ProjectFile":
        with called(path, place := fixed(path)):
            return ProjectFile(path, read_bytes(place))

    @property
    def columns(self) -> tuple[Column, ...]:
        return self.project.columns

    @property
    def defaults(self) -> RawTable:
        return self.document.settings.get("defaults", {})  # type: ignore[no-any-return]

    @property
    def modified(self) -> bool:
        return self.document is not self.saved and self.document.text != self.saved.text

    @property
    def ids(self) -> dict[str, int]:
        """Of the blocks, by name."""
        return {block.table["name"]: block.id for block in self.document.blocks}

    def column_blocks(self) -> list[tuple[Block, Column]]:
        return list(zip((block for block in self.document.blocks if block.kind == COLUMN), self.columns, strict=True))

    def structure_blocks(self) -> list[tuple[Block, AnyStructure]]:
        blocks = (block for block in self.document.blocks if block.kind != COLUMN)
        return list(zip(blocks, self.project.structures, strict=True))

    @property
    def catalog_paths(self) -> dict[str, Path]:
        """Of the user's own catalogues, by the names that the project gives them."""
        names = {column.catalog for column in self.columns}
        return {name: path for name in names if (path := catalog_path(name, self.path.parent))}

    def sources(self, columns: Iterable[Column]) -> list[Source]:
        """For studies that vary these columns."""
        tables = {block.table["name"]: block.table for block in self.document.blocks}
        return [Source.of(tables[column.name], self.defaults, self.reader.catalogs) for column in columns]

    def change(self, document: Document) -> None:
        with called(self.name, self.path):
            project = self.reader.read(document)
        _ = document.text  # an edit that cannot be written fails here, not on saving
        self.document, self.project = document, project

    def with_designs(self, designs: Mapping[str, Design | AnyStructure]) -> Document:
        """The document with these designs, by name, put in. That of a beam or a frame is the whole of it, sized."""
        tables = {
            block.id: with_design(block.table, self.defaults, column, design, self.project.units)
            for block, column in self.column_blocks()
            if isinstance(design := designs.get(column.name), Design)
        }
        for block, present in self.structure_blocks():
            if (sized := designs.get(present.name)) and not isinstance(sized, Design):
                tables[block.id] = with_sizing(block.table, present, sized)
        return self.document.edited(tables)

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
                raise ChangedOnDisk(
                    Fault("has changed on disk since it was read, so it was not saved", file=str(self.path))
                )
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
        try:
            project = reader.read(self.document) if path.parent != self.path.parent else self.project
        except InputError as error:
            raise InputError(
                "catalogues are found from the project's folder: copy them there first", *error.faults
            ) from None
        data = self.encoding.encode(self.document.text)
        with called(name, path):
            create(path, data)
        self.name, self.path, self.reader, self.project = name, path, reader, project
        self.seen, self.saved = data, self.document
