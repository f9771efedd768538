"""What a form asks for: which fields it has, and what their changes come to. `screen` shows it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType
from typing import Generic, NamedTuple, TypeVar

from rich.text import Text

from cfttui.model.changes import with_key, with_path
from cfttui.model.column import Column
from cfttui.model.keys import Overlay, RawTable, Table
from cfttui.model.kinds import Raw
from cfttui.model.project import Project
from cfttui.tui.forms.fields import Field, Path, fields_of

T = TypeVar("T")
Changes = Mapping[Field, Raw | None]


class Preview(NamedTuple):
    verdict: Text
    column: Column | None = None
    """To list the sections of a catalogue for."""


class Form(ABC, Generic[T]):
    heading: str
    fields: list[Field]
    tables: Sequence[RawTable]
    """The values to start from; several, when several members are edited at once."""
    inherited: RawTable = MappingProxyType({})
    project: Project
    edits_project = False

    def section_heading(self, field: Field) -> str:
        """Of the part of the form that the field is in."""
        return ""

    def options(self, field: Field, changes: Changes) -> Sequence[str]:
        return field.options

    def shows(self, field: Field, changes: Changes) -> bool:
        return True

    def preview(self, changes: Changes) -> Preview:
        """Called on every keystroke. InputError has what is wrong."""
        self.result(changes)
        return Preview(Text())

    @abstractmethod
    def result(self, changes: Changes) -> T: ...

    def changed(self, table: RawTable, changes: Changes) -> RawTable:
        for field, raw in changes.items():
            outer = field.path[0]
            if field.parent and not isinstance(field.parent.kind, Overlay) and outer not in table:
                # A column's own table replaces the inherited one whole, so it starts as a copy.
                table = with_key(table, outer, self.inherited.get(outer))
            table = with_path(table, field.spelled, raw)
        return table


class Request(Form[T]):
    """For a study's or a report's options. `check` raises InputError; it may be slow, so it waits for Enter."""

    def __init__(
        self, heading: str, table: type[T], project: Project, start: RawTable, check: Callable[[T], object] | None
    ) -> None:
        self.heading, self.table, self.project, self.check = heading, table, project, check
        self.tables, self.raw = [start], start
        self.fields = list(fields_of(table, project.units))

    def _read(self, changes: Changes) -> T:
        self.raw = self.changed(self.tables[0], changes)
        return Table(self.table, may_be_empty=True).read(self.raw)

    def preview(self, changes: Changes) -> Preview:
        self._read(changes)
        return Preview(Text())

    def result(self, changes: Changes) -> T:
        wanted = self._read(changes)
        if self.check:
            self.check(wanted)
        return wanted


def field_at(fields: Sequence[Field], path: Sequence[str | int]) -> Field | None:
    """The field that a fault belongs beside."""
    named = tuple(part for part in path if isinstance(part, str))
    return next((f for f in fields if named and _overlap(named, (f.path, f.spelled))), None)


def _overlap(path: Path, spellings: Sequence[Path]) -> bool:
    return any(path[: len(own)] == own[: len(path)] for own in spellings)
