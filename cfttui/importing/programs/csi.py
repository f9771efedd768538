"""What ETABS and SAP2000 share: stations, case types, steps and signs."""

import re
from functools import lru_cache

from cfttui.importing.headings import Field, folded
from cfttui.importing.programs.program import Program, force_fields
from cfttui.importing.records import Bound, Case, Entry, Forces, Nature, Station, forces_in
from cfttui.importing.table import Table
from cfttui.storage.sheets import Row

FIELDS = {
    "case": Field(("Output Case", "Load Case/Combo", "Combo")),
    "case type": Field(("Case Type",)),
    "step type": Field(("Step Type",)),
    "step": Field(("Step Number", "StepNum")),
    "station": Field(("Station",), "length"),
    **force_fields(N="P", Mx="M3", My="M2", Vx="V3", Vy="V2", T="T"),
}
REQUIRED = ("station", "Mx", "My")
UNUSED = ("Unique Name", "Element", "Elem Station", "Element Station", "FrameElem", "Location", "Step Label", "GUID")
LENGTH = Field(("Length",), "length")
"""In a table of connectivity."""

_BOUND_IN_NAME = re.compile(r"(.+) (Max|Min)")


class Csi(Program):
    has_stations = True

    def entry(self, table: Table, row: Row, previous: Entry | None) -> Entry:
        name = self.cases.one(table.label(row, "case"))
        case_type = table.label(row, "case type") if "case type" in table.headings else ""
        step_type = table.text(row, "step type")
        if not case_type and not step_type and (older := _BOUND_IN_NAME.fullmatch(name)):
            name, step_type = self.cases.one(older[1]), older[2]
        if not case_type and folded(table.headings["case"].text) == "combo":
            case_type = "Combination"  # design forces exist for nothing else
        return Entry(self.member(table, row), _case(name, case_type, step_type, table.text(row, "step")), table, row)

    def stations(self, entry: Entry) -> list[Station]:
        tension, *others = forces_in(entry)
        return [Station(entry.table.quantity(entry.row, "station"), Forces(-tension, *others), entry)]


@lru_cache(maxsize=4096)
def _case(name: str, case_type: str, step_type: str, step: str) -> Case:
    kind, stepping = folded(case_type), folded(step_type)
    nature: Nature = "combination" if kind.startswith("comb") else "unfactored" if kind else "untold"
    if stepping == "mode" or kind.endswith(("modal", "eigen", "ritz", "buckling")):
        return Case(name, "mode")
    if stepping.startswith(("max", "min")):
        bound: Bound = "either" if "spec" in kind else "max" if stepping.startswith("max") else "min"
        return Case(name, nature, bound=bound)
    return Case(name, nature, f"step {step}" if step else "", "either" if "spec" in kind else "")
