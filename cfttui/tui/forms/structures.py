"""The form of a beam or a frame."""

from cfttui.members.frame.check import check_structure
from cfttui.members.frame.reading import STRUCTURES, read_structure
from cfttui.model.errors import Fault, raise_any
from cfttui.model.keys import RawTable
from cfttui.model.structure import SIZING_KEYS
from cfttui.storage.document import Document
from cfttui.storage.project_file import ProjectFile
from cfttui.tui.forms.fields import Field, fields_of
from cfttui.tui.forms.subjects import Changes, Preview, ProjectSubject, verdict_line

_ROWS = ("nodes", "members", "loads", "parts")
_REGULAR = ("bays_m", "storeys_m", "base", "g_kN_m", "q_kN_m", "wind_kN")
_PARTS = {
    "": ("name", "span_m", "supports", *_REGULAR),
    "Design; o finds the cheapest": ("column_section", "beam_section", *SIZING_KEYS),
    "Materials and rules": (),
    "Search": ("search",),
}


class StructureSubject(ProjectSubject):
    """A frame's lists of nodes, members, loads and parts are edited in the file."""

    parts = _PARTS

    def __init__(self, file: ProjectFile, kind: str, table: RawTable, id: int | None) -> None:
        """`id` is None for a new one."""
        super().__init__(file)
        self.kind, self.tables, self.id = kind, [table], id
        listed = [name for name in _ROWS if name in table]
        self.heading = (table["name"] if id else f"New {kind}") + f": E edits its {', '.join(listed)}" * bool(listed)
        hidden = (*_ROWS, *(_REGULAR if "nodes" in table else ()))
        fields = (field for field in fields_of(STRUCTURES[kind], file.project.units) if field.path[0] not in hidden)
        self.fields: list[Field] = sorted(fields, key=self.place)

    def preview(self, changes: Changes) -> Preview:
        structure = read_structure(self.kind, self.changed(self.tables[0], changes))
        is_taken = self.file.ids.get(structure.name, self.id) != self.id
        raise_any([Fault("something else already has this name", ("name",))] * is_taken)
        return Preview(verdict_line(check_structure(structure, self.project.rates), self.project))

    def draft(self, changes: Changes) -> Document:
        document, table = self.file.document, self.changed(self.tables[0], changes)
        return document.edited({self.id: table}) if self.id else document.added([table], kind=self.kind)
