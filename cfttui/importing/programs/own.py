"""The engineer's own table: a row for each load, headed by the keys of the project file.

A heading that it should not have is refused with a hint. Whoever follows that to the letter must get the right forces.
So none suggests another axis or another unit, and none suggests skipping what may be a force or a length.
"""

import re
from collections import Counter
from collections.abc import Sequence

from cfttui.codes.registry import COLUMN_KEYS
from cfttui.importing.forces import Case, Entry, Forces, Station
from cfttui.importing.headings import LENGTH, Field, Layout, folded
from cfttui.importing.log import ImportLog
from cfttui.importing.options import ImportOptions
from cfttui.importing.programs.program import Program
from cfttui.importing.table import Table
from cfttui.importing.units import is_unit
from cfttui.importing.unread import UnreadColumn, unread_in
from cfttui.model.errors import InputError, nearest
from cfttui.model.keys import spellings_of, to_raw
from cfttui.model.kinds import Number, Raw, bare, is_none, quoted, squeezed
from cfttui.storage.sheets import Row

_NOT_IN_A_CELL = ("name", "length_m", "loads", "actions", "connection", "partial_factors", "search")
_KEYS = {spelling: key for spelling, key in spellings_of(COLUMN_KEYS).items() if key.name not in _NOT_IN_A_CELL}
"""Those of a column that may be headings."""
_FIELDS = {
    "member": Field(("name", "column")),
    "case": Field(("load", "case")),
    "length": LENGTH,
    **{name: Field((name,), "force") for name in ("N", "Vx", "Vy")},
    **{name: Field((name,), "moment") for name in ("Mx", "My")},
    "T": Field(("T", "Mt", "Torsion"), "moment", optional=True),
    **{spelling: Field((spelling,)) for spelling in _KEYS},
}
_BETWEEN_ENDS = re.compile(r"\s*[;/]\s*|,\s+")

_REMARKS = {"note", "notes", "comment", "comments", "remark", "remarks", "obs"}
_ABOUT_Z = re.compile(r"(m|v|q)(?:z{1,2}(?:e?d|sd|u)?|(?:e?d|sd|u)z)")
_MISTYPED = re.compile(r"([mv])([xy])(?:\2|e?d|sd|u)")
_STATIONS = {"dx", "x", "station", "position", "sectionat"}
_OF_ACTIONS = {"kind", "casetype", "loadtype", "gamma", "psi0", "factor", "reversible"}

_OTHER_AXES = (
    "a section has no z axis here. Eurocode's My and Mz are Mx and My here, and its Vz and "
    "Vy are Vy and Vx. In a program with those axes, such as SCIA, Mx is torsion (head it T) and compression is "
    "negative; here it must be positive. Rename all of them, and check the sign of N"
)
_FORCES = (
    "The forces are N (compression positive), Mx and Vy (they bend the depth h), My and Vx, and T for torsion, each "
    "with its unit. A moment's two ends share a cell, as bottom; top"
)
_LENGTHS = "The member's length is headed length, with its unit; buckling lengths are Lx_m and Ly_m, or kx and ky"


class Own(Program):
    name = "own table"
    holds_beams = False
    typed_by_hand = True
    layout = Layout(_FIELDS, signature=("member", "N"))

    def __init__(self, options: ImportOptions, log: ImportLog) -> None:
        super().__init__(options, log)
        self._loads_of: Counter[str] = Counter()

    def check_header(self, table: Table) -> None:
        """A mistyped heading must never become a zero moment."""
        unread = [column for column in unread_in(table) if column.name not in _REMARKS]
        about_z = _about_z(table, unread)
        if about_z:
            self.log.fault(table.fault(table.header, _OTHER_AXES, " and ".join(c.heading.text for c in about_z)))
        for column in unread:
            if column.is_marked or not column.heading.text:
                column.note()
            elif column not in about_z:
                # Beside a z axis, the nearest heading is that of the wrong axis.
                hint = f". {_FORCES}" if about_z and column.is_like_a_force else _hint(column)
                self.log.fault(table.fault(table.header, f"unknown heading{hint}", column.heading.text))
        _check_units_of_keys(table)
        for given, absent in (("My", "Mx"), ("Lz_m", "Lx_m"), ("Lz_ft", "Lx_ft"), ("kz", "kx")):
            if given in table.headings and absent not in table.headings:
                self.log.note("Check the axes, as Eurocode's y and z are x and y here", f"{given} without {absent}")

    def entry(self, table: Table, row: Row, previous: Entry | None) -> Entry:
        # A line of text above may be the name of another column.
        if previous and not table.text(row, "member") and row.line not in table.after_remarks:
            member = previous.member
            self.log.note("Rows without a name were taken to go on from the row above", member)
        else:
            member = self.member(table, row)
        self._loads_of[member] += 1
        name = self.cases.first_of(table.text(row, "case")) or str(self._loads_of[member])
        return Entry(member, Case(name), table, row)

    def stations(self, entry: Entry) -> list[Station]:
        table, row = entry.table, entry.row
        axial = table.quantity(row, "N")
        Vx, Vy, T = (0.0 if table.cell(row, name) == "" else table.quantity(row, name) for name in ("Vx", "Vy", "T"))
        ends = zip(_end_moments(table, row, "Mx"), _end_moments(table, row, "My"), strict=True)
        return [Station(end, Forces(axial, Mx, My, Vx, Vy, T), entry) for end, (Mx, My) in enumerate(ends)]

    def column_keys(self, table: Table, row: Row) -> dict[str, Raw]:
        given = (name for name in table.headings if name in _KEYS and table.cell(row, name) != "")
        return super().column_keys(table, row) | {name: _key_value(table, row, name) for name in given}


