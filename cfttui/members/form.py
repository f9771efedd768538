"""How a kind of member lays out its keys in a form."""

from collections.abc import Mapping, Sequence
from typing import ClassVar, NamedTuple

from cfttui.model.keys import Key, RawTable
from cfttui.model.units import UnitSystem
from cfttui.pages.wireframe import Wireframe


class Cursor(NamedTuple):
    """The row of a list of tables that is being edited."""

    key: str
    row: int


class FormLayout:
    """`tables` are those being edited, as typed so far and with what they inherit."""

    parts: ClassVar[Mapping[str, tuple[str, ...]]]
    """The keys under each heading, the essentials first. Keys that no part lists go into the empty one."""
    described = ""
    """In the question of what to add. A kind without it has a key of its own."""
    takes_defaults = False
    """Whether it inherits from `[defaults]`. Several members of such a kind can also be edited together."""
    is_drawn = False
    """Whether it has a `picture`."""
    is_slow_to_check = False
    """Whether its verdict must wait for a pause in the typing."""
    name_is_taken = "something else already has this name"
    how_to_size = "It has no design yet. Press o to find the cheapest."

    def new_table(self, neighbour: RawTable) -> RawTable:
        """What a new member starts from, beside one of its kind or an empty table. Its name is counted on from."""
        raise NotImplementedError

    def first_sweep(self, units: UnitSystem) -> RawTable:
        """What the form of a sweep starts from."""
        raise NotImplementedError

    def shows(self, key: Key, parent: Key | None, tables: Sequence[RawTable]) -> bool:
        """Whether a key that is not given is worth its line. `parent` is the table that it lies in."""
        return True

    def choices(self, key: Key, tables: Sequence[RawTable]) -> Sequence[str] | None:
        """Where they depend on other keys."""
        return None

    def names(self, rows: Key, cell: Key, table: RawTable) -> Sequence[str]:
        """What a cell in a list of tables can refer to. The table need not be valid."""
        return ()

    def picture(self, table: RawTable, cursor: Cursor | None, units: UnitSystem) -> Wireframe:
        """Of as much as can be made out: the table need not be valid."""
        return Wireframe()
