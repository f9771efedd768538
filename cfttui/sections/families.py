"""The table of column types."""

from collections.abc import Sequence

from cfttui.model.column import Column
from cfttui.model.design import Design
from cfttui.sections import concrete, cored, encased, filled, steel
from cfttui.sections.family import Family, Sections

FAMILIES: dict[str, Family] = {
    "filled": filled.FAMILY,
    "encased": encased.ENCASED,
    "partially-encased": encased.PARTIALLY_ENCASED,
    "tube-with-core": cored.FAMILY,
    "steel": steel.FAMILY,
    "concrete": concrete.FAMILY,
}


def sections_of(column: Column, designs: Sequence[Design] = ()) -> Sections:
    """With these designs, or with its own."""
    if not designs:
        assert column.design
        designs = [column.design]
    return FAMILIES[column.type].sections(designs, column.products, column.detailing)
