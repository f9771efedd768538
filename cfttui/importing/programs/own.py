"""The engineer's own table: a row for each load, headed by the keys of the project file."""

import re
from collections import Counter

from cfttui.importing.forces import Case, Entry, Forces, Station
from cfttui.importing.headings import LENGTH, Field, Layout
from cfttui.importing.log import ImportLog
from cfttui.importing.options import ImportOptions
from cfttui.importing.programs.own_headings import check_headings
from cfttui.importing.programs.program import Program
from cfttui.importing.table import Table
from cfttui.model.column import Column
from cfttui.model.errors import InputError
from cfttui.model.keys import spellings_of, to_raw
from cfttui.model.kinds import Number, Raw, bare, is_none, quoted
from cfttui.storage.sheets import Row

_NOT_IN_A_CELL = ("name", "length_m", "loads", "actions", "connection", "partial_factors", "search")
_KEYS = {spelling: key for spelling, key in spellings_of(Column).items() if key.name not in _NOT_IN_A_CELL}
_BETWEEN_ENDS = re.compile(r"\s*[;/]\s*|,\s+")


class Own(Program):
    name = "own table"
    holds_beams = False
    typed_by_hand = True
    layout = Layout(
        {
            "member": Field(("name", "column")),
            "case": Field(("load", "case")),
            "length": LENGTH,
            **{name: Field((name,), "force") for name in ("N", "Vx", "Vy")},
            **{name: Field((name,), "moment") for name in ("Mx", "My")},
            "T": Field(("T", "Mt", "Torsion"), "moment", optional=True),
            **{spelling: Field((spelling,)) for spelling in _KEYS},
        },
        ("member", "N"),
    )

    def __init__(self, options: ImportOptions, log: ImportLog) -> None:
        super().__init__(options, log)
        self._loads_of: Counter[str] = Counter()

    def check_header(self, table: Table) -> None:
        check_headings(table, _KEYS)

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
