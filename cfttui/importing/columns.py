"""From a file to the columns that it describes."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from cfttui.importing.find_tables import find_tables
from cfttui.importing.forces import Case, Entry, Station, natural_order
from cfttui.importing.loads import loads_and_actions, tidy
from cfttui.importing.log import ImportLog
from cfttui.importing.options import ImportOptions
from cfttui.importing.programs import PROGRAMS
from cfttui.importing.programs.program import Program
from cfttui.importing.selection import DESIGN_LOAD, choose_cases, choose_members
from cfttui.importing.table import Table
from cfttui.importing.unread import UnreadColumn, unread_in
from cfttui.model.errors import InputError
from cfttui.model.kinds import Raw, quoted
from cfttui.pages.words import listed
from cfttui.storage.sheets import Row

_ROUNDING = 0.002
"""By which two tables, or two units, may differ on one length."""


@dataclass
class ImportedColumn:
    first: Entry
    """Its first row that is taken, where its faults are placed."""
    keys: dict[str, Raw] = field(default_factory=dict)
    """Those that the table gives, besides the loads."""
    forces: dict[str, list[dict[str, Raw]]] = field(default_factory=dict)
    """Its `loads`, its `actions`, or both."""
    least_length_m: float = 0.0
    unread_lengths_m: dict[str, float] = field(default_factory=dict)
    """By heading: what may be its length, in columns that were not read."""


def read_columns(data: bytes, options: ImportOptions, log: ImportLog) -> tuple[str, dict[str, ImportedColumn]]:
    """The name of the program that wrote the file, and the columns by name.

    Faults go to the log for as long as it makes sense to go on; the columns are sound only if it has none.
    """
    programs = [program(options, log) for program in PROGRAMS]
    layouts = [layout for program in programs for layout in (program.layout, program.lengths) if layout]
    tables = [table for table in find_tables(data, layouts, options, log) if table.rows]
    program = _recognised(programs, tables)
    of_forces = [table for table in tables if table.layout is program.layout]
    members = _entries_by_member(program, of_forces)

    chosen = choose_members(members, options, log)
    if not chosen:
        return program.name, {}
    uses = choose_cases({entry.case for name in chosen for entry in members[name]}, options, log)
    _note_assumptions(program, uses, options, log)
    rows_of_lengths = _rows_of_lengths(program, tables, log)
    doubtful = {table: [c for c in unread_in(table) if c.is_like_a_length and not c.is_marked] for table in of_forces}
    order = {case: rank for rank, case in enumerate(sorted(uses, key=lambda case: natural_order(case.title)))}
    names = [name for name in members if name in chosen]
    if not program.typed_by_hand:
        names.sort(key=natural_order)

    columns = {}
    for name in names:
        entries = [entry for entry in members[name] if entry.case in uses]
        if not entries:
            log.note("Members skipped, as they have none of the cases taken", name)
            continue
        if not program.typed_by_hand:
            entries.sort(key=lambda entry: order[entry.case])
            if len({entry.case for entry in entries}) < len(uses):
                log.note("Check that no rows are missing, as these lack cases that others have", name)
        columns[name] = column = ImportedColumn(entries[0])
        # A length may stand on one row alone, and that of a case which is skipped.
        own_rows = [(e.table, e.row) for e in members[name] if program.typed_by_hand or "length" in e.table.headings]
        _add_keys(column, program, own_rows + rows_of_lengths.get(name, []), log)
        if not program.typed_by_hand:  # there an unknown heading is refused
            column.unread_lengths_m = _unread_lengths(members[name], doubtful)
        with log.collecting():
            _add_forces(column, program, entries, uses, log)
    return program.name, columns


def _recognised(programs: list[Program], tables: list[Table]) -> Program:
    found = {program: table for table in tables for program in programs if table.layout is program.layout}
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
            entry = entry._replace(case=entry.case._replace(nature=natures[entry.case.name]))
        members[entry.member].append(entry)
    return members


def _note_assumptions(program: Program, uses: Mapping[Case, str], options: ImportOptions, log: ImportLog) -> None:
    if program.typed_by_hand:
        return
    taken = {case.nature for case, use in uses.items() if use == DESIGN_LOAD}
    if not options.cases and taken & {"unmarked", "untold"}:
        log.note("The table does not tell which cases are factored, so all were taken: choose with --cases")
    if program.holds_beams and not options.members:
        log.note("The table does not tell columns from beams, so all were taken: choose with --members")


def _rows_of_lengths(program: Program, tables: list[Table], log: ImportLog) -> dict[str, list[tuple[Table, Row]]]:
    rows = defaultdict(list)
    for table in tables:
        if table.layout is program.lengths:
            for row in table.rows:
                with log.collecting():
                    rows[program.member(table, row)].append((table, row))
        elif table.layout is not program.layout:
            log.note("Lengths skipped, as their table is of another program than the forces", table.place(table.header))
    return rows


def _unread_lengths(entries: list[Entry], doubtful: Mapping[Table, list[UnreadColumn]]) -> dict[str, float]:
    lengths: dict[str, float] = {}
    for entry in entries:
        for unread in doubtful[entry.table]:
            lengths[unread.heading.text] = max(lengths.get(unread.heading.text, 0), unread.metres(entry.row))
    return lengths


def _add_keys(column: ImportedColumn, program: Program, rows: Iterable[tuple[Table, Row]], log: ImportLog) -> None:
    for table, row in rows:
        with log.collecting():
            for key, given in program.column_keys(table, row).items():
                value = tidy(given) if key == "length_m" else given
                earlier = column.keys.setdefault(key, value)
                unit_unknown = isinstance(value, float) and math.isnan(value)
                if key == "length_m" and earlier and math.isclose(earlier, value, rel_tol=_ROUNDING):
                    column.keys[key] = max(earlier, value)
                elif earlier != value and not unit_unknown:
                    cause = f"{column.first.member} has {quoted(value)} here, but {quoted(earlier)} in an earlier row"
                    log.fault(table.fault(row, cause, key))


def _add_forces(
    column: ImportedColumn, program: Program, entries: list[Entry], uses: Mapping[Case, str], log: ImportLog
) -> None:
    stations: list[Station] = []
    sound = True
    for entry in entries:
        try:
            stations += program.stations(entry)
        except InputError as error:
            log.fault(error.faults[0])
            sound = False
    # A bad row or an unknown unit has been reported; going on would only report what follows from it.
    if sound and not any(math.isnan(n) for station in stations for n in (station.position, *station.forces)):
        stations = program.oriented(stations)
        column.forces = loads_and_actions(stations, uses, log)
        if program.has_stations:
            column.least_length_m = max(station.position for station in stations)
