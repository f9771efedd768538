"""Robot: internal forces at the nodes of bars. They are ordinates already, with compression positive."""

import re

from cfttui.importing.forces import Case, Entry, Station
from cfttui.importing.headings import Field, Layout
from cfttui.importing.programs.program import Program, force_fields, two_nodes
from cfttui.importing.table import Table
from cfttui.model.errors import InputError
from cfttui.model.kinds import quoted
from cfttui.storage.sheets import Row

_FIELDS = {
    "key": Field(("Bar/Node/Case", "Member/Node/Case", "Barra/Nó/Caso")),
    **force_fields(N="FX", Mx="MY", My="MZ", Vx="FY", Vy="FZ", T="MX"),
}
_KEY = re.compile(r"([^/]+?) ?/ ?([^/]+?) ?/ ?(.+)")
_GENERATED = re.compile(r"(?P<name>(?:ULS|SLS|ACC|ELU|ELS)\b.*?) ?(?:(?P<side>[+-])|/ ?\d+)", re.IGNORECASE)
"""The code combinations that Robot makes itself: `ULS/12` is one of them, `ULS+` and `ULS-` their envelope."""


class Robot(Program):
    name = "Robot"
    layout = Layout(_FIELDS, signature=("key", "N"), required=("Mx",))

    def check_header(self, table: Table) -> None:
        # A plane frame has neither FY nor MZ.
        if "Vx" in table.headings and "My" not in table.headings:
            self.log.fault(table.fault(table.header, "the header has no MZ"))
        super().check_header(table)

    def entry(self, table: Table, row: Row, previous: Entry | None) -> Entry:
        bar, _, name = _parts(table, row)
        case = _case(name)
        return Entry(self.members.first_of(bar), case._replace(name=self.cases.first_of(case.name)), table, row)

    def oriented(self, stations: list[Station]) -> list[Station]:
        """No sign depends on which end is which, so node numbers decide, and the order of the rows cannot."""
        nodes = [_parts(station.entry.table, station.entry.row)[1] for station in stations]
        ends = two_nodes(nodes, stations[0].entry)
        return [station._replace(position=ends.index(node)) for node, station in zip(nodes, stations, strict=True)]


def _parts(table: Table, row: Row) -> tuple[str, ...]:
    key = table.label(row, "key")
    if parts := _KEY.fullmatch(key):
        return parts.groups()
    cause = f"{quoted(key)} is not bar/node/case; if a spreadsheet has made a date of it, use Robot's own CSV"
    raise InputError(table.fault(row, cause, table.headings["key"].text))


def _case(name: str) -> Case:
    generated = _GENERATED.fullmatch(name)
    if generated and generated["side"]:
        return Case(generated["name"], "combination", bound="max" if generated["side"] == "+" else "min")
    return Case(name, "combination" if generated or "(C)" in name.upper() else "unmarked")
