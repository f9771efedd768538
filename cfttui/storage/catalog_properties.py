"""The A, I, W and Z that a catalogue lists beside a section's sizes. Nothing is computed above them.

No cell here is a reason to refuse a catalogue: one that is doubtful draws a warning on its section.
"""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cfttui.model.catalog import Catalog, Ceilings, Row
from cfttui.model.design import Design
from cfttui.model.kinds import squeezed
from cfttui.model.notice import Notice, notice
from cfttui.model.shapes import IShape
from cfttui.model.units import INCH
from cfttui.sections.i_shapes import i_shapes
from cfttui.sections.tubes import tubes_of
from cfttui.storage.sheets import Numbers
from cfttui.storage.sheets import Row as SheetRow

LIKELY = 1.5
"""A listed figure further than this factor from what the sizes give is a slip, or in other units."""

_POWERS = {"A": 2, "I": 4, "W": 3, "Z": 3}
_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": INCH}
_NAME = re.compile(r"a|[iwz][xy]?")
_NAME_AND_REST = re.compile(r"([^\s_(\[]*)(.*)", re.DOTALL)
_UNIT = re.compile(r"x?(?:(?:10|1?e)(?P<exponent>\d))?x?(?P<length>mm|cm|m|in)(?P<power>[234])?")
_EMPTY = {"", "na"}


class Listing(NamedTuple):
    """A line of the file, and the section that it lists."""

    source: SheetRow
    row: Row


class PropertyColumn(NamedTuple):
    position: int
    heading: str
    fields: tuple[str, ...]
    """Of `Ceilings`: both axes, if the heading names neither."""
    size: float | None
    """Of its unit, in mm; None if the heading states no known one."""

    @property
    def sizes(self) -> list[float]:
        """Those that its figures may be in."""
        if self.size:
            return [self.size]
        power = _POWERS[self.fields[0][0]]
        usual = [length**power for length in _LENGTHS.values()]
        return [*usual, 1e6] if power == 4 else usual


def property_column(position: int, heading: str, *, of_tubes: bool) -> PropertyColumn | None:
    name, rest = squeezed(heading.partition("_")[0]), heading.partition("_")[2]
    is_plain = bool(_NAME.fullmatch(name))
    if not is_plain and (parts := _NAME_AND_REST.fullmatch(heading)):
        name, rest = squeezed(parts[1]), parts[2]
    if not _NAME.fullmatch(name):
        return None
    symbol, axis = name[0].upper(), name[1:]
    unit = _UNIT.fullmatch(squeezed(unicodedata.normalize("NFKC", rest)))
    size = None
    if unit and unit["power"] in (None, str(_POWERS[symbol])) and not re.search("[-−⁻]", rest):
        size = _LENGTHS[unit["length"]] ** _POWERS[symbol] * 10 ** int(unit["exponent"] or 0)
    fields = (symbol + axis,) if axis or symbol == "A" else (f"{symbol}x", f"{symbol}y")
    # Without a unit, W may be a weight, and I_t or A_v something else again.
    if (len(fields) > 1 and not (size and of_tubes)) or not (size or is_plain):
        return None
    return PropertyColumn(position, heading, fields, size)


def with_listed_properties(sections: Sequence[Sequence[Listing]], columns: Sequence[PropertyColumn]) -> tuple[Row, ...]:
    """A row for each section, from the lines that list it. Of figures given twice, the least holds."""
    rows = [lines[0].row for lines in sections]
    if not columns:
        return tuple(rows)
    return tuple(_bounded(lines, computed, columns) for lines, computed in zip(sections, _computed(rows), strict=True))


def _computed(rows: Sequence[Row]) -> Iterator[Ceilings]:
    if isinstance(rows[0].section, IShape):
        shapes = i_shapes([row.section for row in rows], [None] * len(rows), Catalog())
        values = [shapes.area, *shapes.inertia, *shapes.elastic, *shapes.modulus]
    else:
        tubes = tubes_of([Design(row.section, corner_radii_mm=row.radii) for row in rows], Catalog())
        elastic = 2 * tubes.inertia.x / tubes.h, 2 * tubes.inertia.y / tubes.b
        values = [tubes.area, *tubes.inertia, *elastic, *tubes.modulus]
    return map(Ceilings._make, np.column_stack(values).tolist())


def _bounded(lines: Sequence[Listing], computed: Ceilings, columns: Sequence[PropertyColumn]) -> Row:
    row = lines[0].row
    least = Ceilings()
    warnings: list[Notice] = []
    for line in lines:
        is_turned = line.row.section.h != row.section.h
        listed = _listed(line, computed.turned() if is_turned else computed, columns, warnings)
        least = Ceilings._make(map(min, least, listed.turned() if is_turned else listed))
    if isinstance(row.section, IShape):
        return replace(row, section=_no_more_than(row.section, least, computed), warnings=tuple(warnings))
    # No figure of the weak axis is above the strong one's, whichever the table calls x.
    both = Ceilings._make(map(min, least, least.turned()))
    if row.section.h >= row.section.b:
        least = least._replace(Iy=both.Iy, Wy=both.Wy, Zy=both.Zy)
    if row.section.h <= row.section.b:
        least = least._replace(Ix=both.Ix, Wx=both.Wx, Zx=both.Zx)
    return replace(row, ceilings=least, warnings=tuple(warnings))


def _listed(line: Listing, computed: Ceilings, columns: Sequence[PropertyColumn], warnings: list[Notice]) -> Ceilings:
    listed = Ceilings()._asdict()
    for column in columns:
        cell = line.source.at(column.position)
        if squeezed(str(cell)) in _EMPTY:
            continue
        # The sizes settle a doubtful unit or decimal mark.
        expected = max(getattr(computed, name) for name in column.fields)
        figures = [number * size for number in Numbers.readings(cell).values() for size in column.sizes]
        possible = [figure for figure in figures if 0 < figure < math.inf]
        figure = min(possible, key=lambda f: max(f / expected, expected / f), default=math.inf)
        if not 1 / LIKELY <= figure / expected <= LIKELY:
            template = "The catalogue's {0} of {1}, on line {2}, does not fit its sizes: check the figure and its unit."
            warnings.append(notice(template, column.heading, str(line.row.section), line.source.line))
            if column.size is None:
                continue
        for name in column.fields:
            listed[name] = min(listed[name], figure)
    return Ceilings(**listed)


def _no_more_than(section: IShape, least: Ceilings, computed: Ceilings) -> IShape:
    """For properties of an I section that are listed in other units than its keys'."""
    lower = {}
    for name, listed, used in zip(Ceilings._fields, least, computed, strict=True):
        if listed < used:
            power = _POWERS[name[0]]
            lower[f"{name}_cm{power}"] = listed / 10**power
    return replace(section, listed=replace(section.listed, **lower))
