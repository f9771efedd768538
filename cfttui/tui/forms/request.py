"""The form for a study's or a report's options."""

from collections.abc import Callable
from typing import Any, TypeVar

from rich.text import Text

from cfttui.model.keys import RawTable, Table
from cfttui.model.project import Project
from cfttui.tui.forms.fields import fields_of
from cfttui.tui.forms.subjects import Changes, Preview, Subject

T = TypeVar("T")


class Request(Subject[T]):
    """`check` raises InputError for a request that cannot be met. It may be slow, so it waits for Enter."""

    def __init__(
        self, heading: str, table: type[T], project: Project, start: RawTable, check: Callable[[T], Any] | None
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
