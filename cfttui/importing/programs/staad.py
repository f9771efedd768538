"""STAAD: beam end forces.

They act on the member, so those at the end node change sign to become ordinates. Taking the wrong node for the
start would turn compression into tension, and so the order of the rows alone is never trusted.
"""

import re
from collections import defaultdict
from collections.abc import Iterator

from cfttui.importing.forces import Case, Entry, Forces, Station
from cfttui.importing.headings import Field, Layout
from cfttui.importing.programs.program import Program, force_fields, two_nodes
from cfttui.importing.table import Table
from cfttui.model.errors import InputError
from cfttui.storage.sheets import Row

LEAST_SHEAR_KN = 0.05
LEAST_SHEAR_OF_AXIAL = 0.01
"""Under a smaller shear, rounding or N times the sway could outweigh V times the length."""
SHEAR_TOLERANCE = 0.02

_FIELDS = {
    "member": Field(("Beam", "Member")),
    "case": Field(("L/C",)),
    "node": Field(("Node",)),
    **force_fields(N="Fx", Mx="Mz", My="My", Vx="Fz", Vy="Fy", T="Mx"),
}
_WHOLE = re.compile(r"^(\d+)[.,]0+$")


class Staad(Program):
    name = "STAAD"
    layout = Layout(_FIELDS, signature=("member", "case", "node", "N"), required=("Mx", "My"))

    def entry(self, table: Table, row: Row, previous: Entry | None) -> Entry:
        # Data-frame tools write 12 as 12.0 in a column that has blanks.
        member, case = (_WHOLE.sub(r"\1", table.text(row, name)) for name in ("member", "case"))
        member, case = self.members.first_of(member), self.cases.first_of(case)
        if member and case:
            return Entry(member, Case(case), table, row)
        if previous and case:
            return Entry(previous.member, Case(case), table, row)
        if previous and _names_its_case(previous) and member in ("", previous.member):
            return Entry(previous.member, previous.case, table, row)
        cause = "has no Beam or L/C, and does not go on from the row above: were the rows re-sorted?"
        raise InputError(table.fault(row, cause))

    def oriented(self, stations: list[Station]) -> list[Station]:
        start = self._start_node(stations)
        return [
            station if _node(station) == start else Station(1, Forces._make(-f for f in station.forces), station.entry)
            for station in stations
        ]

    def _start_node(self, stations: list[Station]) -> str:
        first = stations[0].entry
        lower, higher = two_nodes(map(_node, stations), first)
        ends = {_node(station) for station in stations if not _names_its_case(station.entry)}
        if len(ends) == 2:
            raise InputError(first.fault("its nodes change places between cases: were the rows re-sorted?"))
        if ends:
            return lower if higher in ends else higher
        starts = set(_starts_by_equilibrium(stations))
        # A column that would never be in compression is too unlikely, and too easy to pass, to rest on this alone.
        if len(starts) == 1 and any(s.forces.N > 0 for s in stations if _node(s) in starts):
            self.log.note("Start nodes found from the balance of shears and end moments", first.member)
            return starts.pop()
        if self.options.start_node is None:
            self.log.fault(
                "every row has its L/C, so the rows may have been re-sorted, and the sign of Fx depends on which node "
                "is the start: give --start-node first (the one listed first), lower or higher (by its number)",
                first.member,
            )
            return lower
        if self.options.start_node == "first" and len({_node(case[0]) for case in _by_case(stations)}) > 1:
            raise InputError(first.fault("--start-node first does not fit: its nodes change places between cases"))
        self.log.note(f"Start nodes taken as the {self.options.start_node} of the two", first.member)
        return {"first": _node(stations[0]), "lower": lower, "higher": higher}[self.options.start_node]


def _names_its_case(entry: Entry) -> bool:
    """As exported, only the start node's row does."""
    return entry.table.cell(entry.row, "case") != ""


def _node(station: Station) -> str:
    return station.entry.table.label(station.entry.row, "node")


def _by_case(stations: list[Station]) -> list[list[Station]]:
    cases = defaultdict(list)
    for station in stations:
        cases[station.entry.case].append(station)
    return list(cases.values())


def _starts_by_equilibrium(stations: list[Station]) -> Iterator[str]:
    """With no load along a member, its end moments add up to Fy·L about z and to -Fz·L about y, at the start node."""
    for case in _by_case(stations):
        by_node = {_node(station): station.forces for station in case}
        if len(by_node) != 2:
            continue
        (node, here), (other_node, there) = by_node.items()
        least = max(LEAST_SHEAR_KN, LEAST_SHEAR_OF_AXIAL * abs(here.N))
        about_z = here.Vy, there.Vy, here.Mx + there.Mx
        about_y = -here.Vx, -there.Vx, here.My + there.My
        for shear, other_shear, moment in (about_z, about_y):
            if abs(shear) > least and abs(shear + other_shear) <= SHEAR_TOLERANCE * abs(shear) and moment:
                yield node if moment / shear > 0 else other_node
