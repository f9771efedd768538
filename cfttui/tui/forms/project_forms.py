"""The forms that edit the project: its members, its defaults and its settings."""

from abc import abstractmethod
from collections.abc import Sequence

from rich.text import Text

from cfttui.members.form import Cursor
from cfttui.members.registry import KINDS, AnyKind
from cfttui.members.result import Result
from cfttui.model.changes import with_key
from cfttui.model.errors import Fault, InputError, raise_any
from cfttui.model.keys import RawTable
from cfttui.model.member import Member
from cfttui.model.prices import Carbon, Prices
from cfttui.model.project import Project
from cfttui.pages import words
from cfttui.pages.wireframe import Wireframe
from cfttui.reports.terminal import parts
from cfttui.storage.document import COLUMN, Document
from cfttui.storage.project_file import ProjectFile
from cfttui.tui.forms.form import Changes, Field, Form, Preview, fields_of

MOST_PREVIEWED = 25


class ProjectForm(Form[Document]):
    def __init__(self, file: ProjectFile, heading: str, tables: Sequence[RawTable]) -> None:
        self.file, self.project, self.heading, self.tables = file, file.project, heading, tables

    @abstractmethod
    def draft(self, changes: Changes) -> Document: ...

    def result(self, changes: Changes) -> Document:
        document = self.draft(changes)
        self.file.reader.read(document)
        return document


class _KeysOfAKind(ProjectForm):
    def __init__(self, file: ProjectFile, kind: AnyKind, heading: str, tables: Sequence[RawTable]) -> None:
        super().__init__(file, heading, tables)
        self.kind, self.layout = kind, kind.form
        left_out = ["name"] if len(tables) > 1 or "name" not in tables[0] else []
        fields = (field for field in fields_of(kind.keys, file.project.units) if field.path[0] not in left_out)
        self.fields = sorted(fields, key=self._place)

    def _place(self, field: Field) -> tuple[int, int]:
        """The field's part, and its position there."""
        listed = list(self.layout.parts.values())
        for number, keys in enumerate(listed):
            if field.path[0] in keys:
                return number, keys.index(field.path[0])
        return listed.index(()), 0

    def section_heading(self, field: Field) -> str:
        return list(self.layout.parts)[self._place(field)[0]]

    def _values(self, changes: Changes) -> list[RawTable]:
        return [{**self.inherited, **self.changed(table, changes)} for table in self.tables[:MOST_PREVIEWED]]

    def options(self, field: Field, changes: Changes) -> Sequence[str]:
        choices = None if field.parent else self.layout.choices(field.key, self._values(changes))
        return field.options if choices is None else choices


class MemberForm(_KeysOfAKind):
    """For one member or, where their kind allows it, for several at once."""

    def __init__(self, file: ProjectFile, kind: AnyKind, heading: str, tables: Sequence[RawTable]) -> None:
        super().__init__(file, kind, heading, tables)
        self.inherited = file.inherited_by(tables[0]) if kind.form.takes_defaults else {}
        self.from_storey = [key for key, value in self.inherited.items() if file.defaults.get(key) != value]
        self.is_drawn = kind.form.is_drawn

    def cell_options(self, field: Field, column: Field, changes: Changes) -> Sequence[str]:
        return column.options or self.layout.names(field.key, column.key, self._values(changes)[0])

    def picture(self, changes: Changes, cursor: Cursor | None) -> Wireframe:
        return self.layout.picture(self._values(changes)[0], cursor, self.project.units)

    def shows(self, field: Field, changes: Changes) -> bool:
        is_given = any(field.raw_in(table) is not None for table in self.tables)
        return is_given or self.layout.shows(field.key, field.parent, self._values(changes))

    def preview(self, changes: Changes) -> Preview:
        tables = [self.changed(table, changes) for table in self.tables[:MOST_PREVIEWED]]
        name = tables[0].get("name")
        if name != self.tables[0]["name"] and name in self.file.ids:
            raise InputError(Fault(self.layout.name_is_taken, ("name",)))
        members = [self.file.read_alone(self.kind.name, table) for table in tables]
        if self.layout.is_slow_to_check:
            return Preview(Text("checking…", "dim"), members[0], later=lambda: self._checked(members))
        return Preview(self._checked(members), members[0])

    def _checked(self, members: Sequence[Member]) -> Text:
        results = [self.kind.check(member, self.project.rates) for member in members]
        return self._verdict(results[0]) if len(self.tables) == 1 else self._tally(results)

    def _verdict(self, result: Result) -> Text:
        if not (governing := result.governing):
            return parts.verdict(result)
        cost = words.money(result.costs.total, self.project.rates.prices.currency)
        under = f" under {governing.load}" if governing.load not in (None, result.name) else ""
        return parts.verdict(result) + parts.text(f" {words.ratio(governing.ratio)}  {governing.title}{under}  {cost}")

    def _tally(self, results: Sequence[Result]) -> Text:
        passing = sum(result.status == "pass" for result in results)
        unseen = len(self.tables) - len(results)
        tally = f"{passing} of {len(results)} pass" + (f"; {unseen} not checked here" if unseen else "")
        if passing < len(results):
            return Text(tally, "bold red")
        return Text(tally, "" if unseen else "green")

    def draft(self, changes: Changes) -> Document:
        ids = self.file.ids
        return self.file.document.edited({ids[table["name"]]: self.changed(table, changes) for table in self.tables})


class NewMemberForm(MemberForm):
    def __init__(self, file: ProjectFile, kind: AnyKind, table: RawTable, after: int | None) -> None:
        super().__init__(file, kind, f"New {kind.name}", [table])
        self.after = after

    def draft(self, changes: Changes) -> Document:
        return self.file.document.added([self.changed(self.tables[0], changes)], self.after, kind=self.kind.name)


class DefaultsForm(_KeysOfAKind):
    def __init__(self, file: ProjectFile) -> None:
        super().__init__(file, KINDS[COLUMN], "Defaults: a column's own value wins", [file.defaults])

    def preview(self, changes: Changes) -> Preview:
        raise_any(self.kind.reader(self.changed(self.tables[0], changes), self.file.reader.catalogs).faults)
        return Preview(Text())

    def draft(self, changes: Changes) -> Document:
        document, defaults = self.file.document, self.changed(self.tables[0], changes)
        return document.with_settings(with_key(document.settings, "defaults", defaults or None))


class SettingsForm(ProjectForm):
    def __init__(self, file: ProjectFile) -> None:
        super().__init__(file, "Project", [file.document.settings])
        own = [field for field in fields_of(Project, "SI") if field.path != ("format",)]
        self.fields = [*own, *fields_of(Prices, "SI", ("prices",)), *fields_of(Carbon, "SI", ("carbon",))]

    def section_heading(self, field: Field) -> str:
        headings = {
            "prices": "Prices (the built-in ones are Brazilian samples of 2017 and 2021)",
            "carbon": "Embodied carbon, in kgCO2e",
        }
        return headings.get(field.path[0], "")

    def draft(self, changes: Changes) -> Document:
        return self.file.document.with_settings(self.changed(self.tables[0], changes))
