"""ETABS and SAP2000, both by CSI. They share stations, case types, steps and signs."""

import re
from functools import lru_cache

from cfttui.importing.forces import Case, Entry, Forces, Nature, Station
from cfttui.importing.headings import Field, Layout, folded
from cfttui.importing.programs.program import Program, force_fields
from cfttui.importing.table import Table
from cfttui.storage.sheets import Row

_FIELDS = {
    "case": Field(("Output Case", "Load Case/Combo", "Combo")),
    "case type": Field(("Case Type",)),
    "step type": Field(("Step Type",)),
    "step": Field(("Step Number", "StepNum")),
    "station": Field(("Station",), "length"),
    **force_fields(N="P", Mx="M3", My="M2", Vx="V3", Vy="V2", T="T"),
}
_REQUIRED = ("station", "Mx", "My")
_UNUSED = ("Unique Name", "Element", "Elem Station", "Element Station", "FrameElem", "Location", "Step Label", "GUID")
_LENGTH = Field(("Length",), "length")
"""In a table of connectivity."""
_STORY = Field(("Story", "Storey"))
_FRAME = Field(("Frame",))

_BOUND_IN_NAME = re.compile(r"(.+) (Max|Min)")


class _Csi(Program):
    has_stations = True

    def entry(self, table: Table, row: Row, previous: Entry | None) -> Entry:
        name = self.cases.first_of(table.label(row, "case"))
        case_type = table.label(row, "case type") if "case type" in table.headings else ""
        step_type = table.text(row, "step type")
        if not case_type and not step_type and (older := _BOUND_IN_NAME.fullmatch(name)):
            name, step_type = self.cases.first_of(older[1]), older[2]
        if not case_type and folded(table.headings["case"].text) == "combo":
            case_type = "Combination"  # design forces exist for nothing else
        return Entry(self.member(table, row), _case(name, case_type, step_type, table.text(row, "step")), table, row)

    def stations(self, entry: Entry) -> list[Station]:
        tension, *others = entry.forces()
        return [Station(entry.table.quantity(entry.row, "station"), Forces(-tension, *others), entry)]


class Etabs(_Csi):
    """Element Forces - Columns, with lengths from Column Object Connectivity."""

    name = "ETABS"
    holds_beams = False
    layout = Layout(
        {"story": _STORY, "member": Field(("Column",)), **_FIELDS}, ("story", "member", "case", "N"), _REQUIRED, _UNUSED
    )
    lengths = Layout(
        {"story": _STORY, "member": Field(("ColumnBay",)), "length": _LENGTH}, ("story", "member", "length")
    )

    def member(self, table: Table, row: Row) -> str:
        """Labels repeat on every storey."""
        return f"{self.storeys.first_of(table.label(row, 'story'))}/{super().member(table, row)}"


class Sap2000(_Csi):
    """Element Forces - Frames, with lengths from Connectivity - Frame."""

    name = "SAP2000"
    layout = Layout({"member": _FRAME, **_FIELDS}, ("member", "case", "N"), _REQUIRED, _UNUSED)
    lengths = Layout({"member": _FRAME, "joint": Field(("JointI",)), "length": _LENGTH}, ("member", "joint", "length"))


@lru_cache(maxsize=4096)
def _case(name: str, case_type: str, step_type: str, step: str) -> Case:
    kind, stepping = folded(case_type), folded(step_type)
    if stepping == "mode" or kind.endswith(("modal", "eigen", "ritz", "buckling")):
        return Case(name, "mode")
    nature: Nature = "untold"
    if kind:
        nature = "combination" if kind.startswith("comb") else "unfactored"
    is_spectrum = "spec" in kind
    if stepping.startswith("max"):
        return Case(name, nature, bound="either" if is_spectrum else "max")
    if stepping.startswith("min"):
        return Case(name, nature, bound="either" if is_spectrum else "min")
    return Case(name, nature, f"step {step}" if step else "", "either" if is_spectrum else "")
