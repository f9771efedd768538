"""The forms of a beam and of a frame."""

from collections.abc import Sequence
from typing import ClassVar

from cfttui.members.form import Cursor, FormLayout
from cfttui.members.frame.outline import Outline
from cfttui.model.frame import REGULAR_KEYS
from cfttui.model.keys import Key, RawTable
from cfttui.model.structure import SIZING_KEYS
from cfttui.model.units import UnitSystem, key_in
from cfttui.pages.wireframe import Wireframe

_DRAWN_KEYS = ("nodes", "members")


class StructureForm(FormLayout):
    parts: ClassVar[dict[str, tuple[str, ...]]] = {
        "": ("name", "span_m", "supports", "g_kN_m", "q_kN_m"),
        "Design; o finds the cheapest": SIZING_KEYS,
        "Materials and rules": (),
        "Search": ("search",),
    }

    def __init__(self, described: str, initial: str) -> None:
        self.described, self.initial = described, initial

    def new_table(self, neighbour: RawTable) -> RawTable:
        return {"name": f"{self.initial}0"}

    def first_sweep(self, units: UnitSystem) -> RawTable:
        return {"vary": "g_kN_m", "start": 10, "stop": 50, "steps": 5, "measure": "cost"}


class FrameForm(StructureForm):
    """It offers bays and storeys, and nodes and members, until one of the two ways is taken."""

    parts: ClassVar = {
        "": ("name", *REGULAR_KEYS),
        "Nodes, in place of bays and storeys": ("nodes",),
        "Members": ("members",),
        "Design; o finds the cheapest": ("column_section", "beam_section", "fck_MPa"),
        "Loads on nodes and members, characteristic": ("loads",),
        "Parts with a design of their own": ("parts",),
        "Materials and rules": (),
        "Search": ("search",),
    }
    is_drawn = True
    is_slow_to_check = True

    def shows(self, key: Key, parent: Key | None, tables: Sequence[RawTable]) -> bool:
        is_by_nodes = _gives(tables[0], _DRAWN_KEYS)
        if key.name in _DRAWN_KEYS:
            return is_by_nodes or not _gives(tables[0], ("bays_m", "storeys_m"))
        return not (is_by_nodes and key.name in REGULAR_KEYS)

    def names(self, rows: Key, cell: Key, table: RawTable) -> Sequence[str]:
        match rows.name, cell.name:
            case _, "start" | "end" | "node":
                return list(Outline(table).places)
            case _, "member":
                return list(Outline(table).ends)
            case ("members", "part") | ("parts", "name"):
                return Outline(table).parts
        return ()

    def picture(self, table: RawTable, cursor: Cursor | None, units: UnitSystem) -> Wireframe:
        return Outline(table).wireframe(cursor, units)


def _gives(table: RawTable, names: Sequence[str]) -> bool:
    return any(table.get(name) or table.get(key_in("US", name)) for name in names)
