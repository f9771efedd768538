"""From a file to the columns that it describes."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from cfttui.importing.findings import Findings, listed
from cfttui.importing.options import ImportOptions
from cfttui.importing.programs import PROGRAMS
from cfttui.importing.programs.program import Program
from cfttui.importing.records import Case, Entry, ImportedColumn, Station, natural_order
from cfttui.importing.reduction import reduce, tidy
from cfttui.importing.scan import find_tables
from cfttui.importing.selection import DESIGN_LOAD, choose_cases, choose_members
from cfttui.importing.table import Table
from cfttui.importing.unread import Unread, unread_in
from cfttui.model.errors import InputError
from cfttui.model.kinds import quoted
from cfttui.storage.sheets import Row

_LAYOUTS = [layout for program in PROGRAMS for layout in (program.layout, program.lengths) if layout]
_ROUNDING = 0.002
"""By which two tables, or two units, may differ on one length."""


class Reading(NamedTuple):
    program: str
    columns: dict[str, ImportedColumn]


def read_columns(data: bytes, options: ImportOptions, findings: Findings) -> Reading:
    """Faults go to `findings` for as long as it makes sense to go on; the columns are sound only if it has none."""
    tables = [table for table in find_tables(data, _LAYOUTS, options, findings) if table.rows]
    program = _recognised(tables)(options, findings)
    of_forces = [table for table in tables if table.layout is program.layout]
    members = _entries_by_member(program, of_forces)

    chosen = choose_members(members, options, findings)
    if not chosen:
        return Reading(program.name, {})
    uses = choose_cases({entry.case for name in chosen for entry in members[name]}, options, findings)
    _note_assumptions(program, uses, options, findings)
    sources = _rows_of_lengths(program, tables, findings)
    doubtful = {table: [c for c in unread_in(table) if c.is_like_a_length and not c.is_marked] for table in of_forces}
    order = {case: rank for rank, case in enumerate(sorted(uses, key=lambda case: natural_order(case.title)))}
    columns = {}
    for name in members if program.typed_by_hand else sorted(members, key=natural_order):
        if name not in chosen:
            continue
        entries = [entry for entry in members[name] if entry.case in uses]
        if not entries:
            findings.note("Members skipped, as they have none of the cases taken", name)
            continue
        if not program.typed_by_hand:
            entries.sort(key=lambda entry: order[entry.case])
            if len({entry.case for entry in entries}) < len(uses):
                findings.note("Check that no rows are missing, as these lack cases that others have", name)
        columns[name] = column = ImportedColumn(entries[0])
        # A length may stand on one row alone, and that of a case which is skipped.
        own_rows = [(e.table, e.row) for e in members[name] if program.typed_by_hand or "length" in e.table.headings]
        _add_keys(column, program, own_rows + sources.get(name, []), findings)
        if not program.typed_by_hand:  # there an unknown heading is refused
            column.unread_lengths_m = _unread_lengths(members[name], doubtful)
        with findings.collecting():
            _add_forces(column, program, entries, uses, findings)
    return Reading(program.name, columns)


def _recognised(tables: list[Table]) -> type[Program]:
    found = {program: table for table in tables for program in PROGRAMS if table.layout is program.layout}
    if not found:
        raise InputError(
            "has no rows of forces under a known header. Expected is ETABS's Element Forces - Columns, SAP2000's "
            "Element Forces - Frames, STAAD's beam end forces, Robot's Bar/Node/Case, or your own name, load, N_kN"
        )
    if len(found) > 1:
        kinds = listed(f"{program.name} at {table.place(table.header)}" for program, table in found.items())
        raise InputError(f"holds tables of different kinds ({kinds}): choose with --sheets, or keep one in the file")
    return next(iter(found))


def _entries_by_member(program: Program, tables: list[Table]) -> dict[str, list[Entry]]:
    entries: list[Entry] = []
    for table in tables:
        program.check_header(table)
        entries += program.entries(table)
    # One table may tell the kind of a case that another only names.
    natures = {case.name: case.nature for case in dict.fromkeys(e.case for e in entries) if case.nature != "untold"}
    members = defaultdict(list)
    for entry in entries:
        if entry.case.nature == "untold" and entry.case.name in natures:
            members[entry.member].append(entry._replace(case=entry.case._replace(nature=natures[entry.case.name])))
        else:
            members[entry.member].append(entry)
    return members


def _note_assumptions(program: Program, uses: Mapping[Case, str], options: ImportOptions, findings: Findings) -> None:
    if program.typed_by_hand:
        return
    taken = {case.nature for case, use in uses.items() if use == DESIGN_LOAD}
    if not options.cases and taken & {"unmarked", "untold"}:
        findings.note("The table does not tell which cases are factored, so all were taken: choose with --cases")
    if program.holds_beams and not options.members:
        findings.note("The table does not tell columns from beams, so all were taken: choose with --members")


def _rows_of_lengths(program: Program, tables: list[Table], findings: Findings) -> dict[str, list[tuple[Table, Row]]]:
    rows = defaultdict(list)
    for table in tables:
        if table.layout is program.lengths:
            for row in table.rows:
                with findings.collecting():
                    rows[program.member(table, row)].append((table, row))
        elif table.layout is not program.layout:
            findings.note(
                "Lengths skipped, as their table is of another program than the forces", table.place(table.header)
            )
    return rows


def _unread_lengths(entries: list[Entry], doubtful: Mapping[Table, list[Unread]]) -> dict[str, float]:
    lengths: dict[str, float] = {}
    for entry in entries:
        for unread in doubtful[entry.table]:
            lengths[unread.heading.text] = max(lengths.get(unread.heading.text, 0), unread.metres(entry.row))
    return lengths


def _add_keys(column: ImportedColumn, program: Program, rows: Iterable[tuple[Table, Row]], findings: Findings) -> None:
    for table, row in rows:
        with findings.collecting():
            for key, given in program.column_keys(table, row).items():
                value = tidy(given) if key == "length_m" else given
                earlier = column.keys.setdefault(key, value)
                unit_unknown = isinstance(value, float) and math.isnan(value)
                if key == "length_m" and earlier and math.isclose(earlier, value, rel_tol=_ROUNDING):
                    column.keys[key] = max(earlier, value)
                elif earlier != value and not unit_unknown:
                    cause = f"{column.first.member} has {quoted(value)} here, but {quoted(earlier)} in an earlier row"
                    findings.fault(table.fault(row, cause, key))


def _add_forces(
    column: ImportedColumn, program: Program, entries: list[Entry], uses: Mapping[Case, str], findings: Findings
) -> None:
    stations: list[Station] = []
    sound = True
    for entry in entries:
        try:
            stations += program.stations(entry)
        except InputError as error:
            findings.fault(error.faults[0])
            sound = False
    # A bad row or an unknown unit has been reported; going on would only report what follows from it.
    if sound and not any(math.isnan(n) for station in stations for n in (station.position, *station.forces)):
        stations = program.oriented(stations)
        column.forces = reduce(stations, uses, findings)
        if program.has_stations:
            column.least_length_m = max(station.position for station in stations)
