"""Between tables as TOML holds them, and beams and frames."""

from cfttui.members.frame.result import AnyStructure
from cfttui.members.frame.review import frame_faults
from cfttui.model.beam import Beam
from cfttui.model.changes import with_key
from cfttui.model.errors import raise_any
from cfttui.model.frame import Frame
from cfttui.model.keys import RawTable, Table, to_raw
from cfttui.model.structure import SIZING_KEYS

STRUCTURES: dict[str, type] = {"beam": Beam, "frame": Frame}


def read_structure(kind: str, table: RawTable) -> AnyStructure:
    structure: AnyStructure = Table(STRUCTURES[kind], may_be_empty=True).read(table)
    raise_any(frame_faults(structure) if isinstance(structure, Frame) else ())
    return structure


def with_sizing(table: RawTable, present: AnyStructure, sized: AnyStructure) -> RawTable:
    """Keys that already say the right thing are left alone."""
    for name in SIZING_KEYS if isinstance(sized, Beam) else ("parts",):
        if (value := getattr(sized, name)) != getattr(present, name):
            table = with_key(table, name, None if value is None else to_raw(value))
    return table
