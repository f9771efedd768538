"""A header and the rows under it, read in kN and m."""

import math
from functools import cached_property

from cfttui.importing.headings import Heading, Layout
from cfttui.importing.log import ImportLog
from cfttui.importing.options import ImportOptions
from cfttui.importing.units import Dimension, as_metric_tons, is_some_ton, is_unit, size_of
from cfttui.model.errors import Fault, InputError
from cfttui.model.kinds import quoted
from cfttui.model.units import plain
from cfttui.storage.sheets import Cell, Numbers, Row, Sheet
from cfttui.storage.workbook import UNCALCULATED

_SHAPE = str.maketrans("23456789", "11111111")
_UNCALCULATED = "is a formula with no saved value: open the workbook in a spreadsheet and save it again"
_ONE_OF_TWO: dict[Dimension | None, str] = {
    None: "keep one",
    "length": "keep one",
    "force": "if they differ, give each a row of its own",
    "moment": "if they are its two ends, your own table takes them in one cell, as bottom; top",
}


class Table:
    def __init__(self, layout: Layout, sheet: Sheet, header: Row, options: ImportOptions, log: ImportLog) -> None:
        self.layout, self.sheet, self.header, self.options, self.log = layout, sheet, header, options, log
        self.rows: list[Row] = []
        self.unit_rows: list[Row] = []
        self.after_remarks: set[int] = set()
        """The lines of the rows that follow a skipped line of text."""
        self.headings: dict[str, Heading] = {}
        self.dimensions: dict[str, Dimension] = {}
        """Of the fields that hold quantities."""
        self._unit_sizes: dict[str, float] = {}
        for name, field in layout.fields.items():
            found = layout.headings(name, header.cells)
            if len(found) > 1:
                cause = f"{found[0].text} and {found[1].text} head the same thing: {_ONE_OF_TWO[field.dimension]}"
                log.fault(self.fault(header, cause))
            if found:
                self.headings[name] = found[0]
                if field.dimension:
                    self.dimensions[name] = field.dimension
            elif name in layout.required:
                log.fault(self.fault(header, f"the header has no {field.spellings[0]}"))

    def place(self, row: Row) -> str:
        return f'sheet "{self.sheet.name}" line {row.line}' if self.sheet.name else f"line {row.line}"

    def fault(self, row: Row, cause: str, heading: str = "") -> Fault:
        sheet = f'sheet "{self.sheet.name}"' if self.sheet.name else ""
        return Fault(cause, (heading,) if heading else (), sheet, row.line)

    def is_unit_row(self, row: Row) -> bool:
        cells = [(row.at(self.headings[name].position), dimension) for name, dimension in self.dimensions.items()]
        if any(looks_numeric(cell) for cell, _ in cells):
            return False
        # One unit alone proves nothing: T, for torsion in a header, is also a ton.
        units = [is_unit(str(cell), dimension) for cell, dimension in cells if cell]
        return 2 * sum(units) >= len(units) > 0

    def cell(self, row: Row, name: str) -> Cell:
        heading = self.headings.get(name)
        return row.at(heading.position) if heading else ""

    def text(self, row: Row, name: str) -> str:
        """Empty if the cell is, or if the table has no such field."""
        cell = self.cell(row, name)
        if not isinstance(cell, str):
            return plain(cell)
        if cell == UNCALCULATED:
            raise InputError(self.fault(row, _UNCALCULATED, self.headings[name].text))
        return " ".join(cell.split())

    def label(self, row: Row, name: str) -> str:
        """Text that must be there."""
        if text := self.text(row, name):
            return text
        raise InputError(self.fault(row, "is empty", self.headings[name].text))

    def quantity(self, row: Row, name: str, cell: Cell | None = None) -> float:
        """A field's cell, or a part of it, in kN and m. Zero if the table has no such field."""
        heading = self.headings.get(name)
        if heading is None:
            return 0.0
        number = self.number(row, heading, row.at(heading.position) if cell is None else cell)
        if name not in self._unit_sizes:
            self._unit_sizes[name] = self._unit_size(name)
        return number * self._unit_sizes[name]

    def number(self, row: Row, heading: Heading, cell: Cell) -> float:
        try:
            return self._plain_number(cell)
        except ValueError:
            pass
        if cell == UNCALCULATED:
            raise InputError(self.fault(row, _UNCALCULATED, heading.text))
        try:
            return self._numbers.read(cell)
        except InputError as error:
            raise InputError(self.fault(row, error.faults[0].cause, heading.text)) from None

    def _plain_number(self, cell: Cell) -> float:
        """The quick way, for the great majority of cells; ValueError for any that needs a closer look."""
        if isinstance(cell, str):
            mark = self._numbers.mark
            if "_" in cell or ("." in cell and mark != "."):
                raise ValueError(cell)
            cell = float(cell.replace(",", ".") if mark == "," else cell)
        if not math.isfinite(cell):
            raise ValueError(cell)
        return cell

    @cached_property
    def _numbers(self) -> Numbers:
        positions = [self.headings[name].position for name in self.dimensions]
        cells = {row.at(position) for row in self.rows for position in positions}
        # The decimal mark shows in where the digits stand, and there are far fewer such shapes than cells.
        shapes = "\0".join(cell for cell in cells if isinstance(cell, str)).translate(_SHAPE).split("\0")
        return Numbers(shapes, self.sheet.separator)

    def stated_units(self, name: str) -> list[tuple[Row, str]]:
        heading = self.headings[name]
        below = [(row, str(row.at(heading.position))) for row in self.unit_rows]
        return [(row, unit.strip("()[] ")) for row, unit in [(self.header, heading.unit), *below] if unit]

    def _unit_size(self, name: str) -> float:
        """Not a number if the unit is unknown: that is reported once, and the rows are still looked over."""
        dimension, heading = self.dimensions[name], self.headings[name].text
        stated = [(row, unit) for row, unit in self.stated_units(name) if not is_some_ton(unit)]
        if not stated and self.options.force_unit == "tf":
            tons = ((row, as_metric_tons(unit)) for row, unit in self.stated_units(name))
            stated = [(row, unit) for row, unit in tons if size_of(unit, dimension)]
        size = size_of(stated[0][1], dimension) if stated else self._size_from_options(name)
        for row, unit in stated:
            if size_of(unit, dimension) is None:
                self.log.fault(self.fault(row, f"{quoted(unit)} is not a known unit of {dimension}", heading))
            elif size and size_of(unit, dimension) != size:
                self.log.fault(self.fault(row, f"is in {unit} here, but in {stated[0][1]} above", heading))
            else:
                self.log.note("Units in the table", unit)
        return size or math.nan

    def _size_from_options(self, name: str) -> float | None:
        dimension, heading = self.dimensions[name], self.headings[name].text
        if self.stated_units(name) and self.options.force_unit != "tf":
            self.log.fault("tons may be metric or not: give --force-unit tf if they are, or else convert", heading)
            return None
        force, length = ("--force-unit", self.options.force_unit), ("--length-unit", self.options.length_unit)
        needed = {"force": [force], "length": [length], "moment": [force, length]}[dimension]
        if missing := [option for option, given in needed if given is None]:
            for option in missing:
                self.log.fault(f"no unit is stated: give {option}", heading)
            if name == "length" and "Mx" in self.headings and not self.stated_units("Mx"):
                remedy = "if the length is in another unit, put that in its heading"
                self.log.fault(f"--length-unit is also the moments' arm: {remedy}")
            return None
        unit = "·".join(str(given) for _, given in needed)
        self.log.note("Units as given in the options", unit)
        return size_of(unit, dimension)


def looks_numeric(cell: Cell) -> bool:
    return not isinstance(cell, str) or cell.lstrip("+-−.,[")[:1].isdigit()
