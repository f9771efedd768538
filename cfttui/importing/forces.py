"""What every program's table is brought to: forces at stations, by member and case."""

import re
from typing import Literal, NamedTuple

from cfttui.importing.table import Table
from cfttui.model.errors import Fault
from cfttui.storage.sheets import Row

Nature = Literal["combination", "unfactored", "mode", "unmarked", "untold"]
"""An "unmarked" case lacks the mark that its program gives combinations; an "untold" one's table has no such marks."""
Bound = Literal["", "max", "min", "either"]


class Case(NamedTuple):
    name: str
    nature: Nature = "untold"
    step: str = ""
    bound: Bound = ""
    """Which side of an envelope the row is; "either" for magnitudes that act both ways."""

    @property
    def title(self) -> str:
        return f"{self.name} {self.step}".rstrip()


class Forces(NamedTuple):
    """In kN and m, about our axes. Compression is positive, and moments are ordinates of the diagram."""

    N: float
    Mx: float
    My: float
    Vx: float
    Vy: float
    T: float


class Entry(NamedTuple):
    """A row of forces whose numbers are not read yet: those of a case or member that is skipped need not be sound."""

    member: str
    case: Case
    table: Table
    row: Row

    def fault(self, cause: str) -> Fault:
        return self.table.fault(self.row, f"{self.member}, case {self.case.title}: {cause}")

    def forces(self) -> Forces:
        """With the table's own signs."""
        return Forces._make([self.table.quantity(self.row, name) for name in Forces._fields])


class Station(NamedTuple):
    position: float
    """It grows from the bottom to the top."""
    forces: Forces
    entry: Entry


def natural_order(name: str) -> list[tuple[int, str]]:
    """Sorts C2 before C10."""
    return [(len(part.lstrip("0")) if part.isdigit() else 0, part) for part in re.split(r"(\d+)", name)]
