"""The form of a beam or a frame."""

from collections.abc import Sequence
from typing import ClassVar

from cfttui.members.form import FormLayout
from cfttui.model.frame import REGULAR_KEYS
from cfttui.model.keys import RawTable
from cfttui.model.structure import SIZING_KEYS
from cfttui.model.units import UnitSystem

_LISTS = ("nodes", "members", "loads", "parts")


class FrameForm(FormLayout):
    """Its lists of nodes, members, loads and parts are edited in the file."""

    parts: ClassVar = {
        "": ("name", "span_m", "supports", *REGULAR_KEYS),
        "Design; o finds the cheapest": ("column_section", "beam_section", *SIZING_KEYS),
        "Materials and rules": (),
        "Search": ("search",),
    }

    def __init__(self, described: str, initial: str) -> None:
        self.described, self.initial = described, initial

    def new_table(self, neighbour: RawTable) -> RawTable:
        return {"name": f"{self.initial}0"}

    def first_sweep(self, units: UnitSystem) -> RawTable:
        return {"vary": "g_kN_m", "start": 10, "stop": 50, "steps": 5, "measure": "cost"}

    def heading(self, title: str, table: RawTable) -> str:
        listed = [name for name in _LISTS if name in table]
        return f"{title}: E edits its {', '.join(listed)}" if listed else title

    def left_out(self, table: RawTable) -> Sequence[str]:
        return (*_LISTS, *REGULAR_KEYS) if "nodes" in table else _LISTS
