"""What is impossible, and what is merely unusual, about a sized column's section."""

from collections.abc import Iterator

from cfttui.model.column import Column
from cfttui.model.errors import Fault, InputError
from cfttui.model.notice import Notice, notice
from cfttui.model.shapes import PROPERTY_NAMES, IShape, Properties, Tube, check_radii
from cfttui.model.units import plain
from cfttui.sections.families import FAMILIES, sections_of
from cfttui.sections.filled import core_needed, is_too_narrow
from cfttui.sections.i_shapes import implausible

LEAST_COVER = 20.0
ROUNDING = 1.02
"""How far two tables of one section can differ."""


def section_faults(column: Column) -> Iterator[Fault]:
    family, section, bars = FAMILIES[column.type], column.section, column.bars
    design = column.design
    assert section and design
    if section.shape not in family.shapes:
        fitting = " or ".join(f'"{name}"' for name, other in FAMILIES.items() if section.shape in other.shapes)
        yield Fault(f'{section} does not suit type "{column.type}": set type to {fitting}', ("section",))
        return
    faults = [*family.faults(column), *_steel_faults(column)]
    if family.has_concrete and column.fck_MPa is None:
        faults.append(Fault("is missing: a column with a section needs its concrete strength", ("fck_MPa",)))
    yield from faults
    if bars and bool(bars.count) != section.circular:
        keys = "count" if section.circular else "along_b and along_h"
        yield Fault(f"bars in {section} are given by {keys}", ("bars",))
    elif bars and not faults and not sections_of(column).buildable[0]:
        yield Fault(f"{bars} do not fit in {design.label()} with a cover of {plain(column.cover_mm)} mm", ("bars",))


def _steel_faults(column: Column) -> Iterator[Fault]:
    section = column.section
    if column.corner_radii_mm and isinstance(section, Tube) and not section.circular:
        try:
            check_radii(section, *column.corner_radii_mm)
        except InputError as error:
            yield from (fault.under("corner_radii_mm") for fault in error.faults)
    if column.properties and isinstance(section, IShape):
        yield from (fault.under("properties") for fault in implausible(section, column.properties.over(section.listed)))
    elif column.properties:
        yield Fault("can be given for an I section only", ("properties",))


def section_notices(column: Column) -> Iterator[Notice]:
    yield from column.products.warnings
    for section in filter(None, (column.section, column.core)):
        if row := column.products.row(section):
            yield from row.warnings
        elif isinstance(section, Tube) or section.name:
            yield notice("{0} is not in the catalogue {1}: check that it can be bought.", section, column.catalog)
    if column.section is None:
        return
    least_core, has_bars = column.search.least_core_mm, column.bars is not None
    if FAMILIES[column.type].is_filled and is_too_narrow(column.section, least_core, has_bars):
        template = "The tube is too narrow to be concreted: it needs {0} mm inside, by search.least_core_mm."
        yield notice(template, plain(float(core_needed(least_core, has_bars))))
    if column.bars and not FAMILIES[column.type].is_filled and column.cover_mm < LEAST_COVER:
        yield notice("A cover of {0} mm is too thin to protect the bars, even indoors.", plain(column.cover_mm))
    if column.properties and isinstance(column.section, IShape):
        yield from _above_listed(column.properties, column.section)
    if column.bars and column.bars.count % 2:
        yield notice("An odd number of bars is not doubly symmetric: the cage is taken in its weakest position.")


def _above_listed(typed: Properties, section: IShape) -> Iterator[Notice]:
    """Properties are easily left behind when the section is changed by hand."""
    pairs = ((name, getattr(typed, name), getattr(section.listed, name)) for name in PROPERTY_NAMES)
    if higher := [name for name, own, listed in pairs if own and listed and own > ROUNDING * listed]:
        yield notice("properties gives more than the catalogue does for {0}: {1}.", section, ", ".join(higher))
