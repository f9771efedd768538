"""ETABS: Element Forces - Columns, with lengths from Column Object Connectivity."""

from cfttui.importing.headings import Field, Layout
from cfttui.importing.programs import csi
from cfttui.importing.table import Table
from cfttui.storage.sheets import Row

_STORY = Field(("Story", "Storey"))


class Etabs(csi.Csi):
    name = "ETABS"
    holds_beams = False
    layout = Layout(
        {"story": _STORY, "member": Field(("Column",)), **csi.FIELDS},
        ("story", "member", "case", "N"),
        csi.REQUIRED,
        csi.UNUSED,
    )
    lengths = Layout(
        {"story": _STORY, "member": Field(("ColumnBay",)), "length": csi.LENGTH}, ("story", "member", "length")
    )

    def member(self, table: Table, row: Row) -> str:
        """Labels repeat on every storey."""
        return f"{self.storeys.one(table.label(row, 'story'))}/{super().member(table, row)}"
