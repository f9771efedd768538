"""Grids as CSV and as workbooks. A name like =1+1 stays text in both."""

import csv
import io
import math
from collections.abc import Sequence

from cfttui.pages.grid import Grid
from cfttui.pages.locale import Locale
from cfttui.pages.words import legal

_STARTS_A_FORMULA = ("=", "+", "-", "@")
_WIDEST = 50
Stored = str | float | None


def _values(grid: Grid, locale: Locale) -> list[list[Stored]]:
    titles = [_storable(locale.title(heading)) for heading in grid.headings]
    return [titles, *([_storable(value) for value in map(locale.value, grid.headings, row)] for row in grid.rows)]


def _storable(value: Stored) -> Stored:
    if isinstance(value, str):
        return legal(value)
    return "∞" if isinstance(value, float) and math.isinf(value) else value


def as_csv(grid: Grid, locale: Locale) -> bytes:
    """With a byte-order mark, without which Excel garbles accents."""

    def text(value: Stored) -> str:
        if isinstance(value, str):
            return f"'{value}" if value.lstrip().startswith(_STARTS_A_FORMULA) else value
        return "" if value is None else locale.figures(f"{value:.10g}")

    output = io.StringIO()
    writer = csv.writer(output, delimiter=";" if locale.decimal_comma else ",")
    writer.writerows(map(text, row) for row in _values(grid, locale))
    return output.getvalue().encode("utf-8-sig")


def as_workbook(grids: Sequence[Grid], locale: Locale) -> bytes:
    import openpyxl
    from openpyxl.styles import Font

    book = openpyxl.Workbook()
    book.remove(book.active)
    for grid in grids:
        sheet = book.create_sheet(locale.say(grid.name))
        for row in _values(grid, locale):
            sheet.append(row)
        for cells in sheet.columns:
            for cell in cells:
                if isinstance(cell.value, str):
                    cell.data_type = "s"
                elif isinstance(cell.value, float):
                    cell.number_format = "#,##0.000" if abs(cell.value) < 10 else "#,##0.00"
            cells[0].font = Font(bold=True)
            longest = max(len(cell.value) if isinstance(cell.value, str) else 9 for cell in cells)
            sheet.column_dimensions[cells[0].column_letter].width = min(_WIDEST, longest + 2)
        sheet.freeze_panes = "B2"
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()
