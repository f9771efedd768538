"""What a form is about: which fields it has, and what their changes make of the project."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from contextlib import suppress
from types import MappingProxyType
from typing import Generic, NamedTuple, TypeVar

from rich.text import Text

from cfttui.codes.registry import COLUMN_KEYS, STANDARDS, code_name, standards_of
from cfttui.codes.standard import Standard
from cfttui.members.column.check import check_column
from cfttui.members.column.idle_keys import applies
from cfttui.members.column.reading import ColumnReader
from cfttui.members.result import Result
from cfttui.model.catalog import BUNDLED
from cfttui.model.changes import with_key, with_path
from cfttui.model.column import Column
from cfttui.model.errors import Fault, InputError, raise_any
from cfttui.model.keys import Overlay, RawTable, keys_of
from cfttui.model.kinds import Raw, is_none
from cfttui.model.prices import Carbon, Prices
from cfttui.model.project import Project
from cfttui.pages import words
from cfttui.reports.terminal import parts
from cfttui.sections.families import FAMILIES
from cfttui.storage.document import Document
from cfttui.storage.project_file import ProjectFile
from cfttui.tui.forms.fields import Field, Path, fields_of

T = TypeVar("T")
Changes = Mapping[Field, Raw | None]

MOST_PREVIEWED = 25
_PARTS = {
    "": (
        *("name", "type", "code", "section", "outline_mm", "core"),
        *("grade", "fy_MPa", "fck_MPa", "bars", "stirrups", "length_m"),
    ),
    "Loads": ("loads",),
    "Characteristic actions, in place of loads or beside them": ("actions",),
    "Buckling": ("Lx_m", "Ly_m", "Lz_m", "kx", "ky", "kz", "Lb_m", "Cb", "moments"),
    "Member": ("catalog", "count", "group"),
    "Materials and rules": (),
    "Properties of the I section": ("properties",),
    "Partial factors": ("partial_factors",),
    "Load introduction": ("connection",),
    "Search": ("search",),
}
"""The parts of a column's form, the essentials first. Keys that no part lists go into the empty one."""


class Preview(NamedTuple):
    verdict: Text
    column: Column | None = None


class Subject(ABC, Generic[T]):
    heading: str
    fields: list[Field]
    tables: Sequence[RawTable]
    """The values to start from; several, when several columns are edited at once."""
    inherited: RawTable = MappingProxyType({})
    project: Project
    edits_project = False
    parts: Mapping[str, tuple[str, ...]] = MappingProxyType({"": ()})

    def place(self, field: Field) -> tuple[int, int]:
        """The field's part, and its position there."""
        listed = ((n, keys.index(field.path[0])) for n, keys in enumerate(self.parts.values()) if field.path[0] in keys)
        return next(listed, (list(self.parts.values()).index(()), 0))

    def section_heading(self, field: Field) -> str:
        """Of the part of the form that starts at this field's table or key."""
        return list(self.parts)[self.place(field)[0]]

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


class ProjectSubject(Subject[Document]):
    edits_project = True

    def __init__(self, file: ProjectFile) -> None:
        self.file, self.project = file, file.project

    @abstractmethod
    def draft(self, changes: Changes) -> Document: ...

    def result(self, changes: Changes) -> Document:
        document = self.draft(changes)
        self.file.reader.read(document)
        return document


class _ColumnKeys(ProjectSubject):
    parts = _PARTS

    def __init__(self, file: ProjectFile, heading: str, tables: Sequence[RawTable], named: bool) -> None:
        super().__init__(file)
        self.heading, self.tables, self.inherited = heading, tables, file.defaults
        self.fields = [
            field for field in fields_of(COLUMN_KEYS, file.project.units) if named or field.path != ("name",)
        ]
        self.fields.sort(key=self.place)

    def _values(self, changes: Changes) -> list[RawTable]:
        return [{**self.inherited, **self.changed(table, changes)} for table in self.tables[:MOST_PREVIEWED]]

    def _standards(self, changes: Changes) -> list[Standard]:
        """Those that the columns are under; until that is known, all that they could be under."""
        with suppress(InputError, KeyError):
            return [_covering(values)[code_name(values["code"])] for values in self._values(changes)]
        with suppress(InputError):
            return [standard for values in self._values(changes) for standard in _covering(values).values()]
        return list(STANDARDS)

    def options(self, field: Field, changes: Changes) -> Sequence[str]:
        match field.path:
            case ("code",):
                with suppress(InputError):
                    return list(_covering(self._values(changes)[0]))
            case ("catalog",):
                return BUNDLED
            case ("interaction_model",):
                return list(dict.fromkeys(model for s in self._standards(changes) for model in s.interaction_models))
        return field.options

    def shows(self, field: Field, changes: Changes) -> bool:
        if any(field.raw_in(table) is not None for table in self.tables):
            return True
        standards = self._standards(changes)
        if not any(applies(field.parent or field.key, standard) for standard in standards):
            return False
        need = (field.parent and field.parent.needs) or field.key.needs
        return not need or any(_has(need, values) for values in self._values(changes))

    def _read(self, table: RawTable) -> Column:
        return self.file.reader.columns(self.inherited).read(table)

    def _verdict(self, tables: Sequence[RawTable], own_names: set[str]) -> Preview:
        name = tables[0].get("name")
        taken = name not in own_names and name in self.file.ids
        raise_any([Fault("another column already has this name", ("name",))] * taken)
        results = [check_column(self._read(table), self.project.rates) for table in tables[:MOST_PREVIEWED]]
        result = results[0]
        if len(tables) > 1:
            passing = sum(result.status == "pass" for result in results)
            unseen = len(tables) - len(results)
            style = "bold red" if passing < len(results) else "" if unseen else "green"
            return Preview(
                Text(f"{passing} of {len(results)} pass" + f"; {unseen} not checked here" * bool(unseen), style),
                result.column,
            )
        return Preview(verdict_line(result, self.project), result.column)


