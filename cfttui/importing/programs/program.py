"""What the import needs to know of a program's tables."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence

from cfttui.importing.findings import Findings
from cfttui.importing.headings import LENGTH, Field, Layout, folded
from cfttui.importing.options import ImportOptions
from cfttui.importing.records import Entry, Station
from cfttui.importing.spellings import Spellings
from cfttui.importing.table import Table
from cfttui.importing.unread import note_unread, unread_in
from cfttui.model.errors import InputError
from cfttui.model.kinds import Raw
from cfttui.storage.sheets import Row


def force_fields(*, N: str, Mx: str, My: str, Vx: str, Vy: str, T: str) -> dict[str, Field]:
    """Our forces, each under the heading that a program gives it, and the length that its users add."""
    forces = {name: Field((heading,), "force") for name, heading in (("N", N), ("Vx", Vx), ("Vy", Vy))}
    moments = {name: Field((heading,), "moment") for name, heading in (("Mx", Mx), ("My", My), ("T", T))}
    return {**forces, **moments, "length": LENGTH}


class Program(ABC):
    name: str
    layout: Layout
    """The last field of its signature is a number: rows are told from headers by it."""
    lengths: Layout | None = None
    """The table that gives the members' lengths, if it is another one."""
    has_stations = False
    """Whether positions are distances along the member, in metres."""
    holds_beams = True
    typed_by_hand = False
    """If so, the order of the rows is kept, and each column may have cases of its own."""

    def __init__(self, options: ImportOptions, findings: Findings) -> None:
        self.options, self.findings = options, findings
        self.members, self.storeys, self.cases = Spellings(findings), Spellings(findings), Spellings(findings)

    def check_header(self, table: Table) -> None:
        """Tells what the table has and is not read, and what is read and the table lacks."""
        unused = set(map(folded, self.layout.unused))
        for column in unread_in(table):
            if column.name not in unused:
                note_unread(column)
        for name in ("My", "Vx", "Vy"):
            if name not in table.headings:
                self.findings.note("Not in the table, and so taken as zero", table.layout.fields[name].spellings[0])

    def entries(self, table: Table) -> Iterator[Entry]:
        previous = None
        for row in table.rows:
            try:
                previous = self.entry(table, row, previous)
                yield previous
            except InputError as error:
                self.findings.fault(error.faults[0])

    @abstractmethod
    def entry(self, table: Table, row: Row, previous: Entry | None) -> Entry:
        """The member and the case that a row belongs to, each in its one spelling."""

    @abstractmethod
    def stations(self, entry: Entry) -> Sequence[Station]:
        """The forces in a row."""

    def oriented(self, stations: list[Station]) -> list[Station]:
        """All the stations of a member, with whatever can be settled only by seeing them together."""
        return stations

    def member(self, table: Table, row: Row) -> str:
        return self.members.one(table.label(row, "member"))

    def column_keys(self, table: Table, row: Row) -> dict[str, Raw]:
        """What a row says of its column, besides forces."""
        return {} if table.cell(row, "length") == "" else {"length_m": table.quantity(row, "length")}
