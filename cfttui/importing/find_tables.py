"""From a file to the tables in it, among titles, repeated headers and tables of other things."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from cfttui.importing.headings import LENGTH, Layout
from cfttui.importing.log import ImportLog
from cfttui.importing.options import ImportOptions, matches
from cfttui.importing.table import Table, looks_numeric
from cfttui.model.errors import InputError
from cfttui.model.kinds import quoted
from cfttui.pages.words import listed
from cfttui.storage.sheets import HEADER_WITHIN, Row, Sheet, read_csv
from cfttui.storage.text import decode
from cfttui.storage.workbook import MOST_ROWS, TOO_MANY_ROWS, is_workbook, read_workbook

_TOTALS = {"total", "total:", "totals", "sum", "soma"}
_DATE_OR_TIME = re.compile(r"[/:]|\d-\d")
_WITH_A_LENGTH = Layout({"length": LENGTH}, ("length",))


def find_tables(data: bytes, layouts: Sequence[Layout], options: ImportOptions, log: ImportLog) -> list[Table]:
    tables = []
    for sheet in _sheets(data, layouts, options, log):
        found, skipped = _tables_in(sheet, layouts, options, log)
        if sheet.name and sheet.rows and not found:
            log.note("Sheets skipped, as they hold no known table", sheet.name)
        for rows in skipped:
            _note_skipped(sheet, rows, bool(found), log)
        if sheet.separator and found:  # only a CSV can be garbled, split wrongly or cut short unnoticed
            _note_encoding(data, log)
            for table in found:
                _check_splitting(table, log)
            _check_last_line(found[-1], data.rstrip(b"\0").endswith((b"\n", b"\r")), log)
        tables += found
    return tables


def _sheets(data: bytes, layouts: Sequence[Layout], options: ImportOptions, log: ImportLog) -> list[Sheet]:
    if not is_workbook(data):
        if max(data.count(b"\n"), data.count(b"\r")) > MOST_ROWS:
            raise InputError(TOO_MANY_ROWS)
        return [read_csv(data, lambda cells: any(layout.heads(cells) for layout in layouts), MOST_ROWS)]

    def is_wanted(name: str) -> bool:
        return any(matches(glob, name) for glob in options.sheets or ("*",))

    sheets = read_workbook(data, is_wanted)
    names = [sheet.name for sheet in sheets]
    for glob in options.sheets:
        if not matches(glob, *names):
            raise InputError(f"--sheets {quoted(glob)} matches none of the sheets: {listed(names)}")
    if left_out := [name for name in names if not is_wanted(name)]:
        log.note("Sheets left out by --sheets, with any lengths that they give", *left_out)
    return sheets


def _tables_in(
    sheet: Sheet, layouts: Sequence[Layout], options: ImportOptions, log: ImportLog
) -> tuple[list[Table], list[list[Row]]]:
    """A sheet's tables, and the runs of rows that stand under no known header."""
    tables: list[Table] = []
    table = None  # the one whose rows are being read
    above: list[Row] = []  # the rows since the last table, while there is none
    skipped = [above]
    for row, following in zip_longest(sheet.rows, sheet.rows[1:]):
        if table and str(row.cells[0]).casefold() in _TOTALS:
            log.note("Lines skipped, as they hold totals", table.place(row))
        elif table and looks_numeric(table.cell(row, table.layout.signature[-1])):
            table.rows.append(row)
        elif _is_table_title(row):
            # It starts another table, unless it has been sorted in among the rows of this one.
            if not (table and following and (_fits(following, table) or table.is_unit_row(following))):
                table, above = None, []
                skipped.append(above)
        elif table is None and len(above) >= HEADER_WITHIN:
            above.append(row)
        elif layout := next((layout for layout in layouts if layout.heads(row.cells)), None):
            table = Table(layout, sheet, row, options, log)
            tables.append(table)
            if strays := [earlier for earlier in above if _fits(earlier, table)]:
                log.fault(table.fault(strays[0], "holds forces above the header: was the header sorted with the rows?"))
            above = []
        elif table is None:
            above.append(row)
        elif table.is_unit_row(row):
            table.unit_rows.append(row)
        elif _is_remark(row):
            log.note("Lines skipped, as they hold text alone", table.place(row))
            table.after_remarks.add(following.line if following else 0)
        elif _is_another_header(row, table):
            cause = "heads a table of an unknown kind, whose rows would pass for those above: put it in another file"
            log.fault(table.fault(row, cause))
        else:
            table.rows.append(row)
    return _joined(tables), skipped