def _end_moments(table: Table, row: Row, name: str) -> tuple[float, float]:
    cell = table.cell(row, name)
    if cell == "":
        return 0.0, 0.0
    parts = _BETWEEN_ENDS.split(cell.strip("[] ")) if isinstance(cell, str) else [cell]
    if len(parts) > 2:
        cause = f"must be one number or bottom; top, not {quoted(cell)}"
        raise InputError(table.fault(row, cause, table.headings[name].text))
    return table.quantity(row, name, parts[0]), table.quantity(row, name, parts[-1])


def _key_value(table: Table, row: Row, spelling: str) -> Raw:
    kind, heading, text = _KEYS[spelling].kind, table.headings[spelling], table.text(row, spelling)
    if isinstance(bare(kind), Number) and not is_none(text):
        return to_raw(table.number(row, heading, table.cell(row, spelling)))
    try:
        return kind.parse(text)
    except InputError as error:
        raise InputError(table.fault(row, error.faults[0].cause, heading.text)) from None


def _about_z(table: Table, unread: Sequence[UnreadColumn]) -> list[UnreadColumn]:
    """Skipping these with # would leave the others on the wrong axes. Only Mz beside Mx and My can be torsion."""
    found = [c for c in unread if _ABOUT_Z.fullmatch(c.name) and (c.has_numbers or not c.is_marked)]
    is_torsion = "Mx" in table.headings and "My" in table.headings and all(c.name[0] == "m" for c in found)
    return [column for column in found if not (column.is_marked and is_torsion)]


def _hint(column: UnreadColumn) -> str:
    table, unit = column.table, column.heading.unit
    # Without a unit of force, fy and fu are the steel's strengths.
    if column.is_like_a_force and (unit or column.name not in ("fy", "fu")):
        meant = _MISTYPED.fullmatch(column.name)
        name = meant[1].upper() + meant[2] if meant else ""
        if name and name not in table.headings:
            return f"; did you mean {name}{f'_{unit}' if unit else ''}? {_FORCES}"
        return f". {_FORCES}"
    if column.name in _STATIONS:
        return ". A row is a whole load, not a station: give its end moments as bottom; top, and the length as length_m"
    if column.name in _OF_ACTIONS:
        return ". The rows are taken as design loads, with no further factor; for unfactored ones, use --actions"
    if column.is_like_a_length or column.name == "k":
        return f". {_LENGTHS}"
    absent = [spelling for spelling in _KEYS if spelling not in table.headings and _may_be_in(spelling, column)]
    if "case" not in table.headings:
        absent.append("load")
    if "length" not in table.headings and (not unit or is_unit(unit, "length")):
        absent.append(f"length_{unit}" if unit else "length")
    if hint := nearest(column.heading.text, absent):
        return hint
    if not column.has_numbers:
        return "; start it with # to have it skipped"
    if is_unit(unit, "length"):
        return f". {_LENGTHS}"
    return "; if the check does not depend on it, start it with # to have it skipped"


def _may_be_in(spelling: str, column: UnreadColumn) -> bool:
    """Whether a key's unit is the one that the column states, if it states any."""
    in_brackets = re.search(r"[(\[](.+)[)\]]", column.heading.text)
    stated = column.heading.unit or (in_brackets[1] if in_brackets else "")
    return squeezed(spelling).endswith(squeezed(stated))


def _check_units_of_keys(table: Table) -> None:
    """A key's unit is in its name, so a row of units can only contradict it."""
    with_units = [spelling for spelling in table.headings if spelling in _KEYS and "_" in spelling]
    for spelling in with_units:
        for row, unit in table.stated_units(spelling):
            own = folded(spelling.rpartition("_")[2])
            stated = folded(unit).replace("nmm2", "mpa")
            if own in ("m", "ft", "mm", "in", "mpa", "ksi") and stated not in ("", own):
                cause = f"is in {unit} here, which its heading contradicts: convert the values"
                table.log.fault(table.fault(row, cause, table.headings[spelling].text))
