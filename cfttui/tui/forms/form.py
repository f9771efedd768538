"""What a form asks for: the keys of the model as fields, between text and TOML, and what their changes come to."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Generic, NamedTuple, TypeVar

from rich.text import Text

from cfttui.members.form import Cursor
from cfttui.model.bars import BarLayout
from cfttui.model.changes import with_key, with_path
from cfttui.model.keys import Key, Overlay, RawTable, Table, keys_of, scaled, to_raw, us_to_si
from cfttui.model.kinds import Choice, Flag, Kind, Many, Raw, bare, squeezed
from cfttui.model.member import Member
from cfttui.model.project import Project
from cfttui.model.units import UnitSystem, key_in, unit
from cfttui.pages.wireframe import Wireframe

T = TypeVar("T")
Path = tuple[str, ...]


@dataclass(frozen=True)
class Field:
    path: Path
    """In SI spelling."""
    key: Key
    system: UnitSystem = "SI"
    parent: Key | None = None

    @property
    def kind(self) -> Kind:
        return bare(self.key.kind)

    @property
    def spelled(self) -> Path:
        """The path that a typed value is stored under."""
        return (*self.path[:-1], key_in(self.system, self.path[-1]))

    @property
    def label(self) -> str:
        symbol = unit(self.key.unit, self.system).label
        return f"{self.key.label} ({symbol})" if symbol else self.key.label

    @property
    def options(self) -> Sequence[str]:
        if isinstance(self.kind, Flag):
            return "true", "false"
        return self.kind.options if isinstance(self.kind, Choice) else ()

    @property
    def columns(self) -> list["Field"]:
        """Of a list of tables, which is edited in a grid. Any other value has none."""
        if isinstance(self.kind, Many) and isinstance(self.kind.item, Table):
            return list(fields_of(self.kind.item.of, self.system))
        return []

    def raw_in(self, table: RawTable) -> Raw | None:
        """Its value in a table, in the form's units."""
        for name in self.path[:-1]:
            inner = table.get(name)
            table = inner if isinstance(inner, Mapping) else {}
        name = self.spelled[-1]
        other = next((spelling for spelling in self.key.spellings if spelling in table), None)
        if name in table or other is None:
            return table.get(name)
        return self._converted(table[other], to_si=self.system == "SI")

    def _converted(self, raw: Raw, to_si: bool) -> Raw:
        return scaled(raw, us_to_si(self.key) ** (1 if to_si else -1), figures=6)

    def text_in(self, table: RawTable) -> str:
        raw = self.raw_in(table)
        return "" if raw is None else self.key.kind.show(raw)

    @property
    def default_text(self) -> str:
        default = self.key.default
        if self.key.default_text or self.key.required or default in (None, ()):
            return self.key.default_text
        raw = to_raw(default)
        return self.key.kind.show(raw if self.system == "SI" else self._converted(raw, to_si=False))

    def parse(self, text: str, options: Sequence[str] = ()) -> Raw | None:
        """What to store; None for an empty field."""
        return self.key.kind.parse(self.completed(text, options)) if text.strip() else None

    def completed(self, text: str, options: Sequence[str] = ()) -> str:
        """The start of an option stands for it, if only one fits."""
        typed = squeezed(text)
        fitting = [option for option in options or self.options if typed and squeezed(option).startswith(typed)]
        exact = [option for option in fitting if squeezed(option) == typed]
        fitting = exact[:1] or fitting
        return fitting[0] if len(fitting) == 1 else text


def fields_of(table: type, system: UnitSystem, path: Path = (), parent: Key | None = None) -> Iterator[Field]:
    for key in keys_of(table).values():
        kind = bare(key.kind)
        if isinstance(kind, Table) and not isinstance(kind, BarLayout):
            yield from fields_of(kind.of, system, (*path, key.name), key)
        else:
            yield Field((*path, key.name), key, system, parent)


Changes = Mapping[Field, Raw | None]


class Preview(NamedTuple):
    verdict: Text
    member: Member | None = None
    """To list the sections of a catalogue for."""
    later: Callable[[], Text] | None = None
    """Gives the verdict, where that takes too long for a keystroke. It runs in a thread."""


class Form(ABC, Generic[T]):
    heading: str
    fields: list[Field]
    tables: Sequence[RawTable]
    """The values to start from; several, when several members are edited at once."""
    inherited: RawTable = MappingProxyType({})
    from_storey: Collection[str] = ()
    """The keys among those that come from a storey, and not from the defaults."""
    project: Project
    is_drawn = False
    """Whether it has a `picture`."""
    first_cell: int | None = None
    """Where the cursor starts in a grid, if not on the first cell that must be filled in."""
    first_row = 0

    def section_heading(self, field: Field) -> str:
        """Of the part of the form that the field is in."""
        return ""

    def options(self, field: Field, changes: Changes) -> Sequence[str]:
        return field.options

    def cell_options(self, field: Field, column: Field, changes: Changes) -> Sequence[str]:
        """What a cell of a grid can be chosen from."""
        return column.options

    def picture(self, changes: Changes, cursor: Cursor | None) -> Wireframe:
        """Called on every keystroke, with values that need not be valid."""
        return Wireframe()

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


def field_at(fields: Iterable[Field], path: Sequence[str | int]) -> Field | None:
    """The field that a fault belongs beside."""
    named = tuple(part for part in path if isinstance(part, str))
    for field in fields:
        if named and any(named[: len(own)] == own[: len(named)] for own in (field.path, field.spelled)):
            return field
    return None