def verdict_line(result: Result, project: Project) -> Text:
    if not (governing := result.governing):
        return parts.verdict(result)
    cost = words.money(result.costs.total, project.rates.prices.currency)
    under = f" under {governing.load}" if governing.load not in (None, result.name) else ""
    return Text.assemble(
        parts.verdict(result), parts.text(f" {words.ratio(governing.ratio)}  {governing.title}{under}  {cost}")
    )


def _covering(values: RawTable) -> dict[str, Standard]:
    key = keys_of(COLUMN_KEYS)["type"]
    return standards_of(key.kind.read(values.get("type", key.default)))


def _has(need: str, values: RawTable) -> bool:
    section = str(values.get("section", "")).upper()
    if need == "corners":
        return section.startswith(("SHS", "RHS")) or not section
    if need == "I":
        return section.startswith("I ")
    if need == "RECT":
        return values.get("type") == "concrete"
    search = values.get("search", {})
    family = FAMILIES.get(values.get("type", Column.type))
    if need == "fill":
        return bool(family and family.is_filled)
    return (
        bool(family and family.needs_bars)
        or not is_none(values.get("bars", "none"))
        or search.get("bars", "none") != "none"
    )


class Columns(_ColumnKeys):
    def __init__(self, file: ProjectFile, ids: Sequence[int]) -> None:
        tables = [file.document.block(id).table for id in ids]
        heading = tables[0]["name"] if len(ids) == 1 else f"{len(ids)} columns: what you change is set on all"
        super().__init__(file, heading, tables, named=len(ids) == 1)
        self.ids = ids

    def preview(self, changes: Changes) -> Preview:
        return self._verdict([self.changed(t, changes) for t in self.tables], {t["name"] for t in self.tables})

    def draft(self, changes: Changes) -> Document:
        return self.file.document.edited(
            {id: self.changed(t, changes) for id, t in zip(self.ids, self.tables, strict=True)}
        )


class NewColumn(_ColumnKeys):
    def __init__(self, file: ProjectFile, table: RawTable, after: int | None) -> None:
        super().__init__(file, "New column", [table], named=True)
        self.after = after

    def preview(self, changes: Changes) -> Preview:
        return self._verdict([self.changed(self.tables[0], changes)], set())

    def draft(self, changes: Changes) -> Document:
        return self.file.document.added([self.changed(self.tables[0], changes)], self.after)


class Defaults(_ColumnKeys):
    def __init__(self, file: ProjectFile) -> None:
        super().__init__(file, "Defaults: a column's own value wins", [file.defaults], named=False)
        self.inherited = {}

    def shows(self, field: Field, changes: Changes) -> bool:
        return True

    def preview(self, changes: Changes) -> Preview:
        raise_any(ColumnReader(self.changed(self.tables[0], changes), self.file.reader.catalogs).faults)
        return Preview(Text())

    def draft(self, changes: Changes) -> Document:
        document = self.file.document
        return document.with_settings(
            with_key(document.settings, "defaults", self.changed(self.tables[0], changes) or None)
        )


class Settings(ProjectSubject):
    heading = "Project"

    def __init__(self, file: ProjectFile) -> None:
        super().__init__(file)
        self.tables = [file.document.settings]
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


def field_at(fields: Sequence[Field], path: Sequence[str | int]) -> Field | None:
    """The field that a fault belongs beside."""
    named = tuple(part for part in path if isinstance(part, str))
    return next((f for f in fields if named and _overlap(named, (f.path, f.spelled))), None)


def _overlap(path: Path, spellings: Sequence[Path]) -> bool:
    return any(path[: len(own)] == own[: len(path)] for own in spellings)
