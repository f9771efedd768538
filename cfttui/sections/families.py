"""The table of column types."""

from cfttui.sections import concrete, cored, encased, filled, steel
from cfttui.sections.family import Family

FAMILIES: dict[str, Family] = {
    "filled": filled.FAMILY,
    "encased": encased.ENCASED,
    "partially-encased": encased.PARTIALLY_ENCASED,
    "tube-with-core": cored.FAMILY,
    "steel": steel.FAMILY,
    "concrete": concrete.FAMILY,
}