def _note_skipped(sheet: Sheet, rows: list[Row], among_tables: bool, log: ImportLog) -> None:
    """Titles and other lines of text need no note."""
    if not rows:
        return
    lines = f"lines {rows[0].line} to {rows[-1].line}"
    place = f'sheet "{sheet.name}" {lines}' if sheet.name else lines
    if among_tables and any(sum(map(looks_numeric, row.cells)) > 1 for row in rows):
        log.note("Skipped, as they stand under no known header", place, in_full=True)
    if len(rows) > 1 and any(_WITH_A_LENGTH.heads(row.cells) for row in rows[:HEADER_WITHIN]):
        log.note("Lengths not read, as their table is not known (add a Length column to the forces)", place)


def _is_another_header(row: Row, table: Table) -> bool:
    shared = [name for name in table.layout.fields if table.layout.headings(name, row.cells)]
    return len(shared) > 1 and not any(map(looks_numeric, row.cells))


def _is_table_title(row: Row) -> bool:
    return str(next(cell for cell in row.cells if cell != "")).upper().startswith("TABLE:")


def _fits(row: Row, table: Table) -> bool:
    """Whether it could be one of the table's rows."""
    *labels, number = (table.cell(row, name) for name in table.layout.signature)
    return looks_numeric(number) and labels[-1] != "" and not _DATE_OR_TIME.search(str(number))


def _is_remark(row: Row) -> bool:
    alone = row.cells.count("") == len(row.cells) - 1 and not any(map(looks_numeric, row.cells))
    return alone or str(row.cells[0]).startswith("# ")


def _joined(tables: list[Table]) -> list[Table]:
    """A repeated header goes on with the same table, unless it brings other units."""
    joined: list[Table] = []
    for table in tables:
        last = joined[-1] if joined else None
        units = {row.cells for row in table.unit_rows}
        if last and last.header.cells == table.header.cells and units <= {row.cells for row in last.unit_rows}:
            last.rows += table.rows
            last.after_remarks |= table.after_remarks
        else:
            joined.append(table)
    return joined


def _note_encoding(data: bytes, log: ImportLog) -> None:
    _, encoding = decode(data)
    if encoding.warning:
        log.note(str(encoding.warning).removesuffix("."))
    elif encoding.codec == "cp1252":
        log.note("The file is not Unicode, and was read as Windows-1252: check the names")


def _check_splitting(table: Table, log: ImportLog) -> None:
    """A separator may end every row; one that lengthens only some has moved their cells along."""
    usual = max(len(table.header.cells), min((len(row.cells) for row in table.rows), default=0))
    for row in table.rows:
        if len(row.cells) > usual or any(row.cells[len(table.header.cells) :]):
            cause = "has more cells than the header: is a decimal comma or a semicolon splitting a value?"
            log.fault(table.fault(row, cause))


def _check_last_line(table: Table, terminated: bool, log: ImportLog) -> None:
    """A file that was cut short can end in half a number, or lack a moment that would then be zero."""
    if not table.rows or table.rows[-1] is not table.sheet.rows[-1]:
        return
    *others, last = table.rows
    if len(last.cells) > max(table.headings[name].position for name in table.dimensions) + 1:
        return
    full = max(position for position, cell in enumerate(table.header.cells, 1) if cell)
    others_are_full = bool(others) and all(len(row.cells) >= full for row in others)
    if len(last.cells) < full and (others_are_full or not terminated):
        log.fault(table.fault(last, "has fewer cells than the header: was the file cut short?"))
    elif not terminated:
        log.note(f"The file stops without a line end: check that its last value, {quoted(last.cells[-1])}, is whole")
