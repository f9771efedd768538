"""What to say of a heading that the user's own table should not have.

Whoever follows a hint to the letter must get the right forces. So none suggests another axis or another unit,
and none suggests skipping what may be a force or a length.
"""

import re
from collections.abc import Collection, Sequence

from cfttui.importing.headings import folded
from cfttui.importing.table import Table
from cfttui.importing.units import is_unit
from cfttui.importing.unread import UnreadColumn, note_unread, unread_in
from cfttui.model.errors import nearest
from cfttui.model.kinds import squeezed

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


def check_headings(table: Table, keys: Collection[str]) -> None:
    """A mistyped heading must never become a zero moment. `keys` are those of a column that may be headings."""
    unread = [column for column in unread_in(table) if column.name not in _REMARKS]
    about_z = _about_z(table, unread)
    if about_z:
        table.log.fault(table.fault(table.header, _OTHER_AXES, " and ".join(c.heading.text for c in about_z)))
    for column in unread:
        if column.is_marked or not column.heading.text:
            note_unread(column)
        elif column not in about_z:
            # Beside a z axis, the nearest heading is that of the wrong axis.
            hint = f". {_FORCES}" if about_z and column.is_like_a_force else _hint(column, keys)
            table.log.fault(table.fault(table.header, f"unknown heading{hint}", column.heading.text))
    _check_units_of_keys(table, keys)
    for given, absent in (("My", "Mx"), ("Lz_m", "Lx_m"), ("Lz_ft", "Lx_ft"), ("kz", "kx")):
        if given in table.headings and absent not in table.headings:
            table.log.note("Check the axes, as Eurocode's y and z are x and y here", f"{given} without {absent}")


def _about_z(table: Table, unread: Sequence[UnreadColumn]) -> list[UnreadColumn]:
    """Skipping these with # would leave the others on the wrong axes. Only Mz beside Mx and My can be torsion."""
    found = [c for c in unread if _ABOUT_Z.fullmatch(c.name) and (c.has_numbers or not c.is_marked)]
    is_torsion = "Mx" in table.headings and "My" in table.headings and all(c.name[0] == "m" for c in found)
    return [column for column in found if not (column.is_marked and is_torsion)]


def _hint(column: UnreadColumn, keys: Collection[str]) -> str:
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
    absent = [spelling for spelling in keys if spelling not in table.headings and _may_be_in(spelling, column)]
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


def _check_units_of_keys(table: Table, keys: Collection[str]) -> None:
    """A key's unit is in its name, so a row of units can only contradict it."""
    with_units = [spelling for spelling in table.headings if spelling in keys and "_" in spelling]
    for spelling in with_units:
        for row, unit in table.stated_units(spelling):
            own = folded(spelling.rpartition("_")[2])
            stated = folded(unit).replace("nmm2", "mpa")
            if own in ("m", "ft", "mm", "in", "mpa", "ksi") and stated not in ("", own):
                cause = f"is in {unit} here, which its heading contradicts: convert the values"
                table.log.fault(table.fault(row, cause, table.headings[spelling].text))
