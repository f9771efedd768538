"""What the import needs to know of a program's tables, and what the programs share."""

import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator

from cfttui.importing.forces import Entry, Station, natural_order
from cfttui.importing.headings import LENGTH, Field, Layout, folded
from cfttui.importing.log import ImportLog
from cfttui.importing.options import ImportOptions
from cfttui.importing.table import Table
from cfttui.importing.unread import unread_in
from cfttui.model.errors import InputError
from cfttui.model.kinds import Raw
from cfttui.model.names import name_key
from cfttui.pages.words import listed
from cfttui.storage.sheets import Row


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

    def __init__(self, options: ImportOptions, log: ImportLog) -> None:
        self.options = options
        self.log = log
        self.members, self.storeys, self.cases = Spellings(log), Spellings(log), Spellings(log)

    def check_header(self, table: Table) -> None:
        """Tells what the table has and is not read, and what is read and the table lacks."""
        unused = set(map(folded, self.layout.unused))
        for column in unread_in(table):
            if column.name not in unused:
                column.note()
        for name in ("My", "Vx", "Vy"):
            if name not in table.headings:
                self.log.note("Not in the table, and so taken as zero", table.layout.fields[name].spellings[0])

    def entries(self, table: Table) -> Iterator[Entry]:
        previous = None
        for row in table.rows:
            try:
                previous = self.entry(table, row, previous)
                yield previous
            except InputError as error:
                self.log.fault(error.faults[0])

    @abstractmethod
    def entry(self, table: Table, row: Row, previous: Entry | None) -> Entry:
        """The member and the case that a row belongs to, each in its one spelling."""

    def stations(self, entry: Entry) -> list[Station]:
        """The forces in a row. Unless a program says otherwise they are at a node, which `oriented` must place."""
        return [Station(0, entry.forces(), entry)]

    def oriented(self, stations: list[Station]) -> list[Station]:
        """All the stations of a member, with whatever can be settled only by seeing them together."""
        return stations

    def member(self, table: Table, row: Row) -> str:
        return self.members.first_of(table.label(row, "member"))

    def column_keys(self, table: Table, row: Row) -> dict[str, Raw]:
        """What a row says of its column, besides forces."""
        return {} if table.cell(row, "length") == "" else {"length_m": table.quantity(row, "length")}


class Spellings:
    """Of one kind of name: members, storeys or cases. The first that is met stands for the others."""

    def __init__(self, log: ImportLog) -> None:
        self.log = log
        self._first: dict[str, str] = {}
        self._settled: dict[str, str] = {}

    def first_of(self, name: str) -> str:
        if name not in self._settled:
            first = self._first.setdefault(name_key(name), name)
            # The composed form is the one that a keyboard types.
            self._settled[name] = unicodedata.normalize("NFC", first)
            if name != first:
                self.log.note("Names that differ only in case or Unicode form were taken as one", self._settled[name])
        return self._settled[name]


def force_fields(*, N: str, Mx: str, My: str, Vx: str, Vy: str, T: str) -> dict[str, Field]:
    """Our forces, each under the heading that a program gives it, and the length that its users add."""
    forces = {name: Field((heading,), "force") for name, heading in (("N", N), ("Vx", Vx), ("Vy", Vy))}
    moments = {name: Field((heading,), "moment") for name, heading in (("Mx", Mx), ("My", My), ("T", T))}
    return {**forces, **moments, "length": LENGTH}


def two_nodes(nodes: Iterable[str], first: Entry) -> list[str]:
    """For tables that give a member's forces at its ends. The node with the lower number comes first."""
    distinct = sorted(set(nodes), key=natural_order)
    if len(distinct) != 2:
        cause = f"{first.member} needs forces at its two end nodes, but has them at node {listed(distinct)}"
        raise InputError(first.table.fault(first.row, cause))
    return distinct
