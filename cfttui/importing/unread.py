"""The columns of a table that are not read. None that could hold a force or a length is passed over in silence."""

import re

from cfttui.importing.headings import Heading, folded, is_marked, split_unit
from cfttui.importing.table import Table, looks_numeric
from cfttui.importing.units import is_unit, size_of
from cfttui.storage.sheets import Row

_LENGTH = re.compile(
    r"length|height|span|compriment|altura|pedireito|longitud|longueur|hauteur|lunghezza|altezza|(?<!f)lange|laenge|hohe"
    r"|^(len|ht|h|l[0-3xyzb]?|l(cr|ef|eff|fl|e|u|k)[xyz]?)$"
)
_FORCE = re.compile(
    r"^(n|p|[fmvqt][xyz123t]{0,2}|[mv]d[xyz])(d|ed|sd|k|u|max|min|top|bot|bottom|base|topo)?$"
    r"|axial|normal|moment|bending|shear|torsi|torque|forc|cortante|torcao|compress|tension"
)
_LEADING_NUMBER = re.compile(r"\d+([.,]\d+)?")


class UnreadColumn:
    def __init__(self, table: Table, position: int) -> None:
        text = str(table.header.at(position))
        name, unit = split_unit(text)
        below = (str(row.at(position)).strip("()[] ") for row in table.unit_rows)
        unit = unit or next((cell for cell in below if split_unit(f"x {cell}")[1]), "")
        self.table = table
        self.heading = Heading(position, text, unit)
        self.is_marked = is_marked(text)
        self.name = folded(name)
        """The heading without its unit."""

    @property
    def has_numbers(self) -> bool:
        """Other than zeros."""
        cells = (row.at(self.heading.position) for row in self.table.rows)
        return any(looks_numeric(cell) and str(cell).strip("+-−.,;0 ") for cell in cells)

    @property
    def is_like_a_force(self) -> bool:
        if unit := self.heading.unit:
            return is_unit(unit, "force") or is_unit(unit, "moment")
        return bool(_FORCE.search(self.name))

    @property
    def is_like_a_length(self) -> bool:
        """By its name: a coordinate has a unit of length too."""
        return bool(_LENGTH.search(self.name)) and not self.is_like_a_force

    def metres(self, row: Row) -> float:
        """Its cell, if that were a length; one without a unit is taken as in the option's, or in metres."""
        unit = self.heading.unit or self.table.options.length_unit or "m"
        number = _LEADING_NUMBER.match(str(row.at(self.heading.position)))
        return float(number[0].replace(",", ".")) * (size_of(unit, "length") or 1) if number else 0

    def note(self) -> None:
        log, heading = self.table.log, self.heading
        if not heading.text:
            if any(row.at(heading.position) != "" for row in self.table.rows):
                log.note("Cells skipped, as they have no heading, at position", str(heading.position + 1))
        elif not self.has_numbers:
            return
        elif self.is_like_a_force:
            log.note("Not read, though they look like forces", heading.text, in_full=True)
        elif self.is_like_a_length or is_unit(heading.unit, "length"):
            log.note("Not read, though they look like lengths", heading.text, in_full=True)
        else:
            log.note("Not read, as their headings are not known", heading.text, in_full=True)


def unread_in(table: Table) -> list[UnreadColumn]:
    """Cells beyond the header count as columns with an empty heading."""
    read = {heading.position for heading in table.headings.values()}
    width = max(len(row.cells) for row in (table.header, *table.rows))
    return [UnreadColumn(table, position) for position in range(width) if position not in read]
